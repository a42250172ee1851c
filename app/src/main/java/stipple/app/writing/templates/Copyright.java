package stipple.app.writing.templates;

import static stipple.core.file.system.ProcessEnvironment_Calls.userFullName;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Copyright notices and their years. */
@Feature("copyright")
@Provides
final class Copyright {
    /** How many characters from the buffer's start a notice is looked for; nil for all. */
    @Defvar("2000")
    static final String LIMIT = "copyright-limit";
    /** A regexp for the holders whose notices are brought up to date. */
    @Defvar(value = "\"\"", safe = "stringp")
    static final String NAMES = "copyright-names-regexp";
    /** Non-nil makes `copyright-fix-years' write years in a row as a range. */
    @Defvar(safe = "booleanp")
    static final String RANGES = "copyright-year-ranges";
    /** When to ask before changing a notice: t always, nil never, and `function' unless it is run as a command. */
    @Defvar("function")
    static final String QUERY = "copyright-query";

    private static final String NOTICE =
            "\\(?:©\\|Copyright:?\\(?:[ \t]*\\(?:(c)\\|©\\|@copyright{}\\)\\)?\\)[ \t]*\\([0-9]\\{2,4\\}\\(?:\\(?:, *\\|--?\\| - \\)[0-9]\\{2,4\\}\\)*\\)";
    private static final Pattern LAST = Pattern.compile("(.*?)(-\\s*)?(\\d+)$");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Matching matching;

    Copyright(Lisp lisp, Buffers buffers, Caret caret, Matching matching) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.matching = matching;
    }

    private int thisYear() {
        return Integer.parseInt(toText(formatTimeString(lisp, "%Y")));
    }

    /** Insert a copyright notice for HOLDER and this year, as a comment. */
    @Command(reader = "readHolder", value = "*")
    void copyright(String holder) {
        String start =
                lisp.isTrue("comment-start") ? lisp.textValue("comment-start").strip() + " " : "";
        String end = lisp.isTrue("comment-end") ? lisp.textValue("comment-end") : "";
        caret.insert(start + "Copyright (C) " + thisYear() + " by " + holder + end + "\n");
    }

    List<Object> readHolder() {
        return List.of(readString(lisp, "Company: ", userFullName(lisp)));
    }

    /** Add this year to the buffer's copyright notice; with REPLACE, in place of its years. COMMANDED says that the user asked. */
    @Command("*P\nd")
    void copyrightUpdate(@Opt boolean replace, boolean commanded) {
        int year = thisYear();
        changeYears(years -> {
            Matcher last = LAST.matcher(years);
            if (!last.matches() || inFull(last.group(3)) >= year) return years;
            boolean asks = lisp.isTrue(QUERY) && !(commanded && isSymbol(lisp.value(QUERY), "function"));
            if (asks
                    && !yOrNP(
                            lisp,
                            replace
                                    ? "Replace copyright year(s) by " + year + "? "
                                    : "Add " + year + " to copyright? ")) return years;
            if (replace) return String.valueOf(year);
            boolean extendsRange = last.group(2) != null && inFull(last.group(3)) == year - 1;
            return extendsRange ? last.group(1) + last.group(2) + year : years + ", " + year;
        });
    }

    /** Write the notice's years with four digits, and as `copyright-year-ranges' says. */
    @Command("*")
    void copyrightFixYears() {
        changeYears(years -> {
            List<String> parts = new ArrayList<>();
            int previous = 0;
            for (String part : years.split(", *", -1)) {
                String[] ends = part.split(" *-+ *", -1);
                int first = inFull(ends[0]);
                int last = inFull(ends[ends.length - 1]);
                if (lisp.isTrue(RANGES) && first == previous + 1)
                    first = Integer.parseInt(parts.remove(parts.size() - 1).split("-", -1)[0]);
                parts.add(first == last ? String.valueOf(first) : first + "-" + last);
                previous = last;
            }
            return String.join(", ", parts);
        });
    }

    private static int inFull(String digits) {
        int year = Integer.parseInt(digits);
        return year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
    }

    private void changeYears(UnaryOperator<String> change) {
        try (Restore place = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction();
                Restore anyCase = lisp.bind("case-fold-search", T)) {
            Buffer buffer = caret.buffer();
            buffer.widen();
            caret.goTo(1);
            String notice = NOTICE + "\\(?:.*?\\(?:" + lisp.textValue(NAMES) + "\\)\\)";
            if (!matching.searchForward(
                    notice, lisp.isTrue(LIMIT) ? buffer.clamp(lisp.longValue(LIMIT)) : buffer.end())) return;
            long from = matching.matchStart(1);
            long to = matching.matchEnd(1);
            String years = change.apply(buffer.text(from, to));
            if (!years.equals(buffer.text(from, to))) buffer.replace(from, to, years);
        }
    }
}
