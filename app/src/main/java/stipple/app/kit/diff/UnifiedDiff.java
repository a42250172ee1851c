package stipple.app.kit.diff;

import com.github.difflib.algorithm.Change;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/**
 * Writes differences as patch and git apply read them. It compares bytes, so line ends and codings need no care: inside,
 * a string has a character for each byte, and a line includes its newline.
 */
public final class UnifiedDiff {
    private static final int CONTEXT = 3;

    private final List<String> before;
    private final List<String> after;
    private final StringBuilder out = new StringBuilder();

    private UnifiedDiff(byte[] before, byte[] after) {
        this.before = lines(before);
        this.after = lines(after);
    }

    /** The patch for the file of this relative name, to apply with -p1. It is empty if nothing differs. */
    public static byte[] of(String name, byte[] before, byte[] after) {
        return new UnifiedDiff(before, after).write(name).getBytes(StandardCharsets.ISO_8859_1);
    }

    private String write(String name) {
        List<Change> changes = LineChanges.between(before, after);
        if (changes.isEmpty()) return "";
        out.append("--- " + header("a/" + name) + "\n+++ " + header("b/" + name) + "\n");
        int first = 0;
        for (int next = 1; next <= changes.size(); next++) {
            if (next < changes.size()
                    && changes.get(next).startOriginal - changes.get(next - 1).endOriginal <= 2 * CONTEXT) continue;
            writeHunk(changes.subList(first, next));
            first = next;
        }
        return out.toString();
    }

    private void writeHunk(List<Change> changes) {
        Change first = changes.get(0);
        Change last = changes.get(changes.size() - 1);
        int lead = Math.min(CONTEXT, first.startOriginal);
        int trail = Math.min(CONTEXT, before.size() - last.endOriginal);
        int at = first.startOriginal - lead;
        out.append("@@ -" + range(at, last.endOriginal + trail));
        out.append(" +" + range(first.startRevised - lead, last.endRevised + trail) + " @@\n");
        for (Change change : changes) {
            writeLines(' ', before.subList(at, change.startOriginal));
            writeLines('-', before.subList(change.startOriginal, change.endOriginal));
            writeLines('+', after.subList(change.startRevised, change.endRevised));
            at = change.endOriginal;
        }
        writeLines(' ', before.subList(at, at + trail));
    }

    private void writeLines(char sign, List<String> lines) {
        for (String line : lines) {
            out.append(sign).append(line);
            if (!line.endsWith("\n")) out.append("\n\\ No newline at end of file\n");
        }
    }

    /** An empty range is named by the line before it. */
    private static String range(int start, int end) {
        return end - start == 1 ? Integer.toString(end) : (end == start ? start : start + 1) + "," + (end - start);
    }

    /** As git writes a name: quoted as in C if it has odd bytes, and with a tab after it if it has a blank. */
    private static String header(String name) {
        StringBuilder escaped = new StringBuilder();
        for (byte b : TextEncoder.encode(Rope.of(name), Coding.UTF_8_UNIX)) {
            if (b == '"' || b == '\\') escaped.append('\\').append((char) b);
            else if (b < ' ' || b == 0x7F) escaped.append(String.format(Locale.ROOT, "\\%03o", b & 0xFF));
            else escaped.append((char) b);
        }
        if (!name.contentEquals(escaped) || name.endsWith(" ")) return "\"" + escaped + "\"";
        return name.contains(" ") ? name + "\t" : name;
    }

    private static List<String> lines(byte[] bytes) {
        List<String> lines = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] != '\n' && i + 1 < bytes.length) continue;
            lines.add(new String(bytes, start, i + 1 - start, StandardCharsets.ISO_8859_1));
            start = i + 1;
        }
        return lines;
    }
}
