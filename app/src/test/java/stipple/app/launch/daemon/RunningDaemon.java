package stipple.app.launch.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

/** Gives each test a socket directory, and a daemon, of its own. */
abstract class RunningDaemon {
    @TempDir
    Path home;

    @BeforeEach
    void startDaemon() throws Exception {
        assertEquals(
                new PtyRun.Outcome(0, "", ""),
                PtyRun.in(home).withoutTerminal("--daemon", "--eval", "(setq started 'yes)"));
    }

    @AfterEach
    void killDaemon() throws IOException {
        ProcessHandle.of(Long.parseLong(
                        Files.readString(home.resolve("stipple/lock")).strip()))
                .ifPresent(ProcessHandle::destroyForcibly);
    }

    PtyRun.Outcome eval(String form) throws Exception {
        return PtyRun.in(home).withoutTerminal("--attach", "--eval", form);
    }
}
