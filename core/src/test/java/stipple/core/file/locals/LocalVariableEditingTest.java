package stipple.core.file.locals;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class LocalVariableEditingTest {
    @Test
    void addsAndReplacesInTheList() {
        assertEval("""
                (with-temp-buffer (setq-local comment-start "/* " comment-end " */") (insert "x\\n")
                  (add-file-local-variable 'a 1) (add-file-local-variable 'b 2) (add-file-local-variable 'a 3) (buffer-string))""", "\"x\n\n/* Local Variables: */\n/* a: 3 */\n/* b: 2 */\n/* End: */\n\"");
    }

    @Test
    void deletesAValueOfSeveralLines() {
        assertEval("""
                (with-temp-buffer (insert ";; Local Variables:\\n;; a: (1\\n;;  2)\\n;; b: 2\\n;; End:\\n")
                  (delete-file-local-variable 'a) (buffer-string))""", "\";; Local Variables:\n;; b: 2\n;; End:\n\"");
    }

    @Test
    void editsTheLineAfterAnInterpreter() {
        assertEval("""
                (with-temp-buffer (setq-local comment-start "#") (insert "#!/bin/sh\\nx\\n")
                  (add-file-local-variable-prop-line 'a 1) (add-file-local-variable-prop-line 'b 2)
                  (delete-file-local-variable-prop-line 'a) (buffer-string))""", "\"#!/bin/sh\n# -*- b: 2; -*-\nx\n\"");
    }

    @Test
    void onlyTheCommandSaysWhenTheChangeApplies() {
        assertEval("""
                (with-temp-buffer (setq-local comment-start "#") (add-file-local-variable 'a 1) (message "between") (add-file-local-variable 'b 1 t)
                  (with-current-buffer (messages-buffer) (count-lines 1 (point-max))))""", "2");
    }
}
