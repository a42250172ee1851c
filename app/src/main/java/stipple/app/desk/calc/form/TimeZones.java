package stipple.app.desk.calc.form;

import static stipple.app.desk.calc.value.Exprs.integer;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Days;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Converts dates between time zones. A zone is a name such as EST, or a count of hours west of Greenwich. */
public final class TimeZones {
    private static final Map<String, Integer> HOURS_WEST = Map.ofEntries(
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("WET", 0),
            Map.entry("BST", -1),
            Map.entry("MET", -1),
            Map.entry("MEZ", -1),
            Map.entry("METDST", -2),
            Map.entry("MESZ", -2),
            Map.entry("AST", 4),
            Map.entry("ADT", 3),
            Map.entry("EST", 5),
            Map.entry("EDT", 4),
            Map.entry("CST", 6),
            Map.entry("CDT", 5),
            Map.entry("MST", 7),
            Map.entry("MDT", 6),
            Map.entry("PST", 8),
            Map.entry("PDT", 7),
            Map.entry("YST", 9),
            Map.entry("YDT", 8));

    /** The names that follow daylight saving time. */
    private static final Map<String, String> REGIONS = Map.of(
            "AGT",
            "America/Halifax",
            "EGT",
            "America/New_York",
            "CGT",
            "America/Chicago",
            "MGT",
            "America/Denver",
            "PGT",
            "America/Los_Angeles",
            "YGT",
            "America/Anchorage",
            "BGT",
            "Europe/London",
            "MEGT",
            "Europe/Berlin");

    private static final Var LOCAL = new Var("local");

    private TimeZones() {}

    public static void define(FunctionTable table) {
        table.define("now", 0, 1, (calc, args) -> dateAt(Instant.now(), zone(calc, args, 0)));
        table.define("tzone", 0, 2, (calc, args) -> {
            ZoneId zone = zone(calc, args, 0);
            Instant when = args.size() == 2 ? instant(args.get(1), zone) : Instant.now();
            return integer(-zone.getRules().getOffset(when).getTotalSeconds());
        });
        table.define(
                "tzconv", 3, 3, (calc, args) -> dateAt(instant(args.get(0), zone(calc, args, 1)), zone(calc, args, 2)));
        table.define("unixtime", 1, 2, (calc, args) -> {
            if (!(args.get(0) instanceof Real seconds))
                return integer(instant(args.get(0), zone(calc, args, 1)).getEpochSecond());
            BigInteger count = Reals.toInteger(seconds, RoundingMode.HALF_UP);
            if (count.bitLength() > 53) throw Refusal.outOfRange();
            return dateAt(Instant.ofEpochSecond(count.longValue()), zone(calc, args, 1));
        });
    }

    private static ZoneId zone(Calc calc, List<Expr> args, int index) {
        Expr zone = Arguments.optional(args, index, LOCAL);
        if (zone.equals(LOCAL)) return ZoneId.systemDefault();
        if (!(zone instanceof Var variable))
            return ZoneOffset.ofTotalSeconds(Arguments.within(calc.mul(zone, integer(-3600)), -18 * 3600, 18 * 3600));
        String name = variable.name().toUpperCase(Locale.ROOT);
        if (REGIONS.containsKey(name)) return ZoneId.of(REGIONS.get(name));
        Integer hours = HOURS_WEST.get(name);
        if (hours == null) throw new Refusal("Unrecognized time zone name");
        return ZoneOffset.ofHours(-hours);
    }

    private static Instant instant(Expr x, ZoneId zone) {
        if (x instanceof Date date) return Days.moment(date).atZone(zone).toInstant();
        throw Refusal.expected("a date");
    }

    private static Date dateAt(Instant instant, ZoneId zone) {
        LocalDateTime at = LocalDateTime.ofInstant(instant, zone);
        return Days.of(at.toLocalDate(), at.toLocalTime().toSecondOfDay());
    }
}
