package stipple.app.develop.vc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.BeforeEach;
import stipple.core.testkit.ProcessFixture;

/** An editor in a scratch directory, with none of the user's settings for Git and Mercurial, that answers yes. */
abstract class RepositoryFixture extends ProcessFixture {
    @BeforeEach
    void isolate() {
        run("""
            (setq make-backup-files nil create-lockfiles nil top default-directory
                  process-environment
                  (append '("GIT_AUTHOR_NAME=Ann Gull" "GIT_AUTHOR_EMAIL=ann@example.org" "GIT_COMMITTER_NAME=Ann Gull"
                            "GIT_COMMITTER_EMAIL=ann@example.org" "GIT_AUTHOR_DATE=2020-02-03T12:00:00+0000"
                            "GIT_CONFIG_GLOBAL=/dev/null" "GIT_CONFIG_NOSYSTEM=1" "HGRCPATH="
                            "HGUSER=Ann Gull <ann@example.org>")
                          process-environment))
            (fset 'yes-or-no-p #'always)
            (fset 'y-or-n-p #'always)
            (defun in (name) (expand-file-name name top))
            (defun visit (name) (switch-to-buffer (find-file-noselect (in name) t)) (goto-char (point-min)))
            (defun text (&optional buffer)
              (with-current-buffer (or buffer (current-buffer)) (buffer-substring-no-properties (point-min) (point-max))))
            (defun changed-lines (&optional buffer)
              (seq-filter (lambda (line) (string-match-p "\\\\`[-+][^-+]" line)) (split-string (text (or buffer "*vc-diff*")) "\\n")))
            (defun keys (keys) (execute-kbd-macro (kbd keys)))
            (defun failure (action) (condition-case e (progn (funcall action) 'none) (error (error-message-string e))))""");
    }

    /** Runs a script at the top, and returns its output. */
    String shell(String script) {
        editor.lisp.set("script", script);
        run("""
            (with-temp-buffer
              (setq default-directory top script-status (call-process "sh" nil t nil "-ec" script) script-output (text)))""");
        String output = editor.lisp.textValue("script-output");
        assertEquals(0, editor.lisp.longValue("script-status"), output);
        return output;
    }

    void gitRepository() {
        shell("""
            git init -q -b main; mkdir d; printf 'a\\nb\\nc\\n' > a.txt; echo x > d/b.txt; git add .; git commit -qm One
            printf 'a\\nB\\nc\\n' > a.txt; git commit -qam Two""");
    }
}
