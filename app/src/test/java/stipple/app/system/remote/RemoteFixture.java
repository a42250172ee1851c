package stipple.app.system.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import stipple.app.terminal.LoopbackSshServer;
import stipple.core.testkit.ProcessFixture;

/** An editor whose ssh, sudo and su are scripts that note their arguments and run a shell here. R is a folder through ssh. */
abstract class RemoteFixture extends ProcessFixture {
    static final String RUN_LAST_ARGUMENT = "for last; do :; done; exec /bin/sh -c \"$last\"";

    /** Each form must do on a remote folder what it does on a local one. */
    private static final String OPERATIONS = """
            (defun operations (default-directory)
              (let ((odd (concat "-a 'b\\"$c`d\\\\*é\\n" (decode-coding-string (apply #'unibyte-string (number-sequence 128 140)) 'utf-8) "%s\\n"))
                    (bytes (apply #'unibyte-string (number-sequence 0 255))) (coding-system-for-write 'binary))
                (mapcar (lambda (form) (condition-case error (eval form `((odd . ,odd) (bytes . ,bytes))) (error (list (car error) (nth 2 error)))))
                 '((write-region bytes nil odd)
                   (with-temp-buffer (set-buffer-multibyte nil) (insert-file-contents-literally odd) (equal bytes (buffer-string)))
                   (write-region "one" nil "f") (write-region "two" nil "f" t) (write-region "X" nil "f" 1) (write-region "" nil "empty")
                   (with-temp-buffer (insert-file-contents "f") (buffer-string))
                   (make-directory "d/e" t) (make-directory "d") (delete-directory "d") (insert-file-contents "d") (insert-file-contents "none")
                   (make-symbolic-link odd "l") (make-symbolic-link "none" "dangling") (make-symbolic-link "loop" "loop") (make-symbolic-link "d" "ld")
                   (list (equal odd (file-symlink-p "l")) (file-exists-p "dangling") (file-directory-p "ld") (file-regular-p "l") (file-exists-p "loop"))
                   (file-relative-name (file-truename "ld/e/../new")) (file-truename "loop")
                   (add-name-to-file "f" "hard") (file-nlinks "f") (file-equal-p "f" "hard")
                   (set-file-modes "f" #o751) (file-modes "f") (file-executable-p "f") (file-executable-p "empty")
                   (set-file-times "f" 999993600) (time-convert (file-attribute-modification-time (file-attributes "f")) 'integer)
                   (copy-file "f" "d/copy" nil t t t) (file-attribute-modes (file-attributes "d/copy")) (copy-file "f" "d/copy")
                   (rename-file "d/copy" "moved") (rename-file "none" "x") (copy-directory "d" "d2")
                   (file-modes (make-temp-file (expand-file-name "d/e/t"))) (delete-directory "d" t) (delete-file "none")
                   (write-region "x" nil "no/f") (write-region "x" nil "f" nil nil nil 'excl) (directory-files "f") (directory-files "none")
                   (directory-files ".") (file-name-all-completions "d" ".") (file-expand-wildcards "*/e") (length (file-system-info "."))))))""";

    @BeforeEach
    void installStandIns() throws IOException {
        standIn("ssh", RUN_LAST_ARGUMENT);
        standIn("su", RUN_LAST_ARGUMENT);
        standIn("sudo", "while [ \"$1\" != -- ]; do shift; done; shift; exec \"$@\"");
        Files.createDirectories(directory.resolve("far"));
        run("""
                (setenv "PATH" (concat default-directory "bin:/usr/bin:/bin"))
                (setq D (concat default-directory "far/") R (concat "/ssh:box:" D) tramp-verbose 6)
                (defun requests ()
                  (with-current-buffer (get-buffer-create "*debug tramp*")
                    (prog1 (mapcar (lambda (line) (cadr (split-string line))) (split-string (buffer-string) "\\n" t))
                      (erase-buffer))))
                (defun output (command) (let ((default-directory R)) (shell-command-to-string command)))
                (defmacro failure (form) `(condition-case error ,form (error (butlast error))))""");
    }

    @AfterEach
    void disconnect() {
        run("(mapc #'delete-process (process-list)) (tramp-cleanup-all-connections)");
    }

    void compareWithLocalFiles() {
        run(OPERATIONS + "(make-directory \"~/near\")");
        String printing =
                "(mapconcat (lambda (value) (replace-regexp-in-string \"[^ ]*/\\\\(near\\\\|far\\\\)/\" \"\" (prin1-to-string value))) (operations %s) \" | \")";
        assertEquals(eval(printing.replace("%s", "(expand-file-name \"~/near/\")")), eval(printing.replace("%s", "R")));
    }

    /** From now on ssh is the real one, and reaches only the server that this returns. */
    LoopbackSshServer useRealSsh() throws IOException, InterruptedException {
        LoopbackSshServer server = new LoopbackSshServer(Files.createDirectory(directory.resolve("sshd")));
        standIn("ssh", "exec /usr/bin/ssh -F '" + write("ssh_config", server.clientConfiguration()) + "' \"$@\"");
        return server;
    }

    void standIn(String name, String script) throws IOException {
        String noting =
                "printf '%s\\n' \"" + name + " $*\" | sed 's/ [^ ]* *\\/bin\\/sh.*//' >>'" + directory + "/logins'\n";
        write("bin/" + name, "#!/bin/sh\n" + noting + script + "\n").toFile().setExecutable(true);
    }
}
