package stipple.app.develop.html;

import java.util.HexFormat;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.text.Chars;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Makes text safe in a page and in a link. */
@Feature("htmlfontify")
final class Markup {
    private Markup() {}

    /** Return STRING as HTML text, which is also safe between the quotes of an attribute. */
    @Defun("hfy-html-quote")
    static String quote(String string) {
        RopeBuilder quoted = new RopeBuilder();
        string.codePoints().forEach(c -> append(quoted, Chars.fromJava(c)));
        return quoted.build().toString();
    }

    /** Appends one of the editor's characters. Those that HTML cannot hold are spelt in ASCII. */
    static void append(RopeBuilder page, int c) {
        switch (c) {
            case '&' -> page.append("&amp;");
            case '<' -> page.append("&lt;");
            case '>' -> page.append("&gt;");
            case '"' -> page.append("&quot;");
            case '\'' -> page.append("&#39;");
            // A browser would take a literal one for a newline.
            case '\r' -> page.append("&#13;");
            case 0 -> page.append("^@");
            default -> {
                if (Chars.isRawByte(c)) page.append("\\" + Integer.toOctalString(Chars.toByte(c)));
                else if (c > Character.MAX_CODE_POINT || Character.getType(c) == Character.SURROGATE)
                    page.append("\\x" + Integer.toHexString(c));
                else page.append(c);
            }
        }
    }

    /** A file name or fragment as part of a URL, with all but letters, digits and -._~/ in percent notation. */
    static String urlPart(String text) {
        StringBuilder url = new StringBuilder();
        for (byte b : TextEncoder.encode(Rope.of(text), Coding.UTF_8_UNIX)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "-._~/".indexOf(b) >= 0)) url.append((char) b);
            else url.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
        }
        return url.toString();
    }

    static String link(String url, String text) {
        return "<a href=\"" + url + "\">" + quote(text) + "</a>";
    }
}
