package stipple.app.writing.org.time;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgTimestamp;

/** Adds up CLOCK lines. */
public final class ClockSums {
    private static final Pattern LINE =
            Pattern.compile("(?md)^[ \\t]*CLOCK:[ \\t]*(?:(\\[.*?])-+(\\[.*?])|=>[ \\t]+(\\d{1,9}):(\\d\\d))");

    private ClockSums() {}

    public static long subtree(OrgDocument document, long heading, LocalDateTime from, LocalDateTime to) {
        return minutes(document.text(heading, document.subtreeEnd(heading)), from, to);
    }

    /** The minutes clocked in a text that fall between two moments. */
    public static long minutes(String text, LocalDateTime from, LocalDateTime to) {
        long sum = 0;
        for (Matcher line = LINE.matcher(text); line.find(); ) {
            OrgTimestamp start = OrgTimestamp.parse(line.group(1));
            OrgTimestamp end = OrgTimestamp.parse(line.group(2));
            if (line.group(3) != null) sum += Long.parseLong(line.group(3)) * 60 + Long.parseLong(line.group(4));
            else if (start != null
                    && end != null
                    && start.start().isBefore(to)
                    && end.start().isAfter(from))
                sum += Math.max(
                        0,
                        ChronoUnit.MINUTES.between(
                                start.start().isBefore(from) ? from : start.start(),
                                end.start().isAfter(to) ? to : end.start()));
        }
        return sum;
    }
}
