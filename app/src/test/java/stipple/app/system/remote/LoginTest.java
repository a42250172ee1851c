package stipple.app.system.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class LoginTest extends RemoteFixture {
    @Test
    void hopsFollowEachOtherAndAskInTheMinibuffer() throws IOException {
        standIn("ssh", """
                echo banner; [ "$("$SSH_ASKPASS" 'Go on (yes/no/[fingerprint])? ')" = yes ] || exit 255
                [ "$("$SSH_ASKPASS" 'Passphrase: ')" = 'sec ret' ] || exit 255
                """ + RUN_LAST_ARGUMENT);
        standIn(
                "su",
                "printf 'Password: ' >&2; IFS= read -r given; [ \"$given\" = 'sec ret' ] || exit; "
                        + RUN_LAST_ARGUMENT);
        run(
                "(defun read-passwd (prompt) (push prompt questions) \"sec ret\") (setq tramp-default-proxies-alist '((\"^b$\" nil \"/ssh:gate#2:\")))");
        check("(file-directory-p \"/ssh:me@b|sudo:x@|su::/\")", "t");
        check(
                "(reverse questions)",
                "(\"Go on? \" \"Passphrase: \" \"Go on? \" \"Passphrase: \" \"[su:root@b] Password: \")");
        assertEquals(
                "ssh -T -e none -o RemoteCommand=none -p 2 -- gate\nssh -T -e none -l me -- b\nsudo -S -p Password of %p:  -H -u x\nsu - root -c\n",
                read("logins"));
        check("(length (tramp-list-connections))", "1");
        check(
                "(find-file \"/ssh:me@b|sudo:x@|su::/\") (tramp-cleanup-all-buffers) (list (tramp-list-connections) (file-remote-p default-directory))",
                "(nil nil)");
    }

    @Test
    void sudoAsksAgainAfterAWrongPassword() throws IOException {
        standIn("sudo", """
                until printf 'Password of me: ' >&2; IFS= read -r given || exit; [ "$given" = right ]; do echo 'Sorry, try again.' >&2; done
                while [ "$1" != -- ]; do shift; done; shift; exec "$@"
                """);
        run("(setq typed '(\"wrong\" \"right\")) (defun read-passwd (prompt) (push prompt questions) (pop typed))");
        check(
                "(list (file-directory-p \"/sudo:localhost:/\") (car questions))",
                "(t \"[sudo:root@localhost] Sorry, try again. Password of me: \")");
    }

    @Test
    void aHostOutOfReachIsNoMissingFile() throws IOException {
        standIn("ssh", "echo 'ssh: No route to host' >&2; exit 255");
        check("(failure (find-file R))", "(remote-file-error \"Cannot connect\" \"ssh: No route to host\")");
        standIn("ssh", "exec sleep 100");
        check("(let ((tramp-connection-timeout 0.1)) (car (failure (find-file R))))", "remote-file-error");
    }

    @Test
    void quittingAnswersWhileTheFarEndIsSilent() throws IOException {
        write("bin/df", "#!/bin/sh\n: >'" + directory + "/stuck'; exec sleep 100\n")
                .toFile()
                .setExecutable(true);
        new Thread(() -> {
                    while (!exists("stuck")) LockSupport.parkNanos(1_000_000);
                    editor.lisp.requestQuit();
                })
                .start();
        check(
                "(list (condition-case nil (file-system-info R) (quit 'quit)) (file-remote-p R nil t) (file-exists-p R))",
                "(quit nil t)");
    }
}
