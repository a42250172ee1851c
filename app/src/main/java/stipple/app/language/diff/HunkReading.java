package stipple.app.language.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.Hunk.Line;
import stipple.app.kit.diff.TextLines;
import stipple.app.language.diff.HunkPlace.Style;
import stipple.core.lisp.value.LispError;

/** Reads a hunk of any style out of its buffer. One whose lines do not agree with its header is an error. */
final class HunkReading {
    private final PatchText text;
    private final HunkPlace place;

    private HunkReading(PatchText text, HunkPlace place) {
        this.text = text;
        this.place = place;
    }

    static Hunk of(PatchText text, HunkPlace place) {
        HunkReading reading = new HunkReading(text, place);
        return switch (place.style()) {
            case UNIFIED -> reading.unified();
            case CONTEXT -> reading.context();
            case PLAIN -> reading.plain();
            case COMBINED -> throw LispError.userError("This hunk has several parents, and can only be read");
        };
    }

    private Hunk unified() {
        Matcher header = text.header(PatchText.UNIFIED, place.start());
        int old = PatchText.number(header, 2, 1);
        int fresh = PatchText.number(header, 4, 1);
        Hunk hunk = new Hunk(
                index(header, 1, old), index(header, 3, fresh), header.group(5), lines(place.body(), place.end(), 1));
        check(hunk.oldLines().size() == old
                && hunk.newLines().size() == fresh
                && text.hunkAt(place.start(), false).end() <= afterEmptyLines());
        return hunk;
    }

    private long afterEmptyLines() {
        long line = place.end();
        while (line < text.buffer.end() && (text.head(line).isBlank() || text.startsWith(line, "-- \n")))
            line = text.next(line);
        return line;
    }

    private Hunk context() {
        Matcher first = text.header(PatchText.FIRST_HALF, text.next(place.start()));
        Matcher second = text.header(PatchText.SECOND_HALF, place.middle());
        Deque<Line> old = new ArrayDeque<>(lines(place.body(), place.middle(), 2));
        Deque<Line> fresh = new ArrayDeque<>(lines(text.next(place.middle()), place.end(), 2));
        boolean whole = !old.isEmpty() && !fresh.isEmpty();
        List<Line> lines = new ArrayList<>();
        while (!old.isEmpty() || !fresh.isEmpty()) {
            takeChanges(old, '-', lines);
            takeChanges(fresh, '+', lines);
            Line before = old.poll();
            Line after = fresh.poll();
            check(!whole || Objects.equals(before, after));
            Line common = before != null ? before : after;
            if (common != null) lines.add(common);
        }
        Hunk bare = new Hunk(0, 0, "", lines);
        int oldCount = bare.oldLines().size();
        int newCount = bare.newLines().size();
        check(spans(first, 1, oldCount) && spans(second, 1, newCount));
        return new Hunk(
                index(first, 1, oldCount),
                index(second, 1, newCount),
                text.head(place.start()).substring(PatchText.STARS.length()),
                lines);
    }

    private static void takeChanges(Deque<Line> half, char sign, List<Line> lines) {
        while (!half.isEmpty() && half.getFirst().sign() != ' ')
            lines.add(new Line(sign, half.removeFirst().text()));
    }

    private Hunk plain() {
        Matcher header = text.header(PatchText.PLAIN, place.start());
        List<Line> lines = lines(place.body(), place.end(), 2).stream()
                .filter(line -> line.sign() == '<' || line.sign() == '>')
                .map(line -> new Line(line.sign() == '<' ? '-' : '+', line.text()))
                .toList();
        Hunk bare = new Hunk(0, 0, "", lines);
        int old = bare.oldLines().size();
        int fresh = bare.newLines().size();
        check(spans(header, 1, old) && spans(header, 4, fresh));
        return new Hunk(index(header, 1, old), index(header, 4, fresh), "", lines);
    }

    /** A range of one number is one line or none. */
    private static boolean spans(Matcher header, int group, int count) {
        if (header.group(group + 1) == null) return count <= 1;
        return PatchText.number(header, group + 1, 0) - PatchText.number(header, group, 0) + 1 == count;
    }

    private static int index(Matcher header, int group, int count) {
        return Math.max(0, PatchText.number(header, group, 0) - (count == 0 ? 0 : 1));
    }

    private List<Line> lines(long from, long to, int prefix) {
        List<Line> lines = new ArrayList<>();
        for (String line : TextLines.of(text.buffer.text(from, to))) {
            String whole = line.endsWith("\n") ? line : line + "\n";
            char sign = whole.charAt(0);
            if (sign == '\n' || sign == '\r') lines.add(new Line(' ', whole));
            else if (sign != '\\') lines.add(new Line(sign, whole.substring(Math.min(prefix, whole.length() - 1))));
            else if (!lines.isEmpty()) {
                Line last = lines.remove(lines.size() - 1);
                String ending = whole.endsWith("\r\n") ? "\r?\n\\z" : "\n\\z";
                lines.add(new Line(last.sign(), last.text().replaceFirst(ending, "")));
            }
        }
        return lines;
    }

    private void check(boolean sound) {
        if (!sound)
            throw LispError.userError(
                    "The hunk at line " + (text.buffer.newlinesBetween(text.buffer.begin(), place.start()) + 1)
                            + " does not agree with its header"
                            + (place.style() == Style.PLAIN ? "" : "; M-x diff-fixup-modifs counts it again"));
    }
}
