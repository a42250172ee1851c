package stipple.app.system.shell;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class ShellArgumentsTest extends ProcessFixture {
    @Test
    void aRectangleIsFilteredAsOne() {
        editor.text("a|bc\ndef\n").keys("C-x SPC C-n C-f C-u M-| tr SPC a-z SPC A - Z RET");
        check("(buffer-string)", "\"aBc\ndEf\n\"");
    }

    @Test
    void preservedSequencesAreHidden() {
        check("""
                (insert "a\\e[31mred\\e[0m")
                (ansi-color-apply-on-region 1 (point-max) t)
                (list (buffer-size) (mapcar #'invisible-p '(1 2 6 7 10 13)) (and (get-char-property 7 'face) t))""", "(13 (nil t t nil t t) t)");
    }

    @Test
    void aPasswordPromptIsSeenInTheTextThatIsGiven() {
        run("""
                (defun read-passwd (prompt) (setq asked prompt) "secret")
                (setq asked nil)
                (set-buffer (make-comint "cat" "cat"))
                (comint-watch-for-password-prompt "Hello\\nPassword: ")""");
        await("(equal asked \"Password: \")");
    }

    @Test
    void aCompilationsRegexpIsHighlightedOnTheLineVisited() throws IOException {
        write("a.c", "int wrong;\n");
        run("(compilation-start \"echo a.c:1: error\" nil nil \"wr.ng\")");
        await("(null (process-list))");
        check("""
                (next-error)
                (with-current-buffer "a.c" (mapcar (lambda (at) (get-char-property at 'face)) '(5 9)))""", "(next-error next-error)");
    }

    @Test
    @Tag("real")
    void searchesWorkWithBusyBox() throws IOException {
        write("tree/a.c", "needle\n");
        write("tree/a.h", "needle\n");
        write("tree/sub/b.c", "Needle\n");
        write("tree/.git/c.c", "needle\n");
        run("""
                (make-directory "bin")
                (dolist (name '("sh" "grep" "find")) (make-symbolic-link (executable-find "busybox") (concat "bin/" name)))
                (setq exec-path (list (expand-file-name "bin")) shell-file-name "sh")
                (setenv "PATH" (car exec-path))""");
        assertFinds("rgrep", "2 matches found");
        assertFinds("lgrep", "1 match found");
    }

    private void assertFinds(String command, String summary) {
        run("(" + command + " \"needle\" \"*.c\" \"~/tree\")");
        await("(null (process-list))");
        String output = eval("(with-current-buffer \"*grep*\" (buffer-substring-no-properties 1 (point-max)))");
        assertTrue(output.contains(summary), output);
    }
}
