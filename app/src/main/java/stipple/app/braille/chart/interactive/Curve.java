package stipple.app.braille.chart.interactive;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.braille.chart.data.ChartException;

/** The text of a sketch: a header, and rows of x and y in the order of x. Rows that a stroke misses keep their spelling. */
final class Curve {
    private static final String NUMBER = "[-+]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?";
    private static final Pattern ROW = Pattern.compile("\\s*(" + NUMBER + ")(\\s*[,;]\\s*|\\s+)(" + NUMBER + ")\\s*");

    private record Row(double x, String text) {}

    private final List<String> comments = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private String header = "";
    private String delimiter = ",";

    /** Anything but two columns of plain numbers is a {@link ChartException}, since a stroke would lose it. */
    Curve(String text) {
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            Matcher row = ROW.matcher(line);
            if (line.isBlank()) continue;
            if (line.startsWith("#")) comments.add(line);
            else if (row.matches()) {
                delimiter = row.group(2);
                rows.add(new Row(Double.parseDouble(row.group(1)), line));
            } else if (rows.isEmpty() && header.isEmpty() && isHeader(line)) header = line;
            else
                throw new ChartException(
                        "Row " + number + " is not two plain numbers, x and y, which is all that a sketch holds");
        }
    }

    private boolean isHeader(String line) {
        for (String mark : List.of(",", ";", "\t", " ")) {
            if (!line.strip().contains(mark)) continue;
            delimiter = mark;
            String[] names = line.strip().split(mark + "+", -1);
            return names.length == 2
                    && !names[0].matches(NUMBER)
                    && !names[1].strip().matches(NUMBER);
        }
        return false;
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    boolean hasHeader() {
        return !header.isEmpty();
    }

    /** The text with these points, y by x, in place of the rows between the first of them and the last. */
    String with(NavigableMap<Double, Double> stroke) {
        List<Row> all = new ArrayList<>();
        for (Row row : rows) if (row.x() < stroke.firstKey() || row.x() > stroke.lastKey()) all.add(row);
        stroke.forEach((x, y) -> all.add(new Row(x, spell(x) + delimiter + spell(y))));
        all.sort(Comparator.comparingDouble(Row::x));
        StringBuilder text = new StringBuilder();
        for (String comment : comments) text.append(comment).append('\n');
        text.append(hasHeader() ? header : "x" + delimiter + "y").append('\n');
        for (Row row : all) text.append(row.text()).append('\n');
        return text.toString();
    }

    private static String spell(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
