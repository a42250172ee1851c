package stipple.core.text.coding;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the coding system that a file names for itself. */
public final class CodingCookie {
    /** How far from the end a list of local variables may start. */
    public static final int TAIL_BYTES = 3000;

    private static final int HEAD_BYTES = 1024;

    private CodingCookie() {}

    /** The one on a -*- line or in an XML declaration at the start of the bytes; or null. */
    public static @Nullable Coding atStart(byte[] bytes, int length) {
        String head = new String(bytes, 0, Math.min(length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
        if (head.startsWith("<?xml")) {
            Coding declared = valueAfter("encoding=", head.substring(0, Math.max(0, head.indexOf("?>"))));
            if (declared != null) return declared;
        }
        int lineEnd = head.indexOf('\n');
        if (lineEnd >= 0 && head.startsWith("#")) lineEnd = head.indexOf('\n', lineEnd + 1);
        int open = head.indexOf("-*-");
        int close = head.indexOf("-*-", open + 3);
        if (open < 0 || close < 0 || (lineEnd >= 0 && close > lineEnd)) return null;
        return valueAfter("coding:", head.substring(open + 3, close));
    }

    /** The one in a list of local variables at the end of the bytes; or null. */
    public static @Nullable Coding atEnd(byte[] bytes, int length) {
        int start = Math.max(0, length - TAIL_BYTES);
        String tail = new String(bytes, start, length - start, StandardCharsets.ISO_8859_1).toLowerCase(Locale.ROOT);
        int open = tail.indexOf("local variables:", tail.lastIndexOf("\n\f") + 1);
        int close = tail.indexOf("end:", open);
        return open < 0 || close < 0 ? null : valueAfter("coding:", tail.substring(open, close));
    }

    private static @Nullable Coding valueAfter(String label, String text) {
        int at = text.indexOf(label);
        while (at > 0 && isNamePart(text.charAt(at - 1))) at = text.indexOf(label, at + 1);
        if (at < 0) return null;
        int start = at + label.length();
        while (start < text.length() && " \t\"'".indexOf(text.charAt(start)) >= 0) start++;
        int end = start;
        while (end < text.length() && isNamePart(text.charAt(end))) end++;
        Coding named = Codings.find(text.substring(start, end).toLowerCase(Locale.ROOT));
        if (named == null || !readsAscii(named)) return null;
        // A mark that the file lacks must not be added to it.
        return named.signature() ? Coding.UTF_8.with(named.lineEnd()) : named;
    }

    /** The cookie was legible as ASCII, so one that names UTF-16 or the like is wrong. */
    private static boolean readsAscii(Coding coding) {
        if (coding.family() != Coding.Family.CHARSET) return !coding.isUtf16();
        return Arrays.equals("a".getBytes(Charset.forName(coding.charset())), new byte[] {'a'});
    }

    private static boolean isNamePart(char c) {
        return Character.isLetterOrDigit(c) || c == '-' || c == '_';
    }
}
