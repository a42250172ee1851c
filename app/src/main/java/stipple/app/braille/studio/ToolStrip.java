package stipple.app.braille.studio;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.surface.CellColor;
import stipple.app.braille.surface.DrawingOptions;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.display.ColorTable;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Posn;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;

/** The rows of buttons above a canvas's mode line. They are laid out afresh for painting and for each click. */
@Feature("braille")
final class ToolStrip {
    /** Non-nil shows the tools, the settings and the palette above the mode line of a canvas. */
    @Defvar(value = "t", safe = "booleanp")
    static final String SHOWN = "braille-tool-strip";

    /** The face of the tool strip. */
    @Defface(
            "((((class color) (min-colors 256)) :foreground \"#e4e4e4\" :background \"#444444\") (((class color) (min-colors 16)) :foreground \"brightwhite\" :background \"brightblack\") (((class color)) :foreground \"white\" :background \"blue\") (t :underline t))")
    static final String FACE = "braille-tool-strip";

    /** The face of the chosen tool, and of settings that are on, in the tool strip. */
    @Defface("((((class color)) :foreground \"black\" :background \"yellow\") (t :inverse-video t))")
    static final String CHOSEN_FACE = "braille-tool-strip-chosen";

    /** The strip takes at most one row in so many of its window. */
    private static final int WINDOW_SHARE = 3;

    /** A button, which runs the first form for button 1 and the second for button 3. A swatch has a colour. */
    private record Button(
            String label,
            boolean chosen,
            String forward,
            String backward,
            @Nullable String color) {
        Button(String label, boolean chosen, String form) {
            this(label, chosen, form, form, null);
        }
    }

    private record Placed(Button button, int column, int row) {}

    private final Lisp lisp;
    private final Faces faces;

    ToolStrip(Lisp lisp, Faces faces) {
        this.lisp = lisp;
        this.faces = faces;
    }

    /** Show the tool strip, or hide it. */
    @Command(keys = "braille-mode-map: C-c T")
    void brailleToggleToolStrip() {
        lisp.set(SHOWN, !lisp.isTrue(SHOWN));
    }

    /** The rows that it takes in a window; none if that is too small. */
    int rows(Window window) {
        if (!window.buffer().isTrue(SHOWN)) return 0;
        Sketch sketch = Sketch.of(window.buffer());
        Object palette = window.buffer().value(InkCommands.PALETTE);
        // Redisplay asks many times, and labels keep their widths.
        if (sketch.stripWidth != window.bodyWidth() || sketch.stripPalette != palette) {
            List<Placed> buttons = layOut(window);
            sketch.stripRows = buttons.get(buttons.size() - 1).row + 1;
            sketch.stripWidth = window.bodyWidth();
            sketch.stripPalette = palette;
        }
        return sketch.stripRows * WINDOW_SHARE <= window.height() ? sketch.stripRows : 0;
    }

    void paint(Window window, FrameMatrix matrix) {
        int rows = rows(window);
        if (rows == 0) return;
        int top = window.bodyTop() + window.bodyHeight();
        int right = window.bodyLeft() + window.bodyWidth();
        long plain = faces.styleOf(FACE);
        for (int row = 0; row < rows; row++) matrix.fill(top + row, window.bodyLeft(), right, ' ', plain);
        for (Placed placed : layOut(window)) {
            Button button = placed.button;
            long style =
                    button.color != null ? swatch(button.color) : button.chosen ? faces.styleOf(CHOSEN_FACE) : plain;
            int left = window.bodyLeft() + placed.column;
            for (int i = 0; i < button.label.length() && left + i < right && placed.row < rows; i++)
                matrix.put(top + placed.row, left + i, button.label.charAt(i), 1, style);
        }
    }

    private long swatch(String color) {
        int rgb = ColorTable.nominalRgb(color);
        boolean light = 3 * (rgb >> 16) + 6 * (rgb >> 8 & 0xFF) + (rgb & 0xFF) > 1200;
        return faces.styleOf(new CellColor(light ? "black" : "white", color).face(lisp));
    }

    boolean holds(Window window, Posn place) {
        int row = place.screenRow() - window.bodyTop() - window.bodyHeight();
        return row >= 0 && row < rows(window);
    }

