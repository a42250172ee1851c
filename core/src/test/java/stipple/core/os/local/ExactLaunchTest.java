package stipple.core.os.local;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.process.Background;
import stipple.core.testkit.ProcessFixture;

class ExactLaunchTest extends ProcessFixture {
    @Test
    void everyByteReachesAnArgumentAndAVariable() {
        check("""
                (setq all (apply #'unibyte-string (append (number-sequence 1 255) '(10))))
                (set-buffer-multibyte nil)
                (setenv "ALL" all)
                (call-process "sh" nil t nil "-c" "printf '%s|' \\"$ALL\\" \\"$@\\"" "sh" all "" "*")
                (equal (buffer-string) (concat all "|" all "||*|"))""", "t");
    }

    @Test
    void aProgramItsDirectoryAndItsFilesMayHaveRawBytes() {
        check("""
                (make-directory "d\\351")
                (let ((default-directory (expand-file-name "d\\351/")))
                  (write-region "#!/bin/sh\\ncat; echo no >&2; exit 3" nil "p\\351" nil 0)
                  (set-file-modes "p\\351" #o700)
                  (write-region "in" nil "i\\351" nil 0)
                  (list (call-process "./p\\351" "i\\351" '((:file "o\\351") "e\\351"))
                        (call-process "./p\\351" "i\\351" '(:file "b\\351"))
                        (progn (call-process "cat" nil t nil "o\\351" "e\\351" "b\\351") (buffer-string))
                        (length (directory-files "."))))""", "(3 3 \"inno\ninno\n\" 7)");
    }

    @Test
    void aRawByteIsNoWildcard() throws IOException {
        write("a.txt", "");
        check("""
                (write-region "" nil "\\351.txt" nil 0)
                (call-process-shell-command "rm \\351.txt")
                (directory-files "." nil "txt")""", "(\"a.txt\")");
    }

    @Test
    void theRelayBecomesTheChild() {
        run(
                "(setq p (start-process \"p\" (current-buffer) \"sh\" \"-c\" \"echo $$ ready; exec sleep 600\" \"\\351\"))");
        awaitText("ready");
        check("(interrupt-process p) (= (process-id p) (string-to-number (buffer-string)))", "t");
        awaitText("interrupt");
    }

    @Test
    void aLongCommandArrivesWhole() {
        check("""
                (apply #'call-process "sh" nil t nil "-c" "printf %s \\"$@\\" | wc -c" "sh"
                       (make-list 5000 "\\351\\351\\351\\351\\351\\351\\351\\351\\351\\351"))
                (string-to-number (buffer-string))""", "50000");
    }

    @Test
    void aCharacterBeyondUnicodeIsRefused() {
        check(
                "(condition-case e (call-process \"true\" nil nil nil (string #x110000)) (error (cadr e)))",
                "\"Cannot pass this argument exactly\"");
    }

    @Test
    void waitingForANamedPipeCanBeQuit() {
        run("(call-process \"mkfifo\" nil nil nil \"pipe\")");
        Set<ProcessHandle> before = ProcessHandle.current().children().collect(Collectors.toSet());
        Background.start("quitter", () -> {
            while (ProcessHandle.current().children().allMatch(before::contains)) LockSupport.parkNanos(10_000_000);
            editor.lisp.requestQuit();
        });
        check("(condition-case nil (call-process \"cat\" \"pipe\") (quit 'quit))", "quit");
    }

    @Test
    @Tag("real")
    void noShellLeavesATraceInTheEnvironment() throws IOException {
        String bytes = IntStream.range(1, 256).mapToObj(Character::toString).collect(Collectors.joining());
        String raw = bytes.chars()
                .mapToObj(c -> Character.toString(c < 0x80 ? c : 0xDC00 + c))
                .collect(Collectors.joining());
        for (List<String> shell : List.of(List.of("dash"), List.of("bash", "--posix"), List.of("busybox", "sh"))) {
            ProcessBuilder builder = new ProcessBuilder().redirectErrorStream(true);
            builder.environment().clear();
            Map<String, String> variables = Map.of("A", raw, "a.b", raw, "IFS", "x", "LC_ALL", "no_SUCH", "UID", "7");
            new ShellRelay(List.of("/usr/bin/env", "-0"), variables, "/", List.of()).prepare(builder);
            List<String> command = new ArrayList<>(shell);
            command.addAll(builder.command().subList(1, 3));
            byte[] output = builder.command(command).start().getInputStream().readAllBytes();
            assertEquals(
                    Set.of("A=" + bytes, "a.b=" + bytes, "IFS=x", "LC_ALL=no_SUCH", "UID=7"),
                    Set.of(new String(output, StandardCharsets.ISO_8859_1).split("\0")),
                    shell.toString());
        }
    }
}
