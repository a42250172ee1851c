package stipple.app.writing.org.time;

import static stipple.core.lisp.value.Values.isSymbol;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.value.LispError;

/** Lengths of time, as "1:30" or "2d 3h". */
@Feature("org-duration")
@Provides
public final class OrgDurations {
    private static final Pattern PART =
            Pattern.compile("\\s*(?:(\\d+):(\\d\\d)(?::(\\d\\d))?|(\\d+(?:\\.\\d*)?) *(min|[hdwmy]|$))");
    private static final Map<String, Integer> MINUTES =
            Map.of("", 1, "min", 1, "h", 60, "d", 1440, "w", 10_080, "m", 43_200, "y", 525_960);

    private OrgDurations() {}

    public static String hoursAndMinutes(long minutes) {
        return String.format(
                Locale.ROOT, "%s%d:%02d", minutes < 0 ? "-" : "", Math.abs(minutes / 60), Math.abs(minutes % 60));
    }

    /** Return MINUTES as a duration, such as "1:30" or "2d 3:00". With the FORMAT `h:mm', days are counted as hours. */
    @Defun
    public static String orgDurationFromMinutes(double minutes, @Opt Object format) {
        long whole = (long) minutes;
        return whole < 1440 || isSymbol(format, "h:mm")
                ? hoursAndMinutes(whole)
                : whole / 1440 + "d " + hoursAndMinutes(whole % 1440);
    }

    /** Return the minutes in DURATION, as a float. */
    @Defun
    public static double orgDurationToMinutes(String duration) {
        double minutes = 0;
        String rest = duration.strip();
        Matcher part = PART.matcher(rest);
        for (int at = 0; at < rest.length(); at = part.end()) {
            if (!part.region(at, rest.length()).lookingAt())
                throw LispError.error("Invalid duration format: \"" + duration + "\"");
            minutes += part.group(1) == null
                    ? number(part, 4) * MINUTES.getOrDefault(part.group(5), 1)
                    : number(part, 1) * 60 + number(part, 2) + number(part, 3) / 60;
        }
        return minutes;
    }

    private static double number(Matcher match, int group) {
        return match.group(group) == null ? 0 : Double.parseDouble(match.group(group));
    }
}
