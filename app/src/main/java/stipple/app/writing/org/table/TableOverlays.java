package stipple.app.writing.org.table;

import static stipple.core.lisp.value.Values.T;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import stipple.app.writing.org.base.OrgText;
import stipple.core.buffer.Overlay;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.CharWidth;

/** Shows a table with shrunk columns, or with the numbers of its rows and columns. The text is not changed. */
final class TableOverlays {
    record View(Set<Integer> shrunk, boolean numbered) {
        boolean isPlain() {
            return shrunk.isEmpty() && !numbered;
        }
    }

    private final Lisp lisp;
    private final OrgText text;
    /** On each of our overlays: the column that it shrinks, or 0 for numbers. */
    private final Symbol tag;

    TableOverlays(Lisp lisp, OrgText text) {
        this.lisp = lisp;
        this.text = text;
        tag = lisp.intern("org-table-column");
    }

    static int cookieWidth(Grid grid, int column) {
        for (int row = 0; row < grid.size(); row++) {
            Matcher cookie = Grid.COOKIE.matcher(grid.get(row, column));
            if (cookie.matches() && !cookie.group(2).isEmpty()) return Integer.parseInt(cookie.group(2));
        }
        return 0;
    }

    boolean isShrunkAt(long position) {
        return text.buffer().overlays().touching(position, position + 1).stream()
                .anyMatch(overlay -> Plists.get(overlay.plist(), tag) instanceof Long column && column > 0);
    }

    /** Takes the table's overlays away, and returns what they showed. */
    View remove(Table table) {
        Set<Integer> columns = new HashSet<>();
        for (Overlay overlay : text.buffer().overlays().touching(table.begin(), table.end())) {
            if (!(Plists.get(overlay.plist(), tag) instanceof Long column)) continue;
            columns.add(column.intValue());
            overlay.delete();
        }
        boolean numbered = columns.remove(0);
        return new View(columns, numbered);
    }

    void show(Table table, View view) {
        Map<Integer, Integer> widths = new HashMap<>();
        view.shrunk().forEach(column -> widths.put(column, cookieWidth(table.grid(), column)));
        long start = table.begin();
        int number = 0;
        for (String line : table.lines()) {
            boolean rule = Grid.isRule(line);
            String[] fields = line.split(rule ? "[|+]" : "\\|", -1);
            StringBuilder ruler = new StringBuilder(" ".repeat(6) + fields[0]);
            long at = start + OrgText.length(fields[0]) + 1;
            for (int column = 1; column < fields.length - 1; column++) {
                String shown = OrgText.shown(fields[column]);
                long end = at + OrgText.length(fields[column]);
                if (widths.containsKey(column)) {
                    int width = widths.get(column);
                    shown = (width == 0 ? "" : fitted(rule ? "-".repeat(width + 1) : " " + shown.trim(), width + 1))
                            + "…";
                    add(at, end, column, "display", shown);
                }
                ruler.append(fitted("  $" + column, OrgText.width(shown) + 1));
                at = end + 1;
            }
            String label = fitted(rule ? "" : "@" + ++number, 6);
            if (view.numbered())
                add(start, start + 1, 0, "before-string", start == table.begin() ? ruler + "\n" + label : label);
            start += OrgText.length(line) + 1;
        }
    }

    private static String fitted(String field, int width) {
        StringBuilder kept = new StringBuilder();
        int left = width;
        for (int c : field.codePoints().toArray()) {
            if (CharWidth.of(c) > left) break;
            left -= CharWidth.of(c);
            kept.appendCodePoint(c);
        }
        return kept + " ".repeat(left);
    }

    private void add(long from, long to, long column, String property, String shown) {
        if (from < to)
            new Overlay(false, false)
                    .put(tag, column)
                    .put(lisp.intern("evaporate"), T)
                    .put(lisp.intern(property), LispString.of(shown))
                    .move(text.buffer(), from, to);
    }
}
