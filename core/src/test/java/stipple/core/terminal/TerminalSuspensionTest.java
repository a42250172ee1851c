package stipple.core.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.display.FrameMatrix;
import stipple.core.loop.TerminalConnections;
import stipple.core.testkit.TestEditor;

class TerminalSuspensionTest {
    private static final class Client implements Terminal {
        final List<String> calls = new ArrayList<>();
        Runnable continued = () -> {};

        @Override
        public int columns() {
            return 80;
        }

        @Override
        public int rows() {
            return 24;
        }

        @Override
        public int colorCount() {
            return 8;
        }

        @Override
        public void show(FrameMatrix frame) {}

        @Override
        public void invalidate() {
            calls.add("invalidate");
        }

        @Override
        public void beep() {}

        @Override
        public void setMouseEnabled(boolean enabled) {}

        @Override
        public void setClipboard(String text) {}

        @Override
        public void suspend() {
            calls.add("suspend");
        }

        @Override
        public boolean isClients() {
            return true;
        }

        @Override
        public void onResume(Runnable action) {
            continued = action;
        }

        @Override
        public void close() {}
    }

    @Test
    void aClientIsStoppedOnceAndResumedByItsShell() {
        TestEditor editor = new TestEditor();
        Client client = new Client();
        editor.lisp.service(TerminalConnections.class).attach(client);
        editor.eval("(setq log nil) (add-hook 'suspend-tty-functions (lambda (_) (push 'suspend log)))"
                + "(add-hook 'resume-tty-functions (lambda (_) (push 'resume log))) (suspend-tty) (suspend-tty)");
        assertEquals("ERROR (error \"The shell has /dev/tty; type fg there\")", editor.eval("(resume-tty)"));
        client.continued.run();
        assertEquals("(resume suspend)", editor.eval("(resume-tty) log"));
        assertEquals(List.of("suspend", "invalidate"), client.calls);
    }
}
