package stipple.app.launch.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import stipple.core.lisp.runtime.Host;

/** What a command line printed and returned, run inside the test's JVM. */
public record BatchResult(int status, String out, String err) {
    public static BatchResult of(Path directory, String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Map<String, String> environment = Map.of("HOME", directory.toString(), "PATH", System.getenv("PATH"));
        int status = Main.run(
                arguments,
                new Host(
                        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                        out,
                        err,
                        environment,
                        directory.toString(),
                        true));
        return new BatchResult(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }
}
