package stipple.app.desk.calc.value;

import static stipple.app.desk.calc.value.Exprs.integer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Real;

/** Converts between date forms and the calendar. */
public final class Days {
    public static final int SECONDS = 86_400;

    /** The number of January 1, 1970. */
    public static final long UNIX_EPOCH = 719_163;

    private static final long FARTHEST = 300_000_000_000L;
    private static final int TIME_PLACES = 9;

    private Days() {}

    public static Date of(LocalDate day) {
        return new Date(integer(day.toEpochDay() + UNIX_EPOCH));
    }

    public static Date of(LocalDate day, long seconds) {
        BigDecimal time =
                BigDecimal.valueOf(seconds).divide(BigDecimal.valueOf(SECONDS), TIME_PLACES, RoundingMode.HALF_UP);
        return new Date(new Flt(time.add(BigDecimal.valueOf(day.toEpochDay() + UNIX_EPOCH))));
    }

    /** A day by a year as people count them, with none between -1 and 1. */
    public static LocalDate day(int year, int month, int day) {
        try {
            return LocalDate.of(year < 0 ? year + 1 : year, month, day);
        } catch (DateTimeException e) {
            throw new Refusal("No such date");
        }
    }

    public static int year(LocalDate day) {
        return day.getYear() <= 0 ? day.getYear() - 1 : day.getYear();
    }

    public static boolean isInRange(Real days) {
        if (days instanceof Flt real && real.value().scale() > 2 * Limits.PRECISION) return false;
        return Reals.compare(Reals.abs(days), integer(FARTHEST)) < 0;
    }

    /** The moment, to the nearest second. */
    public static LocalDateTime moment(Date date) {
        if (!isInRange(date.days())) throw Refusal.outOfRange();
        Real seconds = new Reals(30, true).multiply(date.days(), integer(SECONDS));
        long count = Reals.toInteger(seconds, RoundingMode.HALF_UP).longValue();
        return LocalDateTime.ofEpochSecond(count - UNIX_EPOCH * SECONDS, 0, ZoneOffset.UTC);
    }
}
