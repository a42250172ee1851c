package stipple.core.lisp.builtin.time;

import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills in the %-sequences of strftime, in English. */
final class TimeFormatter {
    private static final Pattern DIRECTIVE = Pattern.compile("%([-_0+^#]*)(\\d{0,6})[EO]?(:{0,3})([A-Za-z%])");
    private static final int NANOSECOND_DIGITS = 9;
    private final Moment moment;
    /** A time, and what the clocks of a zone read then. */
    record Moment(long epochSecond, LocalDateTime clock, Zone.Offset offset) {}
    /** A number, with the width and the padding flag that it has by default. */
    private record Field(long value, int digits, char padding) {
        Field(long value, int digits) {
            this(value, digits, '0');
        }
    }

    TimeFormatter(Moment moment) {
        this.moment = moment;
    }

    String format(String template) {
        return DIRECTIVE.matcher(template).replaceAll(directive -> Matcher.quoteReplacement(expand(directive)));
    }

    private String expand(MatchResult directive) {
        String flags = directive.group(1);
        String paddings = flags.replace("^", "").replace("#", "");
        char padding = paddings.isEmpty() ? ' ' : paddings.charAt(paddings.length() - 1);
        int width = directive.group(2).isEmpty() ? 0 : Integer.parseInt(directive.group(2));
        char letter = directive.group(4).charAt(0);
        if (letter == 'z') return offset(directive.group(3).length(), width, padding == ' ' ? '0' : padding);
        if (letter == 'N') return fraction(width == 0 ? NANOSECOND_DIGITS : width, padding);
        Field field = field(letter);
        if (field != null)
            return pad(
                    field.value < 0 ? "-" : "",
                    Long.toString(Math.abs(field.value)),
                    Math.max(width, field.digits),
                    padding == ' ' ? field.padding : padding);
        String text = text(letter);
        if (text == null) return directive.group();
        if (flags.contains("#") && (letter == 'p' || letter == 'Z')) text = text.toLowerCase(Locale.ROOT);
        else if (flags.contains("^") || (flags.contains("#") && "aAbBh".indexOf(letter) >= 0))
            text = text.toUpperCase(Locale.ROOT);
        return pad("", text, width, padding);
    }

    private @Nullable Field field(char letter) {
        LocalDateTime clock = moment.clock;
        int weekday = clock.getDayOfWeek().getValue();
        int twelveHour = (clock.getHour() + 11) % 12 + 1;
        return switch (letter) {
            case 'Y' -> new Field(clock.getYear(), 4);
            case 'y' -> new Field(Math.floorMod(clock.getYear(), 100), 2);
            case 'C' -> new Field(clock.getYear() / 100, 2);
            case 'G' -> new Field(clock.get(IsoFields.WEEK_BASED_YEAR), 4);
            case 'g' -> new Field(Math.floorMod(clock.get(IsoFields.WEEK_BASED_YEAR), 100), 2);
            case 'q' -> new Field(clock.get(IsoFields.QUARTER_OF_YEAR), 1);
            case 'm' -> new Field(clock.getMonthValue(), 2);
            case 'V' -> new Field(clock.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2);
            case 'U' -> new Field((clock.getDayOfYear() + 6 - weekday % 7) / 7, 2);
            case 'W' -> new Field((clock.getDayOfYear() + 7 - weekday) / 7, 2);
            case 'j' -> new Field(clock.getDayOfYear(), 3);
            case 'd' -> new Field(clock.getDayOfMonth(), 2);
            case 'e' -> new Field(clock.getDayOfMonth(), 2, '_');
            case 'u' -> new Field(weekday, 1);
            case 'w' -> new Field(weekday % 7, 1);
            case 'H' -> new Field(clock.getHour(), 2);
            case 'k' -> new Field(clock.getHour(), 2, '_');
            case 'I' -> new Field(twelveHour, 2);
            case 'l' -> new Field(twelveHour, 2, '_');
            case 'M' -> new Field(clock.getMinute(), 2);
            case 'S' -> new Field(clock.getSecond(), 2);
            case 's' -> new Field(moment.epochSecond, 1);
            default -> null;
        };
    }

    private @Nullable String text(char letter) {
        return switch (letter) {
            case 'A' -> titled(moment.clock.getDayOfWeek().name());
            case 'B' -> titled(moment.clock.getMonth().name());
            case 'a' -> format("%A").substring(0, 3);
            case 'b', 'h' -> format("%B").substring(0, 3);
            case 'p' -> moment.clock.getHour() < 12 ? "AM" : "PM";
            case 'P' -> format("%#p");
            case 'Z' -> moment.offset.name();
            case 'c' -> format("%a %b %e %T %-Y");
            case 'D', 'x' -> format("%m/%d/%y");
            case 'F' -> format("%Y-%m-%d");
            case 'T', 'X' -> format("%H:%M:%S");
            case 'R' -> format("%H:%M");
            case 'r' -> format("%I:%M:%S %p");
            case 'n' -> "\n";
            case 't' -> "\t";
            case '%' -> "%";
            default -> null;
        };
    }

    private String offset(int colons, int width, char padding) {
        int seconds = colons < 2 ? moment.offset.seconds() / 60 * 60 : moment.offset.seconds();
        String text = Zone.offsetText(seconds, colons == 0 ? "" : ":", colons == 3 ? 1 : colons == 2 ? 3 : 2);
        return pad(
                text.substring(0, 1),
                text.substring(1).replaceFirst("^0+(?=\\d)", ""),
                Math.max(width, text.length()),
                padding);
    }

    private String fraction(int digits, char padding) {
        String all = pad("", Integer.toString(moment.clock.get(ChronoField.NANO_OF_SECOND)), NANOSECOND_DIGITS, '0');
        String kept = all.substring(0, Math.min(digits, NANOSECOND_DIGITS)).replaceFirst("(?<=.)0+$", "");
        return padding == '-' ? kept : kept + (padding == '_' ? " " : "0").repeat(digits - kept.length());
    }

    private static String pad(String sign, String text, int width, char padding) {
        int missing = padding == '-' ? 0 : Math.max(0, width - sign.length() - text.length());
        return padding == '0' || padding == '+' ? sign + "0".repeat(missing) + text : " ".repeat(missing) + sign + text;
    }

    private static String titled(String capitals) {
        return capitals.charAt(0) + capitals.substring(1).toLowerCase(Locale.ROOT);
    }
}
