package stipple.app.braille.studio;

import static stipple.app.braille.studio.SelectionCommands_Calls.brailleDeselect;
import static stipple.core.edit.mark.QuitCommands_Calls.keyboardQuit;

import stipple.app.braille.surface.DrawingOptions;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Choosing the tool and its settings. */
@Feature("braille")
final class ToolCommands {
    /** The drawing tool: pen, line, rectangle, ellipse, fill, select, box, curve, polygon, arrow, spray, text, eraser or pick. */
    @Defvar(value = "pen", local = true)
    static final String TOOL = "braille-tool";
    /** Non-nil makes the rectangle, ellipse and polygon tools draw solid shapes. */
    @Defvar(local = true)
    static final String FILLED = "braille-fill-shapes";

    private static final String MAP = "braille-mode-map: ";

    private final Lisp lisp;
    private final Buffers buffers;

    ToolCommands(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Draw freehand. */
    @Command(keys = MAP + "C-c q")
    void brailleToolPen() {
        choose(Tool.PEN);
    }

    /** Draw straight lines. */
    @Command(keys = MAP + "C-c w")
    void brailleToolLine() {
        choose(Tool.LINE);
    }

    /** Draw rectangles, from corner to corner. */
    @Command(keys = MAP + "C-c e")
    void brailleToolRectangle() {
        choose(Tool.RECTANGLE);
    }

    /** Draw ellipses, from corner to corner of the box around them. */
    @Command(keys = MAP + "C-c r")
    void brailleToolEllipse() {
        choose(Tool.ELLIPSE);
    }

    /** Fill empty areas, as far as the window shows them. */
    @Command(keys = MAP + "C-c f")
    void brailleToolFill() {
        choose(Tool.FILL);
    }

    /** Select a box, to move, copy, flip, turn, scale or erase what is in it. */
    @Command(keys = MAP + "C-c s")
    void brailleToolSelect() {
        choose(Tool.SELECT);
    }

    /** Draw box lines, which join where they meet. */
    @Command(keys = MAP + "C-c b")
    void brailleToolBox() {
        choose(Tool.BOX);
    }

    /** Draw Bezier curves: drag from end to end, and then twice more to place the control points. */
    @Command(keys = MAP + "C-c u")
    void brailleToolCurve() {
        choose(Tool.CURVE);
    }

    /** Draw polygons: click each corner, and then the first again. */
    @Command(keys = MAP + "C-c g")
    void brailleToolPolygon() {
        choose(Tool.POLYGON);
    }

    /** Draw arrows, from tail to tip. */
    @Command(keys = MAP + "C-c >")
    void brailleToolArrow() {
        choose(Tool.ARROW);
    }

    /** Spray dots. */
    @Command(keys = MAP + "C-c y")
    void brailleToolSpray() {
        choose(Tool.SPRAY);
    }

    /** Put point where the canvas is clicked, to type a label there. */
    @Command(keys = MAP + "C-c l")
    void brailleToolText() {
        choose(Tool.TEXT);
    }

    /** Erase dots, lines and text with button 1. */
    @Command(keys = MAP + "C-c E")
    void brailleToolEraser() {
        choose(Tool.ERASER);
    }

    /** Take the color of the next cell that is clicked. */
    @Command(keys = MAP + "C-c .")
    void brailleToolPick() {
        choose(Tool.PICK);
    }

    /** Choose the next drawing tool, or the one COUNT further on. */
    @Command(value = "p", keys = MAP + "C-c t")
    void brailleNextTool(long count) {
        choose(Tool.values()[Math.floorMod(Tool.of(buffers.current()).ordinal() + count, Tool.values().length)]);
    }

    /** Switch rectangles, ellipses and polygons between outlines and solid shapes. */
    @Command(keys = MAP + "C-c F")
    void brailleToggleFilled() {
        toggle(FILLED, "Shapes are filled", "Shapes are outlines");
    }

    /** Switch box lines between square and rounded corners. */
    @Command(keys = MAP + "C-c B")
    void brailleToggleRounded() {
        toggle(DrawingOptions.ROUNDED, "Box corners are rounded", "Box corners are square");
    }

    /** Make the brush SIZE dots wide. */
    @Command(value = "NBrush size in dots: ", keys = MAP + "C-c =")
    void brailleSetBrushSize(long size) {
        if (size < 1 || size > DrawingOptions.WIDEST_BRUSH)
            throw LispError.userError("A brush is from 1 to " + DrawingOptions.WIDEST_BRUSH + " dots wide");
        lisp.set(DrawingOptions.BRUSH_SIZE, size);
    }

    /** Make the brush one dot wider, or COUNT dots. */
    @Command(value = "p", keys = MAP + "C-c +")
    void brailleWidenBrush(int count) {
        ToolCommands_Calls.brailleSetBrushSize(
                lisp,
                Math.max(
                        1,
                        Math.min(
                                DrawingOptions.WIDEST_BRUSH,
                                (long) DrawingOptions.brushSize(buffers.current()) + count)));
    }

    /** Make the brush one dot narrower, or COUNT dots. */
    @Command(value = "p", keys = MAP + "C-c -")
    void brailleNarrowBrush(int count) {
        ToolCommands_Calls.brailleWidenBrush(lisp, -count);
    }

    private void choose(Tool tool) {
        Sketch sketch = Sketch.of(buffers.current());
        if (Tool.of(buffers.current()) != Tool.PICK) sketch.previousTool = Tool.of(buffers.current());
        lisp.set(TOOL, lisp.intern(tool.lispName()));
        // A curve or a polygon that waits for its next click is drawn as it stands.
        if (!lisp.isTrue(DotCursor.MODE)) sketch.finishGesture();
        sketch.dropGesture();
        if (tool != Tool.SELECT) brailleDeselect(lisp);
        if (!lisp.host().batch()) lisp.message(tool.hint);
    }

    /** Drop the shape that is being drawn, let go of the selection, and quit. */
    @Command(keys = MAP + "<remap> <keyboard-quit>")
    void brailleQuit() {
        Sketch.of(buffers.current()).dropGesture();
        brailleDeselect(lisp);
        keyboardQuit(lisp);
    }

    private void toggle(String variable, String onMessage, String offMessage) {
        lisp.set(variable, !lisp.isTrue(variable));
        lisp.message(lisp.isTrue(variable) ? onMessage : offMessage);
    }
}
