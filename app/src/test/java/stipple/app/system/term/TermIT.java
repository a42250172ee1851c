package stipple.app.system.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

@Tag("real")
class TermIT {
    @TempDir
    Path folder;

    @Test
    void theProgramGetsTheMouseAndALoneEscapeButNotTheOuterTerminal() throws IOException {
        Files.writeString(folder.resolve("child"), """
                stty -icanon
                printf '\\033]52;c;c2VjcmV0\\007\\033]2;secret\\007\\033[?1002;1006hready\\n'
                exec cat >/dev/null""");
        try (PtyRun run = PtyRun.in(folder).edit("-Q", "--eval", "(term \"sh child\")")) {
            run.await("ready").drag(2, 3, 4, 3).await("^[[<0;3;3M").await("^[[<32;5;3M^[[<0;5;3m");
            run.mouse(65, 0, 1, false)
                    .await("^[[<65;1;1M")
                    .text("x")
                    .sendBytes("\033")
                    .await("x^[");
            assertFalse(run.received().contains("secret") || run.received().contains("c2VjcmV0"));
            assertEquals("ready", run.click("char").await("line run").line(1).strip());
        }
    }
}
