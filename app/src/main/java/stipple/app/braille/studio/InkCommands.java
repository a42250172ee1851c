package stipple.app.braille.studio;

import static stipple.core.display.ColorFunctions_Calls.definedColors;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.DotSelection;
import stipple.app.braille.surface.DrawingOptions;
import stipple.app.braille.surface.FillPattern;
import stipple.app.braille.surface.Ink;
import stipple.app.braille.surface.Mirror;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Windows;

/** Choosing the colour, the ink, the pattern and the symmetry. */
@Feature("braille")
final class InkCommands {
    /** The colors in the tool strip. These stay distinct on a terminal of 16 colors. */
    @Defvar(
            "(\"red\" \"orangered\" \"gold\" \"yellow\" \"green\" \"cyan\" \"dodgerblue\" \"blue\" \"magenta\" \"gray50\" \"white\" \"black\")")
    static final String PALETTE = "braille-palette";

    private static final String MAP = "braille-mode-map: ";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;

    InkCommands(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** Draw and type in COLOR, a color's name or #rrggbb; nil or an empty name is no color. A selection takes it too. */
    @Command(reader = "readColorName", keys = MAP + "C-c c")
    void brailleSetColor(Object color) {
        String name = color instanceof LispString text && text.length() == 0 ? null : DrawingOptions.colorName(color);
        lisp.set(DrawingOptions.COLOR, name == null ? NIL : LispString.of(name));
        DotSelection selection = Sketch.of(buffers.current()).selection;
        if (selection != null) selection.recolor(name);
        say("Color: " + (name == null ? "none" : name));
    }

    List<Object> readColorName() {
        return List.of(completingRead(lisp, "Color (empty for none): ", definedColors(lisp)));
    }

    /** Draw in the next color of `braille-palette', or the one COUNT further on. After the last comes none. */
    @Command(value = "p", keys = MAP + "C-c C")
    void brailleNextColor(@Opt(1) long count) {
        List<Object> colors = new ArrayList<>(List.of(toArray(lisp.value(PALETTE))));
        colors.add(0, NIL);
        int now = colors.stream()
                .map(Object::toString)
                .toList()
                .indexOf(lisp.value(DrawingOptions.COLOR).toString());
        InkCommands_Calls.brailleSetColor(
                lisp, colors.get(Math.floorMod(Math.max(0, now) + count % colors.size(), colors.size())));
    }

    /** Return the name of the color at dot X, Y, or nil if it has none. */
    @Defun
    @Nullable
    String brailleColorAt(int x, int y) {
        Dot dot = new Dot(x, y);
        return new TextCanvas(lisp, buffers.current())
                .reader()
                .apply(dot.cell())
                .colorAt(dot);
    }

    /** Draw in the color at dot X, Y. The eyedropper then gives way to the tool before it. */
    @Defun
    void braillePickColor(int x, int y) {
        InkCommands_Calls.brailleSetColor(lisp, InkCommands_Calls.brailleColorAt(lisp, x, y));
        if (Tool.of(buffers.current()) == Tool.PICK)
            lisp.set(
                    ToolCommands.TOOL,
                    lisp.intern(Sketch.of(buffers.current()).previousTool.lispName()));
    }

    /** Draw in the next ink, or the one COUNT further on: braille dots, half blocks or ASCII lines. */
    @Command(value = "p", keys = MAP + "C-c I")
    void brailleNextInk(@Opt(1) long count) {
        cycle("Ink", DrawingOptions.INK, Ink.values(), count);
    }

    /** Fill with the next pattern or shade, or the one COUNT further on. See `braille-fill-pattern'. */
    @Command(value = "p", keys = MAP + "C-c P")
    void brailleNextPattern(@Opt(1) long count) {
        cycle("Fill pattern", DrawingOptions.PATTERN, FillPattern.values(), count);
    }

    /**
     * Choose the next symmetry, or the one COUNT further on: left and right, top and bottom, both, or none. The axes go
     * through the middle of the selection if there is one, else of the window.
     */
    @Command(value = "p", keys = MAP + "C-c m")
    void brailleNextMirror(@Opt(1) long count) {
        Buffer buffer = buffers.current();
        if (!buffer.isTrue(DrawingOptions.MIRROR) && windows.selected().shows(buffer)) {
            DotSelection selection = Sketch.of(buffer).selection;
            DotBox box = selection != null
                    ? selection.box()
                    : Viewport.of(lisp, windows.selected()).dots();
            Dot middle = DotBox.cellAround(box.topLeft().plus(box.width() / 2, box.height() / 2))
                    .topLeft();
            lisp.set(DrawingOptions.MIRROR_CENTRE, cons(middle.x(), middle.y()));
        }
        cycle("Mirror", DrawingOptions.MIRROR, Mirror.values(), count);
    }

    private void cycle(String title, String variable, Enum<?>[] choices, long count) {
        List<String> names = Arrays.stream(choices).map(DrawingOptions::nameOf).toList();
        int now = Math.max(0, names.indexOf(lisp.value(variable) instanceof Symbol symbol ? symbol.name() : ""));
        String next = names.get(Math.floorMod(now + count % names.size(), names.size()));
        lisp.set(variable, lisp.intern(next));
        say(title + ": " + (lisp.isTrue(variable) ? next : "off"));
    }

    private void say(String text) {
        if (!lisp.host().batch()) lisp.message(text);
    }
}
