package stipple.app.kit.diff;

import com.github.difflib.algorithm.Change;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lines up two texts with a third, which is usually their ancestor. */
public final class ThreeWay {
    private ThreeWay() {}

    /** The lines from {@code start} up to {@code end}. */
    public record Span(int start, int end) {
        public List<String> of(List<String> lines) {
            return lines.subList(start, end);
        }
    }

    /** The places where the texts do not all agree. Each has a span for one, the other and the base, in that order. */
    public static List<List<Span>> differences(List<String> one, List<String> other, List<String> base) {
        Side first = new Side(LineChanges.between(base, one));
        Side second = new Side(LineChanges.between(base, other));
        List<List<Span>> found = new ArrayList<>();
        while (Math.min(first.nextStart(), second.nextStart()) < Integer.MAX_VALUE) {
            int start = Math.min(first.nextStart(), second.nextStart());
            int firstStart = start + first.shift;
            int secondStart = start + second.shift;
            int end = start;
            while (Math.min(first.nextStart(), second.nextStart()) <= end)
                end = Math.max(end, (first.nextStart() <= end ? first : second).take());
            found.add(List.of(
                    new Span(firstStart, end + first.shift),
                    new Span(secondStart, end + second.shift),
                    new Span(start, end)));
        }
        return found;
    }

    /** The merged lines, or null if both sides change the same or neighbouring lines in different ways. */
    public static @Nullable List<String> merge(List<String> one, List<String> other, List<String> base) {
        List<String> merged = new ArrayList<>();
        int at = 0;
        for (List<Span> spans : differences(one, other, base)) {
            List<String> chosen = choose(
                    spans.get(0).of(one), spans.get(1).of(other), spans.get(2).of(base));
            if (chosen == null) return null;
            merged.addAll(base.subList(at, spans.get(2).start));
            merged.addAll(chosen);
            at = spans.get(2).end;
        }
        merged.addAll(base.subList(at, base.size()));
        return merged;
    }

    /** The side that has changed, or null if they clash. */
    public static <V> @Nullable V choose(V one, V other, @Nullable V base) {
        if (one.equals(other) || other.equals(base)) return one;
        return one.equals(base) ? other : null;
    }

    private static final class Side {
        private final List<Change> changes;
        private int next;
        private int shift;

        Side(List<Change> changes) {
            this.changes = changes;
        }

        int nextStart() {
            return next < changes.size() ? changes.get(next).startOriginal : Integer.MAX_VALUE;
        }

        int take() {
            Change change = changes.get(next++);
            shift = change.endRevised - change.endOriginal;
            return change.endOriginal;
        }
    }
}
