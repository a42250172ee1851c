package stipple.app.monkey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

/** Calls every harmless function and command under the launcher's own class loading and JVM options. */
class EveryFunctionIT {
    private static final Pattern SUMMARY = Pattern.compile("(?s)\nswept (\\d+) of (\\d+)\n(.*)");

    @TempDir
    Path folder;

    @Test
    void noneRaisesAJavaError() throws IOException, InterruptedException {
        Path home = Files.createDirectories(folder.resolve("above/home"));
        String sweep =
                Path.of("src/test/resources/monkey/sweep.el").toAbsolutePath().toString();
        ProcessBuilder command = new ProcessBuilder(PtyRun.LAUNCHER, "-Q", "--batch", "-l", sweep, "-f", "sweep-all")
                .directory(home.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        command.environment().keySet().removeIf(name -> name.startsWith("XDG_"));
        command.environment().put("HOME", home.toString());
        Process run = command.start();
        boolean ended = run.waitFor(5, TimeUnit.MINUTES);
        run.destroyForcibly();

        String progress = read("err");
        String lastStep = progress.substring(Math.max(0, progress.lastIndexOf("sweeping ")));
        assertTrue(ended && run.exitValue() == 0, lastStep);
        Matcher summary = SUMMARY.matcher(read("out"));
        assertTrue(summary.find(), lastStep);
        assertEquals("", summary.group(3), "Java errors");
        assertTrue(
                Integer.parseInt(summary.group(1)) > 0.6 * Integer.parseInt(summary.group(2)),
                "too few calls got past their arguments: " + summary.group());
    }

    private String read(String name) throws IOException {
        return new String(Files.readAllBytes(folder.resolve(name)), StandardCharsets.UTF_8);
    }
}
