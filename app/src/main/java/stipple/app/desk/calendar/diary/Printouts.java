package stipple.app.desk.calendar.diary;

import static stipple.app.desk.calendar.CalendarKeys.KEY;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readDirectoryName;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import stipple.app.desk.calendar.CalendarView;
import stipple.app.desk.calendar.Dates;
import stipple.app.desk.calendar.Holidays;
import stipple.app.kit.markup.MarkupText;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Calendars to print or publish, as LaTeX in a buffer and as HTML files. */
@Feature("cal-tex")
@Provides(also = "cal-html")
final class Printouts {
    /** Non-nil puts the diary's entries into LaTeX calendars. */
    @Defvar
    static final String DIARY = "cal-tex-diary";
    /** Non-nil puts the holidays into LaTeX calendars. */
    @Defvar("t")
    static final String HOLIDAYS = "cal-tex-holidays";
    /** The folder into which HTML calendars are written. */
    @Defvar("\"~/public_html\"")
    static final String DIRECTORY = "cal-html-directory";

    private static final String UPRIGHT = "margin=15mm";
    private static final String SIDEWAYS = "landscape,margin=15mm";
    private static final String POCKET = "paperwidth=95mm,paperheight=171mm,margin=8mm";
    private static final int MOST_PAGES = 400;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Dates dates;
    private final CalendarView view;
    private final Diary diary;
    private final Holidays holidays;

