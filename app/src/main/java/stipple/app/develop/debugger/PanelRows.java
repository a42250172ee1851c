package stipple.app.develop.debugger;

import java.util.List;

/** Lays out a debugger's reports as lines. */
final class PanelRows {
    private static final int LONGEST_VALUE = 2000;

    /** A line, whose first {@code nameLength} characters are a variable's name. */
    record Row(String text, int nameLength, boolean current, MiValue subject) {}

    private PanelRows() {}

    static List<Row> of(Topic topic, MiValue report, MiValue frame) {
        return switch (topic) {
            case FRAME -> List.of();
            case BREAKPOINTS ->
                Breakpoint.rowsOf(report).stream().map(PanelRows::breakpoint).toList();
            case STACK ->
                report.get("stack").items().stream()
                        .map(each -> marked(each, "level", frame.text("level"), where(each)))
                        .toList();
            case THREADS ->
                report.get("threads").items().stream()
                        .map(each -> marked(
                                each,
                                "id",
                                report.text("current-thread-id"),
                                each.text("target-id") + " " + where(each.get("frame"))))
                        .toList();
            case DISASSEMBLY ->
                report.get("asm_insns").items().stream()
                        .map(each -> marked(
                                each,
                                "address",
                                frame.text("addr"),
                                "<" + each.text("func-name") + "+" + each.text("offset") + "> " + each.text("inst")))
                        .toList();
            case LOCALS, REGISTERS ->
                report.get("variables").items().stream()
                        .map(PanelRows::variable)
                        .toList();
        };
    }

    private static Row marked(MiValue subject, String key, String currentKey, String text) {
        boolean current = subject.text(key).equals(currentKey);
        return new Row((current ? "=> " : "   ") + subject.text(key) + " " + text, 0, current, subject);
    }

    private static String where(MiValue place) {
        String function = place.text("func").isEmpty() ? "" : "in " + place.text("func") + " ";
        if (!place.text("file").isEmpty()) return function + "at " + place.text("file") + ":" + place.text("line");
        return function + place.text("from") + place.text("what") + place.text("pending");
    }

    private static Row breakpoint(MiValue row) {
        return new Row(
                "%-3s %-4s %-3s %s%s, hit %d"
                        .formatted(
                                row.text("number"),
                                row.text("disp"),
                                row.text("enabled").equals("y") ? "on" : "off",
                                where(Breakpoint.placesOf(row).get(0)),
                                row.text("cond").isEmpty() ? "" : " if " + row.text("cond"),
                                row.number("times")),
                0,
                false,
                row);
    }

    private static Row variable(MiValue variable) {
        String name = variable.text("name");
        String value = variable.text("value");
        if (value.length() > LONGEST_VALUE) value = value.substring(0, LONGEST_VALUE) + "...";
        return new Row(name + " = " + value, name.codePointCount(0, name.length()), false, variable);
    }
}
