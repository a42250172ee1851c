package stipple.app.kit.html;

import java.util.List;
import java.util.Locale;
import org.jsoup.nodes.Element;
import stipple.core.text.CharWidth;

/** The controls of forms as text. A control is as wide whatever its value, so that it can be redrawn in place. */
public final class Controls {
    private static final int WIDEST = 40;

    private Controls() {}

    /** One of text, password, textarea, select, checkbox, radio, submit, reset, button, file and hidden. */
    public static String kind(Element control) {
        String type = control.attr("type").toLowerCase(Locale.ROOT);
        if (control.nameIs("select") || control.nameIs("textarea")) return control.normalName();
        return switch (type) {
            case "password", "checkbox", "radio", "submit", "reset", "button", "file", "hidden" -> type;
            default -> type.equals("image") || control.nameIs("button") ? "submit" : "text";
        };
    }

    public static String value(Element control) {
        return control.nameIs("textarea") && !control.hasAttr("value") ? control.wholeText() : control.attr("value");
    }

    /** The options of a select that count as chosen. */
    public static List<Element> chosen(Element select) {
        List<Element> marked = select.select("option[selected]");
        if (select.hasAttr("multiple")) return marked;
        return (marked.isEmpty() ? select.select("option") : marked)
                .stream().limit(1).toList();
    }

    public static String text(Element control) {
        String value = value(control);
        int size = Math.max(
                2, Math.min(WIDEST, DocumentWalk.number(control, "size", control.nameIs("textarea") ? WIDEST : 20)));
        return switch (kind(control)) {
            case "checkbox" -> control.hasAttr("checked") ? "[X]" : "[ ]";
            case "radio" -> control.hasAttr("checked") ? "(*)" : "( )";
            case "password" -> field("*".repeat(value.codePointCount(0, value.length())), size, "_");
            case "text", "textarea" -> field(value, size, "_");
            case "select" ->
                field(
                        String.join(
                                ",", chosen(control).stream().map(Element::text).toList()),
                        Math.min(
                                WIDEST,
                                control.select("option").stream()
                                        .mapToInt(option -> CharWidth.of(option.text()))
                                        .max()
                                        .orElse(1)),
                        " ");
            default ->
                "[" + HtmlText.clean(control.hasText() ? control.text() : value.isEmpty() ? kind(control) : value)
                        + "]";
        };
    }

    /** Shows the end of a value that is too long. */
    private static String field(String value, int size, String filler) {
        String shown = HtmlText.clean(value.substring(Math.max(0, value.length() - 4 * WIDEST)));
        while (CharWidth.of(shown) > size) shown = shown.substring(shown.offsetByCodePoints(0, 1));
        return "[" + shown + filler.repeat(size - CharWidth.of(shown)) + "]";
    }
}
