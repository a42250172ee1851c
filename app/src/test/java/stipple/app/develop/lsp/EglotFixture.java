package stipple.app.develop.lsp;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import stipple.core.testkit.FileFixture;

/** A project, and ways to wait for its server. */
abstract class EglotFixture extends FileFixture {
    @BeforeEach
    void makeProject() throws IOException {
        write(".svn/x", "");
        run("""
                (setq eglot-sync-connect t eglot-autoreconnect nil)
                (defun await (test)
                  (let ((end (+ (float-time) 30)))
                    (while (not (funcall test))
                      (if (> (float-time) end) (error "Still false: %S" test) (accept-process-output nil 0.005)))))
                (defun said (text) (with-current-buffer "*Messages*" (string-search text (buffer-string))))
                (defun help-from (function)
                  (let (got) (funcall function (lambda (text) (setq got (list text)))) (await (lambda () got)) (car got)))
                (defun overlaid (property)
                  (mapcar (lambda (o) (list (overlay-start o) (substring-no-properties (format "%s" (overlay-get o property)))))
                          (seq-filter (lambda (o) (overlay-get o property)) (overlays-in 1 (point-max)))))
                (defun problems ()
                  (mapcar (lambda (d) (list (flymake-diagnostic-type d) (buffer-substring-no-properties (flymake-diagnostic-beg d) (flymake-diagnostic-end d))))
                          (flymake-diagnostics)))""");
    }

    @AfterEach
    void stopServers() {
        run("(eglot--hang-up)");
    }

    void await(String condition) {
        run("(await (lambda () " + condition + "))");
    }

    void refused(String forms, String message) {
        check("(condition-case e (progn " + forms + ") (error (error-message-string e)))", '"' + message + '"');
    }
}
