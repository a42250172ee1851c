package stipple.app.system.remote;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.jspecify.annotations.Nullable;
import stipple.core.os.FileStatus;

/** What one reply said of a file. What it did not say is null. */
final class FileFacts {
    final long learnedAt = System.nanoTime();

    /** Null if nothing has the name. */
    @Nullable
    FileStatus own;

    /** That of the file to which links lead, if there is one. */
    @Nullable
    FileStatus followed;

    @Nullable
    String target;

    /** Empty if the links go round. */
    @Nullable
    String trueName;

    /** Empty if no write was cut short. */
    @Nullable
    String interrupted;

    /** A small file of settings, which came along with a file that it applies to. */
    byte @Nullable [] contents;

    /** Some of r, w and x. */
    String rights = "";

    String absence = "missing";

    FileStatus status(String name, boolean follow) throws IOException {
        FileStatus status = follow ? followed : own;
        if (status != null) return status;
        if ("".equals(trueName)) throw new FileSystemLoopException(name);
        throw switch (absence) {
            case "denied" -> new AccessDeniedException(name);
            case "file" -> new NotDirectoryException(name);
            default -> new NoSuchFileException(name);
        };
    }
}
