package stipple.app.desk.calendar.reckoning;

/** Where the sun is, after Meeus's formulas. A moment is a day's number and the part of it that has passed at Greenwich. */
public final class Sun {
    /** Noon of 1 January 2000. */
    static final double J2000 = 730_120.5;

    private static final double YEAR = 365.2422;
    /** How far below the horizon the sun's centre is when its edge appears. */
    private static final double HORIZON = -0.833;

    private Sun() {}

    static double sin(double degrees) {
        return Math.sin(Math.toRadians(degrees));
    }

    static double cos(double degrees) {
        return Math.cos(Math.toRadians(degrees));
    }

    /** The days by which the slowing earth's time is behind the even time of the formulas. */
    static double lag(double moment) {
        double years = (moment - J2000) / YEAR;
        double centuries = (years + 180) / 100;
        double seconds = years < -100 || years > 150
                ? 32 * centuries * centuries - 20
                : years < 0 ? 64 + 0.66 * years : 64 + years * (0.3 + 0.0056 * years);
        return seconds / 86_400;
    }

    /** In degrees from the spring equinox. */
    public static double longitude(double moment) {
        double t = (moment + lag(moment) - J2000) / 36_525;
        double anomaly = 357.52911 + t * (35_999.05029 - 0.0001537 * t);
        double centre = (1.914602 - 0.004817 * t) * sin(anomaly)
                + (0.019993 - 0.000101 * t) * sin(2 * anomaly)
                + 0.000289 * sin(3 * anomaly);
        double old = t + 1;
        double planets = 0.00134 * cos(153.23 + 22_518.7541 * old)
                + 0.00154 * cos(216.57 + 45_037.5082 * old)
                + 0.002 * cos(312.69 + 32_964.3577 * old)
                + 0.00179 * sin(350.74 + 445_267.1142 * old)
                + 0.00178 * sin(231.19 + 20.2 * old);
        double apparent = 280.46646
                + t * (36_000.76983 + 0.0003032 * t)
                + centre
                + planets
                - 0.00569
                - 0.00478 * sin(125.04 - 1934.136 * t);
        return apparent - 360 * Math.floor(apparent / 360);
    }

    /** The moment, near the given one, at which the sun has this longitude. */
    public static double reaching(double degrees, double near) {
        double moment = near;
        for (int i = 0; i < 5; i++) moment += Math.IEEEremainder(degrees - longitude(moment), 360) * YEAR / 360;
        return moment;
    }

    /** The moment of sunrise, for a side of -1, or of sunset, for 1; NaN if the sun stays up or down. East is positive. */
    public static double crossing(long day, double latitude, double east, int side) {
        double moment = day + 0.5 - east / 360;
        for (int i = 0; i < 3; i++) {
            double longitude = longitude(moment);
            double declination = Math.toDegrees(Math.asin(sin(23.437) * sin(longitude)));
            double ascension = Math.toDegrees(Math.atan2(cos(23.437) * sin(longitude), cos(longitude)));
            double hourAngle = 280.46062 + 360.98564737 * (moment - J2000) + east - ascension;
            double wanted = side
                    * Math.toDegrees(Math.acos(
                            (sin(HORIZON) - sin(latitude) * sin(declination)) / (cos(latitude) * cos(declination))));
            moment +=
                    (i == 0 ? wanted - Math.IEEEremainder(hourAngle, 360) : Math.IEEEremainder(wanted - hourAngle, 360))
                            / 360;
        }
        return moment;
    }
}
