package stipple.app.desk.calendar.reckoning;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The calendar of the French Republic: its real leap years, and after its year 20 Romme's rule. */
public final class French implements Reckoning {
    private static final long EPOCH = 654_415;
    private static final List<String> MONTHS = List.of(
            "Vendémiaire,Brumaire,Frimaire,Nivôse,Pluviôse,Ventôse,Germinal,Floréal,Prairial,Messidor,Thermidor,Fructidor,jour complémentaire"
                    .split(",", -1));
    private static final List<String> DAYS =
            List.of("Primidi Duodi Tridi Quartidi Quintidi Sextidi Septidi Octidi Nonidi Décadi".split(" ", -1));

    @Override
    public long dayOf(Date date) {
        long past = date.year() - 1L;
        long leaps =
                date.year() < 20 ? Math.floorDiv(date.year(), 4) : past / 4 - past / 100 + past / 400 - past / 4000;
        return EPOCH - 1 + 365 * past + leaps + 30L * (date.month() - 1) + date.day();
    }

    @Override
    public List<Integer> monthsOf(int year) {
        return Reckoning.upTo(MONTHS.size());
    }

    @Override
    public String monthName(int month, int year) {
        return MONTHS.get(month - 1);
    }

    @Override
    public String describe(long day) {
        if (day < EPOCH) return "";
        Date date = dateOf(day);
        try (InputStream in = French.class.getResourceAsStream("/stipple/calendar/french-days.txt")) {
            String honoured = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()
                    .get(30 * (date.month() - 1) + date.day());
            return "%s %d %s an %d de la Révolution, jour %s"
                    .formatted(
                            DAYS.get((date.day() - 1) % 10),
                            date.day(),
                            monthName(date.month(), 0),
                            date.year(),
                            honoured);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
