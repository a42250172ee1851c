package stipple.app.braille.chart.data;

import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows from log lines with pairs such as time=12.5 ms, and perhaps a date at the start. */
final class PairRows extends LineRows {
    private static final Pattern PAIR = Pattern.compile("(?<![^\\s,;])([A-Za-z_][\\w.-]*+)=(?:\"([^\"]*)\""
            + "|(-?\\d+(?:\\.\\d+)?) ?(ns|us|µs|ms|s)(?![^\\s,;])|(\\S*?)(?=[,;]?(?:\\s|$)|[,;]\\w+=))");
    private static final Pattern STAMP =
            Pattern.compile("\\[?(\\d{4}-\\d\\d-\\d\\d[T ][\\d:.,]+(?:Z|[-+]\\d\\d:?\\d\\d)?"
                    + "|\\d\\d:\\d\\d:[\\d.,]+|1\\d{9}(?:\\.\\d+)?|[A-Z][a-z]{2} +\\d+ \\d\\d:\\d\\d:\\d\\d)[]\\s]");
    private static final String STAMP_NAME = "timestamp";
    private static final Map<String, Integer> POWERS = Map.of("ns", -9, "us", -6, "µs", -6, "ms", -3, "s", 0);

    private final List<String> names;
    private final Map<String, String> units;
    private long missed;
    private long firstMissed;

    private PairRows(Reader source, List<String> names, Map<String, String> units) {
        super(source);
        this.names = names;
        this.units = units;
    }

    /** Null unless enough of the lines have so many pairs, one of them with a number. */
    static @Nullable Dialect dialect(List<String> lines, int fewestPairs) {
        Set<String> keys = new LinkedHashSet<>();
        Map<String, String> units = new LinkedHashMap<>();
        int paired = 0;
        int stamped = 0;
        for (String line : lines) {
            if (line.indexOf('=') < 0) continue;
            List<MatchResult> pairs = PAIR.matcher(line).results().toList();
            if (pairs.size() < fewestPairs || pairs.stream().noneMatch(PairRows::hasNumber)) continue;
            paired++;
            if (STAMP.matcher(line).lookingAt()) stamped++;
            for (MatchResult pair : pairs) {
                keys.add(pair.group(1));
                if (pair.group(4) != null) units.putIfAbsent(pair.group(1), pair.group(4));
            }
        }
        // The lines above and below the replies of ping may outnumber them.
        if (paired == 0 || 2 * paired + (keys.size() > 2 ? 4 : 0) < lines.size()) return null;
        List<String> names = new ArrayList<>(keys);
        if (stamped == paired && !keys.contains(STAMP_NAME)) names.add(0, STAMP_NAME);
        return new Dialect(
                text -> new PairRows(text, names, units), Delimiters.NONE, names, List.copyOf(units.keySet()));
    }

    private static boolean hasNumber(MatchResult pair) {
        return pair.group(3) != null || (pair.group(5) != null && CellType.of(pair.group(5)) == CellType.NUMBER);
    }

    @Override
    void split(String line) {
        Map<String, MatchResult> pairs = new HashMap<>();
        PAIR.matcher(line).results().forEach(pair -> pairs.putIfAbsent(pair.group(1), pair));
        if (Collections.disjoint(pairs.keySet(), names)) {
            if (missed++ == 0) firstMissed = line();
            return;
        }
        Matcher stamp = STAMP.matcher(line);
        for (String name : names) {
            MatchResult pair = pairs.get(name);
            if (pair != null) addValue(line, pair);
            else if (name.equals(STAMP_NAME) && stamp.lookingAt()) add(line, stamp.start(1), stamp.end(1));
            else add("", null);
        }
    }

    /** A duration is given in the unit that its key had first. */
    private void addValue(String line, MatchResult pair) {
        int group = pair.group(2) != null ? 2 : pair.group(3) != null ? 3 : 5;
        String unit = units.get(pair.group(1));
        if (group != 3 || pair.group(4).equals(unit)) add(line, pair.start(group), pair.end(group));
        else if (unit == null) add(line, pair.start(3), pair.end(4));
        else {
            int shift = POWERS.getOrDefault(pair.group(4), 0) - POWERS.getOrDefault(unit, 0);
            add(new BigDecimal(pair.group(3)).scaleByPowerOfTen(shift).toPlainString(), null);
        }
    }

    @Override
    void report(Consumer<String> notes) {
        if (missed > 0) notes.accept(Notes.skipped(missed, firstMissed, "no known KEY=VALUE is in"));
    }
}
