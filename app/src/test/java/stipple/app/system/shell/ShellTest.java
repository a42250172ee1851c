package stipple.app.system.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.app.kit.comint.AnsiText;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispString;
import stipple.core.testkit.ProcessFixture;

class ShellTest extends ProcessFixture {
    private void startShell() {
        run("(setenv \"PS1\" \"% \") (setq explicit-shell-file-name \"sh\") (shell)");
        awaitText("% ");
    }

    private void enter(String line) {
        editor.buffer().insert(line);
        editor.keys("RET");
    }

    @Test
    void theShellRunsOnATerminalAndItsDirectoryIsFollowed() throws IOException {
        write("with space/file", "");
        startShell();
        enter("cd 'with space' && test -t 0 && : >/dev/tty && echo $((6 * 7))");
        awaitText("\n42\n% ");
        check("default-directory", "\"DIR/with space/\"");
        editor.keys("l s SPC f TAB");
        check("(buffer-substring-no-properties (line-beginning-position) (point))", "\"ls file \"");
    }

    @Test
    void completionQuotesNamesAndListsChoices() throws IOException {
        write("a $b/one", "");
        write("a $b/other", "");
        startShell();
        assertTrue(editor.keys("l s SPC a TAB TAB TAB").marked().endsWith("% ls a\\ \\$b/o|"), editor.marked());
        assertTrue(
                eval("(with-current-buffer \"*Completions*\" (buffer-string))").contains("other"));
        assertTrue(editor.keys("n TAB").marked().endsWith("/one |"));
    }

    @Test
    void anInterruptEndsTheJobAndNotTheShell() {
        startShell();
        enter("sh -c 'echo $((1 + 1)); exec sleep 600'");
        awaitText("\n2\n");
        editor.keys("C-c C-c");
        enter("echo status $?");
        awaitText("status 130\n");
    }

    @Test
    void historyGoesBackAndReturnsToWhatWasTyped() {
        startShell();
        enter(": one");
        awaitText("one\n% ");
        enter(": two");
        awaitText("two\n% ");
        assertTrue(editor.keys("x M-p M-p").marked().endsWith("two\n% : one|"));
        assertTrue(editor.keys("M-n M-n").marked().endsWith("two\n% x|"));
        assertTrue(editor.keys("C-a").marked().endsWith("two\n% |x"));
        assertTrue(editor.keys("C-c C-p C-c RET").marked().endsWith("two\n% : two|"));
    }

    @Test
    void aPasswordIsNeitherShownNorRemembered() {
        run("(defun read-passwd (prompt) (setq asked prompt) \"hunter2\")");
        startShell();
        enter("printf 'Password: '; read secret; echo length ${#secret}");
        awaitText("length 7\n% ");
        check("asked", "\"Password: \"");
        assertFalse(editor.keys("M-p").marked().contains("hunter2"));
    }

    @Test
    void returnsAndBackspacesOverwrite() {
        run(
                "(async-shell-command \"printf '10%%\\\\r99%%\\\\r\\\\nab\\\\bc'\") (set-buffer \"*Async Shell Command*\")");
        await("(not (get-buffer-process (current-buffer)))");
        assertEquals("99%\nac|", editor.marked());
    }

    @Test
    void coloursBecomeFacesHoweverTheOutputIsCut() {
        String output = "a\033[1;31mb\033[0m\033]0;title\007c\033[2K\033[38;5;196md\033(B\033[me";
        for (int cut = 0; cut <= output.length(); cut++) {
            AnsiText colors = new AnsiText(editor.lisp);
            LispString text = LispString.concat(
                    colors.convert(LispString.of(output.substring(0, cut))),
                    colors.convert(LispString.of(output.substring(cut))));
            assertEquals(
                    "#(\"abcde\" 1 2 (font-lock-face (:weight bold :foreground \"red3\")) 3 4 (font-lock-face (:foreground \"#ff0000\")))",
                    Printer.print(text));
        }
    }

    @Test
    void aCommandFiltersTheRegionOrInsertsItsOutput() {
        assertEquals(
                "x|B A\ny",
                editor.text("x^b a\n|y")
                        .keys("C-u M-| t r SPC a b SPC A B RET")
                        .marked()
                        .replace("^", ""));
        assertEquals(
                "<|hi\n>",
                editor.text("<|>").keys("C-u M-! e c h o SPC h i RET").marked().replace("^", ""));
    }

    @Test
    void shortOutputIsAMessageAndLongOutputAWindow() {
        check("(shell-command \"exit 3\")", "3");
        assertEquals("(Shell command failed with code 3 and no output)\n", messages());
        check("(shell-command \"echo short\") (get-buffer-window \"*Shell Command Output*\")", "nil");
        check("(shell-command \"seq 99\") (window-live-p (get-buffer-window \"*Shell Command Output*\"))", "t");
    }

    @Test
    void aSecondBackgroundCommandGetsItsOwnBuffer() {
        run("(async-shell-command \"sleep 600\") (async-shell-command \"sleep 600\")");
        check(
                "(mapcar (lambda (p) (buffer-name (process-buffer p))) (process-list))",
                "(\"*Async Shell Command*<2>\" \"*Async Shell Command*\")");
    }
}
