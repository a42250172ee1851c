package stipple.core.lisp.builtin.time;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toText;

import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Times as dates and clock readings in a zone. */
final class CalendarTimes {
    private static final int MAX_OFFSET = 168 * 3600;
    private final Host host;
    private Object localRule = NIL;

    CalendarTimes(Host host) {
        this.host = host;
    }
    /**
     * Return TIME, or the time now, in ZONE as (SECOND MINUTE HOUR DAY MONTH YEAR WEEKDAY DST OFFSET).
     * ZONE is nil for local time, t for universal time, seconds east of Greenwich, or a string as in the TZ environment variable. If FORM is t, SECOND keeps its fraction.
     */
    @Defun
    Object decodeTime(@Opt Object time, Object zone, Object form) {
        Timestamp stamp = Timestamp.from(time);
        TimeFormatter.Moment moment = moment(stamp, zone);
        LocalDateTime clock = moment.clock();
        Object second = form != T
                ? (Object) clock.getSecond()
                : new Timestamp(
                                stamp.ticks()
                                        .mod(stamp.hertz())
                                        .add(stamp.hertz().multiply(BigInteger.valueOf(clock.getSecond()))),
                                stamp.hertz())
                        .toIntegerOrPair();
        return list(
                second,
                clock.getMinute(),
                clock.getHour(),
                clock.getDayOfMonth(),
                clock.getMonthValue(),
                clock.getYear(),
                clock.getDayOfWeek().getValue() % 7,
                moment.offset().isSummer(),
                moment.offset().seconds());
    }
    /** Return the time for DECODED, a list as from `decode-time'. The fields may instead be separate arguments, the MORE ending with the zone. */
    @Defun
    Object encodeTime(Object decoded, Object... more) {
        Object[] fields = toArray(more.length == 0 ? decoded : cons(decoded, list(more)));
        if (more.length == 0 && fields.length < 9) throw LispError.wrongType("consp", NIL);
        if (fields.length < 6)
            throw LispError.signal("wrong-number-of-arguments", new Symbol("encode-time"), fields.length);
        Object zone = more.length == 0 ? fields[8] : fields.length > 6 ? fields[fields.length - 1] : NIL;
        if (fields[0] == NIL) throw LispError.error("Invalid time specification");
        Timestamp second = Timestamp.from(fields[0]);
        try {
            long day = LocalDate.of(toInt(fields[5]), 1, 1)
                            .plusMonths(toInt(fields[4]) - 1L)
                            .toEpochDay()
                    + toInt(fields[3])
                    - 1;
            long local = ((day * 24 + toInt(fields[2])) * 60 + toInt(fields[1])) * 60;
            long minute = local
                    - offsetOfLocal(
                            zone(zone), local + second.seconds().longValueExact(), more.length == 0 ? fields[7] : -1L);
            Timestamp time = new Timestamp(
                    second.ticks().add(second.hertz().multiply(BigInteger.valueOf(minute))), second.hertz());
            return time.isWholeSeconds() ? time.toShortList() : time.toPair();
        } catch (DateTimeException | ArithmeticException tooFar) {
            throw Timestamp.unrepresentable();
        }
    }
    /** If summer is t or nil, the nearest offset of that kind applies. */
    private static int offsetOfLocal(Zone zone, long local, Object summer) {
        Zone.Offset before = zone.at(local - TimeArithmetic.SECONDS_A_DAY);
        Zone.Offset offset = zone.at(local - before.seconds());
        if (zone.at(local - offset.seconds()).seconds() != offset.seconds()) offset = before;
        if (summer instanceof Symbol && offset.isSummer() != (summer != NIL)) {
            for (int days : new int[] {1, -1, 90, -90, 180, -180}) {
                Zone.Offset near = zone.at(local + days * TimeArithmetic.SECONDS_A_DAY);
                if (near.isSummer() != offset.isSummer()) return near.seconds();
            }
        }
        return offset.seconds();
    }
    /** Return TEMPLATE with its %-sequences, which are those of C's strftime and %N, filled in from TIME in ZONE. */
    @Defun
    @Primitive
    String formatTimeString(String template, @Opt Object time, Object zone) {
        return new TimeFormatter(moment(Timestamp.from(time), zone)).format(template);
    }
    /** Return TIME, or the time now, in ZONE as text such as "Sun Sep 16 01:03:52 1973". */
    @Defun
    String currentTimeString(@Opt Object time, Object zone) {
        return formatTimeString("%c", time, zone);
    }
    /** Return a list of ZONE's offset in seconds and its name, at TIME. */
    @Defun
    Object currentTimeZone(@Opt Object time, Object zone) {
        Zone.Offset offset = moment(Timestamp.from(time), zone).offset();
        return list(offset.seconds(), offset.name());
    }
    /** Make ZONE the local time zone. */
    @Defun
    void setTimeZoneRule(Object zone) {
        localRule = isSymbol(zone, "wall") ? NIL : zone;
    }

    private TimeFormatter.Moment moment(Timestamp time, Object zone) {
        try {
            long seconds = time.seconds().longValueExact();
            Zone.Offset offset = zone(zone).at(seconds);
            return new TimeFormatter.Moment(
                    seconds,
                    LocalDateTime.ofEpochSecond(seconds + offset.seconds(), time.nanoseconds(), ZoneOffset.UTC),
                    offset);
        } catch (DateTimeException | ArithmeticException tooFar) {
            throw Timestamp.unrepresentable();
        }
    }

    private Zone zone(Object given) {
        Object rule = given == NIL ? localRule : given;
        if (rule == NIL || isSymbol(rule, "wall")) {
            String named = host.environment().get("TZ");
            return named == null ? Zone.of(ZoneId.systemDefault()) : Zone.named(named);
        }
        if (rule == T || rule.equals(0L)) return Zone.fixed(0, "GMT");
        if (rule instanceof LispString name) return Zone.named(name.toString());
        if (rule instanceof Long seconds && seconds > -MAX_OFFSET && seconds < MAX_OFFSET)
            return Zone.fixed(seconds.intValue(), Zone.offsetText(seconds.intValue(), "", 1));
        if (rule instanceof Cons pair && pair.car instanceof Long && pair.cdr instanceof Cons)
            return Zone.fixed(toInt(pair.car), toText(cadr(pair)));
        throw LispError.signal("error", "Invalid time zone specification", rule);
    }
}
