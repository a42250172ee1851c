package stipple.app.desk.calendar.reckoning;

import static stipple.app.desk.calendar.reckoning.Sun.cos;
import static stipple.app.desk.calendar.reckoning.Sun.sin;

/** The moon's phases, to a minute or two, after Meeus. Months are counted from the new moon of 6 January 2000. */
public final class Moon {
    private static final double FIRST = Sun.J2000 + 5.09766;
    private static final double MONTH = 29.530588861;
    /** The multiples of the sun's anomaly, the moon's, and its latitude's argument; and the days that the sine adds at new, quarter and full moon. */
    private static final double[][] TERMS = {
        {0, 1, 0, -0.40720, -0.62801, -0.40614},
        {1, 0, 0, 0.17241, 0.17172, 0.17302},
        {0, 2, 0, 0.01608, 0.00862, 0.01614},
        {0, 0, 2, 0.01039, 0.00804, 0.01043},
        {-1, 1, 0, 0.00739, 0.00454, 0.00734},
        {1, 1, 0, -0.00514, -0.01183, -0.00515},
        {2, 0, 0, 0.00208, 0.00204, 0.00209},
        {0, 1, -2, -0.00111, -0.00180, -0.00111},
        {0, 1, 2, -0.00057, -0.00070, -0.00057},
        {1, 2, 0, 0.00056, 0.00027, 0.00056},
        {0, 3, 0, -0.00042, -0.00040, -0.00042},
        {1, 0, 2, 0.00042, 0.00032, 0.00042},
        {1, 0, -2, 0.00038, 0.00032, 0.00038},
        {-1, 2, 0, -0.00024, -0.00034, -0.00024}
    };

    private Moon() {}

    /** The count of a month that starts at most a month from the day. */
    public static long countNear(long day) {
        return (long) Math.floor((day - FIRST) / MONTH);
    }

    /** The moment of a month's new moon, for quarter 0, or of a later phase. */
    public static double phase(long month, int quarter) {
        double k = month + quarter / 4.0;
        double t = k / 1236.85;
        double sun = 2.5534 + 29.1053567 * k;
        double moon = 201.5643 + 385.81693528 * k + 0.0107582 * t * t;
        double latitude = 160.7108 + 390.67050284 * k - 0.0016118 * t * t;
        double moment = FIRST + MONTH * k + 0.00015437 * t * t;
        int column = quarter == 0 ? 3 : quarter == 2 ? 5 : 4;
        for (double[] term : TERMS)
            moment += term[column]
                    * Math.pow(1 - 0.002516 * t, Math.abs(term[0]))
                    * sin(term[0] * sun + term[1] * moon + term[2] * latitude);
        if (quarter % 2 == 1) moment += (2 - quarter) * (0.00306 - 0.00038 * cos(sun) + 0.00026 * cos(moon));
        return moment - Sun.lag(moment);
    }
}
