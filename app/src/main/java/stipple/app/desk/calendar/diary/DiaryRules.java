package stipple.app.desk.calendar.diary;

import static stipple.app.desk.calendar.Sky_Calls.solarSunriseSunsetString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calendar.Dates;
import stipple.app.desk.calendar.Sky;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;

/** The forms of a diary's %%(...) entries. Each says whether `entry' falls on `date'. */
@Feature("diary-lib")
final class DiaryRules {
    private final Lisp lisp;
    private final Lazy<Sky> sky;

    DiaryRules(Lisp lisp, Lazy<Sky> sky) {
        this.lisp = lisp;
        this.sky = sky;
    }

    private long day() {
        return Dates.calendarAbsoluteFromGregorian(lisp.value("date"));
    }

    /** The three parts, which are in the order of `calendar-date-style', as (MONTH DAY YEAR). */
    private Object date(Object first, Object second, Object third) {
        return switch (lisp.value(Dates.STYLE).toString()) {
            case "iso" -> list(second, third, first);
            case "european" -> list(second, first, third);
            default -> list(first, second, third);
        };
    }

    private Object entryIf(boolean falls, Object mark) {
        return falls ? cons(mark, lisp.value("entry")) : NIL;
    }

    private Object counted(long count, Object mark) {
        return cons(
                mark,
                lisp.textValue("entry")
                        .replaceFirst("%d", String.valueOf(count))
                        .replaceFirst("%s", diaryOrdinalSuffix(count)));
    }

    /** Return the letters that make COUNT an ordinal number, such as st. */
    @Defun
    static String diaryOrdinalSuffix(long count) {
        int last = Math.floorMod(count, 10);
        return last > 3 || Math.floorMod(count, 100) / 10 == 1
                ? "th"
                : List.of("th", "st", "nd", "rd").get(last);
    }

    private static boolean fits(Object wanted, long number) {
        return wanted == T || (wanted instanceof Cons ? toList(wanted).contains(number) : wanted.equals(number));
    }

    /** It falls on the date of FIRST, SECOND and THIRD, each a number, a list of them, or t for any. MARK is its face. */
    @Defun
    Object diaryDate(Object first, Object second, Object third, @Opt Object mark) {
        Object wanted = date(first, second, third);
        LocalDate date = Dates.of(day());
        return entryIf(
                fits(car(wanted), date.getMonthValue())
                        && fits(cadr(wanted), date.getDayOfMonth())
                        && fits(nth(2, wanted), date.getYear()),
                mark);
    }

    /** It falls on each day from the date of A, B and C to that of X, Y and Z. MARK is its face. */
    @Defun
    Object diaryBlock(Object a, Object b, Object c, Object x, Object y, Object z, @Opt Object mark) {
        return entryIf(
                day() >= Dates.calendarAbsoluteFromGregorian(date(a, b, c))
                        && day() <= Dates.calendarAbsoluteFromGregorian(date(x, y, z)),
                mark);
    }

    /** It falls in MONTH, which is as in `diary-date', on the WEEKDAY that is the Nth, counted from START if given. MARK is its face. */
    @Defun
    Object diaryFloat(Object month, long weekday, long n, @Opt Object start, Object mark) {
        boolean falls = false;
        for (int shift = -1; shift <= 1; shift++) {
            LocalDate near = Dates.of(day()).plusMonths(shift);
            falls |= fits(month, near.getMonthValue())
                    && Dates.calendarNthNamedAbsday(n, weekday, near.getMonthValue(), near.getYear(), start) == day();
        }
        return entryIf(falls, mark);
    }

    /** It falls each year after the date of FIRST, SECOND and THIRD. In the entry, %d%s counts them, as in 3rd. MARK is its face. */
    @Defun
    Object diaryAnniversary(Object first, Object second, @Opt Object third, Object mark) {
        Object start = date(first, second, third);
        int year = Dates.of(day()).getYear();
        long years = nth(2, start) == NIL ? 100 : year - toLong(nth(2, start));
        return years > 0 && Dates.calendarAbsoluteFromGregorian(list(car(start), cadr(start), year)) == day()
                ? counted(years, mark)
                : NIL;
    }

    /** It falls every so many DAYS from the date of FIRST, SECOND and THIRD. In the entry, %d%s counts them. MARK is its face. */
    @Defun
    Object diaryCyclic(long days, Object first, Object second, Object third, @Opt Object mark) {
        if (days < 1) throw LispError.userError("Day count must be positive");
        long passed = day() - Dates.calendarAbsoluteFromGregorian(date(first, second, third));
        return passed >= 0 && passed % days == 0 ? counted(passed / days, mark) : NIL;
    }

    /** It falls on every day, and says when the sun rises and sets. */
    @Defun
    String diarySunriseSunset() {
        return solarSunriseSunsetString(lisp, lisp.value("date"));
    }

    /** It falls on the days of the moon's phases, and names them. */
    @Defun
    @Nullable
    String diaryLunarPhases() {
        return sky.get().phases(day(), day()).get(day());
    }
}
