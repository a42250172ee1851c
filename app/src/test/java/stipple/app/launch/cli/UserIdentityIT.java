package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

/** The launcher loads core in a way that no unit test does. */
class UserIdentityIT {
    @TempDir
    Path home;

    @Test
    void theUserOwnsAFileOfTheirOwn() throws IOException, InterruptedException {
        Path own = Files.createFile(home.resolve("own"));
        Object user = Files.getAttribute(own, "unix:uid");
        Object group = Files.getAttribute(own, "unix:gid");
        assertEquals(
                new PtyRun.Outcome(0, "(%s %s %s %s t)".formatted(user, user, group, group), ""),
                PtyRun.in(home).withoutTerminal("--batch", "--eval", """
                    (prin1 (list (user-uid) (user-real-uid) (group-gid) (group-real-gid)
                                 (file-ownership-preserved-p "own" t)))"""));
    }

    @Test
    void aUserWithNoHomeAndNoAccountLivesInTheRoot() throws IOException, InterruptedException {
        // The JVM sets these two properties so when the C library knows no such user.
        PtyRun.Setup nobody = PtyRun.in(home)
                .variable("STIPPLE_JAVA_OPTIONS", "-Duser.name=? -Duser.home=?")
                .variable("HOME", "")
                .variable("USER", "no-such-user")
                .variable("LOGNAME", "no-such-user");
        assertEquals(new PtyRun.Outcome(0, "(/a /a unknown)", ""), nobody.withoutTerminal("--batch", "--eval", """
                    (princ (list (expand-file-name "~/a") (abbreviate-file-name "/a") (user-real-login-name)))"""));
    }
}
