package stipple.app.launch.cli;

import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.buffer.primitives.PointMotion_Calls.gotoChar;
import static stipple.core.mode.BasicModes_Calls.textMode;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import stipple.app.AppIndex;
import stipple.core.CoreIndex;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.ErrorLog;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.EditorExit;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Editor;
import stipple.core.loop.EventQueue;
import stipple.core.loop.TerminalConnections;
import stipple.core.terminal.Terminal;
import stipple.tty.TtyIndex;
import stipple.tty.device.Threads;
import stipple.tty.input.InputDecoder;
import stipple.tty.output.Abilities;
import stipple.tty.output.FrameDiffer;

/**
 * Types into a second, unseen editor just after start-up. The JVM then has the path from key to screen loaded and
 * compiled before the user's first key needs it. It touches no file.
 */
final class Rehearsal implements Terminal {
    private static final int COLUMNS = 100;
    private static final int ROWS = 30;
    private static final byte[] KEYS = ("the keys of a line, and a slip\177\r\16\20\6\2\5".repeat(16)
                    + "\26\1\13\31\37")
            .getBytes(StandardCharsets.US_ASCII);

    private final FrameDiffer differ;
    private final Lisp lisp;
    private final InputDecoder decoder;
    private int typed;

    private Rehearsal(Map<String, String> environment) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Editor editor = new Editor(
                new Host(InputStream.nullInputStream(), nowhere, nowhere, Map.of(), "/", false),
                List.of(new CoreIndex(), new TtyIndex(), new AppIndex()));
        lisp = editor.lisp();
        differ = new FrameDiffer(Abilities.of(environment));
        decoder = new InputDecoder(editor.queue()::postInput, reply -> {});
    }

    static void start(Map<String, String> environment) {
        Threads.tryStartDaemon("rehearsal", () -> rehearse(environment));
    }

    /** Its failure is no reason to end the user's editor. */
    private static void rehearse(Map<String, String> environment) {
        try {
            new Rehearsal(environment).run();
        } catch (RuntimeException | Error failure) {
            ErrorLog.append(environment, failure);
        }
    }

    private void run() {
        CommandLoop loop = lisp.service(CommandLoop.class);
        loop.attach(this);
        textMode(lisp);
        insert(lisp, "Words to move among.\n".repeat(3 * ROWS));
        gotoChar(lisp, 1);
        try {
            loop.run();
        } catch (EditorExit afterTheLastKey) {
            lisp.service(TerminalConnections.class).detach(this);
        }
    }

    @Override
    public void show(FrameMatrix frame) {
        differ.update(frame);
        if (typed < KEYS.length) decoder.feed(KEYS, typed, ++typed);
        else lisp.service(EventQueue.class).postInput(new InputEvent.Hangup());
    }

    @Override
    public int columns() {
        return COLUMNS;
    }

    @Override
    public int rows() {
        return ROWS;
    }

    @Override
    public int colorCount() {
        return 256;
    }

    @Override
    public void invalidate() {
        differ.invalidate();
    }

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
