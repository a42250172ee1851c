package stipple.app.launch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

class InitFileIT {
    @TempDir
    Path home;

    @Test
    void anErrorIsShownWithItsLineAndTheEditorOpens() throws IOException {
        Path init = Files.createDirectories(home.resolve(".config/stipple")).resolve("init.el");
        Files.writeString(
                init,
                "(global-set-key (kbd \"C-c h\") (lambda () (interactive) (insert \"from init\")))\n(no-such-function)\n");
        try (PtyRun run = PtyRun.in(home).size(200, 24).run(List.of(PtyRun.LAUNCHER, "notes.txt"))) {
            run.await("init.el:2: Symbol’s function definition is void: no-such-function")
                    .keys("C-c h")
                    .await("\nfrom init");
        }
    }

    @Test
    void scratchEvaluatesAndShowsABacktrace() throws IOException {
        try (PtyRun run = PtyRun.in(home).edit()) {
            run.await("This is Stipple").text("(* 6 7)").keys("C-j").await("\n42");
            run.text("(progn (setq debug-on-error t) (defun broken (x) (car x)) (broken 5))")
                    .keys("C-x C-e")
                    .await("car(5)")
                    .await("broken(5)");
        }
    }
}
