package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The editor in real xterm and in PuTTY's pterm, through OpenSSH, under a real pointer. */
@Tag("real")
@Timeout(120)
class RealTerminalsIT {
    /** A timer runs only once the first frame has been sent. */
    private static final String ANNOUNCE = "(run-with-timer 0.5 nil (lambda () (write-region \"\" nil \"ready\")))";

    @TempDir
    Path home;

    private interface Gestures {
        void perform(VirtualDisplay display) throws IOException, InterruptedException;
    }

    @ParameterizedTest
    @ValueSource(strings = {"xterm", "pterm"})
    void clicksAndDragsLandBeyondColumns95And223(String terminal) throws Exception {
        Files.writeString(home.resolve("a.txt"), (".".repeat(280) + "\n").repeat(5));
        edit(terminal, "", display -> {
            display.click(141, 1);
            display.keys("A");
            display.click(250, 2);
            display.keys("B");
            display.drag(100, 3, 260, 3);
            display.keys("ctrl+w", "C", "Down", "alt+m", "D", "Down", "ctrl+Right", "E");
        });
        assertEquals(
                List.of(
                        ".".repeat(141) + "A" + ".".repeat(139),
                        ".".repeat(250) + "B" + ".".repeat(30),
                        ".".repeat(100) + "C" + ".".repeat(20),
                        "D" + ".".repeat(280),
                        ".".repeat(280),
                        "E"),
                Files.readAllLines(home.resolve("a.txt")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"xterm", "pterm"})
    void aDragDrawsAnUnbrokenLine(String terminal) throws Exception {
        edit(terminal, "--draw", display -> display.drag(90, 4, 239, 4));
        String drawn = Files.readString(home.resolve("a.txt"));
        assertTrue(drawn.matches("(?:[ \u2800]*\n){3}[ \u2800]{90}[\u2801-\u28FF]{150}\\s*"), drawn);
    }

    private void edit(String terminal, String options, Gestures gestures) throws Exception {
        String remote = "cd '" + home + "' && HOME=$PWD PATH='" + System.getenv("PATH") + "' exec '" + PtyRun.LAUNCHER
                + "' -Q " + options + " a.txt --eval '" + ANNOUNCE + "'";
        try (LoopbackSshServer server = new LoopbackSshServer(home);
                VirtualDisplay display = new VirtualDisplay(home)) {
            Process window = display.openTerminal(terminal, server.command(remote));
            while (window.isAlive() && !Files.exists(home.resolve("ready"))) Thread.sleep(20);
            assertTrue(window.isAlive(), server.log());
            gestures.perform(display);
            display.keys("ctrl+x", "ctrl+s", "ctrl+x", "ctrl+c");
            assertEquals(0, window.waitFor());
        }
    }
}
