package stipple.app.monkey;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random input causes no Java exception, no hang and no exit. The `monkey' profile plays many more games. */
class MonkeyTest {
    private static final int STEPS = 400;
    private static final Path HOMES = Path.of("target/monkey").toAbsolutePath();

    static LongStream seeds() {
        long first = Long.getLong("monkey.seed", 1);
        return LongStream.range(first, first + Long.getLong("monkey.games", 20));
    }

    @ParameterizedTest(name = "-Dmonkey.seed={0}")
    @MethodSource("seeds")
    void theEditorSurvives(long seed) throws IOException, InterruptedException {
        Path home = Files.createTempDirectory(Files.createDirectories(HOMES), seed + "-");
        Monkey monkey = new Monkey(home, seed, STEPS);
        assertNull(monkey.play());
        assertTrue(monkey.commandsCompleted() > STEPS / 20, "the monkey got stuck early");
    }
}
