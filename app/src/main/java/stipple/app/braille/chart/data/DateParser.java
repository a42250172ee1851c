package stipple.app.braille.chart.data;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Locale;

/** Reads a date, a time of day or both, as seconds since 1970. A time without a zone is taken as it stands. */
final class DateParser {
    private static final String MONTHS =
            "january february march april may june july august september october november december";
    private static final String WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday";
    static final int DAY = 86_400;
    private static final int COMPACT_DIGITS = 8;

    private final int[] numbers = new int[3];
    private final int[] lengths = new int[3];
    private char[] text = {};
    private int at;
    private int end;
    private int count;
    private int namedMonth;
    private char separator;
    private boolean timed;
    private double time;
    private double dayFirst;
    private double monthFirst;
    private int assumedYear;

    /** Says whether the characters are a date in at least one order of day and month. */
    boolean parse(char[] characters, int from, int to) {
        text = characters;
        at = from;
        end = to;
        count = 0;
        namedMonth = 0;
        separator = 0;
        timed = false;
        time = 0;
        while (at < end) if (!readPart()) return false;
        resolve();
        return !Double.isNaN(dayFirst) || !Double.isNaN(monthFirst);
    }

    boolean parse(String cell) {
        return parse(cell.toCharArray(), 0, cell.length());
    }

    /** The value if 01/02 is the first of February; NaN if the date cannot be read so. */
    double dayFirst() {
        return dayFirst;
    }

    double monthFirst() {
        return monthFirst;
    }

    boolean isTimeOnly() {
        return count == 0;
    }

    /** As in Dec 24 10:00:01. */
    boolean lacksYear() {
        return namedMonth != 0 && count == 1 && timed && lengths[0] <= 2;
    }

    /** The year of a date that lacks one. */
    int assumedYear() {
        if (assumedYear == 0) assumedYear = Year.now(ZoneOffset.UTC).getValue();
        return assumedYear;
    }

    void assumeNextYear() {
        assumedYear = assumedYear() + 1;
    }

    private boolean readPart() {
        char c = text[at];
        if (Character.isLetter(c)) return readWord();
        if (!isDigit()) {
            if (timed && (c == '+' || c == '-')) return readZone();
            if (separator == 0) separator = c;
            at++;
            return c == '-' || c == '/' || c == '.' || c == ',' || Character.isSpaceChar(c);
        }
        int start = at;
        int number = readInteger();
        if (at - start == COMPACT_DIGITS && count == 0) return readCompactDate(start);
        if (at - start > 4) return false;
        if (!timed && skip(':')) return readTime(number);
        if (count == numbers.length) return false;
        numbers[count] = number;
        lengths[count++] = at - start;
        return true;
    }

    /** As in 20240131. */
    private boolean readCompactDate(int start) {
        int digits = Integer.parseInt(new String(text, start, COMPACT_DIGITS));
        numbers[0] = digits / 10_000;
        numbers[1] = digits / 100 % 100;
        numbers[2] = digits % 100;
        lengths[0] = 4;
        count = 3;
        return true;
    }

    private boolean readTime(int hour) {
        if (!isDigit()) return false;
        int minute = readInteger();
        double second = skip(':') ? readInteger() : 0;
        if (skip('.') || skip(',')) for (double unit = 0.1; isDigit(); unit /= 10) second += unit * (text[at++] - '0');
        timed = true;
        time = hour * 3600.0 + minute * 60.0 + second;
        return hour <= 24 && minute < 60 && second < 61;
    }

    private boolean readZone() {
        int sign = text[at++] == '-' ? -1 : 1;
        int start = at;
        int offset = readInteger();
        if (at - start == 2) offset = 100 * offset + (skip(':') ? readInteger() : 0);
        time -= sign * (offset / 100 * 3600 + offset % 100 * 60);
        return at - start >= 2 && offset <= 1800;
    }

    private boolean readWord() {
        int start = at;
        while (at < end && Character.isLetter(text[at])) at++;
        if (at - start == 1) return text[start] == 'T' ? count == 3 : text[start] == 'Z' && timed;
        String word = new String(text, start, at - start).toLowerCase(Locale.ROOT);
        return switch (word) {
            case "am", "pm" -> {
                boolean valid = timed && time < 13 * 3600;
                time = time % (DAY / 2) + (word.equals("pm") ? DAY / 2 : 0);
                yield valid;
            }
            case "utc", "gmt" -> timed;
            case "st", "nd", "rd", "th" -> count > 0;
            default -> {
                // The name of a zone, which date prints, does not tell its offset.
                if (timed
                        && text[at - 1] == 'T'
                        && word.length() <= 4
                        && numberOf(word, MONTHS) + numberOf(word, WEEKDAYS) == 0) yield true;
                if (namedMonth != 0 || numberOf(word, MONTHS) == 0) yield numberOf(word, WEEKDAYS) > 0;
                namedMonth = numberOf(word, MONTHS);
                yield true;
            }
        };
    }

    private void resolve() {
        dayFirst = Double.NaN;
        boolean yearFirst = lengths[0] == 4;
        if (count == 3 && namedMonth == 0 && !yearFirst) {
            dayFirst = seconds(2, numbers[1], numbers[0]);
            // Nobody writes the month first with points.
            monthFirst = separator == '.' ? dayFirst : seconds(2, numbers[0], numbers[1]);
            return;
        }
        if (namedMonth != 0) {
            if (count == 2) dayFirst = seconds(yearFirst ? 0 : 1, namedMonth, numbers[yearFirst ? 1 : 0]);
            else if (count == 1 && yearFirst) dayFirst = seconds(0, namedMonth, 1);
            else if (lacksYear()) {
                numbers[1] = assumedYear();
                lengths[1] = 4;
                dayFirst = seconds(1, namedMonth, numbers[0]);
            }
        } else if (count == 3) dayFirst = seconds(0, numbers[1], numbers[2]);
        else if (count == 2 && (separator == '-' || separator == '/') && (yearFirst || lengths[1] == 4))
            dayFirst = seconds(yearFirst ? 0 : 1, numbers[yearFirst ? 1 : 0], 1);
        else if (count == 0 && timed) dayFirst = time;
        monthFirst = dayFirst;
    }

    private double seconds(int yearIndex, int month, int day) {
        int year = numbers[yearIndex];
        if (lengths[yearIndex] == 2) year += year < 69 ? 2000 : 1900;
        else if (lengths[yearIndex] != 4) return Double.NaN;
        if (month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))) return Double.NaN;
        return (double) LocalDate.of(year, month, day).toEpochDay() * DAY + time;
    }

    /** Which of the names, from 1, the word is or abbreviates; else 0. */
    private static int numberOf(String word, String names) {
        String[] each = names.split(" ", -1);
        for (int i = 0; i < each.length; i++) if (word.length() >= 3 && each[i].startsWith(word)) return i + 1;
        return 0;
    }

    private int readInteger() {
        int number = 0;
        while (isDigit()) number = Math.min(99_999, 10 * number + (text[at++] - '0'));
        return number;
    }

    private boolean isDigit() {
        return at < end && text[at] >= '0' && text[at] <= '9';
    }

    private boolean skip(char c) {
        boolean found = at < end && text[at] == c;
        if (found) at++;
        return found;
    }
}
