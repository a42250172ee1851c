package stipple.app.braille.studio;

import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.List;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Redisplay;
import stipple.core.lisp.value.LispVector;
import stipple.core.testkit.TestEditor;

/** An empty canvas of 80 columns, and a mouse to draw on it with. */
final class Easel {
    final TestEditor editor = new TestEditor().text("");

    Easel() {
        editor.eval("(braille-mode 1)");
        screen();
    }

    FrameMatrix screen() {
        return editor.lisp.service(Redisplay.class).render();
    }

    /** The middle of a dot, as a terminal that reports pixels tells it. */
    Object atDot(int x, int y) {
        return editor.lisp
                .service(Redisplay.class)
                .posnAt(
                        Math.floorDiv(x, 2),
                        Math.floorDiv(y, 4),
                        (Math.floorMod(x, 2) + 0.5) / 2,
                        (Math.floorMod(y, 4) + 0.5) / 4);
    }

    Object atCell(int column, int row) {
        return editor.lisp.service(Redisplay.class).posnAt(column, row, -1, -1);
    }

    void drag(int button, Object... path) {
        List<Object> events = new ArrayList<>();
        for (Object posn : path)
            events.add(list(editor.lisp.intern(events.isEmpty() ? "down-mouse-" + button : "mouse-movement"), posn));
        events.add(list(editor.lisp.intern("drag-mouse-" + button), path[0], path[path.length - 1]));
        editor.lisp.call("execute-kbd-macro", new LispVector(events.toArray()));
    }

    /** Clicks the first place on the screen that shows this. */
    void click(String label) {
        FrameMatrix screen = screen();
        int row = 0;
        while (!screen.rowText(row).contains(label)) row++;
        drag(1, atCell(screen.rowText(row).indexOf(label), row));
    }

    /** The text without blanks at the ends of lines, or empty lines at its end. */
    String text() {
        return editor.buffer()
                .text(editor.buffer().begin(), editor.buffer().end())
                .replaceAll(" +(\n|$)", "$1")
                .stripTrailing();
    }
}
