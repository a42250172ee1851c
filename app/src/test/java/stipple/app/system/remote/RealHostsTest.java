package stipple.app.system.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.app.terminal.LoopbackSshServer;

@Tag("real")
class RealHostsTest extends RemoteFixture {
    private static final String SAVES = """
            (find-file (concat R "saved")) (insert "one") (save-buffer) (set-file-modes "saved" #o640)
            (insert " two") (save-buffer) (write-region "ONE TWO" nil (concat D "saved"))
            (list (verify-visited-file-modtime) (file-modes "saved") (output "cat saved~; rm saved saved~"))""";

    @Test
    void sshAsksAboutTheHostAndThePassphrase() throws IOException, InterruptedException {
        try (LoopbackSshServer server = useRealSsh()) {
            Files.delete(directory.resolve("sshd/known_hosts"));
            check(
                    "(call-process \"ssh-keygen\" nil nil nil \"-p\" \"-P\" \"\" \"-N\" \"sec ret\" \"-f\" \"sshd/user_key\")",
                    "0");
            run(
                    "(setq typed '(\"wrong\" \"sec ret\")) (defun read-passwd (prompt) (push prompt questions) (pop typed))");
            check(SAVES, "(nil 416 \"one\")");
            check(
                    "(mapcar (lambda (text) (substring text 0 16)) questions)",
                    "(\"Enter passphrase\" \"Enter passphrase\" \"The authenticity\")");
            compareWithLocalFiles();
            disconnect();
            assertEquals(
                    false,
                    (messages() + eval("(with-current-buffer \"*debug tramp*\" (buffer-string))")).contains("sec ret"));
        }
    }

    @Test
    void aSecondSshRunsAtTheEndOfTheFirst() throws IOException, InterruptedException {
        try (LoopbackSshServer server = useRealSsh()) {
            String bin = directory.resolve("bin").toString();
            // The server's sessions find the same ssh and sudo as the editor.
            standIn(
                    "ssh",
                    "for word; do shift; case $word in exec*) word=\"PATH='" + bin
                            + "':\\$PATH $word\";; esac; set -- \"$@\" \"$word\"; done\n" + "exec /usr/bin/ssh -F '"
                            + directory + "/ssh_config' \"$@\"");
            run("(setq R (concat \"/ssh:one|ssh:two|sudo::\" D))");
            check(SAVES, "(nil 416 \"one\")");
            assertEquals(
                    List.of("ssh", "ssh", "sud"),
                    read("logins").lines().map(line -> line.substring(0, 3)).toList());
            disconnect();
        }
    }

    /** The argument is the tools that the far side lacks. */
    @ParameterizedTest
    @ValueSource(strings = {"", "stat xargs setsid sync"})
    void busyBoxIsEnough(String lacking) throws IOException {
        run(
                "(make-directory \"tools\") (dolist (name (process-lines \"busybox\" \"--list\")) (unless (member name (split-string \""
                        + lacking
                        + "\")) (make-symbolic-link (executable-find \"busybox\") (concat \"tools/\" name))))");
        // BusyBox's own shell finds its tools whatever PATH says, so only dash can be kept from some.
        standIn(
                "ssh",
                "for last; do :; done; PATH='" + directory + "/tools'; eval \""
                        + (lacking.isEmpty() ? "exec sh ${last#exec /bin/sh}" : "$last") + "\"");
        check(SAVES, "(nil 416 \"one\")");
        compareWithLocalFiles();
        disconnect();
        run("(delete-directory \"~/tools\" t)");
    }
}
