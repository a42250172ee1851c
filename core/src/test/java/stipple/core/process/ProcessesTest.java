package stipple.core.process;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class ProcessesTest extends ProcessFixture {
    @Test
    void aChildHasASessionOfItsOwnAndSoNoTerminal() {
        check("(call-process \"sh\" nil nil nil \"-c\" \"(: >/dev/tty) || exit 7\")", "7");
    }

    @Test
    void quittingKillsTheProgramAndKeepsTheRegion() throws IOException {
        run("(insert \"precious\")");
        Background.start("quitter", () -> {
            while (!exists("started")) java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
            editor.lisp.requestQuit();
        });
        check("""
                (condition-case nil
                    (call-process-region 1 9 "sh" t t nil "-c" "echo partial; echo $$ >pid; : >started; exec sleep 600")
                  (quit (buffer-string)))""", "\"precious\"");
        ProcessHandle.of(Long.parseLong(read("pid").strip()))
                .ifPresent(
                        child -> child.onExit().orTimeout(60, TimeUnit.SECONDS).join());
    }

    @Test
    void aProgramThatIgnoresItsInputDoesNotHangTheCall() {
        check("(insert (make-string 3000000 ?x)) (call-process-region nil nil \"true\")", "0");
    }

    @Test
    void badCallsNameTheirCause() {
        check(
                "(call-process \"no-such-program\")",
                "ERROR (file-missing \"Searching for program\" \"No such file or directory\" \"no-such-program\")");
        check(
                "(let ((default-directory \"~/gone/\")) (call-process \"true\"))",
                "ERROR (file-missing \"Setting current directory\" \"No such file or directory\" \"~/gone/\")");
        check("(call-process \"echo\" nil nil nil \"a\\0b\")", "ERROR (wrong-type-argument filenamep \"a\0b\")");
        check("(process-send-string \"nobody\" \"x\")", "ERROR (error \"Process nobody does not exist\")");
    }

    @Test
    void endlessOutputIsCutToTheLimit() {
        run("""
                (setq process-output-limit 100000 total 0 largest 0)
                (make-process :name "yes" :buffer (current-buffer) :command '("yes")
                  :filter (lambda (process text)
                            (internal-default-process-filter process text)
                            (setq total (+ total (length text)) largest (max largest (buffer-size)))))""");
        await("(> total 2000000)");
        check("(list (<= largest 100000) (buffer-substring 1 16))", "(t \"[Earlier output\")");
    }

    @Test
    void aWriterWaitsWhileItsOutputIsNotTaken() {
        run("""
                (setq total 0 p (make-process :name "big" :filter t :command '("sh" "-c" "head -c 3000000 /dev/zero; : >done")))
                (sleep-for 0.3)""");
        assertFalse(exists("done"));
        run("(set-process-filter p (lambda (_ text) (setq total (+ total (length text)))))");
        await("(not (process-live-p p))");
        check("total", "3000000");
    }

    @Test
    void theSentinelRunsAlthoughADescendantKeepsThePipeOpen() {
        run("(setq p (start-process \"p\" (current-buffer) \"sh\" \"-c\" \"sleep 600 & echo $!\"))");
        awaitText("Process p finished");
        check("(signal-process (string-to-number (buffer-string)) 'KILL)", "0");
    }

    @Test
    void aFailingFilterIsReportedAndLeavesNoTrace() {
        run("""
                (string-match "b" "ab")
                (setq before (current-buffer)
                      p (make-process :name "p" :command '("echo")
                          :filter (lambda (_ _) (string-match "x" "x") (set-buffer (get-buffer-create "other")) (error "Broken"))))""");
        await("(not (process-live-p p))");
        check("(list (match-beginning 0) (eq before (current-buffer)))", "(1 t)");
        assertTrue(messages().contains("error in process filter: Broken"));
    }

    @Test
    void stoppingAndContinuingReachTheSentinel() {
        check("""
                (setq events nil p (make-process :name "p" :command '("sleep" "600") :sentinel (lambda (_ event) (push event events))))
                (stop-process p) (continue-process p) (delete-process p) (mapcar #'string-trim events)""", "(\"killed\" \"run\" \"stopped (signal)\")");
    }

    @Test
    void killingABufferAsksAndThenHangsUp() {
        run("(setq p (start-process \"p\" \"out\" \"sleep\" \"600\"))");
        check(
                "(setq answer nil) (list (kill-buffer \"out\") questions)",
                "(nil (\"Buffer \\\"out\\\" has a running process; kill it? \"))");
        check("(setq answer t) (kill-buffer \"out\")", "t");
        await("(not (process-live-p p))");
        check("(list (process-status p) (process-exit-status p))", "(signal 1)");
    }

    @Test
    void leavingAsksOnlyAboutProcessesThatWantIt() {
        run("(setq answer nil p (start-process \"sleeper\" nil \"sleep\" \"600\"))");
        check("(run-hook-with-args-until-failure 'kill-emacs-query-functions)", "nil");
        assertTrue(
                eval("(with-current-buffer \"*Process List*\" (buffer-string))").contains("sleep 600"));
        check(
                "(set-process-query-on-exit-flag p nil) (run-hook-with-args-until-failure 'kill-emacs-query-functions)",
                "t");
    }
}
