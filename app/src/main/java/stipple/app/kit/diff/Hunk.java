package stipple.app.kit.diff;

import com.github.difflib.algorithm.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A run of changes with the lines around it. {@code oldIndex} and {@code newIndex} count the lines before it in each
 * text. The heading is what follows the header's numbers, with its leading blank.
 */
public record Hunk(int oldIndex, int newIndex, String heading, List<Line> lines) {
    public static final String NO_NEWLINE = "\n\\ No newline at end of file\n";

    /** The sign is a blank, - or +. The text has its newline, unless the file ends without one. */
    public record Line(char sign, String text) {
        public String written(String prefix) {
            return prefix + text + (text.endsWith("\n") ? "" : NO_NEWLINE);
        }
    }

    /** The hunks that turn one list of {@link TextLines} into the other, with so many lines of context. */
    public static List<Hunk> between(List<String> before, List<String> after, int context) {
        return of(LineChanges.between(before, after), before, after, context);
    }

    /** As {@link #between}, for changes that are already known. */
    public static List<Hunk> of(List<Change> changes, List<String> before, List<String> after, int context) {
        List<Hunk> hunks = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= changes.size(); next++) {
            if (next < changes.size()
                    && changes.get(next).startOriginal - changes.get(next - 1).endOriginal <= 2L * context) continue;
            hunks.add(joining(changes.subList(first, next), before, after, context));
            first = next;
        }
        return hunks;
    }

    private static Hunk joining(List<Change> changes, List<String> before, List<String> after, int context) {
        Change first = changes.get(0);
        int lead = Math.min(context, first.startOriginal);
        int at = first.startOriginal - lead;
        List<Line> lines = new ArrayList<>();
        for (Change change : changes) {
            add(lines, ' ', before.subList(at, change.startOriginal));
            add(lines, '-', before.subList(change.startOriginal, change.endOriginal));
            add(lines, '+', after.subList(change.startRevised, change.endRevised));
            at = change.endOriginal;
        }
        add(lines, ' ', before.subList(at, at + Math.min(context, before.size() - at)));
        return new Hunk(first.startOriginal - lead, first.startRevised - lead, "", lines);
    }

    private static void add(List<Line> lines, char sign, List<String> texts) {
        for (String text : texts) lines.add(new Line(sign, text));
    }

    public List<String> oldLines() {
        return without('+');
    }

    public List<String> newLines() {
        return without('-');
    }

    private List<String> without(char sign) {
        return lines.stream().filter(line -> line.sign != sign).map(Line::text).toList();
    }

    public boolean has(char sign) {
        return lines.stream().anyMatch(line -> line.sign == sign);
    }

    /** The hunk that undoes this one. */
    public Hunk reversed() {
        List<Line> turned = new ArrayList<>();
        List<Line> added = new ArrayList<>();
        for (Line line : lines) {
            if (line.sign == '-') added.add(new Line('+', line.text));
            else if (line.sign == '+') turned.add(new Line('-', line.text));
            else {
                turned.addAll(added);
                added.clear();
                turned.add(line);
            }
        }
        turned.addAll(added);
        return new Hunk(newIndex, oldIndex, heading, turned);
    }

    public Hunk withTexts(UnaryOperator<String> change) {
        return new Hunk(
                oldIndex,
                newIndex,
                heading,
                lines.stream()
                        .map(line -> new Line(line.sign, change.apply(line.text)))
                        .toList());
    }

    /** Its text in a unified patch, header and all. */
    public String unified() {
        StringBuilder out =
                new StringBuilder("@@ -" + range(oldIndex, oldLines().size()));
        out.append(" +" + range(newIndex, newLines().size()) + " @@" + heading + "\n");
        for (Line line : lines) out.append(line.written(String.valueOf(line.sign)));
        return out.toString();
    }

    /** An empty range is named by the line before it. */
    private static String range(int index, int count) {
        return count == 1 ? Integer.toString(index + 1) : (count == 0 ? index : index + 1) + "," + count;
    }
}
