package stipple.core.loop;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.KeyNotation;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.EditorExit;
import stipple.core.testkit.FakeTerminal;

/** Runs an editor's command loop on a script. Each time the editor waits, it notes the screen and sends the next step. */
final class PlayedTerminal extends FakeTerminal {
    /** The echo areas that were shown in the middle of commands. */
    final List<String> progress = new ArrayList<>();

    private final Deque<List<InputEvent>> steps = new ArrayDeque<>();
    private final List<String> screens = new ArrayList<>();

    PlayedTerminal(Path home, String setUp) {
        super(home, 70, 24, 8);
        lisp.service(CommandLoop.class).attach(this);
        eval(setUp);
    }

    String eval(String forms) {
        return Printer.print(lisp.eval(lisp.read("(progn " + forms + ")")));
    }

    PlayedTerminal keys(String keys) {
        List<InputEvent> events = new ArrayList<>();
        for (Object key : lisp.service(KeyNotation.class).parse(keys))
            events.add(
                    key instanceof Long c
                            ? new InputEvent.Char(c.intValue())
                            : new InputEvent.FunctionKey(key.toString(), 0));
        steps.add(events);
        return this;
    }

    PlayedTerminal send(InputEvent... events) {
        steps.add(List.of(events));
        return this;
    }

    static InputEvent mouse(InputEvent.Mouse.Action action, int button, int column, int row) {
        return new InputEvent.Mouse(action, button, 0, column, row, -1, -1);
    }

    /** The screen after each step. */
    List<String> play() {
        screens.clear();
        assertThrows(EditorExit.class, lisp.service(CommandLoop.class)::run);
        return List.copyOf(screens.subList(1, screens.size()));
    }

    /** The last row of the screen after each step. */
    List<String> playEchoes() {
        return play().stream()
                .map(screen -> screen.substring(screen.lastIndexOf('\n') + 1))
                .toList();
    }

    @Override
    public void show(FrameMatrix frame) {
        StringJoiner screen = new StringJoiner("\n");
        for (int row = 0; row < frame.rows(); row++)
            screen.add(frame.rowText(row).stripTrailing());
        screens.add(screen.toString());
        if (steps.isEmpty()) throw new EditorExit(0);
        steps.remove().forEach(editor.queue()::postInput);
    }

    @Override
    public void showProgress(FrameMatrix frame) {
        progress.add(frame.rowText(frame.rows() - 1).strip());
    }
}
