package stipple.app.reading.info;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of a manual.
 *
 * @param text starts with the line that names the node and its neighbours
 * @param given its spans, unless they are to be found in the text
 */
record InfoNode(
        String name, String text, boolean isIndex, @Nullable List<Span> given) {
    /** In the order of the text. */
    List<Span> spans() {
        List<Span> spans = InfoMarkup.pointers(text);
        spans.addAll(given != null ? given : InfoMarkup.body(text, isIndex));
        spans.sort(Comparator.comparingInt(Span::start));
        return spans;
    }

    List<Span> links(Span.Kind kind) {
        return spans().stream().filter(span -> span.kind() == kind).toList();
    }

    /** The node that "Next", "Prev" or "Up" leads to. */
    @Nullable
    String pointer(String which) {
        for (Span span : InfoMarkup.pointers(text)) if (span.label().equals(which)) return span.target();
        return null;
    }
}
