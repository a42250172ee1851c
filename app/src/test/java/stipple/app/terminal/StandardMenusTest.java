package stipple.app.terminal;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class StandardMenusTest {
    @Test
    void everyItemRunsACommandAndItsFormsEvaluate() {
        assertEval("""
                (defun faulty-items (menu)
                  (let (faulty)
                    (map-keymap
                     (lambda (key item)
                       (let ((definition (lookup-key menu (vector key)))
                             (properties (and (eq (car-safe item) 'menu-item) (nthcdr 3 item))))
                         (cond ((keymapp definition) (setq faulty (append (faulty-items definition) faulty)))
                               ((and definition (not (commandp definition))) (push definition faulty))
                               (t (eval (plist-get properties :enable))
                                  (eval (cdr (plist-get properties :button)))))))
                     menu)
                    faulty))
                (faulty-items (lookup-key global-map [menu-bar]))""", "nil");
    }
}
