package stipple.app.desk.calendar.reckoning;

import java.time.LocalDate;
import java.util.List;
import java.util.function.ToLongFunction;

/** The calendars that a formula gives. */
public record Arithmetical(List<String> months, ToLongFunction<Date> formula) implements Reckoning {
    public static final long UNIX_EPOCH = 719_163;

    private static final String ROMAN =
            "January,February,March,April,May,June,July,August,September,October,November,December";

    public static final Reckoning GREGORIAN = of(ROMAN, date -> gregorian(date.month(), date.day(), date.year()));
    public static final Reckoning JULIAN = of(ROMAN, Arithmetical::julian);
    public static final Reckoning COPTIC = of(
            "Tut,Babah,Hatur,Kiyahk,Tubah,Amshir,Baramhat,Barmundah,Bashans,Baunah,Abib,Misra,al-Nasi",
            date -> alexandrian(103_605, date));
    public static final Reckoning ETHIOPIC = of(
            "Maskaram,Teqemt,Khedar,Takhsas,Ter,Yakatit,Magabit,Miyazya,Genbot,Sane,Hamle,Nahas,Paguem",
            date -> alexandrian(2796, date));
    public static final Reckoning ISLAMIC = of(
            "Muharram,Safar,Rabi I,Rabi II,Jumada I,Jumada II,Rajab,Sha'ban,Ramadan,Shawwal,Dhu al-Qada,Dhu al-Hijjah",
            date -> 227_014
                    + 354L * (date.year() - 1)
                    + Math.floorDiv(3 + 11L * date.year(), 30)
                    + 29L * (date.month() - 1)
                    + date.month() / 2
                    + date.day());
    public static final Reckoning PERSIAN = of(
            "Farvardin,Ordibehest,Xordad,Tir,Mordad,Sahrivar,Mehr,Aban,Azar,Dey,Bahman,Esfand", Arithmetical::persian);

    private static Reckoning of(String months, ToLongFunction<Date> formula) {
        return new Arithmetical(List.of(months.split(",", -1)), formula);
    }

    /** A month or day that is too large runs on into the next. */
    public static long gregorian(int month, int day, int year) {
        return LocalDate.of(year, 1, 1).plusMonths(month - 1L).toEpochDay() + day - 1 + UNIX_EPOCH;
    }

    private static long julian(Date date) {
        int february = date.month() <= 2 ? 0 : Math.floorMod(date.year(), 4) == 0 ? 1 : 2;
        return 365L * (date.year() - 1)
                + Math.floorDiv(date.year() - 1, 4)
                + (367L * date.month() - 362) / 12
                - february
                + date.day()
                - 2;
    }

    private static long alexandrian(long epoch, Date date) {
        return epoch
                - 1
                + 365L * (date.year() - 1)
                + Math.floorDiv(date.year(), 4)
                + 30L * (date.month() - 1)
                + date.day();
    }

    /** By Birashk's cycle of 2,820 years. */
    private static long persian(Date date) {
        long inCycle = Math.floorMod(date.year() - 474, 2820) + 474L;
        return 226_895
                + 1_029_983L * Math.floorDiv(date.year() - 474, 2820)
                + 365 * (inCycle - 1)
                + (31 * inCycle - 5) / 128
                + 30L * (date.month() - 1)
                + Math.min(6, date.month() - 1)
                + date.day();
    }

    @Override
    public long dayOf(Date date) {
        return formula.applyAsLong(date);
    }

    @Override
    public List<Integer> monthsOf(int year) {
        return Reckoning.upTo(months.size());
    }

    @Override
    public String monthName(int month, int year) {
        return months.get(month - 1);
    }
}
