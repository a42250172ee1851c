package stipple.app.bench;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Figures by row and editor, printed as a Markdown table with Stipple's ratio to the best peer. */
final class Scoreboard {
    private final Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
    private final Set<String> editors = new LinkedHashSet<>();

    void put(String row, String editor, double figure) {
        editors.add(editor);
        rows.computeIfAbsent(row, unused -> new HashMap<>()).put(editor, figure);
    }

    void print() {
        System.out.println("\n| | " + String.join(" | ", editors) + " | ratio to the best peer |\n|---"
                + "|--:".repeat(editors.size() + 1) + "|");
        rows.forEach((row, figures) -> {
            StringBuilder line = new StringBuilder("| " + row);
            for (String editor : editors)
                line.append(" | ").append(figures.containsKey(editor) ? format(figures.get(editor)) : "-");
            double best = figures.entrySet().stream()
                    .filter(entry -> !entry.getKey().equals("stipple"))
                    .mapToDouble(Map.Entry::getValue)
                    .min()
                    .orElse(Double.NaN);
            System.out.println(
                    line + " | " + (Double.isNaN(best) ? "-" : format(figures.get("stipple") / best)) + " |");
        });
    }

    private static String format(double figure) {
        return String.format(Locale.ROOT, figure < 10 ? "%.2f" : "%,.0f", figure);
    }

    static double median(List<Double> figures) {
        return figures.stream().sorted().toList().get(figures.size() / 2);
    }

    static double millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e6;
    }
}
