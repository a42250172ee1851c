package stipple.core.edit.sort;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.bool;
import static stipple.core.lisp.Values.cons;
import static stipple.core.lisp.Values.toLong;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.lisp.LispString;
import stipple.core.text.Rope;

/** Sorting, reversing and thinning out the lines of a region. */
final class SortCommands extends EditingCommands {
    /** The radix in which `sort-numeric-fields' reads numbers that do not start with 0x or 0. */
    @Defvar(value = "10", safe = "integerp")
    static final String NUMERIC_BASE = "sort-numeric-base";

    private final RecordSorting sorting;
    private final RegionMark mark;

    SortCommands(Lisp lisp, RecordSorting sorting, RegionMark mark) {
        super(lisp);
        this.sorting = sorting;
        this.mark = mark;
    }

    /** Sort the lines from START to END by their characters' codes; backward if REVERSE. */
    @Command("P\nr")
    void sortLines(boolean reverse, long start, long end) {
        Rope text = buffer().slice(start, end);
        long from = Math.min(start, end);
        boolean plain = buffer().contents()
                .properties()
                .slice(from - 1, from - 1 + text.length())
                .isPlain();
        if (!plain
                || lisp.isTrue(RecordSorting.FOLD_CASE)
                || text.byteLength() > LineSorter.MAX_BYTES
                || text.length() == 0) {
            sortLinesBy(reverse, start, end, () -> cons(point(), lineEnd()));
            return;
        }
        long lines = text.length() - (buffer().charBefore(from + text.length()) == '\n' ? 1 : 0);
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
            for (; !atBufferEnd(); forwardLine(1))
                records.add(new RecordSorting.SortRecord(point(), lineEnd(), key.get()));
            sorting.reorder(records, reverse, NIL);
        });
    }

    private void within(long start, long end, Runnable action) {
        keepingPoint(() -> narrowedTo(start, end, () -> {
            goTo(pointMin());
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
            if (field == 1 && isBlankToLineEnd(point())) return 0L;
            Cons range = findField(field);
            String digits = buffer().text(toLong(range.car), toLong(range.cdr));
            if (digits.length() > 2 && digits.regionMatches(true, 0, "0x", 0, 2))
                return lisp.call("string-to-number", digits.substring(2), 16);
            boolean octal = digits.length() > 1 && digits.charAt(0) == '0' && Character.digit(digits.charAt(1), 8) >= 0;
            return lisp.call("string-to-number", digits, octal ? (Object) 8L : lisp.value(NUMERIC_BASE));
        });
    }

    private Cons findField(long field) {
        List<Cons> fields = new ArrayList<>();
        long lineEnd = lineEnd();
        for (long at = skipForward(point(), BLANKS); at < lineEnd; at = skipForward(at, BLANKS)) {
            long start = at;
            while (at < lineEnd && !isOneOf(buffer().charAfter(at), BLANKS)) at++;
            fields.add(cons(start, at));
        }
        long index = field < 0 ? fields.size() + field : Math.max(0, field - 1);
        if (index < 0 || index >= fields.size())
            throw LispError.error("Line has too few fields: " + buffer().text(point(), lineEnd));
        return fields.get((int) index);
    }

    /** Sort the whole lines from START to END by the text between those two positions' columns; backward if REVERSE. */
    @Command("P\nr")
    void sortColumns(boolean reverse, long start, long end) {
        long left = Math.min(columnAt(start), columnAt(end));
        long right = Math.max(columnAt(start), columnAt(end));
        sortLinesBy(
                reverse,
                buffer().lineStart(Math.min(start, end)),
                buffer().lineStart(Math.max(start, end), 1),
                () -> cons(positionAfter(() -> moveToColumn(left)), positionAfter(() -> moveToColumn(right))));
    }

    /** Sort the paragraphs from START to END; backward if REVERSE. */
    @Command("P\nr")
    void sortParagraphs(boolean reverse, long start, long end) {
        sortStretches(
                reverse,
                start,
                end,
                () -> {
                    while (!atBufferEnd() && lookingAt(lisp.value("paragraph-separate"))) forwardLine(1);
                },
                () -> {
                    lisp.call("forward-paragraph");
                    if (!atLineStart()) insert("\n");
                });
    }

    /** Sort the pages from START to END; backward if REVERSE. */
    @Command("P\nr")
    void sortPages(boolean reverse, long start, long end) {
        sortStretches(reverse, start, end, () -> goTo(skipForward(point(), "\n")), () -> lisp.call("forward-page"));
    }

    private void sortStretches(boolean reverse, long start, long end, Runnable skipGap, Runnable skipRecord) {
        within(start, end, () -> {
            List<RecordSorting.SortRecord> records = new ArrayList<>();
            for (; !atBufferEnd(); skipGap.run()) {
                long from = point();
                skipRecord.run();
                if (point() <= from) goTo(pointMax());
                records.add(new RecordSorting.SortRecord(from, point(), cons(from, point())));
            }
            sorting.reorder(records, reverse, NIL);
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
            while (!atBufferEnd() && searchForward(record, pointMax())) {
                long from = matchStart(0);
                long to = point();
                goTo(from);
                int keyGroup = Math.max(0, group);
                if (group >= 0 ? matched(group) : searchForward(key, to))
                    records.add(new RecordSorting.SortRecord(from, to, cons(matchStart(keyGroup), matchEnd(keyGroup))));
                goTo(Math.max(to, from + 1));
            }
            sorting.reorder(records, reverse, NIL);
        });
    }

    /** Reverse the order of the whole lines from START to END. */
    @Command("r")
    void reverseRegion(long start, long end) {
        long low = buffer().clamp(Math.min(start, end));
        long high = buffer().clamp(Math.max(start, end));
        long from = buffer().lineStart(low) == low ? low : buffer().lineStart(low, 1);
        boolean endsLine = buffer().lineEnd(high) == high && buffer().lineStart(high) < high;
        long to = endsLine ? high : buffer().lineStart(high) - 1;
        if (to < from) throw LispError.userError("There are no full lines in the region");
        List<LispString> parts = new ArrayList<>();
        for (long at = to; at >= from; at = buffer().lineStart(at) - 1) {
            lisp.pollQuit();
            if (at < to) parts.add(LispString.of("\n"));
            parts.add(buffer().substring(buffer().lineStart(at), at));
        }
        LispString reversed = LispString.concat(parts.toArray(new LispString[0]));
        delete(from, to);
        buffer().replace(from, from, reversed);
    }

    /**
     * Delete the lines from START to END that repeat an earlier one, and return how many. KEEP-LAST (C-u) keeps the last
     * copy instead; ADJACENT (C-u C-u) compares only neighbours; KEEP-BLANKS (C-u C-u C-u) spares empty lines. With REPORT, show the count.
     */
    @Command(value = "*", reader = "readDuplicates")
    long deleteDuplicateLines(
            long start, long end, @Opt boolean keepLast, boolean adjacent, boolean keepBlanks, boolean report) {
        List<Long> lines = new ArrayList<>();
        long last = buffer().clamp(Math.max(start, end));
        for (long at = buffer().clamp(Math.min(start, end)); at < last; at = buffer().lineEnd(at) + 1) lines.add(at);
        if (keepLast) Collections.reverse(lines);
        Set<String> seen = new HashSet<>();
        TreeSet<Long> repeats = new TreeSet<>();
        for (long line : lines) {
            lisp.pollQuit();
            String text = buffer().text(buffer().lineStart(line), buffer().lineEnd(line));
            if (keepBlanks && text.isEmpty()) continue;
            if (adjacent && !seen.contains(text)) seen.clear();
            if (!seen.add(text)) repeats.add(line);
        }
        for (long line : repeats.descendingSet()) delete(buffer().lineStart(line), buffer().lineStart(line, 1));
        if (report)
            lisp.message("Deleted " + repeats.size() + (adjacent ? " adjacent" : "") + " duplicate line"
                    + (repeats.size() == 1 ? "" : "s") + (keepLast ? " backward" : ""));
        return repeats.size();
    }

    List<Object> readDuplicates() {
        long presses = prefix() instanceof Cons ? numeric(prefix()) : 0;
        return List.of(
                mark.regionBeginning(),
                mark.regionEnd(),
                bool(presses == 4),
                bool(presses == 16),
                bool(presses == 64),
                T);
    }
}
