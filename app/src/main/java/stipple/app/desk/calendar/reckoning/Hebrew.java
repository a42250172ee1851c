package stipple.app.desk.calendar.reckoning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The Hebrew calendar. Its months are numbered from Nisan, and its years start with the seventh. */
public final class Hebrew implements Reckoning {
    private static final long EPOCH = -1_373_427;
    private static final List<String> MONTHS = List.of(
            "Nisan", "Iyar", "Sivan", "Tammuz", "Av", "Elul", "Tishri", "Heshvan", "Kislev", "Teveth", "Shevat", "Adar",
            "Adar II");

    private static boolean isLeap(int year) {
        return Math.floorMod(7L * year + 1, 19) < 7;
    }

    /** The days from the epoch to the year's mean new moon, put off if that falls on a forbidden weekday. */
    private static long moonOf(int year) {
        long months = Math.floorDiv(235L * year - 234, 19);
        long days = 29 * months + Math.floorDiv(12_084 + 13_753 * months, 25_920);
        return Math.floorMod(3 * (days + 1), 7) < 3 ? days + 1 : days;
    }

    private static long newYear(int year) {
        int delay = moonOf(year + 1) - moonOf(year) == 356 ? 2 : moonOf(year) - moonOf(year - 1) == 382 ? 1 : 0;
        return EPOCH + moonOf(year) + delay;
    }

    private static int length(int month, int year) {
        long lastDigit = (newYear(year + 1) - newYear(year)) % 10;
        return switch (month) {
            case 8 -> lastDigit == 5 ? 30 : 29;
            case 9 -> lastDigit == 3 ? 29 : 30;
            case 12 -> isLeap(year) ? 30 : 29;
            case 13 -> 29;
            default -> 29 + month % 2;
        };
    }

    @Override
    public long dayOf(Date date) {
        long day = newYear(date.year()) + date.day() - 1;
        for (int month : monthsOf(date.year())) {
            if (month == date.month() || (month == 12 && date.month() == 13 && !isLeap(date.year()))) break;
            day += length(month, date.year());
        }
        return day;
    }

    @Override
    public List<Integer> monthsOf(int year) {
        List<Integer> months = new ArrayList<>(Reckoning.upTo(isLeap(year) ? 13 : 12));
        Collections.rotate(months, -6);
        return months;
    }

    @Override
    public String monthName(int month, int year) {
        return month == 12 && isLeap(year) ? "Adar I" : MONTHS.get(month - 1);
    }
}
