package stipple.app.language.markup;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The elements that are open at some place, as HTML's parser has them: some never have an end tag, and others need none. */
record HtmlElements(
        String name,
        long indent,
        long shift,
        long step,
        @Nullable HtmlElements outer) {
    static final HtmlElements DOCUMENT = new HtmlElements("", 0, 0, 0, null);
    static final String BLOCKS =
            "address|article|aside|blockquote|details|div|dl|fieldset|figure|footer|form|h[1-6]|header|hr|main|nav|ol|p|pre|section|table|ul";

    private static final Set<String> EMPTY = Set.of(
            "area base br col embed hr img input link meta param source track wbr script style pre textarea xmp listing"
                    .split(" ", -1));
    private static final Pattern BLOCK = Pattern.compile(BLOCKS + "|li|dt|dd|td|th|tr");
    private static final Map<String, List<String>> ENDED_BY = Map.of(
            "li",
            List.of("li"),
            "dt",
            List.of("dt", "dd"),
            "dd",
            List.of("dt", "dd"),
            "option",
            List.of("option", "optgroup"),
            "td",
            List.of("td", "th", "tr", "tbody", "tfoot"),
            "th",
            List.of("td", "th", "tr", "tbody", "tfoot"),
            "tr",
            List.of("tr", "tbody", "tfoot"),
            "thead",
            List.of("tbody", "tfoot"),
            "tbody",
            List.of("tbody", "tfoot"),
            "head",
            List.of("body"));

    /** Whether a start tag leaves nothing open. The lexer takes the contents and end tag of a verbatim element. */
    static boolean isEmpty(String name) {
        return EMPTY.contains(name);
    }

    /** What is still open when an element of this name starts. */
    HtmlElements before(String started) {
        HtmlElements open = this;
        while (open.outer != null
                && (ENDED_BY.getOrDefault(open.name, List.of()).contains(started)
                        || (open.name.equals("p") && BLOCK.matcher(started).matches()))) open = open.outer;
        return open;
    }

    /** The innermost element of this name, or null. */
    @Nullable
    HtmlElements named(String wanted) {
        HtmlElements open = this;
        while (open != null && !open.name.equals(wanted)) open = open.outer;
        return open;
    }

    HtmlElements after(String ended) {
        HtmlElements element = named(ended);
        return element == null || element.outer == null ? this : element.outer;
    }
}
