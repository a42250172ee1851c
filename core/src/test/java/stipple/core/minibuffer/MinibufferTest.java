package stipple.core.minibuffer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.Editor;
import stipple.core.testkit.TestEditor;

class MinibufferTest {
    @TempDir
    Path home;

    private String answer(String form, String keys) {
        return new TestEditor(home)
                .eval("(global-set-key [f5] (lambda () (interactive) (setq answer " + form
                        + "))) (execute-kbd-macro (kbd \"<f5> " + keys + "\")) answer");
    }

    @Test
    void fileNamesComplete() throws IOException {
        Files.createDirectories(home.resolve("source/main"));
        for (String name : List.of("source/main/a b.txt", "source/main/a b.txt~", "cost$HOME"))
            Files.writeString(home.resolve(name), "");
        assertEquals("\"~/source/main/a b.txt\"", answer("(read-file-name \"? \")", "so TAB TAB a SPC TAB RET"));
        assertEquals("\"~/source/main/a b.txt\"", answer("(read-file-name \"? \")", "s/m/a TAB RET"));
        assertEquals("\"~/cost$HOME\"", answer("(read-file-name \"? \")", "c TAB RET"));
        assertEquals("\"/etc\"", answer("(read-file-name \"? \")", "/etc RET"));
        assertEquals("\"/default\"", answer("(read-file-name \"? \" nil \"/default\")", "RET"));
    }

    @Test
    void requiredMatchIsCompletedOrRefused() {
        assertEquals("\"pear\"", answer("(completing-read \"? \" '(\"pear\" \"plum\") nil t)", "x RET DEL pe RET"));
        assertEquals("\"x\"", answer("(completing-read \"? \" '(\"pear\") nil 'confirm)", "x RET RET y"));
        assertEquals(
                "(\"pear\" \"plum\")",
                answer("(completing-read-multiple \"? \" '(\"pear\" \"plum\"))", "pe TAB ,pl TAB RET"));
    }

    @Test
    void historyAndDefaults() {
        String form =
                "(progn (defvar past '(\"new\" \"old\")) (list (read-string \"? \" nil 'past '(\"d1\" \"d2\")) past))";
        assertEquals("(\"old\" (\"old\" \"new\" \"old\"))", answer(form, "M-p M-p RET"));
        assertEquals("(\"d2\" (\"d2\" \"new\" \"old\"))", answer(form, "M-n M-n RET"));
        assertEquals("(\"x\" (\"x\" \"new\" \"old\"))", answer(form, "x <up> <down> RET"));
    }

    @Test
    void questionsAreAskedUntilAnswered() {
        assertEquals(
                "(t nil 12 98)",
                answer(
                        "(list (y-or-n-p \"?\") (yes-or-no-p \"?\") (read-number \"?\") (read-char-choice \"?\" '(?a ?b)))",
                        "x y n RET no RET ( RET 12 RET z b"));
    }

    @Test
    void buffersMatchByAnyPart() {
        assertEquals(
                "\"my notes\"",
                answer("(progn (get-buffer-create \"my notes\") (read-buffer \"? \"))", "note TAB RET"));
    }

    @Test
    void completionAtPoint() {
        TestEditor editor = new TestEditor().text("a f-w|");
        editor.eval(
                "(setq-local completion-at-point-functions (list (lambda () (list 3 (point) '(\"forward-word\" \"find-file\")))))");
        assertEquals("a forward-word|", editor.keys("C-M-i").marked());
    }

    @Test
    void batchReadsStandardInput() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Host host = new Host(
                new ByteArrayInputStream("zoë\ny\n".getBytes(StandardCharsets.UTF_8)), out, out, Map.of(), "/", true);
        Lisp lisp = new Editor(host, TestEditor.indexes()).lisp();
        assertEquals(
                "(\"zoë\" t)",
                Printer.print(lisp.eval(lisp.read("(list (read-string \"Name: \") (y-or-n-p \"Sure?\"))"))));
        assertEquals("Name: Sure? (y or n) ", out.toString(StandardCharsets.UTF_8));
        assertThrows(LispError.class, () -> lisp.call("read-string", "More: "));
    }

    @Test
    void historiesOutliveTheSession() {
        assertEquals(
                "\"zoë\"", answer("(progn (savehist-mode 1) (prog1 (read-string \"? \") (savehist-save)))", "zoë RET"));
        assertEquals("\"zoë\"", answer("(progn (savehist-mode 1) (read-string \"? \"))", "M-p RET"));
    }

    @Test
    void symbolsCompleteInAForm() {
        assertEquals("(forward-word 1)", answer("(read--expression \"? \")", "(forward-wor TAB SPC 1) RET"));
    }
}
