package stipple.core.lisp.runtime;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The file that gets the traces of Stipple's own bugs. It needs no editor, and any thread may write to it. */
public final class ErrorLog {
    /** A longer log is set aside as errors.log.old. */
    private static final long MAX_BYTES = 1 << 20;

    private ErrorLog() {}

    static String trace(Throwable failure) {
        StringWriter text = new StringWriter();
        failure.printStackTrace(new PrintWriter(text));
        return text.toString();
    }

    /** Adds the trace to the log, and returns the log's name; or null if there is no place for it. */
    public static @Nullable String append(Map<String, String> environment, Throwable failure) {
        String state = environment.getOrDefault("XDG_STATE_HOME", "");
        String home = environment.getOrDefault("HOME", "");
        if (!state.startsWith("/") && !home.startsWith("/")) return null;
        try {
            Path folder = Path.of(state.startsWith("/") ? state : home + "/.local/state", "stipple");
            return write(folder, Instant.now() + " " + trace(failure) + "\n").toString();
        } catch (IOException | InvalidPathException unwritable) {
            return null;
        }
    }

    // A failure's message may quote the user's text, so the log is private.
    private static Path write(Path folder, String entry) throws IOException {
        Path log = folder.resolve("errors.log");
        if (!Files.isDirectory(folder))
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        if (Files.exists(log) && Files.size(log) > MAX_BYTES)
            Files.move(log, log.resolveSibling("errors.log.old"), StandardCopyOption.REPLACE_EXISTING);
        try (var channel = Files.newByteChannel(
                log,
                Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))) {
            channel.write(StandardCharsets.UTF_8.encode(entry));
        }
        return log;
    }
}
