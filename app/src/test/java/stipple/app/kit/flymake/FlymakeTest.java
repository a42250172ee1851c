package stipple.app.kit.flymake;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class FlymakeTest extends FileFixture {
    private static final String SHOWN = """
            (mapcar (lambda (d) (list (flymake-diagnostic-type d) (buffer-substring-no-properties (flymake-diagnostic-beg d) (flymake-diagnostic-end d))))
                    (flymake-diagnostics))""";

    @Test
    void reportsAreShownReplacedListedAndWithdrawn() {
        run("""
                (insert "one two\\nthree\\n")
                (defun say (type start end) (flymake-make-diagnostic (current-buffer) start end type (symbol-name type)))
                (setq flymake-diagnostic-functions (list (lambda (report &rest keys) (setq tell report told keys))))
                (flymake-mode) (flymake-start)""");
        check("(flymake--mode-line-exception)", "\":Wait\"");
        check(
                "(funcall tell (list (say :note 1 4))) (funcall tell (list (say :error 5 8) (say :warning 9 99)))"
                        + SHOWN,
                "((:note \"one\") (:error \"two\") (:warning \"three\n\"))");
        check(
                "(list left-margin-width (flymake--mode-line-exception) (string-to-number (flymake--mode-line-counter :error)))",
                "(1 \"\" 1)");
        check(
                "(list (progn (flymake-goto-next-error 1 '(:error)) (point)) (progn (flymake-goto-prev-error 2) (point)))",
                "(5 9)");
        check("(funcall tell nil :region '(5 . 6)) (flymake-show-buffer-diagnostics) (next-error 2) (point)", "9");
        check(
                "(setq stale tell) (insert \"x\") (flymake-start) (funcall stale nil) (list (plist-get told :changes-end) (length (flymake-diagnostics)))",
                "(10 2)");
        check(
                "(funcall tell :panic :explanation \"no\") (list (flymake-diagnostics) (length (flymake-disabled-backends)))",
                "(nil 1)");
        check(
                "(flymake-start nil t) (funcall tell (list (say :note 1 1))) (flymake-mode -1) (list (overlays-in 1 20) left-margin-width)",
                "(nil 0)");
    }

    @Test
    void aProjectsListHasFilesThatAreNotVisited() throws IOException {
        write(".svn/x", "");
        write("far.txt", "a\nb c\n");
        check("""
                (setq project-list-file (expand-file-name "known")
                      flymake-list-only-diagnostics `(("far.txt" ,(flymake-make-diagnostic "far.txt" '(2 . 3) nil :error "bad"))))
                (flymake-show-project-diagnostics) (next-error) (list (buffer-name) (point))""", "(\"far.txt\" 5)");
    }

    @Test
    void lispIsCheckedWithoutBeingRun() throws IOException {
        write("trap.el", "(setq ran 'required)");
        write("a.el", "(defun f (x) (when x (car x y)) (nowhere))");
        write("b.el", """
                (require 'trap) (eval-when-compile (setq ran 1)) (eval-and-compile (setq ran 2))
                (defmacro m () (setq ran 3)) (m) (defalias 'e 'eval-when-compile) (e (setq ran 4))
                (cl-macrolet ((n () (setq ran 5))) (n)) (rx (eval (setq ran "6")))
                (cl-flet ((g () (thread-first (setq ran 7) eval-when-compile))) (g))
                (setf (eval-when-compile (setq ran 8)) 1) (cl-labels ((h () `[,(eval-when-compile (setq ran 9))])))""");
        run("(push default-directory load-path)");
        check(
                "(find-file \"a.el\") (flymake-mode) (flymake-start)" + SHOWN,
                "((:warning \"car\") (:warning \"y\") (:warning \"nowhere\"))");
        check(
                "(find-file \"b.el\") (flymake-mode) (flymake-start) (list (flymake-reporting-backends) (boundp 'ran) (fboundp 'm))",
                "((elisp-flymake-byte-compile) nil nil)");
    }

    @Test
    @Tag("real")
    void programsCheckWithoutRunning() throws IOException {
        String[][] cases = {
            {
                "a.c",
                "#include \"bad.h\"\nint f(void) { /* é */ return zork; }\n",
                "((:error \"#include \\\"bad.h\\\"\") (:error \"zork\"))"
            },
            {"a.py", "open('ran', 'w')\nx = = 1\n", "((:error \"=\"))"},
            {"a.sh", "touch ran\nfi\n", "((:error \"fi\"))"}
        };
        write("bad.h", "nonsense x;\n");
        write("ast.py", "open('ran', 'w')\n");
        run("(setq sh-shellcheck-program \"absent\")");
        for (String[] row : cases) {
            write(row[0], row[1]);
            check("""
                    (find-file "%s") (flymake-mode) (flymake-start)
                    (with-timeout (20) (while (equal (flymake--mode-line-exception) ":Wait") (accept-process-output nil 0.02)))
                    (seq-remove (lambda (d) (eq (car d) :note)) %s)""".formatted(row[0], SHOWN), row[2]);
        }
        assertFalse(exists("ran"));
    }
}
