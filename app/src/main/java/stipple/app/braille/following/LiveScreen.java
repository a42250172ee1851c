package stipple.app.braille.following;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.text.CharWidth;

/**
 * Turns pictures into what a terminal needs to show each in the place of the one before. They stand among the shell's
 * lines, and the cursor rests under them, so that the program may be ended at any time.
 */
final class LiveScreen {
    private static final String CSI = "\033[";

    /** Resending so few cells is cheaper than moving over them. */
    private static final int SHORT_GAP = 4;

    /** The second half of a wide character has no text. */
    private record Cell(String text, String style) {
        static final Cell BLANK = new Cell(" ", "");
    }

    private final StringBuilder out = new StringBuilder();
    private List<List<Cell>> shown = List.of();
    private int row;

    /** Unknown, as -1, after the last column was written. */
    private int column;

    private String style = "";

    /** Forgets the picture, which the terminal has moved, and says how to clear the screen. */
    String reset() {
        shown = List.of();
        return CSI + "H" + CSI + "J";
    }

    /** The picture's lines end in newlines, may have colours, and are cut to the terminal's width. */
    String update(String picture, int columns) {
        List<List<Cell>> wanted =
                picture.lines().map(line -> cells(line, columns)).toList();
        if (wanted.equals(shown)) return "";
        out.setLength(0);
        row = Math.max(shown.size(), wanted.size());
        column = 0;
        out.append(CSI + "?25l\r").append("\n".repeat(row - shown.size()));
        for (int y = 0; y < wanted.size(); y++)
            paint(y, y < shown.size() ? shown.get(y) : null, wanted.get(y), columns);
        setStyle("");
        moveTo(wanted.size(), 0);
        if (wanted.size() < shown.size()) out.append(CSI + "J");
        shown = wanted;
        return out.append(CSI + "?25h").toString();
    }

    private void paint(int y, @Nullable List<Cell> before, List<Cell> now, int columns) {
        if (before == null) {
            moveTo(y, 0);
            setStyle("");
            out.append(CSI + "K");
        }
        List<Cell> old = before == null ? List.of() : before;
        for (int x = 0; x < now.size(); x++) {
            if (now.get(x).text.isEmpty() || now.get(x).equals(x < old.size() ? old.get(x) : Cell.BLANK)) continue;
            if (row != y
                    || column < 0
                    || column > x
                    || x - column > SHORT_GAP
                    || now.get(column).text.isEmpty()) moveTo(y, x);
            do {
                setStyle(now.get(column).style);
                out.append(now.get(column++).text);
            } while (column <= x || (column < now.size() && now.get(column).text.isEmpty()));
            if (column == columns) column = -1;
        }
        if (old.size() > now.size()) {
            moveTo(y, now.size());
            setStyle("");
            out.append(CSI + "K");
        }
    }

    private void moveTo(int y, int x) {
        if (y != row) out.append(CSI).append(Math.abs(y - row)).append(y < row ? 'A' : 'B');
        if (x != column) out.append(x == 0 ? "\r" : CSI + (x + 1) + "G");
        row = y;
        column = x;
    }

    private void setStyle(String wanted) {
        if (!wanted.equals(style))
            out.append(CSI).append(wanted.isEmpty() ? "" : "0;" + wanted).append('m');
        style = wanted;
    }

    /** A picture's colours end with each run, so a sequence either sets the whole style or takes it away. */
    private static List<Cell> cells(String line, int columns) {
        List<Cell> cells = new ArrayList<>();
        String style = "";
        for (int at = 0; at < line.length(); ) {
            int end = line.startsWith(CSI, at) ? line.indexOf('m', at) : -1;
            if (end >= 0) {
                String parameters = line.substring(at + CSI.length(), end);
                style = parameters.matches("0?|39|49|39;49")
                        ? ""
                        : style.isEmpty() ? parameters : style + ";" + parameters;
                at = end + 1;
                continue;
            }
            int c = line.codePointAt(at);
            at += Character.charCount(c);
            int width = CharWidth.of(c);
            if (cells.size() + width > columns) break;
            if (width > 0) cells.add(new Cell(Character.toString(c), style));
            else if (!cells.isEmpty()) {
                int base = cells.size() - (cells.get(cells.size() - 1).text.isEmpty() ? 2 : 1);
                cells.set(base, new Cell(cells.get(base).text + Character.toString(c), style));
            }
            if (width > 1) cells.add(new Cell("", style));
        }
        return cells;
    }
}
