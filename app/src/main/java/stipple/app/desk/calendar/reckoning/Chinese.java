package stipple.app.desk.calendar.reckoning;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The Chinese calendar, by the sun and moon at Beijing. Years count from 2637 BC, and a leap month is its number plus 100. */
public final class Chinese implements Reckoning {
    public static final int LEAP = 100;

    private static final int YEARS_BEFORE = 2637;
    private static final List<String> STEMS = List.of("Jia Yi Bing Ding Wu Ji Geng Xin Ren Gui".split(" ", -1));
    private static final List<String> BRANCHES =
            List.of("Zi Chou Yin Mao Chen Si Wu Wei Shen You Xu Hai".split(" ", -1));

    private final Map<Integer, Map<Integer, Long>> years = new HashMap<>();

    public static String sexagesimal(long count) {
        return STEMS.get(Math.floorMod(count - 1, 10)) + "-" + BRANCHES.get(Math.floorMod(count - 1, 12));
    }

    private static double zone(double moment) {
        return (moment < Arithmetical.gregorian(1, 1, 1929) ? 1397 / 180.0 : 8) / 24;
    }

    private static long dayAt(double moment) {
        return (long) Math.floor(moment + zone(moment));
    }

    /** The count of the new moon that starts the month of this year's winter solstice. */
    private static long winterMoon(int gregorianYear) {
        long solstice = dayAt(Sun.reaching(270, (double) Arithmetical.gregorian(12, 21, gregorianYear)));
        long moon = Moon.countNear(solstice) + 2;
        while (dayAt(Moon.phase(moon, 0)) > solstice) moon--;
        return moon;
    }

    /** Which twelfth of its way the sun is in when the month begins. */
    private static int signAt(long moon) {
        long day = dayAt(Moon.phase(moon, 0));
        return (int) (Sun.longitude(day - zone((double) day)) / 30);
    }

    /** The first day of each month of the year, in order. */
    private Map<Integer, Long> startsOf(int year) {
        return years.computeIfAbsent(year, unused -> {
            Map<Integer, Long> starts = new LinkedHashMap<>();
            for (int winter = -1; winter <= 0; winter++) {
                long first = winterMoon(year - YEARS_BEFORE + winter);
                long last = winterMoon(year - YEARS_BEFORE + winter + 1);
                boolean needsLeap = last - first == 13;
                int month = 10;
                for (long moon = first; moon < last; moon++) {
                    boolean isLeap = needsLeap && moon > first && signAt(moon) == signAt(moon + 1);
                    needsLeap &= !isLeap;
                    if (!isLeap) month = month % 12 + 1;
                    if ((month >= 11) == (winter == 0))
                        starts.put(isLeap ? month + LEAP : month, dayAt(Moon.phase(moon, 0)));
                }
            }
            return starts;
        });
    }

    @Override
    public long dayOf(Date date) {
        Map<Integer, Long> starts = startsOf(date.year());
        return Objects.requireNonNullElse(starts.getOrDefault(date.month(), starts.get(date.month() % LEAP)), 0L)
                + date.day()
                - 1;
    }

    @Override
    public Date dateOf(long day) {
        int year = Arithmetical.GREGORIAN.dateOf(day).year() + YEARS_BEFORE;
        if (dayOf(new Date(1, 1, year)) > day) year--;
        Date found = new Date(1, 1, year);
        for (Map.Entry<Integer, Long> start : startsOf(year).entrySet())
            if (start.getValue() <= day) found = new Date(start.getKey(), (int) (day - start.getValue()) + 1, year);
        return found;
    }

    @Override
    public List<Integer> monthsOf(int year) {
        return List.copyOf(startsOf(year).keySet());
    }

    @Override
    public String monthName(int month, int year) {
        return (month > LEAP ? "second " : monthsOf(year).contains(month + LEAP) ? "first " : "") + "month "
                + month % LEAP;
    }

    @Override
    public String describe(long day) {
        Date date = dateOf(day);
        int year = Math.floorMod(date.year() - 1, 60) + 1;
        return "Cycle %d, year %d (%s), %s%s, day %d (%s)"
                .formatted(
                        (date.year() - 1) / 60 + 1,
                        year,
                        sexagesimal(year),
                        monthName(date.month(), date.year()),
                        date.month() > LEAP ? "" : " (" + sexagesimal(12L * year + date.month() + 50) + ")",
                        date.day(),
                        sexagesimal(day + 15));
    }
}
