package stipple.app.writing.org.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time in fields, as H:MM or H:MM:SS. */
final class Durations {
    static final Pattern PATTERN = Pattern.compile("(-?)(\\d{1,9}):(\\d{1,2})(?::(\\d{1,2}))?");

    private Durations() {}

    static long seconds(Matcher time) {
        long seconds = Long.parseLong(time.group(2)) * 3600
                + Long.parseLong(time.group(3)) * 60
                + (time.group(4) == null ? 0 : Long.parseLong(time.group(4)));
        return time.group(1).isEmpty() ? seconds : -seconds;
    }

    /** The style is a formula's flag: T with seconds, U without, t in hours. */
    static String written(double seconds, char style) {
        if (style == 't') return String.format(Locale.ROOT, "%.2f", seconds / 3600);
        long whole = (long) Math.abs(seconds);
        return String.format(Locale.ROOT, "%s%02d:%02d", seconds < 0 ? "-" : "", whole / 3600, whole / 60 % 60)
                + (style == 'U' ? "" : String.format(Locale.ROOT, ":%02d", whole % 60));
    }
}
