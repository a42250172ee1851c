package stipple.tty.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.FileInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import stipple.core.keymap.InputEvent;
import stipple.core.loop.EventQueue;
import stipple.core.loop.TerminalConnections;
import stipple.core.os.PseudoTerminal;
import stipple.core.testkit.TestEditor;

@Timeout(30)
class LentTerminalTest implements LentTerminal.Lender {
    private final TestEditor editor = new TestEditor();
    private final EventQueue queue = editor.editor.queue();
    private final CountDownLatch stopped = new CountDownLatch(1);

    @Test
    void keysAreTheShellsWhileItIsSuspendedAndAfterItIsClosed() throws Exception {
        PseudoTerminal pty = new NativePseudoTerminal.Source().open();
        try (InputStream shell = new FileInputStream(pty.name())) {
            pty.resize(70, 20);
            LentTerminal terminal = LentTerminal.open(queue, Map.of("TERM", "vt100"), Path.of(pty.name()), this);
            terminal.begin();
            editor.lisp.service(TerminalConnections.class).attach(terminal);
            assertEquals(pty.name(), terminal.name());
            assertEquals(70, terminal.columns());
            pty.input().write('a');
            assertEquals(new InputEvent.Char('a'), nextKey());

            terminal.suspend();
            stopped.await();
            assertShellReads(pty, shell);
            pty.resize(50, 20);
            terminal.resume();
            assertEquals(50, terminal.columns());
            pty.input().write('b');
            assertEquals(new InputEvent.Char('b'), nextKey());

            terminal.close();
            assertShellReads(pty, shell);
        } finally {
            pty.releaseChildSide();
            pty.close();
        }
    }

    /** Return becomes a newline only with the settings put back. */
    private void assertShellReads(PseudoTerminal pty, InputStream shell) throws Exception {
        pty.input().write('\r');
        assertEquals('\n', shell.read());
        assertNull(queue.pollInput());
    }

    private @Nullable InputEvent nextKey() throws InterruptedException {
        while (!queue.hasInput()) Thread.sleep(1);
        return queue.pollInput();
    }

    @Override
    public boolean isInForeground() {
        return true;
    }

    @Override
    public void stop() {
        stopped.countDown();
    }
}
