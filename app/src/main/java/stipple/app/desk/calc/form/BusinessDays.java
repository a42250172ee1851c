package stipple.app.desk.calc.form;

import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.truth;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Days;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Refusal;

/** Counts and steps over working days. The variable Holidays lists the others: names of weekdays, dates, and intervals of dates. */
public final class BusinessDays {
    private static final List<String> WEEKDAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
    private static final int FARTHEST = 1_000_000;

    private BusinessDays() {}

    public static void define(FunctionTable table) {
        table.unary(
                "holiday",
                (calc, x) -> x instanceof Date date ? truth(holidays(calc).test(day(date))) : null);
        table.binary("badd", (calc, a, b) -> a instanceof Date date ? later(calc, date, Arguments.small(b)) : null);
        table.binary("bsub", (calc, a, b) -> {
            if (!(a instanceof Date date)) return null;
            return b instanceof Date from
                    ? between(calc, day(from), day(date))
                    : later(calc, date, -Arguments.small(b));
        });
    }

    private static LocalDate day(Date date) {
        return Days.moment(date).toLocalDate();
    }

    private static Predicate<LocalDate> holidays(Calc calc) {
        Expr listed = Objects.requireNonNullElse(calc.variable("Holidays"), vectorOf(new Var("sat"), new Var("sun")));
        List<Expr> items = Arguments.vector(listed).items();
        for (Expr item : items) {
            boolean weekday = item instanceof Var name && WEEKDAYS.contains(name.name());
            if (!weekday && !(Intervals.widened(item).low() instanceof Date))
                throw Refusal.expected("weekdays, dates or intervals in Holidays");
        }
        return day -> {
            calc.poll();
            return items.contains(new Var(WEEKDAYS.get(day.getDayOfWeek().ordinal())))
                    || items.stream()
                            .anyMatch(item -> !(item instanceof Var) && isOne(calc.apply("in", Days.of(day), item)));
        };
    }

    private static Expr later(Calc calc, Date date, int count) {
        Predicate<LocalDate> holiday = holidays(calc);
        LocalDate start = day(date);
        long offset = 0;
        for (int remaining = Math.abs(count); remaining > 0; ) {
            offset += Integer.signum(count);
            if (Math.abs(offset) > FARTHEST) throw Refusal.outOfRange();
            if (!holiday.test(start.plusDays(offset))) remaining--;
        }
        return calc.add(date, integer(offset));
    }

    private static Expr between(Calc calc, LocalDate from, LocalDate to) {
        if (to.isBefore(from)) return calc.neg(between(calc, to, from));
        if (to.toEpochDay() - from.toEpochDay() > FARTHEST) throw Refusal.outOfRange();
        return integer(from.plusDays(1)
                .datesUntil(to.plusDays(1))
                .filter(holidays(calc).negate())
                .count());
    }
}
