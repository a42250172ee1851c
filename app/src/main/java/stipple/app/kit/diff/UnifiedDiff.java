package stipple.app.kit.diff;

import java.nio.charset.StandardCharsets;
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

    private UnifiedDiff() {}

    /** The patch for the file of this relative name, to apply with -p1. It is empty if nothing differs. */
    public static byte[] of(String name, byte[] before, byte[] after) {
        List<Hunk> hunks = Hunk.between(lines(before), lines(after), CONTEXT);
        return hunks.isEmpty() ? new byte[0] : of(name, hunks);
    }

    /** The patch of just these hunks, which were found between {@link #lines}. */
    public static byte[] of(String name, List<Hunk> hunks) {
        StringBuilder out = new StringBuilder("--- " + header("a/" + name) + "\n+++ " + header("b/" + name) + "\n");
        for (Hunk hunk : hunks) out.append(hunk.unified());
        return out.toString().getBytes(StandardCharsets.ISO_8859_1);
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

    public static List<String> lines(byte[] bytes) {
        return TextLines.of(new String(bytes, StandardCharsets.ISO_8859_1));
    }
}
