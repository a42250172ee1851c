package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stipple.core.testkit.TestEditor;
import stipple.core.window.Windows;

/** An editor with a screen of a given size, which is drawn after each key as the command loop would draw it. */
public final class TestScreen {
    public final TestEditor editor = new TestEditor();
    public final Windows windows = editor.lisp.service(Windows.class);
    public final Redisplay redisplay = editor.lisp.service(Redisplay.class);

    /** In the text, | is point and ^ the active mark. There is no menu bar. */
    public TestScreen(int columns, int rows, String text) {
        editor.text(text).eval("(menu-bar-mode -1)");
        windows.resize(columns, rows);
        windows.screen().setColorCount(256);
        frame();
    }

    public static String numberedLines(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(n -> "line " + n + "\n").collect(Collectors.joining());
    }

    public FrameMatrix frame() {
        return redisplay.render();
    }

    /** Each argument is the keys of one run of commands. */
    public TestScreen keys(String... runs) {
        for (String run : runs) {
            editor.keys(run);
            frame();
        }
        return this;
    }

    public TestScreen eval(String forms) {
        String result = editor.eval(forms);
        assertFalse(result.startsWith("ERROR"), result);
        frame();
        return this;
    }

    public String row(int row) {
        return frame().rowText(row);
    }

    public void assertRows(String... expected) {
        FrameMatrix frame = frame();
        assertEquals(
                List.of(expected),
                IntStream.range(0, expected.length).mapToObj(frame::rowText).toList());
    }

    public void assertCursor(int row, int column) {
        FrameMatrix frame = frame();
        assertEquals(List.of(row, column), List.of(frame.cursorRow(), frame.cursorColumn()));
    }

    public long styleOf(String face) {
        return editor.lisp.service(Faces.class).styleOf(face);
    }
}
