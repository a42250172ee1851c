package stipple.app.launch.cli;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import stipple.app.terminal.PtyRun;

/** What a shell script printed and returned. In it $S is the launcher, and $JDK the home of a good Java. */
record ShellRun(int status, String out, String err) {
    private static final int PATIENCE_SECONDS = 60;

    /** The script's directory is its home too, and the environment holds nothing of the user's but PATH. */
    static ShellRun in(Path directory, String script) throws IOException, InterruptedException {
        Path out = Files.createTempFile("stipple", ".out");
        Path err = Files.createTempFile("stipple", ".err");
        String jdk = System.getProperty("java.home");
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", script)
                .directory(directory.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "PATH",
                        jdk + "/bin:" + System.getenv("PATH"),
                        "HOME",
                        directory.toString(),
                        "XDG_RUNTIME_DIR",
                        directory.toString(),
                        "S",
                        PtyRun.LAUNCHER,
                        "JDK",
                        jdk));
        Process shell = builder.start();
        try {
            if (!shell.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) throw new AssertionError("Never ended: " + script);
            return new ShellRun(shell.exitValue(), text(out), text(err));
        } finally {
            shell.descendants().forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /** A run that printed this, and complained of nothing. */
    static ShellRun printing(String out) {
        return new ShellRun(0, out, "");
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }
}
