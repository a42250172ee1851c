package stipple.app.language.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.Hunk.Line;

/** Rewrites one hunk in its buffer, by edits small enough that markers stay with their lines. */
final class HunkRewriting {
    private final PatchText text;
    private final HunkPlace place;
    private final List<Edit> edits = new ArrayList<>();

    private record Edit(long from, long to, String text) {}

    HunkRewriting(PatchText text, HunkPlace place) {
        this.text = text;
        this.place = place;
    }

    /** Edits are noted from the top down. Nothing changes until {@link #carryOut}. */
    private void edit(long from, long to, String replacement) {
        edits.add(new Edit(from, to, replacement));
    }

    /** The hunk has moved by {@code shift} since its edits were noted. */
    void carryOut(long shift) {
        for (int i = edits.size() - 1; i >= 0; i--) {
            Edit edit = edits.get(i);
            text.buffer.delete(edit.from + shift, edit.to + shift);
            text.buffer.replace(edit.from + shift, edit.from + shift, edit.text);
        }
    }

    /** The end of a line, with the note about a missing newline that may follow it. */
    private long after(long line) {
        long next = text.next(line);
        return text.sign(next) == '\\' ? text.next(next) : next;
    }

    void toContext() {
        Hunk hunk = HunkReading.of(text, place);
        List<Line> lines = hunk.lines();
        boolean[] replaced = replacements(lines);
        edit(
                place.start(),
                place.body() - 1,
                PatchText.STARS + hunk.heading() + "\n*** "
                        + range(hunk.oldIndex(), hunk.oldLines().size()) + " ****");
        StringBuilder second = new StringBuilder(
                "--- " + range(hunk.newIndex(), hunk.newLines().size()) + " ----\n");
        boolean removes = hunk.has('-');
        boolean adds = hunk.has('+') || !removes;
        long at = place.body();
        for (int i = 0; i < lines.size(); i++, at = after(at)) {
            char sign = lines.get(i).sign();
            if (!removes || sign == '+') edit(at, after(at), "");
            else if (sign == ' ') edit(at, at, text.sign(at) == ' ' ? " " : "  ");
            else if (replaced[i]) edit(at, at + 1, "! ");
            else edit(at + 1, at + 1, " ");
            if (adds && sign != '-') second.append(lines.get(i).written((replaced[i] ? '!' : sign) + " "));
        }
        edit(place.end(), place.end(), second.toString());
    }

    /** Which lines are in a run that both removes and adds. */
    private static boolean[] replacements(List<Line> lines) {
        boolean[] replaced = new boolean[lines.size()];
        for (int start = 0, end = 0; end <= lines.size(); end++) {
            if (end < lines.size() && lines.get(end).sign() != ' ') continue;
            Arrays.fill(
                    replaced,
                    start,
                    end,
                    lines.subList(start, end).stream()
                                    .map(Line::sign)
                                    .distinct()
                                    .count()
                            > 1);
            start = end + 1;
        }
        return replaced;
    }

    private static String range(int index, int count) {
        return count == 0 ? Integer.toString(index) : (index + 1) + "," + (index + count);
    }

    void toUnified() {
        Hunk hunk = HunkReading.of(text, place);
        edit(
                place.start(),
                place.body() - 1,
                hunk.unified().substring(0, hunk.unified().indexOf('\n')));
        long at = place.body();
        if (at == place.middle()) {
            edit(at, text.next(at), "");
            for (at = text.next(at); at < place.end(); at = after(at)) dropBlank(at, 1);
            return;
        }
        for (Line line : hunk.lines()) {
            if (line.sign() == '+') {
                edit(at, at, line.written(String.valueOf(line.sign())));
                continue;
            }
            if (text.sign(at) == '!') edit(at, at + 1, "-");
            dropBlank(at, line.sign() == ' ' ? 0 : 1);
            at = after(at);
        }
        edit(place.middle(), place.end(), "");
    }

    /** An empty line may have lost the blank that follows its sign. */
    private void dropBlank(long line, int column) {
        if (text.buffer.lineEnd(line) > line + 1) edit(line + column, line + column + 1, "");
    }

    void reverse() {
        switch (place.style()) {
            case UNIFIED -> reverseUnified();
            case CONTEXT -> reverseContext();
            default -> reversePlain();
        }
    }

