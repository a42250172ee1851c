package stipple.app.kit.comint;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class ConversationTest extends ProcessFixture {
    private void start(String script) {
        run("(switch-to-buffer (make-comint \"t\" \"sh\" nil \"-c\" \"" + script + "\"))");
    }

    private void startShell() {
        run("(setenv \"PS1\" \"% \") (setq explicit-shell-file-name \"sh\") (shell)");
        awaitText("% ");
    }

    @Test
    void anEchoIsDeleted() {
        start("read x; echo $x; echo done; read y");
        check("(setq comint-process-echoes t) (insert \"hi\") (comint-send-input)", "nil");
        awaitText("done");
        check("(substring-no-properties (buffer-string))", "\"hi\ndone\n\"");
    }

    @Test
    void eraseCharactersReachTheProgram() {
        start("head -n 1 | tr -c a-z -; echo done; read y");
        check("(comint-send-string nil \"ab\\177c\\C-ud\\n\")", "nil");
        awaitText("ab-c-d-done");
    }

    @Test
    void outputCanBeRedirected() {
        start("printf '> '; while read x; do echo got $x; echo got 2; printf '> '; done");
        awaitText("> ");
        check(
                "(setq comint-prompt-regexp \"^> \") (list (comint-redirect-results-list \"1\" \"got \\\\(.\\\\)\" 1) (buffer-size) (process-filter (get-buffer-process (current-buffer))))",
                "((\"1\" \"2\") 2 comint-output-filter)");
    }

    @Test
    void historyIsExpanded() {
        start("cat >/dev/null");
        check(
                "(mapc #'comint-add-to-input-history '(\"ls 'a b' c\" \"cp x y\")) (mapcar (lambda (text) (comint-delete-input) (insert text) (comint-replace-by-expanded-history t) (buffer-substring-no-properties (process-mark (get-buffer-process (current-buffer))) (point-max))) '(\"!!\" \"rm !$\" \"!ls:1\" \"!-2:0-1\" \"^x^z\" \"'!!' a!=b\" \"!?b?*\"))",
                "(\"cp x y\" \"rm y\" \"'a b'\" \"ls 'a b'\" \"cp z y\" \"'!!' a!=b\" \"'a b' c\")");
        run("(comint-delete-input)");
        editor.keys("C-c . C-c .");
        check(
                "(buffer-substring-no-properties (process-mark (get-buffer-process (current-buffer))) (point-max))",
                "\"c\"");
        editor.keys("M-p M-p RET C-c C-x");
        check(
                "(buffer-substring-no-properties (process-mark (get-buffer-process (current-buffer))) (point-max))",
                "\"cp x y\"");
    }

    @Test
    void promptsCanBeFoundByRegexp() {
        start("cat >/dev/null");
        check(
                "(setq comint-use-prompt-regexp t comint-prompt-regexp \"^> \") (comint-output-filter (get-buffer-process (current-buffer)) \"> a\\nb\\n> \") (comint-previous-prompt 1) (list (point) (comint-get-old-input-default) (get-text-property 1 'field))",
                "(3 \"a\" nil)");
        check(
                "(setq comint-move-point-for-output t) (comint-output-filter (get-buffer-process (current-buffer)) \"x\") (eobp)",
                "t");
    }

    @Test
    void namesAreCompleted() throws IOException {
        write("sub/file.c", "");
        write("sub/file.o", "");
        start("cat >/dev/null");
        check(
                "(setq comint-completion-fignore '(\".o\")) (insert \"see sub/f\") (comint-dynamic-complete-filename) (buffer-substring-no-properties (process-mark (get-buffer-process (current-buffer))) (point-max))",
                "\"see sub/file.c \"");
        check(
                "(insert \"a\") (list (comint-dynamic-simple-complete \"a\" '(\"abc\" \"abd\")) (comint-dynamic-simple-complete \"ab\" '(\"abc\" \"abd\")) (comint-match-partial-filename))",
                "(partial listed \"ab\")");
    }

    @Test
    void theShellTakesThisWindowAndCompletesVariables() {
        startShell();
        check("(length (window-list))", "1");
        editor.keys("l s SPC $ H O M TAB");
        check(
                "(buffer-substring-no-properties (process-mark (get-buffer-process (current-buffer))) (point-max))",
                "\"ls $HOME/\"");
        check(
                "(comint-delete-input) (setq comint-input-autoexpand t) (comint-add-to-input-history \"a; b c\") (insert \"!!\") (shell-dynamic-complete) (shell-backward-command) (char-after)",
                "98");
    }

    @Test
    void theStackOfDirectoriesIsFollowed() throws IOException {
        write("a b/c/f", "");
        check(
                "(shell-mode) (mapcar (lambda (input) (shell-directory-tracker input) (file-relative-name default-directory \"~\")) '(\"pushd 'a b'\" \"cd c && ls\" \"cd -\" \"pushd\" \"pushd +1\" \"popd\" \"cd nowhere\"))",
                "(\"a b/\" \"a b/c/\" \"a b/\" \"./\" \"a b/\" \"./\" \"./\")");
    }

    @Test
    void coloursGoOnFromCallToCall() {

        check(
                "(ansi-color-apply \"\\e[31ma\\e[\") (ansi-color-apply \"1mb\\e[m\")",
                "#(\"b\" 0 1 (font-lock-face (:weight bold :foreground \"red3\")))");
        check(
                "(insert \"a\\e[3\") (ansi-color-apply-on-region 1 (point)) (insert \"2mb\") (ansi-color-apply-on-region 5 (point)) (list (buffer-string) (get-char-property 2 'face) ansi-color-context-region)",
                "(\"ab\" (:foreground \"green3\") ((32) nil))");
        check(
                "(set-face-foreground 'ansi-color-red \"pink\") (ansi-color-apply \"\\e[31mx\\e[m\")",
                "#(\"x\" 0 1 (font-lock-face (:foreground \"pink\")))");
    }

    @Test
    void theOutputOfCommandsCanBeKept() {

        check(
                "(setq shell-command-dont-erase-buffer 'beg-last-out) (shell-command \"echo a\") (shell-command \"echo b\") (set-buffer \"*Shell Command Output*\") (list (buffer-string) (point))",
                "(\"a\nb\n\" 3)");
    }
}
