package stipple.app.braille.studio;

import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.app.braille.surface.DrawingOptions;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;

/** The mode line of a canvas: tool, brush, zoom and frame, which can be clicked, and the dot position. */
@Feature("braille")
final class StudioModeLine {
    static final String FORMAT = """
            ("%e" mode-line-front-space mode-line-mule-info mode-line-modified " " mode-line-buffer-identification " "
             (:eval (braille-mode-line)) " " mode-line-modes "%-")""";

    private static final int POSITION_WIDTH = 8;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Map<String, Object> buttonProperties = new HashMap<>();

    StudioModeLine(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Return the part of the mode line that shows the drawing tool, the brush and the dot position. */
    @Defun
    LispString brailleModeLine() {
        Buffer buffer = buffers.current();
        Sketch sketch = Sketch.of(buffer);
        Tool tool = Tool.of(buffer);
        List<LispString> parts = new ArrayList<>();
        parts.add(button(tool.lispName(), "(braille-next-tool 1)", "(braille-next-tool -1)"));
        if (tool == Tool.RECTANGLE || tool == Tool.ELLIPSE || tool == Tool.POLYGON)
            parts.add(toggle(buffer.isTrue(ToolCommands.FILLED) ? "filled" : "outline", "(braille-toggle-filled)"));
        if (tool == Tool.BOX)
            parts.add(toggle(buffer.isTrue(DrawingOptions.ROUNDED) ? "rounded" : "square", "(braille-toggle-rounded)"));
        else
            parts.add(button(
                    "brush " + DrawingOptions.brushSize(buffer),
                    "(braille-widen-brush 1)",
                    "(braille-narrow-brush 1)"));
        parts.add(toggle(buffer.isTrue(DotCursor.ZOOM_MODE) ? "unzoom" : "zoom", "(braille-zoom-mode 'toggle)"));
        if (Animation.isShowingFrame(buffer))
            parts.add(button(
                    "frame " + sketch.frame + "/" + sketch.frameCount,
                    "(braille-next-frame)",
                    "(braille-previous-frame)"));
        String position = " " + sketch.cursor.x() + "," + sketch.cursor.y()
                + (sketch.gesture != null && buffer.isTrue(DotCursor.MODE) ? " down" : "");
        parts.add(LispString.of(position + " ".repeat(Math.max(0, POSITION_WIDTH - position.length()))));
        return LispString.concat(parts.toArray(new LispString[0]));
    }

    private LispString toggle(String label, String form) {
        return button(label, form, form);
    }

    /** Button 1 and the wheel upward evaluate the first form; button 3 and the wheel downward the second. */
    private LispString button(String label, String forward, String backward) {
        Object properties = buttonProperties.computeIfAbsent(forward, unused -> {
            Object next = command(forward);
            Object previous = command(backward);
            Object clicks = list(
                    lisp.intern("keymap"),
                    binding("mouse-1", next),
                    binding("wheel-up", next),
                    binding("mouse-3", previous),
                    binding("wheel-down", previous),
                    binding("down-mouse-1", lisp.intern("ignore")),
                    binding("down-mouse-3", lisp.intern("ignore")));
            return list(lisp.intern("local-map"), list(lisp.intern("keymap"), binding("mode-line", clicks)));
        });
        LispString text = LispString.of("[" + label + "]");
        return text.setProperties(PropertyRuns.of(text.length(), properties));
    }

    private Object binding(String event, Object definition) {
        return cons(lisp.intern(event), definition);
    }

    private Object command(String form) {
        return lisp.eval(lisp.read(
                "(lambda (event) (interactive \"e\") (select-window (car (event-start event))) " + form + ")"));
    }
}
