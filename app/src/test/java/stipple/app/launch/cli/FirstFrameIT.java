package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

/** A feature costs nothing until it is used, and the first frame waits for nothing that is slow to start. */
class FirstFrameIT {
    private static final List<String> TOO_DEAR = List.of(
            "stipple\\.app\\.(?!launch\\.cli\\.|AppIndex).*",
            "stipple\\.tty\\.(escape\\..*|menu\\.MenuDialog)",
            "stipple\\.core\\.regex\\.RegexMatcher",
            "picocli\\..*",
            "java\\.lang\\.runtime\\.ObjectMethods",
            "java\\.util\\.(Formatter|regex\\.Pattern|stream\\..*|logging\\..*)");

    @Test
    void loadsNoFeatureAndNoSlowPartOfTheJdk(@TempDir Path home) throws IOException {
        Files.writeString(home.resolve("a.txt"), "some text\n");
        String log = "-Xlog:class+load:file=classes.log:none";
        try (PtyRun run = PtyRun.in(home).variable("STIPPLE_JAVA_OPTIONS", log).edit("a.txt")) {
            run.await("some text").keys("C-x C-c").awaitExit();
        }
        List<String> loaded = Files.readAllLines(home.resolve("classes.log")).stream()
                .map(line -> line.split(" ")[0])
                .toList();
        int firstFrame = loaded.indexOf("stipple.core.display.FrameMatrix");
        assertEquals(
                List.of(),
                loaded.subList(0, firstFrame).stream()
                        .filter(name -> TOO_DEAR.stream().anyMatch(name::matches))
                        .toList());
    }
}
