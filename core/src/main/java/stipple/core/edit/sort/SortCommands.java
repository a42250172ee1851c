package stipple.core.edit.sort;

import static stipple.core.edit.sort.RecordSorting_Calls.sortSubr;
import static stipple.core.edit.unit.PageMotion_Calls.forwardPage;
import static stipple.core.edit.unit.ParagraphMotion_Calls.forwardParagraph;
import static stipple.core.lisp.builtin.Mathematics_Calls.stringToNumber;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.ThisCommand.numeric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.FastPaths;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.ThisCommand;
import stipple.core.text.Rope;

/** Sorting, reversing and thinning out the lines of a region. */
@Feature("sort")
@Provides
final class SortCommands {
    /** The radix in which `sort-numeric-fields' reads numbers that do not start with 0x or 0. */
    @Defvar(value = "10", safe = "integerp")
    static final String NUMERIC_BASE = "sort-numeric-base";

    private final RecordSorting sorting;
    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final Matching matching;
    private final ThisCommand thisCommand;

    SortCommands(
            Lisp lisp,
            RecordSorting sorting,
            RegionMark mark,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            Matching matching,
            ThisCommand thisCommand) {

        this.sorting = sorting;
        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.matching = matching;
        this.thisCommand = thisCommand;
    }

    /** Sort the lines from START to END by their characters' codes; backward if REVERSE. */
    @Command("P\nr")
    void sortLines(boolean reverse, long start, long end) {
        if (!FastPaths.isUntouched(lisp, "sort-subr")) {
            within(start, end, () -> sortSubr(lisp, reverse, lisp.intern("forward-line"), lisp.intern("end-of-line")));
            return;
        }
        Rope text = caret.buffer().slice(start, end);
        long from = Math.min(start, end);
        boolean plain = caret.buffer()
                .contents()
                .properties()
                .slice(from - 1, from - 1 + text.length())
                .isPlain();
        if (!plain
                || lisp.isTrue(RecordSorting.FOLD_CASE)
                || text.byteLength() > LineSorter.MAX_BYTES
                || text.length() == 0) {
            sortLinesBy(reverse, start, end, () -> cons(caret.point(), caret.lineEnd()));
            return;
        }
        long lines = text.length() - (caret.buffer().charBefore(from + text.length()) == '\n' ? 1 : 0);
        sorting.replaceSorted(
                from,
                from + text.length(),
                LispString.of(
                        LineSorter.sort(lisp, text.slice(0, lines), reverse).concat(text.slice(lines, text.length()))));
    }

    /** The key is asked for at the start of each line. */
    private void sortLinesBy(boolean reverse, long start, long end, Supplier<Object> key) {
        within(start, end, () -> {
            List<RecordSorting.SortRecord> records = new ArrayList<>();
            for (; !caret.atBufferEnd(); caret.forwardLine(1))
                records.add(new RecordSorting.SortRecord(caret.point(), caret.lineEnd(), key.get()));
            sorting.sort(records, reverse);
        });
    }

    private void within(long start, long end, Runnable action) {
        excursions.keepingPoint(() -> excursions.narrowedTo(start, end, () -> {
            caret.goTo(caret.pointMin());
            action.run();
        }));
    }

    /** Sort the lines from START to END by field number FIELD, counted from 1, or from the right if negative. Blanks separate fields. */
    @Command("p\nr")
    void sortFields(long field, long start, long end) {
        sortLinesBy(false, start, end, () -> findField(field));
    }

    /** Sort the lines from START to END by the number in field FIELD; see `sort-fields'. */
    @Command("p\nr")
    void sortNumericFields(long field, long start, long end) {
        sortLinesBy(false, start, end, () -> {
            if (field == 1 && caret.isBlankToLineEnd(caret.point())) return 0L;
            Cons range = findField(field);
            String digits = caret.buffer().text(toLong(range.car), toLong(range.cdr));
            if (digits.length() > 2 && digits.regionMatches(true, 0, "0x", 0, 2))
                return stringToNumber(lisp, digits.substring(2), 16);
            boolean octal = digits.length() > 1 && digits.charAt(0) == '0' && Character.digit(digits.charAt(1), 8) >= 0;
            return stringToNumber(lisp, digits, octal ? (Object) 8L : lisp.value(NUMERIC_BASE));
        });
    }

    private Cons findField(long field) {
        List<Cons> fields = new ArrayList<>();
        long lineEnd = caret.lineEnd();
        for (long at = caret.skipForward(caret.point(), BLANKS); at < lineEnd; at = caret.skipForward(at, BLANKS)) {
            long start = at;
            while (at < lineEnd && !isOneOf(caret.buffer().charAfter(at), BLANKS)) at++;
            fields.add(cons(start, at));
        }
        long index = field < 0 ? fields.size() + field : Math.max(0, field - 1);
        if (index < 0 || index >= fields.size())
            throw LispError.error("Line has too few fields: " + caret.buffer().text(caret.point(), lineEnd));
        return fields.get((int) index);
    }

    /** Sort the whole lines from START to END by the text between those two positions' columns; backward if REVERSE. */
    @Command("P\nr")
    void sortColumns(boolean reverse, long start, long end) {
        long left = Math.min(lineColumns.columnAt(start), lineColumns.columnAt(end));
        long right = Math.max(lineColumns.columnAt(start), lineColumns.columnAt(end));
        sortLinesBy(
                reverse,
                caret.buffer().lineStart(Math.min(start, end)),
                caret.buffer().lineStart(Math.max(start, end), 1),
                () -> cons(
                        excursions.positionAfter(() -> lineColumns.moveToColumn(left)),
                        excursions.positionAfter(() -> lineColumns.moveToColumn(right))));
    }

