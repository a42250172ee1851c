package stipple.app.develop.debugger;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

@Tag("real")
class RealDebuggersTest extends ProcessFixture {
    @BeforeEach
    void defineHelpers() {
        run("""
            (setenv "DEBUGINFOD_URLS" "")
            (defun keys (keys) (execute-kbd-macro (kbd keys)))
            (defun has (buffer text) (and (get-buffer buffer) (with-current-buffer buffer (string-search text (buffer-string)))))
            (defun stopped-at (line)
              (let ((at gud-overlay-arrow-position))
                (and at (with-current-buffer (marker-buffer at) (= line (line-number-at-pos at))))))
            (defun at (file line) (find-file file) (goto-char 1) (forward-line (1- line)))
            (defun enter (buffer text) (with-current-buffer buffer (goto-char (point-max)) (insert text) (comint-send-input)))
            (defun signs () (seq-count (lambda (o) (overlay-get o 'before-string)) (overlays-in 1 (point-max))))""");
    }

    @Test
    void gdbStopsStepsAndReadsTheProgramsInput() throws IOException {
        write("é b.c", """
            #include <stdio.h>
            int twice(int n) {
              int r = n + n;
              return r;
            }
            int main(void) { int x; scanf("%d", &x); printf("got %d\\n", twice(x)); for (;;); }
            """);
        check("(call-process \"gcc\" nil nil nil \"-g\" \"-o\" \"a\" \"é b.c\")", "0");
        run("(gdb \"gdb -nx a\") (gdb-display-locals-buffer) (at \"é b.c\" 3) (keys \"C-x C-a C-b C-x C-a C-v\")");
        await("(has \"*gud-a*\" \"Starting program\")");
        run("(enter \"*input/output of a*\" \"21\")");
        await("(stopped-at 3)");
        check("(list (signs) left-margin-width)", "(1 2)");
        run("(keys \"C-x C-a C-d C-x C-a C-n\") (gdb-display-stack-buffer) (gdb-display-registers-buffer)");
        await("(and (stopped-at 4) (has \"*locals of a*\" \"r = 42\") (has \"*registers of a*\" \" = 0x\"))");
        check("(signs)", "0");
        await("(has \"*stack frames of a*\" \"1 in main\")");
        run("(with-current-buffer \"*stack frames of a*\" (forward-line 1) (gdb-select-frame))");
        await("(has \"*locals of a*\" \"x = 21\")");
        run("(with-current-buffer \"*gud-a*\" (goto-char (point-max)) (insert \"break twi\") (completion-at-point))");
        await("(has \"*gud-a*\" \"break twice\")");
        run("(with-current-buffer \"*gud-a*\" (comint-delete-input))");
        run("(enter \"*gud-a*\" \"define two\") (enter \"*gud-a*\" \"print 6*9\") (enter \"*gud-a*\" \"end\")");
        run("(gud-call \"two\") (gud-cont)");
        await("(and (has \"*gud-a*\" \"= 54\") (has \"*input/output of a*\" \"got 42\"))");
        run("(gud-stop-subjob)");
        await("(stopped-at 6)");
        run("(enter \"*gud-a*\" \"quit\")");
        await("(has \"*gud-a*\" \"Debugger finished\")");
        check("(list gud-overlay-arrow-position left-margin-width (process-list))", "(nil 0 nil)");
    }

    @Test
    void pdbReportsLocalsThatShadowBuiltIns() throws IOException {
        write("p.py", "def f(locals, exec):\n    s = 'é' * locals\n    return s\nprint(f(int(input('n? ')), 0))\n");
        run("(pdb \"python3 -m pdb p.py\") (gdb-display-locals-buffer) (gdb-display-breakpoints-buffer)");
        run("(at \"p.py\" 3) (keys \"C-x C-a C-b C-x C-a C-r\")");
        await("(has \"*gud-p.py*\" \"\\nn? \")");
        run("(enter \"*gud-p.py*\" \"2\")");
        await("(and (stopped-at 3) (has \"*locals of p.py*\" \"s = 'éé'\"))");
        run("(with-current-buffer \"*breakpoints of p.py*\" (gdb-toggle-breakpoint)) (keys \"C-x C-a <\")");
        await("(and (stopped-at 4) (has \"*breakpoints of p.py*\" \"off\"))");
    }
}
