package stipple.app.conformance;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.toInt;
import static stipple.core.lisp.Values.toList;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.EditorExit;
import stipple.core.lisp.Host;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Symbol;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Editor;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Terminal;
import stipple.core.testkit.TestEditor;

/** A terminal that types the next key each time it is shown a frame, and hangs up after the last. */
final class ScriptedTerminal implements Terminal {
    private final int columns;
    private final int rows;
    private final EventQueue queue;
    private final Deque<InputEvent> keys = new ArrayDeque<>();
    private FrameMatrix last;

    private ScriptedTerminal(int columns, int rows, EventQueue queue) {
        this.columns = columns;
        this.rows = rows;
        this.queue = queue;
    }

    /** The screen after visiting the file and typing the keys. */
    static FrameMatrix type(Path file, int columns, int rows, String keys) {
        String folder = file.getParent().toString();
        OutputStream nowhere = OutputStream.nullOutputStream();
        Editor editor = new Editor(
                new Host(InputStream.nullInputStream(), nowhere, nowhere, Map.of("HOME", folder), folder, false),
                TestEditor.indexes());
        Lisp lisp = editor.lisp();
        ScriptedTerminal terminal = new ScriptedTerminal(columns, rows, editor.queue());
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
        boolean isMeta = new InputEvent.Char('\33').equals(keys.peek());
        if (isMeta) queue.postInput(keys.remove());
        queue.postInput(keys.isEmpty() ? new InputEvent.Hangup() : keys.remove());
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int colorCount() {
        return 256;
    }

    @Override
    public void showProgress(FrameMatrix frame) {}

    @Override
    public void invalidate() {}

    @Override
    public void beep() {}

    @Override
    public void setMouseEnabled(boolean enabled) {}

    @Override
    public void setClipboard(String text) {}

    @Override
    public void suspend() {}

    @Override
    public void close() {}
}
