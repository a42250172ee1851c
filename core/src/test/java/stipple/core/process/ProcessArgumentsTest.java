package stipple.core.process;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class ProcessArgumentsTest extends ProcessFixture {
    @Test
    void displayInsertsOutputWhileTheProgramRuns() {
        check("""
                (insert "old")
                (add-hook 'after-change-functions
                          (lambda (&rest _) (when (equal (buffer-string) "a") (make-directory "seen"))) nil t)
                (call-process-region 1 4 "sh" t t t "-c"
                                     "printf a; for i in $(seq 600); do [ -d seen ] && exec printf b; sleep 0.1; done")
                (buffer-string)""", "\"ab\"");
    }

    @Test
    void justThisOneLeavesOtherOutputAndTimersForLater() {
        check("""
                (setq seen nil)
                (make-process :name "other" :command '("sh" "-c" "echo; : >written") :filter (lambda (&rest _) (push 'other seen)))
                (run-at-time 0 nil (lambda () (push 'timer seen)))
                (list (accept-process-output
                       (start-process "this" nil "sh" "-c" "until [ -f written ]; do sleep 0.05; done; sleep 0.1; echo")
                       nil nil 1)
                      seen)""", "(t nil)");
        await("(and (memq 'other seen) (memq 'timer seen))");
    }

    @Test
    void aProgramCannotStartStopped() {
        check("(make-process :name \"p\" :command '(\"true\") :stop t)", "ERROR (wrong-type-argument null t)");
    }

    @Test
    void variablesAreFoundInAListOrAFrame() {
        check("""
                (set-frame-parameter nil 'environment '("B=3"))
                (list (getenv-internal "B" '("B=2")) (getenv-internal "B" '("B")) (getenv-internal "HOME" '("B"))
                      (getenv "B" (selected-frame)))""", "(\"2\" t nil \"3\")");
    }

    @Test
    void anOldFileInTheHomeDirectoryServesUntilThereIsANewOne() throws IOException {
        String locate = "(locate-user-emacs-file \"new\" \".old\")";
        check(locate, "\"~/.config/stipple/new\"");
        write(".old", "");
        check(locate, "\"DIR/.old\"");
        write(".config/stipple/new", "");
        check(locate, "\"~/.config/stipple/new\"");
    }
}
