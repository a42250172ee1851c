package stipple.core.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.lisp.value.LispError;
import stipple.core.os.BackEnds;
import stipple.core.testkit.TestEditor;

class SignalsTest {
    private static Signals through(List<String> command) {
        return new Signals(new TestEditor().lisp.service(BackEnds.class)) {
            @Override
            List<String> shell() {
                return command;
            }
        };
    }

    @Test
    void theNumbersAreTheSystemsOwn() {
        String bsd = "HUP INT QUIT ILL TRAP ABRT EMT FPE KILL BUS SEGV SYS PIPE ALRM TERM URG STOP TSTP CONT CHLD TTIN"
                + " TTOU IO XCPU XFSZ VTALRM PROF WINCH INFO USR1 USR2";
        Signals signals = through(
                List.of("sh", "-c", "kill() { n=$2; set -- " + bsd + "; eval \"echo \\${$n}\"; }; eval \"$2\"", "sh"));
        assertEquals(17, signals.number(Signal.STOP));
        assertEquals(30, signals.number(Signal.USR1));
        assertEquals(Signal.BUS, signals.behind(138, false));
        assertNull(signals.behind(157, false));
        assertThrows(LispError.class, () -> signals.number(Signal.PWR));
    }

    @Test
    @Tag("real")
    void everyShellReportsThatAGroupWasSignalled() throws IOException, InterruptedException {
        for (List<String> shell : List.of(List.of("dash"), List.of("bash"), List.of("busybox", "sh"))) {
            Signals signals = through(shell);
            Process child = new ProcessBuilder("setsid", "sh", "-c", "echo; exec sleep 600").start();
            try {
                assertEquals('\n', child.getInputStream().read());
                assertTrue(signals.send(signals.number(Signal.IO), -child.pid()), shell.toString());
                assertEquals(Signal.IO, signals.behind(child.waitFor(), false));
                assertFalse(signals.send(0, -child.pid()));
            } finally {
                child.destroyForcibly();
            }
        }
    }
}
