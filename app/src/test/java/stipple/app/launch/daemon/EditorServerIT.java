package stipple.app.launch.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

/** An editor on a terminal that serves clients. */
class EditorServerIT {
    @TempDir
    Path home;

    @Test
    void aClientsFileIsShownInTheEditorUntilItIsDone() throws Exception {
        try (PtyRun editor = PtyRun.in(home).edit("--eval", "(progn (server-start) (message \"listening\"))")) {
            editor.await("listening");
            assertEquals(
                    "nil\n",
                    PtyRun.in(home)
                            .withoutTerminal("--attach", "--eval", "(daemonp)")
                            .out());
            try (PtyRun client = PtyRun.in(home).edit("--attach", "note")) {
                editor.await("C-x #").keys("done C-x #").await("Save file").keys("y");
                assertEquals(0, client.awaitExit());
                assertTrue(client.isRestored());
            }
            try (PtyRun client = PtyRun.in(home).edit("--attach")) {
                assertEquals(1, client.await("its own terminal").awaitExit());
            }
            assertEquals(0, editor.keys("C-x C-c").awaitExit());
        }
        assertEquals("done", Files.readString(home.resolve("note")).strip());
        assertFalse(Files.exists(home.resolve("stipple/server")));
    }
}
