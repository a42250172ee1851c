package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Editing with Emacs's keys in the built editor. */
class EditingIT {
    @TempDir
    Path home;

    @Test
    void aFileIsOpenedEditedAndSaved() throws IOException {
        Files.writeString(home.resolve("a.txt"), "one\ntwo\nthree\n");
        try (PtyRun editor = PtyRun.in(home).edit()) {
            editor.await("*scratch*").keys("C-x C-f a.txt RET").awaitLine(1, "one");
            editor.keys("C-SPC C-n C-w M-> C-y").awaitLine(3, "one");
            editor.keys("M-< C-s hre RET C-e C-u 3 ! é").awaitLine(2, "three!!!é");
            editor.keys("C-a C-k").awaitLine(2, "").keys("C-_").awaitLine(2, "three!!!é");
            editor.keys("C-x C-s").await("Wrote").keys("C-x C-c");
            assertEquals(0, editor.awaitExit());
            assertTrue(editor.isRestored());
        }
        assertEquals("two\nthree!!!é\none\n", Files.readString(home.resolve("a.txt")));
    }

    @Test
    void windowsBuffersAndTheMinibufferWork() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("a.txt")) {
            editor.await("a.txt").keys("word C-x 2 C-x 3").await("word" + " ".repeat(35) + "|word");
            editor.keys("C-x o C-x b other RET C-x 1 text").awaitLine(1, "text").awaitGone("a.txt");
            editor.keys("C-a M-x upcase-wo TAB")
                    .await("M-x upcase-word")
                    .keys("RET")
                    .awaitLine(1, "TEXT");
            editor.keys("M-: (* SPC 6 SPC 7) RET").await("42");
            editor.keys("M-x nothing").await("M-x nothing").keys("C-g").await("Quit");
        }
    }

    @Test
    void quittingAsksAboutUnsavedWork() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("a.txt")) {
            editor.await("a.txt").keys("kept C-x C-c").await("Save file").keys("y");
            assertEquals(0, editor.awaitExit());
        }
        assertEquals("kept", Files.readString(home.resolve("a.txt")).strip());
    }

    @Test
    void aFailingCommandIsAMessage() throws IOException {
        try (PtyRun editor =
                PtyRun.in(home).edit("a.txt", "--eval", "(global-set-key \"!\" (lambda () (interactive) (car 1)))")) {
            editor.await("a.txt")
                    .keys("!")
                    .await("Wrong type argument: listp, 1")
                    .keys("on")
                    .awaitLine(1, "on");
        }
    }

    @Test
    void aPasteIsLiteralTextAndOneUndoStep() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("a.el")) {
            editor.await("a.el").keys("x").awaitLine(1, "x");
            editor.text("\033[200~(a\r\tb\030\003)\r" + "a line of a long paste\r".repeat(450_000) + "\033[201~");
            editor.keys("M-<")
                    .awaitLine(2, "        b^X^C)")
                    .keys("C-_")
                    .awaitLine(1, "x")
                    .awaitLine(2, "");
        }
    }

    @Test
    void escapeAloneArrivesAndIsMeta() throws IOException {
        try (PtyRun editor = PtyRun.in(home).edit("a.txt")) {
            editor.await("a.txt")
                    .keys("C-q ESC")
                    .awaitLine(1, "^[")
                    .keys("ESC")
                    .await("ESC-")
                    .keys("x")
                    .await("M-x");
        }
    }

    @Test
    void aScriptEditsAFileWithNoTerminal() throws Exception {
        Files.writeString(home.resolve("a.txt"), "answer\n");
        String form = "(progn (goto-char (point-max)) (insert (format \"%d\\n\" (* 6 7))))";
        assertEquals(
                0,
                PtyRun.in(home)
                        .withoutTerminal("--batch", "a.txt", "--eval", form, "-f", "save-buffer")
                        .status());
        assertEquals("answer\n42\n", Files.readString(home.resolve("a.txt")));
    }

    @Test
    void actionsRunInOrderOnATerminalToo() throws IOException {
        Files.writeString(home.resolve("a.txt"), "one\ntwo\n");
        Files.writeString(home.resolve("b.el"), "(insert \"B\")");
        try (PtyRun editor = PtyRun.in(home).edit("-nw", "+2:2", "a.txt", "--eval", "(insert \"A\")", "-l", "b.el")) {
            editor.awaitLine(2, "tABwo").awaitCursor(3, 2);
        }
    }
}