    /** Presses the button at a place, if there is one. */
    void click(Window window, Posn place, boolean backward) {
        for (Placed placed : layOut(window)) {
            int within = place.screenColumn() - window.bodyLeft() - placed.column;
            if (place.screenRow() != window.bodyTop() + window.bodyHeight() + placed.row
                    || within < 0
                    || within >= placed.button.label.length()) continue;
            lisp.eval(lisp.read(backward ? placed.button.backward : placed.button.forward));
        }
    }

    private List<Placed> layOut(Window window) {
        List<Placed> placed = new ArrayList<>();
        int row = 0;
        int column = 0;
        for (List<Button> group : groups(window.buffer())) {
            if (column > 0
                    && column
                                    + group.stream()
                                            .mapToInt(button -> button.label.length())
                                            .sum()
                            > window.bodyWidth()) {
                row++;
                column = 0;
            }
            for (Button button : group) {
                if (column > 0 && column + button.label.length() > window.bodyWidth()) {
                    row++;
                    column = 0;
                }
                placed.add(new Placed(button, column, row));
                column += button.label.length();
            }
            column++;
        }
        return placed;
    }

    /** A group's buttons touch each other, and stay on one row if they can. */
    private static List<List<Button>> groups(Buffer buffer) {
        List<Button> singles = new ArrayList<>();
        for (Tool tool : Tool.values())
            singles.add(new Button(tool.label, tool == Tool.of(buffer), "(braille-tool-" + tool.lispName() + ")"));
        singles.add(new Button("undo", false, "(braille--undo-with 'undo-only)"));
        singles.add(new Button("redo", false, "(braille--undo-with 'undo-redo)"));
        List<List<Button>> groups =
                new ArrayList<>(singles.stream().map(List::of).toList());
        String size =
                buffer.value(DrawingOptions.BRUSH_SIZE) instanceof Long ? "" + DrawingOptions.brushSize(buffer) : "?";
        groups.add(List.of(
                new Button("- ", false, "(braille-narrow-brush 1)"),
                cycling("brush " + size, 8, false, "braille-widen-brush"),
                new Button("+", false, "(braille-widen-brush 1)")));
        for (Button setting : List.of(
                cycling(nameIn(buffer, DrawingOptions.INK), 6, false, "braille-next-ink"),
                cycling(nameIn(buffer, DrawingOptions.PATTERN), 7, false, "braille-next-pattern"),
                new Button("filled", buffer.isTrue(ToolCommands.FILLED), "(braille-toggle-filled)"),
                cycling("mirror", 6, buffer.isTrue(DrawingOptions.MIRROR), "braille-next-mirror")))
            groups.add(List.of(setting));
        groups.add(palette(buffer));
        return groups;
    }

    private static List<Button> palette(Buffer buffer) {
        String now = nameIn(buffer, DrawingOptions.COLOR);
        String ask = "(call-interactively 'braille-set-color)";
        List<Button> swatches = new ArrayList<>();
        boolean listed = !buffer.isTrue(DrawingOptions.COLOR);
        swatches.add(new Button("no", listed, "(braille-set-color nil)", ask, null));
        int index = 0;
        for (Object rest = buffer.value(InkCommands.PALETTE);
                rest instanceof Cons cell && index < 256;
                rest = cell.cdr) {
            String form = "(braille-set-color (nth " + index++ + " braille-palette))";
            if (!(cell.car instanceof LispString name) || !isColor(name.toString())) continue;
            boolean chosen = name.toString().equals(now);
            listed |= chosen;
            swatches.add(new Button(chosen ? "<>" : "  ", chosen, form, ask, name.toString()));
        }
        // The last shows a colour that is not in the palette, and asks for one.
        swatches.add(new Button(listed ? ".." : "<>", false, ask, ask, !listed && isColor(now) ? now : null));
        return swatches;
    }

    private static boolean isColor(String name) {
        return ColorTable.parse(name) != ColorTable.UNKNOWN;
    }

    private static Button cycling(String label, int width, boolean on, String command) {
        String fitted = (label.replaceAll("[^ -~]", "?") + " ".repeat(width)).substring(0, width);
        return new Button(fitted, on, "(" + command + " 1)", "(" + command + " -1)", null);
    }

    private static String nameIn(Buffer buffer, String variable) {
        Object value = buffer.value(variable);
        return value instanceof Symbol symbol
                ? symbol.name()
                : value instanceof LispString text ? text.toString() : "?";
    }
}
