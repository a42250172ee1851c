package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options stand in any order, and none is silently without effect. */
class OptionsTest {
    private static final String DATA = "1\n5\n";

    @TempDir
    Path home;

    private BatchResult run(String arguments) {
        return BatchResult.of(home, DATA, arguments.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({
        "--plot --help, --plot KIND",
        "--help --plot, --plot KIND",
        "-Q --plot line -h, --plot KIND",
        "--image --help, --image FILE",
        "--image -h, --image FILE"
    })
    void eachCommandHasItsHelp(String arguments, String synopsis) {
        BatchResult result = run(arguments);
        assertEquals(0, result.status());
        assertTrue(result.out().startsWith("Usage: stipple " + synopsis), result.out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Q --plot spark",
                "--batch -nw --plot=spark -q",
                "-plot spark",
                "--size 9x1 --plo spark --log-y -Q",
                "a.csv --plot spark --chdir sub"
            })
    void startUpOptionsMayStandAmongThoseOfAChart(String arguments) throws IOException {
        Files.writeString(Files.createDirectory(home.resolve("sub")).resolve("a.csv"), DATA);
        assertEquals(new BatchResult(0, "▁█\n", ""), run(arguments));
    }

    @Test
    void aValueIsNotTakenForAnOption() {
        assertEquals("-Q\n▁█\n", run("--plot spark --title -Q").out());
    }

    @ParameterizedTest
    @CsvSource({
        "--plot line --bins 3, 2, --bins is only for hist",
        "--plot spark --log-x, 2, no x axis",
        "--plot bar --log-x, 1, --log-x needs numbers",
        "--plot hist --x 1 --y 1, 0, --x is not used",
        "--plot line --eval 1, 2, --eval",
        "--daemon=work, 255, --daemon takes no value",
        "--batch --print=a, 255, takes no argument",
        "--attach a --print, 1, --print cannot be used with --attach",
        "--daemon --kill, 1, --kill cannot be used with --daemon"
    })
    void anOptionWithoutEffectIsNamed(String arguments, int status, String complaint) {
        BatchResult result = run(arguments);
        assertEquals(status, result.status());
        assertTrue(result.err().contains(complaint), result.err());
    }

    @Test
    void theVersionCanBeInserted() {
        assertEquals(
                "Stipple " + Startup.VERSION + ", after GNU Emacs 28.2",
                BatchResult.of(home, "", "--batch", "--eval", "(emacs-version t)", "--print")
                        .out());
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 33, 40, 69, 70})
    void theGreetingFitsAndKeepsItsWords(int columns) {
        for (String text : new String[] {Greeting.welcome(columns), Greeting.scratch(columns)})
            for (String line : text.lines().toList()) assertTrue(line.length() < columns, line);
        assertEquals(words(Greeting.welcome(80)), words(Greeting.welcome(columns)));
        assertEquals(words(Greeting.SCRATCH), words(Greeting.scratch(columns)));
    }

    private static String words(String text) {
        return text.replace(";;", " ").replaceAll("\\s+", " ");
    }
}
