package stipple.app.reading.mail.gnus;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.source.Overview;

/** Arranges articles under those that they answer. */
final class Threads {
    record Line(Overview article, int depth) {}

    private Threads() {}

    /** Threads with the highest score come first, and otherwise the order stays. A circle of references is cut. */
    static List<Line> arrange(List<Overview> articles, boolean threaded, Map<String, Long> scores) {
        Map<String, Overview> byMessageId = new HashMap<>();
        if (threaded) for (Overview article : articles) byMessageId.putIfAbsent(article.messageId(), article);
        byMessageId.remove("");
        Map<String, List<Overview>> answers = new HashMap<>();
        List<Overview> starts = new ArrayList<>();
        for (Overview article : articles) {
            Overview parent = parentOf(article, byMessageId);
            if (parent == null) starts.add(article);
            else
                answers.computeIfAbsent(parent.id(), unused -> new ArrayList<>())
                        .add(article);
        }
        starts.addAll(articles);
        Set<String> placed = new HashSet<>();
        List<List<Line>> threads = new ArrayList<>();
        for (Overview start : starts) {
            List<Line> thread = new ArrayList<>();
            Deque<Line> waiting = new ArrayDeque<>(List.of(new Line(start, 0)));
            while (!waiting.isEmpty()) {
                Line line = waiting.pop();
                if (!placed.add(line.article().id())) continue;
                thread.add(line);
                List<Overview> below = answers.getOrDefault(line.article().id(), List.of());
                for (int i = below.size() - 1; i >= 0; i--) waiting.push(new Line(below.get(i), line.depth() + 1));
            }
            if (!thread.isEmpty()) threads.add(thread);
        }
        threads.sort(Comparator.comparingLong((List<Line> thread) -> thread.stream()
                        .mapToLong(line -> scores.getOrDefault(line.article().id(), 0L))
                        .max()
                        .orElse(0))
                .reversed());
        return threads.stream().flatMap(List::stream).toList();
    }

    /** The nearest ancestor that is listed. */
    private static @Nullable Overview parentOf(Overview article, Map<String, Overview> byMessageId) {
        String[] references = article.references().split("(?=<)|(?<=>)", -1);
        for (int i = references.length - 1; i >= 0; i--)
            if (!references[i].equals(article.messageId()) && byMessageId.containsKey(references[i]))
                return byMessageId.get(references[i]);
        return null;
    }
}