    private void reverseUnified() {
        Matcher header = text.header(PatchText.UNIFIED, place.start());
        edit(
                place.start(),
                place.start() + header.start(5),
                "@@ -" + range(header, 3) + " +" + range(header, 1) + " @@");
        StringBuilder added = new StringBuilder();
        for (long at = place.body(); at < place.end(); at = after(at)) {
            if (text.sign(at) == '+') {
                edit(at, at + 1, "-");
                continue;
            }
            if (text.sign(at) == '-') {
                long runEnd = at;
                while (runEnd < place.end() && text.sign(runEnd) == '-') runEnd = after(runEnd);
                if (added.isEmpty() && (runEnd >= place.end() || text.sign(runEnd) != '+')) {
                    for (; after(at) < runEnd; at = after(at)) edit(at, at + 1, "+");
                    edit(at, at + 1, "+");
                } else {
                    for (; after(at) < runEnd; at = after(at)) move(at, added);
                    move(at, added);
                }
                continue;
            }
            if (!added.isEmpty()) edit(at, at, added.toString());
            added.setLength(0);
        }
        edit(place.end(), place.end(), added.toString());
    }

    private void move(long line, StringBuilder added) {
        added.append('+').append(text.buffer.text(line + 1, after(line)));
        edit(line, after(line), "");
    }

    private static String range(Matcher header, int group) {
        return header.group(group) + (header.group(group + 1) == null ? "" : "," + header.group(group + 1));
    }

    private void reverseContext() {
        long firstLine = text.next(place.start());
        String first = range(text.header(PatchText.FIRST_HALF, firstLine), 1);
        String second = range(text.header(PatchText.SECOND_HALF, place.middle()), 1);
        long secondBody = text.next(place.middle());
        edit(firstLine + 4, firstLine + 4 + first.length(), second);
        edit(
                place.body(),
                place.middle(),
                text.buffer.text(secondBody, place.end()).replaceAll("(?md)^\\+", "-"));
        edit(place.middle() + 4, place.middle() + 4 + second.length(), first);
        edit(
                secondBody,
                place.end(),
                text.buffer.text(place.body(), place.middle()).replaceAll("(?md)^-", "+"));
    }

    private void reversePlain() {
        Hunk hunk = HunkReading.of(text, place).reversed();
        Matcher header = text.header(PatchText.PLAIN, place.start());
        StringBuilder out = new StringBuilder(
                range(header, 4) + "dca".charAt("acd".indexOf(header.group(3))) + range(header, 1) + "\n");
        for (String line : hunk.oldLines()) out.append(new Line('-', line).written("< "));
        if (hunk.has('-') && hunk.has('+')) out.append("---\n");
        for (String line : hunk.newLines()) out.append(new Line('+', line).written("> "));
        edit(place.start(), place.end(), out.toString());
    }

    /** Gives the two lines that name files new signs, and may swap the names. */
    static HunkRewriting names(
            PatchText text, HunkPlace first, long line, String oldSign, String newSign, boolean swapped) {
        HunkRewriting rewriting = new HunkRewriting(text, first);
        long second = text.next(line);
        if (swapped)
            rewriting.edit(
                    line,
                    text.buffer.lineEnd(second),
                    oldSign + text.head(second).substring(3) + "\n" + newSign
                            + text.head(line).substring(3));
        else {
            rewriting.edit(line, line + 3, oldSign);
            rewriting.edit(second, second + 3, newSign);
        }
        return rewriting;
    }

    /** Turns round what git says above the names, which would otherwise contradict them. */
    static void reverseGitHeader(PatchText text, long start) {
        long end = text.forward(
                text.next(start),
                line -> text.namesFiles(line) || text.introducesFile(line) || text.startsWith(line, "-- \n"));
        if (end < 0) end = text.buffer.end();
        String old = text.buffer.text(start, end);
        String reversed = old.replaceFirst("(?d)\\Adiff --git (\"?a/.*) (\"?b/.*)", "diff --git $2 $1")
                .replaceFirst("(?md)^index (\\w+)\\.\\.(\\w+)", "index $2..$1")
                .replaceFirst("(?md)^old mode (\\d+)\nnew mode (\\d+)", "old mode $2\nnew mode $1")
                .replaceFirst("(?md)^rename from (.*)\nrename to (.*)", "rename from $2\nrename to $1")
                .replaceFirst(
                        "(?md)^(?:new|deleted) file mode",
                        old.contains("\nnew file mode ") ? "deleted file mode" : "new file mode");
        if (reversed.startsWith(text.head(start) + "\n"))
            reversed = reversed.replaceFirst("(?d)\\Adiff --git (\"?b/.*) (\"?a/.*)", "diff --git $2 $1");
        text.buffer.replace(start, end, reversed);
    }
}
