package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.app.launch.cli.ShellRun.printing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.app.terminal.PtyRun;

/** Failures in Java and signals, through the launcher. */
class EmergencyExitIT {
    private static final String EDIT = "(insert \"unsaved\")";
    private static final String ANNOUNCE = "(write-region \"\" nil \"busy\" nil 0)";

    @TempDir
    Path home;

    private String sabotage(String target) throws IOException {
        return "export STIPPLE_JAVA_OPTIONS='" + Saboteur.option(home, target) + "'; ";
    }

    private void assertOneLineAndATrace(String said, String failure) throws IOException {
        Path log = home.resolve(".local/state/stipple/errors.log");
        assertEquals(1, said.lines().count(), said);
        assertTrue(said.contains("Internal error: java.lang." + failure) && said.contains(log.toString()), said);
        assertTrue(Files.readString(log).contains("\tat stipple."));
    }

    private void assertAutoSaved() throws IOException {
        assertEquals("unsaved", Files.readString(home.resolve("#a#")));
        assertFalse(Files.exists(home.resolve("a")));
    }

    @ParameterizedTest
    @CsvSource({
        "braille/chart/Charts, --plot line",
        "braille/image/DitheredImage, --image -",
        "launch/cli/Usage, --help"
    })
    void aFailureWithNoEditor(String damaged, String arguments) throws Exception {
        ShellRun run = ShellRun.in(home, sabotage("stipple/app/" + damaged) + "\"$S\" " + arguments);
        assertEquals(255, run.status());
        assertOneLineAndATrace(run.err(), "ClassFormatError");
    }

    @Test
    void aFailureInBatch() throws Exception {
        ShellRun run = ShellRun.in(
                home,
                sabotage("stipple/app/launch/cli/Usage") + "\"$S\" --batch a --eval '" + EDIT
                        + "' --unknown -f save-buffer");
        assertEquals(255, run.status());
        assertOneLineAndATrace(run.err(), "ClassFormatError");
        assertAutoSaved();
    }

    @Test
    void aFailureOnAnotherThreadInBatch() throws Exception {
        ShellRun run = ShellRun.in(
                home, sabotage(home + "/busy") + "\"$S\" --batch a --eval '(progn " + EDIT + ANNOUNCE + "(while t))'");
        assertEquals(255, run.status());
        assertOneLineAndATrace(run.err(), "AssertionError: sabotage");
        assertAutoSaved();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-nw", "--attach"})
    void aFailureOnAnotherThreadAtATerminal(String way) throws Exception {
        String agent = Saboteur.option(home, home + "/now");
        if (way.equals("--attach")) ShellRun.in(home, "STIPPLE_JAVA_OPTIONS='" + agent + "' \"$S\" -Q --daemon");
        try (PtyRun run = PtyRun.in(home)
                .size(300, 24)
                .variable("STIPPLE_JAVA_OPTIONS", way.equals("--attach") ? "" : agent)
                .edit(way, "a")) {
            run.await("Help").text("unsaved").await("unsaved");
            Files.createFile(home.resolve("now"));
            assertEquals(255, run.awaitExit());
            assertTrue(run.isRestored());
            assertOneLineAndATrace(run.screen().strip(), "AssertionError: sabotage");
            assertAutoSaved();
        }
    }

    @Test
    void aFailureOutsideTheCommandLoopAtATerminal() throws Exception {
        Files.writeString(
                Files.createDirectories(home.resolve(".config/stipple")).resolve("init.el"),
                "(kill-buffer \"*scratch*\") (find-file \"a\")" + EDIT
                        + "(add-hook 'window-setup-hook (lambda () (message nil)))");
        try (PtyRun run = PtyRun.in(home)
                .size(300, 24)
                .variable("STIPPLE_JAVA_OPTIONS", Saboteur.option(home, "stipple/app/launch/cli/Greeting"))
                .run(List.of(PtyRun.LAUNCHER))) {
            assertEquals(255, run.awaitExit());
            assertTrue(run.isRestored());
            assertOneLineAndATrace(run.screen().strip(), "ClassFormatError");
            assertAutoSaved();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(while t)",
                "(let ((inhibit-quit t)) (while t (condition-case nil (while t) (t nil))))",
                "(condition-case nil (sleep-for 1000) (quit nil))",
                "(read-string \"\")"
            })
    void sigtermEndsBatchWhateverItDoes(String busy) throws Exception {
        assertEquals(
                printing("printed 143\n"),
                ShellRun.in(
                        home,
                        "mkfifo input; \"$S\" --batch a --eval '(progn (princ \"printed \") " + EDIT + ANNOUNCE + busy
                                + ")' -f save-buffer 0<>input &"
                                + " until [ -e busy ]; do sleep 0.05; done; kill $!; wait $!; echo $?"));
        assertAutoSaved();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void sigtermEndsABusySessionAtATerminal(boolean beforeTheFirstFrame) throws Exception {
        String busy = "(let ((inhibit-quit t)) " + EDIT + ANNOUNCE + "(while t))";
        try (PtyRun run = PtyRun.in(home)
                .edit("a", "--eval", beforeTheFirstFrame ? busy : "(defun busy () (interactive) " + busy + ")")) {
            if (!beforeTheFirstFrame) run.await("Help").keys("M-x").text("busy\r");
            run.await("the loop", () -> Files.exists(home.resolve("busy")));
            run.process().destroy();
            assertEquals(129, run.awaitExit());
            assertTrue(run.isRestored());
            assertAutoSaved();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--keys 'M-x replace-string RET foo'",
                "--keys 'x C-x C-c'",
                "--keys 'M-g g x RET'",
                "--eval '(progn (erase-buffer) (yes-or-no-p \"Sure? \"))'",
                "--eval '(progn (erase-buffer) (y-or-n-p \"Sure? \"))'",
                "--eval '(erase-buffer)' -f goto-line"
            })
    void anUnansweredPromptStopsBatch(String actions) throws Exception {
        Files.writeString(home.resolve("a"), "foo\n");
        ShellRun run = ShellRun.in(home, "\"$S\" --batch a " + actions + " -f save-buffer");
        assertEquals(255, run.status());
        assertTrue(run.err().matches("(?s).*(end in a prompt|stdin|standard input).*"), run.err());
        assertEquals("foo\n", Files.readString(home.resolve("a")));
    }
}
