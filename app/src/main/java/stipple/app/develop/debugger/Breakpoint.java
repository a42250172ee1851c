package stipple.app.develop.debugger;

import java.util.ArrayList;
import java.util.List;

/** A breakpoint at one of its places. The file is as the debugger names it, and empty if there is none. */
record Breakpoint(String number, boolean enabled, String file, long line) {
    static List<MiValue> rowsOf(MiValue report) {
        return report.get("BreakpointTable").get("body").items();
    }

    static List<Breakpoint> allIn(MiValue report) {
        List<Breakpoint> all = new ArrayList<>();
        for (MiValue row : rowsOf(report))
            for (MiValue place : placesOf(row))
                all.add(new Breakpoint(
                        row.text("number"),
                        row.text("enabled").equals("y"),
                        place.text("fullname"),
                        place.number("line")));
        return all;
    }

    static List<MiValue> placesOf(MiValue row) {
        List<MiValue> places = row.get("locations").items();
        return places.isEmpty() ? List.of(row) : places;
    }
}
