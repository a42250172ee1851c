package stipple.core.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.EventQueue;

/** A terminal that types the next key each time it is shown a frame, and hangs up after the last. */
public final class ScriptedTerminal extends FakeTerminal {
    private final Deque<InputEvent> keys = new ArrayDeque<>();
    private FrameMatrix last;

    private ScriptedTerminal(Path home, int columns, int rows) {
        super(home, columns, rows, 256);
    }

    /** The screen after visiting the file and typing the keys. */
    public static FrameMatrix type(Path file, int columns, int rows, String keys) {
        ScriptedTerminal terminal = new ScriptedTerminal(file.getParent(), columns, rows);
        Lisp lisp = terminal.lisp;
        for (Object key : toList(lisp.call("append", lisp.call("kbd", keys), NIL))) terminal.add(key);
        CommandLoop loop = lisp.service(CommandLoop.class);
        loop.attach(terminal);
        lisp.call("find-file", file.toString());
        // As at start-up, a greeting of two rows makes the window shorter for the first key.
        lisp.message("hello ".repeat(10));
        assertThrows(EditorExit.class, loop::run);
        return terminal.last;
    }

    private void add(Object key) {
        if (key instanceof Symbol name) {
            keys.add(new InputEvent.FunctionKey(name.name(), 0));
            return;
        }
        if ((toInt(key) & InputEvent.META) != 0) keys.add(new InputEvent.Char('\33'));
        keys.add(new InputEvent.Char(toInt(key) & ~InputEvent.META));
    }

    @Override
    public void show(FrameMatrix frame) {
        last = frame;
        EventQueue queue = editor.queue();
        boolean isMeta = new InputEvent.Char('\33').equals(keys.peek());
        if (isMeta) queue.postInput(keys.remove());
        queue.postInput(keys.isEmpty() ? new InputEvent.Hangup() : keys.remove());
    }
}
