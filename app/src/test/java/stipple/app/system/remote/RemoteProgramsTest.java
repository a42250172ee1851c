package stipple.app.system.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RemoteProgramsTest extends RemoteFixture {
    @Test
    void aProgramGetsAndGivesAnyBytes() throws IOException {
        run("""
                (setq default-directory R bytes (apply #'unibyte-string (apply #'append (make-list 40 (number-sequence 0 255)))))
                (let ((coding-system-for-write 'binary)) (write-region bytes nil "~/in"))
                (set-buffer-multibyte nil)""");
        check("(list (process-file \"cat\" \"~/in\" t) (equal bytes (buffer-string)))", "(0 t)");
        check(
                "(process-file \"sh\" nil '((:file \"out\") \"~/err\") nil \"-c\" \"echo $1; echo e >&2; exit 3\" \"\" \"é\\n\")",
                "3");
        assertEquals("é\ne\n", read("far/out") + read("err"));
        check("(list (process-file \"no-such-program\") (executable-find \"no-such-program\" t))", "(127 nil)");
        check("(file-name-nondirectory (executable-find \"sh\" t))", "\"sh\"");
        check("(list (car (exec-path)) (temporary-file-directory))", "(\"DIR/bin\" \"/ssh:box:/tmp/\")");
        check("(length (output \"yes | head -n 1500000\"))", "3000000");
        check(
                "(setenv \"SECRET\" \"s\") (let ((process-environment (cons \"A=b c\" process-environment))) (output \"echo $A,$SECRET,$PAGER,$PWD\"))",
                "\"b c,,cat,DIR/far\n\"");
        check("(list (file-exists-p \"made\") (output \"touch made\") (file-exists-p \"made\"))", "(nil \"\" t)");
        assertEquals(1, read("logins").lines().count());
    }

    @Test
    void programsRunSideBySideAndTakeSignals() {
        run("""
                (setq default-directory R)
                (defun begin (command) (make-process :name "p" :buffer (current-buffer) :file-handler t :connection-type 'pipe
                                                     :sentinel #'ignore :command (list "sh" "-c" command)))
                (setq cat (begin "cat") sleeper (begin "echo ready; sleep 100") last (begin "sleep 100"))
                (process-send-string cat "-hello%\\n")""");
        awaitText("-hello%");
        awaitText("ready");
        run("(interrupt-process sleeper) (process-send-eof cat)");
        await("(not (or (process-live-p sleeper) (process-live-p cat)))");
        check(
                "(list (process-status sleeper) (process-exit-status sleeper) (process-exit-status cat))",
                "(signal 2 0)");
        run("(setq id (process-id last)) (tramp-cleanup-this-connection)");
        await(
                "(and (not (process-live-p last)) (not (member (cdr (assq 'state (process-attributes id))) '(\"S\" \"R\"))))");
    }

    @Test
    void aCompilersMessageLeadsToTheRemoteFile() throws IOException {
        write("far/a.c", "int wrong;\n");
        run("(setq default-directory R) (compile \"echo $PWD/a.c:1: error\")");
        await("(null (process-list))");
        check("(next-error) (buffer-file-name (get-buffer \"a.c\"))", "\"/ssh:box:DIR/far/a.c\"");
    }

    @Test
    @Tag("real")
    void aShellHasATerminalAndJobControl() throws IOException {
        write("far/sub/f", "");
        run(
                "(setq default-directory R shell-file-name \"/nowhere/bash\") (shell) (defun enter (line) (goto-char (point-max)) (insert line) (comint-send-input))");
        run("(enter \"stty size; sh -c 'echo a$((1+1)); exec sleep 100'\")");
        awaitText("23 79\na2");
        run("(comint-interrupt-subjob) (enter \"echo status $?\")");
        awaitText("status 130");
        check("(enter (concat \"cd \" D \"sub\")) default-directory", "\"/ssh:box:DIR/far/sub/\"");
        run("(setq shell (get-buffer-process (current-buffer))) (enter \"exit 4\")");
        await("(eq (process-exit-status shell) 4)");
    }
}
