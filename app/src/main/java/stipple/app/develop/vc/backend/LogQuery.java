package stipple.app.develop.vc.backend;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which revisions a log shows: those that lead to {@code start} but not to {@code excluded}, touch the paths, and have
 * the pattern in their message. A limit of zero is none. A brief log has a graph, and one line for each.
 */
public record LogQuery(
        List<String> paths,
        @Nullable String start,
        @Nullable String excluded,
        @Nullable String pattern,
        long limit,
        boolean brief) {
    public LogQuery limitedTo(long entries) {
        return new LogQuery(paths, start, excluded, pattern, entries, brief);
    }
}
