package stipple.app.desk.calc.form;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.integer;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Days;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;

/** Arithmetic on dates, and the functions that take them apart, convert them and step through the calendar. */
public final class Dates {
    private static final Int DAY = integer(Days.SECONDS);
    private static final Real JULIAN_OFFSET = new Flt(new BigDecimal("1721424.5"));
    private static final int TIME_DIGITS = 6;

    private Dates() {}

    public static void define(FunctionTable table) {
        table.binary(
                "add",
                (calc, a, b) -> a instanceof Date date
                        ? later(calc, date, b)
                        : b instanceof Date date ? later(calc, date, a) : null);
        table.binary("sub", (calc, a, b) -> a instanceof Date x && b instanceof Date y ? between(calc, x, y) : null);
        table.unary(
                "date",
                (calc, x) -> x instanceof Date date
                        ? calc.rounded(date.days())
                        : x instanceof Real days ? dateOf(days) : null);
        table.define("date", 3, 6, (calc, args) -> built(calc, args));
        table.unary("floor", (calc, x) -> x instanceof Date date ? Days.of(day(date)) : null);
        field(table, "year", at -> Days.year(at.toLocalDate()));
        field(table, "month", LocalDateTime::getMonthValue);
        field(table, "day", LocalDateTime::getDayOfMonth);
        field(table, "weekday", at -> at.getDayOfWeek().getValue() % 7);
        field(table, "yearday", LocalDateTime::getDayOfYear);
        clock(table, "hour", 0);
        clock(table, "minute", 1);
        clock(table, "second", 2);
        table.unary("time", (calc, x) -> x instanceof Date date ? time(date) : null);
        table.unary("julian", Dates::julian);
        step(
                table,
                "newweek",
                0,
                (day, n) -> day.minusDays(Math.floorMod(day.getDayOfWeek().getValue() - n, 7)));
        step(
                table,
                "newmonth",
                1,
                (day, n) -> day.withDayOfMonth(n <= 0 || n > day.lengthOfMonth() ? day.lengthOfMonth() : n));
        step(
                table,
                "newyear",
                1,
                (day, n) -> n < 0
                        ? day.withDayOfYear(1).plusMonths(-n - 1L)
                        : day.withDayOfYear(n == 0 || n > day.lengthOfYear() ? day.lengthOfYear() : n));
        table.define("incmonth", 1, 2, (calc, args) -> monthsLater(calc, args, 1));
        table.define("incyear", 1, 2, (calc, args) -> monthsLater(calc, args, 12));
    }

    private static Date dateOf(Expr days) {
        if (!Days.isInRange(Arguments.real(days))) throw Refusal.outOfRange();
        return new Date((Real) days);
    }

    private static LocalDate day(Date date) {
        return Days.moment(date).toLocalDate();
    }

    private static Hms time(Date date) {
        return new Hms(integer(Days.moment(date).toLocalTime().toSecondOfDay()));
    }

    /** A date keeps its seconds whatever the precision is. */
    private static Calc roomy(Calc calc) {
        return calc.wider(12).with(Modes.FRACTIONS, false);
    }

    private static @Nullable Expr later(Calc calc, Date date, Expr by) {
        Calc wide = roomy(calc);
        if (by instanceof Hms time) return dateOf(wide.add(date.days(), wide.div(time.seconds(), DAY)));
        return by instanceof Real ? dateOf(wide.add(date.days(), by)) : null;
    }

    private static Expr between(Calc calc, Date a, Date b) {
        Real days = roomy(calc).reals().subtract(a.days(), b.days());
        int places = Math.min(9, Math.max(TIME_DIGITS, calc.modes().precision() - TIME_DIGITS));
        return days instanceof Flt real
                ? calc.reals().rounded(real.value().setScale(places, RoundingMode.HALF_UP))
                : days;
    }

    private static @Nullable Expr built(Calc calc, List<Expr> args) {
        LocalDate first = Days.day(Arguments.small(args.get(0)), Arguments.small(args.get(1)), 1);
        Date date = Days.of(first.plusDays(Arguments.within(args.get(2), 1, 31) - 1L));
        if (args.size() == 3) return date;
        return later(
                calc,
                new Date(roomy(calc).reals().toFloat(date.days())),
                calc.apply("hms", args.subList(3, args.size())));
    }

    private static void field(FunctionTable table, String name, Function<LocalDateTime, Integer> part) {
        table.unary(
                name,
                (calc, x) -> x instanceof Date || x instanceof Real
                        ? integer(part.apply(Days.moment(x instanceof Date date ? date : dateOf(x))))
                        : null);
    }

    private static void clock(FunctionTable table, String name, int index) {
        table.unary(
                name,
                (calc, x) -> x instanceof Date date
                        ? time(date).parts().get(index)
                        : x instanceof Hms time ? time.parts().get(index) : null);
    }

    private static @Nullable Expr julian(Calc calc, Expr x) {
        Expr count = x instanceof Date date ? date.days() : x;
        if (!(count instanceof Real)) return null;
        Expr offset = count instanceof Int ? calc.apply("ceil", JULIAN_OFFSET) : JULIAN_OFFSET;
        return x instanceof Date ? calc.add(count, offset) : dateOf(roomy(calc).sub(count, offset));
    }

    private static void step(
            FunctionTable table, String name, int usual, BiFunction<LocalDate, Integer, LocalDate> move) {
        table.define(
                name,
                1,
                2,
                (calc, args) -> args.get(0) instanceof Date date
                        ? Days.of(move.apply(
                                day(date), Arguments.within(Arguments.optional(args, 1, integer(usual)), -12, 366)))
                        : null);
    }

    private static @Nullable Expr monthsLater(Calc calc, List<Expr> args, long months) {
        if (!(args.get(0) instanceof Date date)) return null;
        LocalDate then = day(date)
                .plusMonths(months * Arguments.within(Arguments.optional(args, 1, ONE), -1_000_000, 1_000_000));
        return later(calc, date, integer(then.toEpochDay() - day(date).toEpochDay()));
    }
}
