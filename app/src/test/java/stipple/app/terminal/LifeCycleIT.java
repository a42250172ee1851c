package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;
import stipple.tty.device.LocalTerminal;

/** The built editor gives the terminal back as it found it, on every way out. */
class LifeCycleIT {
    private static final String ENDLESS =
            "M-: (progn SPC (message SPC \"loop%s\" SPC 'ing) SPC (redisplay SPC t) SPC (while SPC t)) RET";

    @TempDir
    Path home;

    @Test
    void suspendingReturnsToTheShellAndFgComesBack() throws IOException {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("\"$EDITOR\" -Q a.txt\r").await("(Text").keys("kept C-z").await("Stopped");
            assertTrue(shell.isRestored());
            shell.resize(60, 15).text("fg\r").awaitLine(1, "kept").keys("!").awaitLine(1, "kept!");
            shell.await("the new size", () -> shell.line(13).contains("a.txt"))
                    .click(1, 1)
                    .awaitCursor(1, 1);
        }
    }

    @Test
    void quitStopsAnEndlessCommand() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("a.txt")) {
            editor.await("a.txt")
                    .keys(ENDLESS)
                    .await("looping")
                    .keys("C-g")
                    .await("Quit")
                    .keys("on")
                    .awaitLine(1, "on");
        }
    }

    @Test
    void terminationInAnEndlessCommandSavesTheWorkAndRestores() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("a.txt", "--eval", "(setq auto-save-timeout 600)")) {
            editor.await("a.txt")
                    .keys("precious " + ENDLESS)
                    .await("looping")
                    .process()
                    .destroy();
            assertTrue(editor.awaitExit() != 0);
            assertTrue(editor.isRestored());
        }
        assertEquals("precious", Files.readString(home.resolve("#a.txt#")));
    }

    @Test
    void aCommandThatWillNotQuitIsEndedByThreeQuitsOrASignal() throws IOException {
        String stubborn = "\033:(let ((inhibit-quit t)) (message \"%s\" (* 111 111)) (redisplay t) (while t))\r";
        try (PtyRun editor = PtyRun.in(home).edit("a.txt", "--eval", "(setq auto-save-timeout 600)")) {
            editor.await("a.txt")
                    .text("precious" + stubborn)
                    .await("12321")
                    .keys("C-g C-g C-g")
                    .await("Back to top level");
            editor.text(stubborn).await("12321").process().destroy();
            assertTrue(editor.awaitExit() != 0 && editor.isRestored());
        }
        assertEquals("precious", Files.readString(home.resolve("#a.txt#")));
    }

    @Test
    void aLostTerminalSavesTheWork() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("a.txt", "--eval", "(setq auto-save-timeout 600)")) {
            editor.await("a.txt").keys("precious").await("precious").hangUp();
            assertTrue(editor.awaitExit() != 0);
        }
        assertEquals("precious", Files.readString(home.resolve("#a.txt#")));
    }

    @Test
    void theHangupSignalRestores() throws Exception {
        try (PtyRun editor = PtyRun.in(home).edit("a.txt")) {
            editor.await("a.txt").keys("x").awaitLine(1, "x");
            signal("HUP", editor.process().toHandle());
            editor.awaitExit();
            assertTrue(editor.isRestored());
        }
    }

    /** Takes the terminal and dies with it. */
    static final class Crashing {
        private Crashing() {}

        public static void main(String[] unusedArguments) {
            LocalTerminal.open(new TestEditor().editor.queue(), System.getenv(), false);
            throw new IllegalStateException("crashed");
        }
    }

    @Test
    void aCrashRestores() throws IOException {
        try (PtyRun program = PtyRun.in(home).run(Crashing.class)) {
            assertEquals(1, program.awaitExit());
            assertTrue(program.received().contains("crashed") && program.isRestored());
        }
    }

    @Test
    void aStopFromOutsideRestoresToo() throws Exception {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("\"$EDITOR\" -Q a.txt\r").await("(Text").keys("kept").await("kept");
            signal("TSTP", shell.process().children().findFirst().orElseThrow());
            assertTrue(shell.await("Stopped").isRestored());
            shell.text("fg\r").awaitLine(1, "kept").keys("!").awaitLine(1, "kept!");
        }
    }

    @Test
    void textPipedInIsEditedOnTheTerminal() throws IOException {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("echo piped | \"$EDITOR\" -Q -\r")
                    .await("*stdin*")
                    .keys("!")
                    .awaitLine(1, "!piped");
            shell.keys("C-x C-c").await("the shell's settings", shell::isRestored);
        }
    }

    @Test
    void theMiddleOfAPipelineIsEditedOnTheTerminal() throws IOException {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("echo text | \"$EDITOR\" -Q - --print | tr a-z A-Z\r")
                    .await("*stdin*")
                    .keys("C-x C-c")
                    .await("TEXT");
        }
    }

    @Test
    void noTerminalOrADumbOneIsAClearMessage() throws Exception {
        PtyRun.Outcome outcome = PtyRun.in(home).withoutTerminal("a.txt");
        assertEquals(1, outcome.status());
        assertTrue(outcome.err().matches("stipple: .*not a terminal.*--batch.*\n"), outcome.err());
        try (PtyRun editor = PtyRun.in(home).variable("TERM", "dumb").edit("a.txt")) {
            assertEquals(1, editor.awaitExit());
            assertTrue(editor.received().matches("stipple: terminal type \"dumb\".*\r\n"), editor.received());
        }
    }

    private static void signal(String name, ProcessHandle process) throws Exception {
        assertEquals(
                0,
                new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor());
    }

    @Test
    void aNameThatIsNotUtf8ReachesItsFile() throws IOException {
        try (PtyRun shell = PtyRun.in(home).shell()) {
            shell.text("n=$(printf 'caf\\351'); mkdir $n; cd $n; echo old > $n\r")
                    .text("\"$EDITOR\" --batch $n --keys 'n e w C-x C-s'; cat $n\r")
                    .await("newold");
        }
    }

    @Test
    void aCommandThatFillsTheMemoryIsStoppedAndTheWorkSaved() throws IOException {
        try (PtyRun editor = PtyRun.in(home)
                .variable("_JAVA_OPTIONS", "-Xmx96m")
                .edit("a.txt", "--eval", "(setq auto-save-timeout 600 hoard nil)")) {
            editor.await("a.txt")
                    .text("precious\033:(while t (push (list 1 2) hoard))\r")
                    .await("Memory exhausted");
            assertEquals("precious", Files.readString(home.resolve("#a.txt#")));
            editor.keys("!").awaitLine(1, "precious!");
        }
    }
}
