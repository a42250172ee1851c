package stipple.app.desk.calendar.reckoning;

import java.util.ArrayList;
import java.util.List;

/** The Mayan long count and its two cycles, by the correlation of Goodman, Martínez and Thompson. */
public final class Mayan {
    private static final long EPOCH = -1_137_142;
    private static final int[] UNITS = {144_000, 7200, 360, 20, 1};
    private static final List<String> TZOLKIN = List.of(
            "Imix Ik Akbal Kan Chicchan Cimi Manik Lamat Muluc Oc Chuen Eb Ben Ix Men Cib Caban Etznab Cauac Ahau"
                    .split(" ", -1));
    private static final List<String> HAAB =
            List.of("Pop Uo Zip Zotz Tzec Xul Yaxkin Mol Chen Yax Zac Ceh Mac Kankin Muan Pax Kayab Cumku Uayeb"
                    .split(" ", -1));

    private Mayan() {}

    public static String tzolkin(long day) {
        return (Math.floorMod(day - EPOCH + 3, 13) + 1) + " " + TZOLKIN.get(Math.floorMod(day - EPOCH + 19, 20));
    }

    public static String haab(long day) {
        int inYear = Math.floorMod(day - EPOCH + 348, 365);
        return inYear % 20 + " " + HAAB.get(inYear / 20);
    }

    public static String describe(long day) {
        List<String> places = new ArrayList<>();
        long left = day - EPOCH;
        for (int unit : UNITS) {
            places.add(String.valueOf(left / unit));
            left %= unit;
        }
        return "Long count = " + String.join(".", places) + "; tzolkin = " + tzolkin(day) + "; haab = " + haab(day);
    }

    /** The long count has five numbers, with dots between. */
    public static long dayOf(String longCount) {
        long day = EPOCH;
        String[] places = longCount.split("\\.", -1);
        for (int i = 0; i < UNITS.length; i++) day += Long.parseLong(places[i]) * UNITS[i];
        return day;
    }
}
