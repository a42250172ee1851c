package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The editor in a window of its own, under Xvfb and a window manager. */
@Timeout(120)
class WindowIT {
    /** Keeps the frame's size and the prompt in a file, where the test can wait for them. */
    private static final String REPORT = "(run-with-timer 0.1 0.1 (lambda () (write-region (format \"%s %s %s\""
            + " (frame-width) (frame-height) (or (minibuffer-prompt) (current-message))) nil \"~/state\" nil 0)))";

    @TempDir
    Path home;

    private interface Session {
        void run(VirtualDisplay display, Process editor) throws Exception;
    }

    @Test
    void whatIsMissingIsSaidInOneLine() throws Exception {
        assertEquals(
                new PtyRun.Outcome(1, "", "stipple: --window needs a display, and DISPLAY is not set\n"),
                PtyRun.in(home).variable("DISPLAY", "").withoutTerminal("--window"));
        assertEquals(
                new PtyRun.Outcome(1, "", "stipple: --window needs the module java.desktop, which this Java lacks\n"),
                PtyRun.in(home)
                        .variable("DISPLAY", "unused")
                        .variable("STIPPLE_JAVA_OPTIONS", "--limit-modules java.base,jdk.unsupported")
                        .withoutTerminal("--window"));
        assertEquals(
                new PtyRun.Outcome(1, "", "stipple: --window cannot be used with --attach\n"),
                PtyRun.in(home).withoutTerminal("--window", "--attach"));
    }

    @Tag("real")
    @Test
    void keysTheClipboardAndClosingInMidPrompt() throws Exception {
        inWindow("-Q", (display, editor) -> {
            display.keys("o", "n", "e", "ctrl+space", "ctrl+a", "alt+w", "ctrl+e", "alt+x");
            await("state", "M-x");
            Process reader = display.run("xclip", "-o", "-selection", "clipboard");
            assertEquals("one", new String(reader.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
            Process owner = display.run("xclip", "-selection", "clipboard");
            try (OutputStream text = owner.getOutputStream()) {
                text.write(" twö".getBytes(StandardCharsets.UTF_8));
            }
            owner.waitFor();
            display.keys("ctrl+g", "ctrl+y", "Return", "exclam", "ctrl+slash", "ctrl+x", "b");
            await("state", "Switch to buffer");
            display.keys("alt+F4");
            await("state", "Save file");
            display.keys("y");
            assertEquals(0, editor.waitFor());
        });
        assertEquals("one twö\n", Files.readString(home.resolve("a.txt")));
    }

    @Tag("real")
    @Test
    void itFollowsItsSizeAndDrawsByPixels() throws Exception {
        inWindow("--draw", (display, editor) -> {
            // DejaVu Sans Mono at 12 points has cells of 10 by 18 pixels.
            String window = display.xdotool("getactivewindow").strip();
            display.xdotool("windowsize", window, "600", "360");
            await("state", "60 19 ");
            for (String place : List.of("1 19", "17 34")) {
                String[] pixel = place.split(" ", -1);
                display.xdotool("mousemove", "--window", window, pixel[0], pixel[1], "click", "1");
            }
            display.keys("ctrl+x", "ctrl+s", "ctrl+x", "ctrl+c");
            assertEquals(0, editor.waitFor());
        });
        assertEquals("⠁⢀", Files.readString(home.resolve("a.txt")).strip());
    }

    private void inWindow(String option, Session session) throws Exception {
        try (VirtualDisplay display = new VirtualDisplay(home)) {
            Process manager = display.run("openbox", "--startup", "touch '" + home.resolve("managed") + "'");
            try {
                await("managed", "");
                Process editor = display.open(List.of(
                        PtyRun.LAUNCHER,
                        "-Q",
                        option,
                        "--window",
                        "--font",
                        "DejaVu Sans Mono-12",
                        home.resolve("a.txt").toString(),
                        "--eval",
                        REPORT));
                await("state", "80 ");
                display.xdotool("search", "--sync", "--onlyvisible", "--name", "^Stipple$", "windowactivate", "--sync");
                session.run(display, editor);
            } finally {
                manager.destroyForcibly();
            }
        }
    }

    private void await(String name, String text) throws Exception {
        Path file = home.resolve(name);
        for (int tries = 0; !Files.exists(file) || !Files.readString(file).contains(text); tries++) {
            assertTrue(
                    tries < 1500, name + " lacks " + text + ": " + (Files.exists(file) ? Files.readString(file) : ""));
            Thread.sleep(20);
        }
    }
}
