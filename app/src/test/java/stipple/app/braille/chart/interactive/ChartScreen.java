package stipple.app.braille.chart.interactive;

import static stipple.core.lisp.value.Values.list;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stipple.app.braille.chart.Axis;
import stipple.core.buffer.Buffer;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Redisplay;
import stipple.core.display.TextArea;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispVector;
import stipple.core.testkit.TestEditor;
import stipple.core.window.Windows;

/** An editor with a chart in its window, which is worked with events as a terminal's reports make them. */
final class ChartScreen {
    final TestEditor editor;
    final Buffer source;

    ChartScreen(TestEditor editor, String opening) {
        this.editor = editor;
        source = editor.buffer();
        editor.lisp.eval(editor.lisp.read("(progn (switch-to-buffer (current-buffer)) " + opening + ")"));
        render();
    }

    static ChartScreen of(String table, String kind, String options) {
        return new ChartScreen(new TestEditor().text(table), "(plot-buffer '" + kind + " \"" + options + "\")");
    }

    FrameMatrix render() {
        return editor.lisp.service(Redisplay.class).render();
    }

    String text() {
        FrameMatrix matrix = render();
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < matrix.rows(); row++)
            text.append(matrix.rowText(row).stripTrailing()).append('\n');
        return text.toString();
    }

    ChartView view() {
        return editor.lisp.service(ChartBuffers.class).current();
    }

    String data() {
        return source.text(source.begin(), source.end());
    }

    /** What was said last. */
    String said() {
        List<String> lines = editor.err.toString(StandardCharsets.UTF_8).lines().toList();
        return lines.get(lines.size() - 1);
    }

    Axis x() {
        return Objects.requireNonNull(view().geometry().x());
    }

    Axis y() {
        return Objects.requireNonNull(view().geometry().y());
    }

    /** The cell in which a point of the chart lies. */
    Object at(double x, double y) {
        boolean sideways = view().geometry().isSideways();
        return cell(
                (int) (sideways ? y().placeOf(y) : x().placeOf(x)), (int) (sideways ? x().placeOf(x) : y().placeOf(y)));
    }

    /** A cell of the chart's picture. */
    Object cell(int column, int row) {
        render();
        TextArea area = TextArea.of(editor.lisp.service(Windows.class).selected());
        return editor.lisp.service(Redisplay.class).posnAt(area.left() + column, area.top() + row, -1, -1);
    }

    void drag(String button, Object... path) {
        List<Object> events = new ArrayList<>();
        for (Object posn : path)
            events.add(event(events.isEmpty() ? button.replace("mouse", "down-mouse") : "mouse-movement", posn));
        events.add(event(button.replace("mouse", "drag-mouse"), path[0], path[path.length - 1]));
        send(events.toArray());
    }

    void click(Object posn) {
        send(event("down-mouse-1", posn), event("mouse-1", posn));
    }

    Object event(String name, Object... rest) {
        return new Cons(editor.lisp.intern(name), list(rest));
    }

    void send(Object... events) {
        editor.lisp.call("execute-kbd-macro", new LispVector(events));
    }

    void keys(String keys) {
        render();
        editor.keys(keys);
    }
}
