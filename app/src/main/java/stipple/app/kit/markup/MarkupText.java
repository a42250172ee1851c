package stipple.app.kit.markup;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text with the signs that a markup language would act on made harmless. */
public final class MarkupText {
    private static final Pattern LATEX_SIGNS = Pattern.compile("[\\\\{}$&#^_%~\\[]");

    private MarkupText() {}

    public static String xml(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** On one line. */
    public static String latex(String text) {
        return LATEX_SIGNS
                .matcher(text.replace('\n', ' '))
                .replaceAll(sign -> Matcher.quoteReplacement(
                        switch (sign.group()) {
                            case "\\" -> "\\textbackslash{}";
                            case "^", "~" -> "\\" + sign.group() + "{}";
                            case "[" -> "{[}";
                            default -> "\\" + sign.group();
                        }));
    }
}