    Printouts(Lisp lisp, Buffers buffers, Dates dates, CalendarView view, Diary diary, Holidays holidays) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.dates = dates;
        this.view = view;
        this.diary = diary;
        this.holidays = holidays;
    }

    /** The weeks of the month, with 0 for the days of other months. */
    private List<List<Long>> weeksOf(LocalDate month) {
        long first = Dates.dayOf(month.withDayOfMonth(1));
        long last = first + month.lengthOfMonth() - 1;
        List<List<Long>> weeks = new ArrayList<>();
        for (long start = dates.weekStart(first); start <= last; start += 7)
            weeks.add(LongStream.range(start, start + 7)
                    .map(day -> day < first || day > last ? 0 : day)
                    .boxed()
                    .toList());
        return weeks;
    }

    private String titleOf(LocalDate month) {
        return dates.monthName(month.getMonthValue()) + " " + month.getYear();
    }

    private Map<Long, List<String>> notes(long first, long last, boolean withHolidays, boolean withDiary) {
        Map<Long, List<String>> notes = new HashMap<>(withHolidays ? holidays.between(first, last) : Map.of());
        if (withDiary)
            diary.between(first, last)
                    .forEach((day, texts) -> notes.computeIfAbsent(day, unused -> new ArrayList<>())
                            .addAll(texts));
        return notes;
    }

    private Function<Long, String> latexNotes(long first, int days) {
        Map<Long, List<String>> notes = notes(first, first + days - 1, lisp.isTrue(HOLIDAYS), lisp.isTrue(DIARY));
        return day -> notes.getOrDefault(day, List.of()).stream()
                .map(note -> "\\par " + MarkupText.latex(note))
                .collect(Collectors.joining());
    }

    private String latexMonth(LocalDate month, boolean small) {
        Function<Long, String> notes =
                small ? day -> "" : latexNotes(Dates.dayOf(month.withDayOfMonth(1)), month.lengthOfMonth());
        List<String> rows = new ArrayList<>();
        rows.add(LongStream.range(0, 7)
                .mapToObj(i -> Dates.cut(dates.weekdayName(dates.weekStart(0) + i), small ? 2 : 3))
                .collect(Collectors.joining(" & ")));
        for (List<Long> week : weeksOf(month))
            rows.add(week.stream()
                    .map(day -> day == 0
                            ? ""
                            : small
                                    ? String.valueOf(Dates.of(day).getDayOfMonth())
                                    : "\\parbox[t][.125\\textheight]{.11\\textwidth}{\\raggedright\\textbf{"
                                            + Dates.of(day).getDayOfMonth() + "}\\scriptsize" + notes.apply(day) + "}")
                    .collect(Collectors.joining(" & ")));
        String rule = small ? "\\\\\n" : "\\\\\\hline\n";
        return "\\begin{tabular}[t]{" + (small ? "*7{@{\\,}r@{\\,}}" : "|*7{l|}") + "}\n\\multicolumn7c{\\textbf{"
                + MarkupText.latex(titleOf(month)) + "}}" + rule + String.join(rule, rows) + rule + "\\end{tabular}\n";
    }

    private void latex(String paper, int pages, IntFunction<String> page) {
        if (pages > MOST_PAGES) throw LispError.userError("At most " + MOST_PAGES + " pages are written");
        String body = IntStream.range(0, Math.max(1, pages)).mapToObj(page).collect(Collectors.joining("\\newpage\n"));
        Buffer buffer = buffers.generate("calendar.tex");
        buffer.insert("\\documentclass{article}\n\\usepackage[" + paper
                + "]{geometry}\n\\pagestyle{empty}\\parindent0pt\n\\begin{document}\n" + body + "\\end{document}\n");
        buffer.setPoint(1);
        popToBuffer(lisp, buffer);
    }

    private void months(String paper, int count) {
        LocalDate first = Dates.of(view.here());
        latex(paper, count, i -> latexMonth(first.plusMonths(i), false));
    }

    private void years(String paper, int count) {
        LocalDate first = Dates.of(view.here()).withDayOfYear(1);
        latex(
                paper,
                count,
                i -> IntStream.range(0, 12)
                        .mapToObj(month -> latexMonth(first.plusMonths(12L * i + month), true))
                        .collect(Collectors.joining(
                                "\\quad\n",
                                paper.equals(POCKET)
                                        ? "\\tiny\\raggedright\\lineskip2mm\n"
                                        : "\\Large\\raggedright\\lineskip6mm\n",
                                "\\par\n")));
    }

    /** Each page has a box for each of so many days. */
    private void days(String paper, int count, long first, int each) {
        latex(paper, count, i -> {
            long start = first + (long) i * each;
            Function<Long, String> notes = latexNotes(start, each);
            return LongStream.range(start, start + each)
                    .mapToObj(day ->
                            "\\hrule\\smallskip\\parbox[t][%.3f\\textheight]{\\textwidth}{\\textbf{%s}\\small%s}\\par\n"
                                    .formatted(0.85 / each, MarkupText.latex(dates.describe(day)), notes.apply(day)))
                    .collect(Collectors.joining());
        });
    }

    private long monday() {
        return Dates.calendarDaynameOnOrBefore(1, view.here());
    }

    /** Write LaTeX for COUNT months from this one. */
    @Command(value = "p", keys = KEY + "t m")
    void calTexCursorMonth(@Opt int count) {
        months(UPRIGHT, count);
    }

    /** Write LaTeX for COUNT months from this one, sideways. */
    @Command(value = "p", keys = KEY + "t M")
    void calTexCursorMonthLandscape(@Opt int count) {
        months(SIDEWAYS, count);
    }

    /** Write LaTeX for COUNT years from this one. */
    @Command(value = "p", keys = KEY + "t y")
    void calTexCursorYear(@Opt int count) {
        years(UPRIGHT, count);
    }

    /** Write LaTeX for COUNT years from this one, sideways. */
    @Command(value = "p", keys = KEY + "t Y")
    void calTexCursorYearLandscape(@Opt int count) {
        years(SIDEWAYS, count);
    }

    /** Write LaTeX for COUNT years from this one, for a pocket organizer. */
    @Command(value = "p", keys = KEY + "t f y")
    void calTexCursorFilofaxYear(@Opt int count) {
        years(POCKET, count);
    }

    /** Write LaTeX for COUNT days from this one, a page each. */
    @Command(value = "p", keys = KEY + "t d")
    void calTexCursorDay(@Opt int count) {
        days(UPRIGHT, count, view.here(), 1);
    }

    /** Write LaTeX for COUNT weeks from this one, a page each. */
    @Command(value = "p", keys = KEY + "t w 1")
    void calTexCursorWeek(@Opt int count) {
        days(UPRIGHT, count, dates.weekStart(view.here()), 7);
    }

    /** Write LaTeX for COUNT weeks from this one, each on two pages. */
    @Command(
            name = {"cal-tex-cursor-week2", "cal-tex-cursor-week2-summary"},
            value = "p",
            keys = {KEY + "t w 2", KEY + "t w W"})
    void calTexCursorWeek2(@Opt int count) {
        days(UPRIGHT, (7 * Math.min(MOST_PAGES, Math.max(1, count)) + 3) / 4, dates.weekStart(view.here()), 4);
    }

    /** Write LaTeX for COUNT weeks from this one, each from its Monday. */
    @Command(
            name = {"cal-tex-cursor-week-iso", "cal-tex-cursor-week-monday"},
            value = "p",
            keys = {KEY + "t w 3", KEY + "t w 4"})
    void calTexCursorWeekIso(@Opt int count) {
        days(UPRIGHT, count, monday(), 7);
    }

    /** Write LaTeX for COUNT weeks from this one, a page each of a pocket organizer. */
    @Command(value = "p", keys = KEY + "t f W")
    void calTexCursorFilofaxWeek(@Opt int count) {
        days(POCKET, count, monday(), 7);
    }

    /** Write LaTeX for COUNT fortnights from this week, a page each of a pocket organizer. */
    @Command(name = "cal-tex-cursor-filofax-2week", value = "p", keys = KEY + "t f w")
    void calTexCursorFilofaxFortnight(@Opt int count) {
        days(POCKET, count, monday(), 14);
    }

    private String htmlMonth(LocalDate month) {
        long first = Dates.dayOf(month.withDayOfMonth(1));
        Map<Long, List<String>> notes = notes(first, first + month.lengthOfMonth() - 1, true, true);
        StringBuilder table = new StringBuilder(
                "<table border=\"1\">\n<caption>" + MarkupText.xml(titleOf(month)) + "</caption>\n<tr>");
        for (int i = 0; i < 7; i++)
            table.append("<th>" + MarkupText.xml(dates.weekdayName(dates.weekStart(0) + i)) + "</th>");
        for (List<Long> week : weeksOf(month)) {
            table.append("</tr>\n<tr>");
            for (long day : week)
                table.append(
                        day == 0
                                ? "<td></td>"
                                : "<td><b>" + Dates.of(day).getDayOfMonth() + "</b>"
                                        + notes.getOrDefault(day, List.of()).stream()
                                                .map(note -> "<br>" + MarkupText.xml(note))
                                                .collect(Collectors.joining())
                                        + "</td>");
        }
        return table.append("</tr>\n</table>\n").toString();
    }

    private void html(String name, String body) {
        String folder = toText(readDirectoryName(lisp, "Write the calendar into: ", lisp.textValue(DIRECTORY)));
        makeDirectory(lisp, folder, true);
        String page = "<!DOCTYPE html>\n<html><head><meta charset=\"utf-8\"><title>" + name + "</title></head><body>\n"
                + body + "</body></html>\n";
        try (Restore coding = lisp.bind("coding-system-for-write", lisp.intern("utf-8-unix"))) {
            writeRegion(
                    lisp,
                    LispString.of(page),
                    NIL,
                    toText(expandFileName(lisp, name + ".html", folder)),
                    NIL,
                    NIL,
                    NIL,
                    T);
        }
    }

    /** Write this month, with its holidays and diary entries, to YEAR-MONTH.html. */
    @Command(keys = KEY + "H m")
    void calHtmlCursorMonth() {
        LocalDate month = Dates.of(view.here());
        html("%d-%02d".formatted(month.getYear(), month.getMonthValue()), htmlMonth(month));
    }

    /** Write this year, with its holidays and diary entries, to YEAR.html. */
    @Command(keys = KEY + "H y")
    void calHtmlCursorYear() {
        LocalDate first = Dates.of(view.here()).withDayOfYear(1);
        html(
                String.valueOf(first.getYear()),
                IntStream.range(0, 12)
                        .mapToObj(i -> htmlMonth(first.plusMonths(i)))
                        .collect(Collectors.joining()));
    }
}
