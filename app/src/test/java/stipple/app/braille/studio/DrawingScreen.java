package stipple.app.braille.studio;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.Map;
import stipple.core.display.Redisplay;
import stipple.core.testkit.TestEditor;
import stipple.core.window.Windows;
import stipple.tty.output.Abilities;
import stipple.tty.output.FrameDiffer;

/** A canvas of so many lines, seen at its end through the terminal's output. */
final class DrawingScreen {
    private final TestEditor editor = new TestEditor();
    private final FrameDiffer differ = new FrameDiffer(Abilities.of(Map.of("TERM", "xterm-256color")));
    private final int top;

    DrawingScreen(int lines) {
        editor.text("text\n".repeat(lines) + "|").eval("(braille-mode 1) (set-buffer-modified-p t)");
        // Whatever the length of the buffer, the window shows the same empty rows.
        editor.eval("(set-window-start nil (point))");
        update();
        top = Viewport.of(editor.lisp, editor.lisp.service(Windows.class).selected())
                .dots()
                .top();
    }

    /** Draws a segment, in dots from the window's corner, and returns how many bytes bring the screen up to date. */
    int draw(int x0, int y0, int x1, int y1) {
        editor.lisp.call("braille-draw-line", x0, top + y0, x1, top + y1);
        return update();
    }

    void erase() {
        editor.lisp.call("braille-draw-rectangle", 0, top, 159, top + 79, T, T);
        editor.buffer().setLocal("buffer-undo-list", NIL);
        update();
    }

    private int update() {
        return differ.update(editor.lisp.service(Redisplay.class).render()).length;
    }
}
