package stipple.app.braille.chart.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the words of a line. A date with spaces in it is one word. */
final class Words {
    private static final String MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}";
    private static final String WEEKDAY = "(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? +";
    private static final String CLOCK = "\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?";
    private static final String TIME = CLOCK + "(?: [AP]M)?";
    private static final String YEAR = "(?:19|20)\\d\\d";

    /** As date, syslog, mail and people write them. */
    static final Pattern SPACED_DATE = Pattern.compile("(?<!\\S)(?:"
            + String.join(
                    "|",
                    WEEKDAY + MONTH + " +\\d{1,2} " + TIME + "(?: [A-Z]{3,4})? " + YEAR,
                    "(?:" + WEEKDAY + ")?" + MONTH + " +\\d{1,2},? (?:" + YEAR + " )?" + TIME,
                    "(?:" + WEEKDAY + ")?\\d{1,2} " + MONTH + " " + YEAR + "(?: " + TIME
                            + "(?: [A-Z]{2,3}[CT]| [-+]\\d{4}(?= ))?)?(?= )",
                    MONTH + " +\\d{1,2}, " + YEAR,
                    CLOCK + " [AP]M")
            + ")(?!\\S)");

    /** A range of a line. */
    record Span(int start, int end) {
        String of(String line) {
            return line.substring(Math.min(start, line.length()), Math.min(end, line.length()));
        }
    }

    private Words() {}

    /** A no-break space between digits is a thousands mark. */
    private static boolean partsWords(String line, int at) {
        char c = line.charAt(at);
        return c <= ' '
                || (RowReader.isBlank(c)
                        && !(at + 1 < line.length()
                                && Character.isDigit(line.charAt(at - 1))
                                && Character.isDigit(line.charAt(at + 1))));
    }

    static List<Span> of(String line, boolean withDates) {
        List<Span> words = new ArrayList<>();
        Matcher date = SPACED_DATE.matcher(line);
        int dateStart = withDates && date.find() ? date.start() : -1;
        int at = 0;
        while (true) {
            while (at < line.length() && RowReader.isBlank(line.charAt(at))) at++;
            if (at == line.length()) return words;
            int start = at;
            if (at == dateStart) {
                at = date.end();
                dateStart = date.find() ? date.start() : -1;
            } else while (at < line.length() && !partsWords(line, at)) at++;
            words.add(new Span(start, at));
        }
    }
}
