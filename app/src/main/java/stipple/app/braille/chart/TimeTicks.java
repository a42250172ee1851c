package stipple.app.braille.chart;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import stipple.app.braille.chart.data.Doubles;

/** Round moments: whole seconds, minutes, hours, days, Mondays, months or years. Values are seconds since 1970. */
final class TimeTicks {
    private static final long DAY = 86_400;
    private static final double MONTH = 30.44 * DAY;
    private static final long FIRST_MONDAY = 4 * DAY;
    private static final long[] STEPS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY, 2 * DAY, 7 * DAY,
        14 * DAY
    };

    /** A date in seconds has no more digits than this. */
    private static final double FINEST = 1e-6;
    /** The years 0 to 9999, outside which there are no ticks. */
    static final Extent CALENDAR = new Extent(-62_167_219_200.0, 253_402_300_799.0);

    private TimeTicks() {}

    /** The least round length of time that is no less than so many seconds. */
    static double roundStep(double seconds) {
        if (seconds <= 0.5) return NumberTicks.roundStep(seconds);
        for (long step : STEPS) if (step >= seconds) return (double) step;
        return DAY * NumberTicks.roundStep(seconds / DAY);
    }

    /** Ticks at least so many seconds apart. With {@code wholeDays}, none falls within a day. */
    static List<Tick> within(Extent extent, double spacing, boolean timeOnly, boolean wholeDays) {
        if (spacing <= 0.5 && !wholeDays)
            return withinSeconds(extent, NumberTicks.roundStep(Math.max(spacing, FINEST)));
        for (long step : STEPS) if (step >= spacing && (step >= DAY || !wholeDays)) return even(extent, step, timeOnly);
        for (int months : new int[] {1, 2, 3, 6}) if (months * MONTH >= spacing) return monthly(extent, months);
        return monthly(extent, 12 * (int) Math.max(1, NumberTicks.roundStep(spacing / MONTH / 12)));
    }

    /** A moment in full. */
    static Tick at(double seconds, boolean timeOnly) {
        if (!CALENDAR.contains(seconds)) return new Tick(seconds, "");
        String time = clockWithDecimals(seconds, 6).replaceFirst("\\.?0+$", "");
        return new Tick(seconds, timeOnly ? time : date(seconds) + (seconds % DAY == 0 ? "" : " " + time));
    }

    static boolean areWholeDays(Doubles values) {
        for (int i = 0; i < values.size(); i++) {
            double days = values.get(i) / DAY;
            if (days > Math.floor(days)) return false;
        }
        return true;
    }

    private static List<Tick> withinSeconds(Extent extent, double step) {
        List<Tick> ticks = new ArrayList<>();
        double origin = Math.floor(extent.low());
        int decimals = (int) Math.ceil(-Math.log10(step) - NumberTicks.SLACK);
        for (long count = (long) Math.ceil((extent.low() - origin - FINEST / 4) / step);
                origin + count * step <= extent.high() + FINEST / 4;
                count++) ticks.add(new Tick(origin + count * step, clockWithDecimals(origin + count * step, decimals)));
        return ticks;
    }

    private static String clockWithDecimals(double seconds, int decimals) {
        long micros = Math.round(seconds * 1e6);
        String fraction = Long.toString(1_000_000 + Math.floorMod(micros, 1_000_000L));
        return clock(Math.floorDiv(micros, 1_000_000L), 1) + "." + fraction.substring(1, 1 + decimals);
    }

    private static List<Tick> even(Extent extent, long step, boolean timeOnly) {
        List<Tick> ticks = new ArrayList<>();
        long origin = step % (7 * DAY) == 0 ? FIRST_MONDAY : 0;
        for (long at = origin + step * (long) Math.ceil((extent.low() - origin) / step);
                at <= extent.high();
                at += step)
            ticks.add(new Tick(
                    (double) at, at % DAY == 0 && !timeOnly ? date((double) at).toString() : clock(at, step)));
        return ticks;
    }

    private static List<Tick> monthly(Extent extent, int months) {
        List<Tick> ticks = new ArrayList<>();
        int year = date(extent.low()).getYear();
        LocalDate first = LocalDate.of(year - year % Math.max(1, months / 12), 1, 1);
        for (LocalDate date = first; seconds(date) <= extent.high(); date = date.plusMonths(months)) {
            String label = date.toString().substring(0, months < 12 ? "yyyy-mm".length() : "yyyy".length());
            if (seconds(date) >= extent.low()) ticks.add(new Tick(seconds(date), label));
        }
        return ticks;
    }

    private static double seconds(LocalDate date) {
        return (double) date.toEpochDay() * DAY;
    }

    private static LocalDate date(double seconds) {
        return LocalDate.ofEpochDay((long) Math.floor(seconds / DAY));
    }

    private static String clock(long seconds, long step) {
        String time = LocalTime.ofSecondOfDay(Math.floorMod(seconds, DAY)).toString();
        return step < 60 && seconds % 60 == 0 ? time + ":00" : time;
    }
}
