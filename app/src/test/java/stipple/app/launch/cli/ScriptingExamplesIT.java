package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

/** Runs the console examples of the scripting manual in a shell. */
class ScriptingExamplesIT {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> examplesPrintWhatTheManualShows() throws IOException {
        Files.createSymbolicLink(folder.resolve("stipple"), Path.of(PtyRun.LAUNCHER));
        return Pattern.compile("(?s)```console\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/scripting.md")))
                .results()
                .map(example -> DynamicTest.dynamicTest(example.group(1), () -> check(example.group(1))));
    }

    private void check(String example) throws IOException {
        StringBuilder script = new StringBuilder();
        StringBuilder expected = new StringBuilder();
        for (String line : example.split("\n")) {
            if (line.startsWith("$ ") || line.startsWith("> "))
                script.append(line.substring(2)).append('\n');
            else expected.append(line).append('\n');
        }
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", script.toString())
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        shell.environment().putAll(Map.of("PATH", folder + ":" + System.getenv("PATH"), "HOME", folder.toString()));
        assertEquals(
                expected.toString().strip(),
                new String(shell.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
    }
}
