package stipple.app.braille.chart.data;

import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A row for each line that a regular expression matches, with a cell for each of its groups. */
final class MatchedRows extends LineRows {
    private final Matcher matcher;
    private long missed;
    private long firstMissed;

    private MatchedRows(Reader source, Pattern pattern) {
        super(source);
        matcher = pattern.matcher("");
    }

    static Dialect dialect(Pattern pattern) {
        return Dialect.named(groupNames(pattern.pattern()), text -> new MatchedRows(text, pattern));
    }

    /** Java 17 does not tell the names of a pattern's groups. */
    private static List<String> groupNames(String pattern) {
        Matcher part = Pattern.compile("\\\\Q.*?\\\\E|\\\\.|\\[\\^?]?(?:\\\\.|[^]])*]|(\\((?:\\?<(\\w+)>|(?!\\?)))")
                .matcher(pattern);
        List<String> names = new ArrayList<>();
        while (part.find()) if (part.group(1) != null) names.add(part.group(2) == null ? "" : part.group(2));
        return names;
    }

    @Override
    void split(String line) {
        if (!matches(line)) {
            if (missed++ == 0) firstMissed = line();
            return;
        }
        for (int group = Math.min(1, matcher.groupCount()); group <= matcher.groupCount(); group++) {
            String cell = matcher.start(group) < 0 ? "" : matcher.group(group).strip();
            int start = line.indexOf(cell, matcher.start(group));
            add(line, start, start + cell.length());
        }
    }

    private boolean matches(String line) {
        try {
            return matcher.reset(line).find();
        } catch (StackOverflowError tooDeep) {
            throw new ChartException("Row " + line() + " is too long for the repeated group in --match");
        }
    }

    @Override
    boolean isRemark() {
        return false;
    }

    @Override
    void report(Consumer<String> notes) {
        if (missed > 0) notes.accept(Notes.skipped(missed, firstMissed, "--match does not match"));
    }
}
