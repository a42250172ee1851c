package stipple.app.desk.calendar.reckoning;

import java.util.ArrayList;
import java.util.List;

/** The Bahá’í calendar as the West kept it, from 21 March. The days between the last two months are month 0. */
public final class Bahai implements Reckoning {
    private static final List<String> MONTHS = List.of(
            "Ayyám-i-Há Bahá Jalál Jamál ‘Aẓamat Núr Raḥmat Kalimát Kamál Asmá’ ‘Izzat Mas͟híyyat ‘Ilm Qudrat Qawl Masá’il S͟haraf Sulṭán Mulk ‘Alá’"
                    .split(" ", -1));

    @Override
    public long dayOf(Date date) {
        if (date.month() == 19) return Arithmetical.gregorian(3, 1 + date.day(), 1844 + date.year());
        return Arithmetical.gregorian(3, 20 + date.day(), 1843 + date.year())
                + 19L * (date.month() == 0 ? 18 : date.month() - 1);
    }

    @Override
    public List<Integer> monthsOf(int year) {
        List<Integer> months = new ArrayList<>(Reckoning.upTo(19));
        months.add(18, 0);
        return months;
    }

    @Override
    public String monthName(int month, int year) {
        return MONTHS.get(month);
    }
}
