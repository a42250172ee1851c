package stipple.app.desk.calc.notation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.value.Days;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Refusal;

/** Reads and writes what stands between the angle brackets of a date form. */
public final class DateNotation {
    private static final List<String> MONTHS = List.of(
            "January",
            "February",
            "March",
            "April",
            "May",
            "June",
            "July",
            "August",
            "September",
            "October",
            "November",
            "December");
    private static final List<String> WEEKDAYS =
            List.of("Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday");
    private static final Pattern TIME = Pattern.compile(
            "(?i)T?(\\d{1,2}):(\\d\\d)(?::(\\d\\d))? *(?:([ap])\\.?m?\\.?(?![a-z]))?|(\\d{1,2}) *([ap])m\\b");
    private static final Pattern FIELD = Pattern.compile("(?:(?<= )[-+])?\\d+|[A-Za-z]+");
    private static final Pattern CODE = Pattern.compile(
            "\\\\.|<[^>]*>|YYYY|YYY|YY|BY|Y|MMMM|Mmmm|MMM|Mmm|mmm|MM|BM|M|DD|BD|D|WWWW|Wwww|WWW|Www|www|W|ddd|d|hh|bh|h|HH|BH|H|pp|PP|p|P|mm|bm|m|ss|SS|bs|s|C|N|n|J|j|U|.",
            Pattern.DOTALL);
    private static final long JULIAN_OFFSET = 1_721_425;

    private DateNotation() {}

    /** The date that the text names, or null if it names none. */
    public static @Nullable Date read(String text) {
        Matcher time = TIME.matcher(text);
        boolean timed = time.find();
        String rest = timed ? text.substring(0, time.start()) + " " + text.substring(time.end()) : text;
        LocalDate day = rest.matches("[-+A-Za-z0-9,./ ]+") ? day(rest) : null;
        if (day == null) return null;
        if (!timed) return Days.of(day);
        boolean hourOnly = time.group(1) == null;
        int hour = Integer.parseInt(time.group(hourOnly ? 5 : 1));
        String half = time.group(hourOnly ? 6 : 4);
        int minute = hourOnly ? 0 : Integer.parseInt(time.group(2));
        int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
        if (hour > (half == null ? 24 : 12) || minute > 59 || second > 59) return null;
        if (half != null) hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        return Days.of(day, hour * 3600L + minute * 60L + second);
    }

    private static @Nullable LocalDate day(String text) {
        List<Integer> numbers = new ArrayList<>();
        Integer year = null;
        int month = 0;
        boolean yearFirst = false;
        for (Matcher field = FIELD.matcher(text); field.find(); ) {
            String word = field.group();
            if (Character.isLetter(word.charAt(0))) {
                if (indexOf(MONTHS, word) >= 0) month = indexOf(MONTHS, word) + 1;
                else if (indexOf(WEEKDAYS, word) < 0) return null;
            } else if (word.length() > 8) {
                return null;
            } else if (year == null && (word.length() > 2 || !Character.isDigit(word.charAt(0)))) {
                year = Integer.valueOf(word);
                yearFirst = numbers.isEmpty();
            } else {
                numbers.add(Integer.valueOf(word));
            }
        }
        if (month == 0 && numbers.size() >= 2) month = numbers.remove(numbers.get(0) > 12 && !yearFirst ? 1 : 0);
        if (year == null) year = numbers.size() == 2 ? nearYear(numbers.remove(1)) : thisYear();
        try {
            return numbers.size() == 1 ? Days.day(year, month, numbers.get(0)) : null;
        } catch (Refusal e) {
            return null;
        }
    }

    private static int thisYear() {
        return LocalDate.now(ZoneId.systemDefault()).getYear();
    }

    private static int nearYear(int twoDigits) {
        return twoDigits + (twoDigits < 40 ? 2000 : 1900);
    }

    private static int indexOf(List<String> names, String word) {
        for (int i = 0; i < names.size(); i++) {
            if (word.length() >= 3 && names.get(i).regionMatches(true, 0, word, 0, word.length())) return i;
        }
        return -1;
    }

    /** Writes a date by a pattern like that of {@link Modes#DATE_FORMAT}. */
    public static String write(Date date, String pattern) {
        StringBuilder out = new StringBuilder();
        LocalDateTime moment = Days.moment(date);
        for (Matcher codes = CODE.matcher(pattern); codes.find(); ) {
            String code = codes.group();
            if (code.length() > 1 && code.startsWith("<")) {
                if (!(date.days() instanceof Int)) out.append(write(date, code.substring(1, code.length() - 1)));
            } else {
                out.append(code.length() > 1 && code.startsWith("\\") ? code.substring(1) : field(code, moment));
            }
        }
        return out.toString();
    }

    private static String field(String code, LocalDateTime at) {
        int year = Days.year(at.toLocalDate());
        int weekday = at.getDayOfWeek().getValue() % 7;
        long day = at.toLocalDate().toEpochDay() + Days.UNIX_EPOCH;
        return switch (code) {
            case "YYYY" -> (year > 0 && year < 100 ? "+" : "") + year;
            case "YYY" -> String.valueOf(year);
            case "Y", "YY", "BY" -> year >= 1940 && year < 2040 ? padded(code, year % 100) : String.valueOf(year);
            case "M", "MM", "BM" -> padded(code, at.getMonthValue());
            case "MMMM", "Mmmm", "MMM", "Mmm", "mmm" -> named(code, MONTHS.get(at.getMonthValue() - 1));
            case "D", "DD", "BD" -> padded(code, at.getDayOfMonth());
            case "W" -> String.valueOf(weekday);
            case "WWWW", "Wwww", "WWW", "Www", "www" -> named(code, WEEKDAYS.get(weekday));
            case "d", "ddd" -> padded(code, at.getDayOfYear());
            case "h", "hh", "bh" -> padded(code, at.getHour());
            case "H", "HH", "BH" -> padded(code, (at.getHour() + 11) % 12 + 1);
            case "p", "pp" -> (at.getHour() < 12 ? "am" : "pm").substring(0, code.length());
            case "P", "PP" -> (at.getHour() < 12 ? "AM" : "PM").substring(0, code.length());
            case "m", "mm", "bm" -> padded(code, at.getMinute());
            case "s", "ss", "bs" -> padded(code, at.getSecond());
            case "SS" -> at.getSecond() == 0 ? "" : padded(code, at.getSecond());
            case "C" -> at.getSecond() == 0 ? "" : ":";
            case "n" -> String.valueOf(day);
            case "j" -> String.valueOf(day + JULIAN_OFFSET);
            case "N" -> withTime((double) day, at);
            case "J" -> withTime(day + JULIAN_OFFSET - 0.5, at);
            case "U" -> String.valueOf(at.toEpochSecond(ZoneOffset.UTC));
            default -> code;
        };
    }

    private static String withTime(double day, LocalDateTime at) {
        return BigDecimal.valueOf(day + at.toLocalTime().toSecondOfDay() / (double) Days.SECONDS)
                .setScale(6, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String padded(String code, int number) {
        String digits = String.valueOf(number);
        String filler = Character.toLowerCase(code.charAt(0)) == 'b' ? " " : "0";
        return filler.repeat(Math.max(0, code.length() - digits.length())) + digits;
    }

    private static String named(String code, String name) {
        String text = code.length() == 3 ? name.substring(0, 3) : name;
        if (Character.isUpperCase(code.charAt(1))) return text.toUpperCase(Locale.ROOT);
        return Character.isLowerCase(code.charAt(0)) ? text.toLowerCase(Locale.ROOT) : text;
    }
}
