package stipple.app.system.proced;

import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.floatTime;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.time.Instant;
import java.util.Comparator;
import java.util.Locale;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.ui.list.Row;

/** What can be shown of a process. The Lisp name of each is its own in lower case. */
enum ProcessAttribute {
    USER("User", Kind.TEXT),
    EUID("EUID", Kind.ID),
    GROUP("Group", Kind.TEXT),
    EGID("EGID", Kind.ID),
    PID("PID", Kind.ID),
    PPID("PPID", Kind.ID),
    PGRP("PGrp", Kind.ID),
    SESS("Sess", Kind.ID),
    TPGID("TPGID", Kind.ID),
    TREE("Tree", Kind.TEXT),
    PRI("Pr", Kind.AMOUNT),
    NICE("Ni", Kind.AMOUNT),
    PCPU("%CPU", Kind.AMOUNT),
    PMEM("%Mem", Kind.AMOUNT),
    STATE("Stat", Kind.TEXT),
    THCOUNT("THCount", Kind.AMOUNT),
    VSIZE("VSize", Kind.AMOUNT),
    RSS("RSS", Kind.AMOUNT),
    TTNAME("TTY", Kind.TEXT),
    MINFLT("MinFlt", Kind.AMOUNT),
    MAJFLT("MajFlt", Kind.AMOUNT),
    CMINFLT("CMinFlt", Kind.AMOUNT),
    CMAJFLT("CMajFlt", Kind.AMOUNT),
    START("Start", Kind.MOMENT),
    TIME("Time", Kind.DURATION),
    UTIME("UTime", Kind.DURATION),
    STIME("STime", Kind.DURATION),
    CTIME("CTime", Kind.DURATION),
    CUTIME("CUTime", Kind.DURATION),
    CSTIME("CSTime", Kind.DURATION),
    ETIME("ETime", Kind.DURATION),
    COMM("Command", Kind.TEXT),
    ARGS("Args", Kind.TEXT);

    private enum Kind {
        TEXT,
        ID,
        AMOUNT,
        DURATION,
        MOMENT
    }

    private static final long DAY = 86_400;

    final String title;
    private final Kind kind;

    ProcessAttribute(String title, Kind kind) {
        this.title = title;
        this.kind = kind;
    }

    static ProcessAttribute named(Object symbol) {
        for (ProcessAttribute attribute : values()) if (isSymbol(symbol, attribute.key())) return attribute;
        throw LispError.userError("Processes have no attribute " + Printer.print(symbol));
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isText() {
        return kind == Kind.TEXT;
    }

    /** Whether the greatest values are the most interesting. */
    boolean isQuantity() {
        return kind == Kind.AMOUNT || kind == Kind.DURATION;
    }

    /** Whether refining keeps greater values too, and not just equal ones. */
    boolean isOrdered() {
        return isQuantity() || kind == Kind.MOMENT;
    }

    Comparator<ListedProcess> order(Lisp lisp) {
        if (isText())
            return Comparator.comparing(
                    process -> process.get(key()) instanceof LispString text ? text.toString() : "");
        return Comparator.comparingDouble(process -> number(lisp, process.get(key())));
    }

    private static double number(Lisp lisp, Object value) {
        return value == NIL ? -1 : value instanceof Number plain ? plain.doubleValue() : floatTime(lisp, value);
    }

    String show(Lisp lisp, ListedProcess process) {
        Object value = process.get(key());
        if (value == NIL) return "?";
        if (value instanceof Double share) return String.format(Locale.ROOT, "%.1f", share);
        if (kind == Kind.DURATION) return duration((long) number(lisp, value));
        if (kind == Kind.MOMENT) {
            double age = Instant.now().getEpochSecond() - number(lisp, value);
            return toText(
                    toLisp(formatTimeString(lisp, age < DAY ? "%H:%M" : age < 365 * DAY ? "%b %e" : "%Y", value)));
        }
        String text = Row.oneLine(value.toString());
        return this != TTNAME ? text : text.isEmpty() ? "?" : text.replaceFirst("^/dev/", "");
    }

    private static String duration(long seconds) {
        String days = seconds >= DAY ? seconds / DAY + "-" : "";
        String hours = seconds >= 3600 ? String.format(Locale.ROOT, "%02d:", seconds % DAY / 3600) : "";
        return days + hours + String.format(Locale.ROOT, "%02d:%02d", seconds / 60 % 60, seconds % 60);
    }
}
