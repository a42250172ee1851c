package stipple.core.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

class AdvisedWindowsTest {
    /** The last column has the functions whose advice these keys run in Emacs 28.2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C-f           | C-x 2                       | split-window
            C-f           | C-x 3                       | split-window
            C-f           | C-x =                       | message
            C-x 2         | C-x o                       | other-window select-window
            C-x 2         | C-x 0                       | delete-window
            C-x 2         | C-x 1                       | delete-other-windows
            C-f           | C-x b a RET                 | switch-to-buffer select-window
            C-f           | C-x 4 b a RET               | switch-to-buffer-other-window pop-to-buffer display-buffer split-window-sensibly split-window select-window
            C-x 4 b a RET | M-x quit-window RET         | quit-window quit-restore-window delete-window select-window
            C-x 4 b a RET | C-x 4 0                     | delete-window
            C-x b a RET   | C-x <left>                  | switch-to-prev-buffer
            C-x b a RET   | C-x k RET                   | switch-to-prev-buffer
            C-x 2         | M-x delete-windows-on RET RET | delete-window switch-to-prev-buffer
            C-f           | C-x b a RET                 | set-window-buffer record-window-buffer
            C-f           | C-x 4 b a RET               | display-buffer-assq-regexp split-window-below window--display-buffer display-buffer-record-window set-window-buffer
            C-x b a RET   | C-x k RET                   | replace-buffer-in-windows unrecord-window-buffer set-window-buffer-start-and-point set-window-buffer
            C-x 2         | C-x ^                       | window-resize
            C-f           | C-x 4 4                     | display-buffer-override-next-command
            """)
    void adviceRunsWhereItDoesInEmacs(String before, String keys, String functions) {
        TestEditor editor = new TestEditor().text("|text").keys(before);
        editor.eval("(setq unseen (list 'command-execute 'call-interactively '" + functions.replace(" ", " '") + "))"
                + "(dolist (f unseen) (advice-add f :before `(lambda (&rest _) (setq unseen (remq ',f unseen)))))");
        assertEquals("t", editor.eval("(and (> (length unseen) 2) t)"));
        assertEquals("nil", editor.keys(keys).eval("unseen"));
    }

    @Test
    void emacssMacrosAreMacros() {
        assertEval(
                "(mapcar #'macrop '(save-selected-window save-window-excursion with-temp-message while-no-input))",
                "(t t t t)");
    }
}
