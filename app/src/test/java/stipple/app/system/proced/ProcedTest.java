package stipple.app.system.proced;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class ProcedTest extends ProcessFixture {
    private static final String ORDER = "(mapcar #'car tabulated-list-entries)";
    private static final String MARKED = "(sort (mapcar #'car (proced-marked-processes)) #'<)";

    /** Made-up processes, whose signals are only noted. */
    private void listMadeUp() {
        run("""
                (defvar all '((1 (ppid . 0) (user . "root") (pcpu . 1.0) (time . 3700) (start . 5) (args . "init"))
                              (2 (ppid . 1) (user . "ann") (pcpu . 0.5) (time . 61) (start . 6) (args . "sh"))
                              (3 (ppid . 1) (user . "bob") (pcpu . 20.0) (time . 90000) (start . 7) (args . "a\\nb"))
                              (4 (ppid . 2) (user . "ann") (pcpu . 3.0) (time . 0) (start . 8) (args . "vi"))))
                (advice-add 'list-system-processes :override (lambda () (mapcar #'car all)))
                (advice-add 'process-attributes :override (lambda (pid) (copy-alist (alist-get pid all))))
                (defvar sent nil)
                (setq proced-signal-function (lambda (pid signal) (push (list pid signal) sent) 0))
                (setq-default proced-filter 'all proced-format '(user pid tree pcpu time args))
                (proced)""");
    }

    private void checkAfter(String keys, String form, String expected) {
        editor.keys(keys);
        check(form, expected);
    }

    @Test
    void sortsFiltersAndShowsTheTree() {
        listMadeUp();
        check("(buffer-substring-no-properties 1 (line-end-position))", "\"  bob    3   20.0 1-01:00:00 a^Jb\"");
        checkAfter("s p", ORDER, "(1 2 3 4)");
        checkAfter("s p", ORDER, "(4 3 2 1)");
        checkAfter("s t", "(list mode-name " + ORDER + ")", "(\"Proced: all by -Time\" (3 1 2 4))");
        checkAfter("s c T", ORDER, "(1 3 2 4)");
        checkAfter("M-< n n C-f C-f RET", ORDER, "(2 4)");
        checkAfter("T g s S user RET", ORDER, "(2 4 3 1)");
        check("(proced-filter-interactive `((user . \"^[ab]\") (pcpu . ,(lambda (n) (> n 1))))) " + ORDER, "(4 3)");
        check("(ignore-errors (proced-format-interactive '(no-such))) (proced-revert) " + ORDER, "(4 3)");
        checkAfter(
                "f all RET F short RET",
                "(mapcar #'car tabulated-list-format)",
                "(\"User\" \"PID\" \"%CPU\" \"Start\" \"Time\" \"Args\")");
    }

    @Test
    void marksFollowTheirProcesses() {
        listMadeUp();
        checkAfter("s p M-< n C", MARKED, "(2 4)");
        checkAfter("t s c g", MARKED, "(1 3)");
        check("(count-matches \"^\\\\*\" 1 (point-max))", "2");
        checkAfter("s p U M-> p P", MARKED, "(1 2 4)");
        checkAfter("M M-< u u DEL o", ORDER, "(1 2)");
    }

    @Test
    void aReusedNumberIsNotSignalled() {
        listMadeUp();
        checkAfter("s p M-< m m k HUP RET", "sent", "((2 HUP) (1 HUP))");
        run("(setq sent nil) (setf (alist-get 'start (alist-get 2 all)) 99)");
        check(
                "(list (condition-case e (proced-send-signal 9) (user-error (cadr e))) sent " + MARKED + ")",
                "(\"Failed for 1 of 2: 2 has ended\" ((1 9)) (1))");
    }

    @Test
    @Tag("real")
    void renicesAndSignalsItsOwnChild() {
        run("(setq child (start-process \"s\" nil \"sleep\" \"60\") id (process-id child))");
        // No event marks the moment when the program takes its starter's place.
        run("(setq polling (run-at-time 0.01 0.01 #'ignore))");
        await("(equal (alist-get 'comm (process-attributes id)) \"sleep\")");
        run("(cancel-timer polling)");
        check(
                "(let-alist (process-attributes id) (list (= .ppid (emacs-pid)) (= .euid (user-uid)) .thcount (< 0 .rss .vsize)"
                        + " (equal .ttname (process-tty-name child)) (< (abs (float-time (time-since .start))) 600)))",
                "(t t 1 t t t)");
        run("(setq-default proced-filter `((pid . ,(format \"^%d$\" id))) proced-format 'verbose) (proced)");
        check("(equal " + ORDER + " (list id))", "t");
        checkAfter("r 19 RET", "(alist-get 'nice (process-attributes id))", "19");
        editor.keys("k RET");
        await("(eq (process-status child) 'signal)");
        check("(process-attributes id)", "nil");
    }
}
