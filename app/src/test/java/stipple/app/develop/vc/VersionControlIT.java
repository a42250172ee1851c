package stipple.app.develop.vc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

@Tag("real")
class VersionControlIT {
    private static final String REPOSITORY = """
            git init -q -b main; git config user.name Ann; git config user.email ann@example.org
            echo one > a.txt; git add a.txt; git commit -qm One; echo two >> a.txt
            """;

    @TempDir
    Path home;

    private PtyRun start(String script) throws IOException {
        return PtyRun.in(home).variable("GIT_EDITOR", PtyRun.LAUNCHER).run(List.of("sh", "-c", REPOSITORY + script));
    }

    @Test
    void isGitsEditor() throws IOException {
        try (PtyRun run =
                start("git commit -qa; git rebase -i --root; echo status $? > out; git log --format=%s >> out")) {
            run.await("(Commit)")
                    .text("Two")
                    .keys("C-c C-c")
                    .await("(Rebase)")
                    .keys("C-c C-d C-c C-k")
                    .awaitExit();
        }
        assertEquals("status 1\nTwo\nOne\n", Files.readString(home.resolve("out")));
    }

    @Test
    void aCommandThatNeverEndsHoldsNothingUp() throws IOException {
        Path git = Files.writeString(
                home.resolve("stuck"),
                "#!/bin/sh\ncase \"$*\" in *' log '*) exec tail -f /dev/null;; esac\nexec git \"$@\"\n");
        try (PtyRun run =
                start("chmod +x stuck; \"$GIT_EDITOR\" a.txt --eval '(setq vc-git-program \"" + git + "\")'")) {
            run.await("Git:main").await("+two").keys("C-x v l").text("typed").await("!typedone");
            run.keys("C-g").await("Reading the log was stopped");
            run.click("Git:main").await("Register or Commit").keys("C-g").awaitGone("Register or Commit");
            run.keys("C-x v d")
                    .await("VC status")
                    .keys("RET")
                    .await("edited")
                    .click("edited")
                    .await("*  edited");
        }
    }
}