    /** Sort the paragraphs from START to END; backward if REVERSE. */
    @Command("P\nr")
    void sortParagraphs(boolean reverse, long start, long end) {
        sortStretches(
                reverse,
                start,
                end,
                () -> {
                    while (!caret.atBufferEnd() && matching.lookingAt(lisp.value("paragraph-separate")))
                        caret.forwardLine(1);
                },
                () -> {
                    forwardParagraph(lisp);
                    if (!caret.atLineStart()) caret.insert("\n");
                });
    }

    /** Sort the pages from START to END; backward if REVERSE. */
    @Command("P\nr")
    void sortPages(boolean reverse, long start, long end) {
        sortStretches(
                reverse, start, end, () -> caret.goTo(caret.skipForward(caret.point(), "\n")), () -> forwardPage(lisp));
    }

    private void sortStretches(boolean reverse, long start, long end, Runnable skipGap, Runnable skipRecord) {
        within(start, end, () -> {
            List<RecordSorting.SortRecord> records = new ArrayList<>();
            for (; !caret.atBufferEnd(); skipGap.run()) {
                long from = caret.point();
                skipRecord.run();
                if (caret.point() <= from) caret.goTo(caret.pointMax());
                records.add(new RecordSorting.SortRecord(from, caret.point(), cons(from, caret.point())));
            }
            sorting.sort(records, reverse);
        });
    }

    /**
     * Sort the matches of RECORD from START to END, backward if REVERSE. KEY is \& for the whole match, \1 to \9 for one of
     * its groups, or a regexp to look for in it. A match without a key stays where it is.
     */
    @Command("P\nsRegexp specifying records to sort: \nsRegexp specifying key within record: \nr")
    void sortRegexpFields(boolean reverse, String record, String key, long start, long end) {
        int group = key.isEmpty() || key.equals("\\&") ? 0 : key.matches("\\\\[1-9]") ? key.charAt(1) - '0' : -1;
        within(start, end, () -> {
            List<RecordSorting.SortRecord> records = new ArrayList<>();
            while (!caret.atBufferEnd() && matching.searchForward(record, caret.pointMax())) {
                long from = matching.matchStart(0);
                long to = caret.point();
                caret.goTo(from);
                int keyGroup = Math.max(0, group);
                if (group >= 0 ? matching.matched(group) : matching.searchForward(key, to))
                    records.add(new RecordSorting.SortRecord(
                            from, to, cons(matching.matchStart(keyGroup), matching.matchEnd(keyGroup))));
                caret.goTo(Math.max(to, from + 1));
            }
            sorting.sort(records, reverse);
        });
    }

    /** Reverse the order of the whole lines from START to END. */
    @Command("r")
    void reverseRegion(long start, long end) {
        long low = caret.buffer().clamp(Math.min(start, end));
        long high = caret.buffer().clamp(Math.max(start, end));
        long from = caret.buffer().lineStart(low) == low ? low : caret.buffer().lineStart(low, 1);
        boolean endsLine =
                caret.buffer().lineEnd(high) == high && caret.buffer().lineStart(high) < high;
        long to = endsLine ? high : caret.buffer().lineStart(high) - 1;
        if (to < from) throw LispError.userError("There are no full lines in the region");
        List<LispString> parts = new ArrayList<>();
        for (long at = to; at >= from; at = caret.buffer().lineStart(at) - 1) {
            lisp.pollQuit();
            if (at < to) parts.add(LispString.of("\n"));
            parts.add(caret.buffer().substring(caret.buffer().lineStart(at), at));
        }
        LispString reversed = LispString.concat(parts.toArray(new LispString[0]));
        caret.delete(from, to);
        caret.buffer().replace(from, from, reversed);
    }

    /**
     * Delete the lines from START to END that repeat an earlier one, and return how many. KEEP-LAST (C-u) keeps the last
     * copy instead; ADJACENT (C-u C-u) compares only neighbours; KEEP-BLANKS (C-u C-u C-u) spares empty lines. With REPORT, show the count.
     */
    @Command(value = "*", reader = "readDuplicates")
    long deleteDuplicateLines(
            long start, long end, @Opt boolean keepLast, boolean adjacent, boolean keepBlanks, boolean report) {
        List<Long> lines = new ArrayList<>();
        long last = caret.buffer().clamp(Math.max(start, end));
        for (long at = caret.buffer().clamp(Math.min(start, end));
                at < last;
                at = caret.buffer().lineEnd(at) + 1) lines.add(at);
        if (keepLast) Collections.reverse(lines);
        Set<String> seen = new HashSet<>();
        TreeSet<Long> repeats = new TreeSet<>();
        for (long line : lines) {
            lisp.pollQuit();
            String text = caret.buffer()
                    .text(caret.buffer().lineStart(line), caret.buffer().lineEnd(line));
            if (keepBlanks && text.isEmpty()) continue;
            if (adjacent && !seen.contains(text)) seen.clear();
            if (!seen.add(text)) repeats.add(line);
        }
        for (long line : repeats.descendingSet())
            caret.delete(caret.buffer().lineStart(line), caret.buffer().lineStart(line, 1));
        if (report)
            lisp.message("Deleted " + repeats.size() + (adjacent ? " adjacent" : "") + " duplicate line"
                    + (repeats.size() == 1 ? "" : "s") + (keepLast ? " backward" : ""));
        return repeats.size();
    }

    List<Object> readDuplicates() {
        long presses = thisCommand.prefix() instanceof Cons ? numeric(thisCommand.prefix()) : 0;
        return List.of(
                mark.regionBeginning(),
                mark.regionEnd(),
                bool(presses == 4),
                bool(presses == 16),
                bool(presses == 64),
                T);
    }
}
