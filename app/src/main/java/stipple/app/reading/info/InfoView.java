package stipple.app.reading.info;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;

/** What an Info buffer shows, and where it has been. */
final class InfoView {
    record Visit(Manual manual, InfoNode node, long point) {}

    /** A link, by its positions in the buffer. */
    record Link(long start, long end, Span span) {}

    final List<Visit> earlier = new ArrayList<>();
    final List<Visit> later = new ArrayList<>();

    /** Every node that was shown, by its full name, the latest last. */
    final Set<String> seen = new LinkedHashSet<>();

    final List<Link> links = new ArrayList<>();

    /** The entries that the last look in an index found; the first is the one that is shown. */
    final List<Span> matches = new ArrayList<>();

    @Nullable
    Visit shown;

    static InfoView of(Buffer buffer) {
        return buffer.attachment(InfoView.class, unused -> new InfoView());
    }
}
