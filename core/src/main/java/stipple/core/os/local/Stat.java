package stipple.core.os.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.os.FileStatus;

/** Asks the system for a file's status. */
final class Stat {
    private Stat() {}

    static FileStatus of(Path path, LinkOption... options) throws IOException {
        Map<String, Object> all = Files.readAttributes(
                path, "unix:mode,nlink,uid,gid,size,lastAccessTime,lastModifiedTime,ctime,ino,dev", options);
        return new FileStatus(
                number(all, "mode").intValue(),
                number(all, "nlink").longValue(),
                number(all, "uid").intValue(),
                number(all, "gid").intValue(),
                number(all, "size").longValue(),
                time(all, "lastAccessTime"),
                time(all, "lastModifiedTime"),
                time(all, "ctime"),
                number(all, "ino").longValue(),
                number(all, "dev").longValue());
    }

    /** Null if the file is missing or out of reach. */
    static @Nullable FileStatus find(Path path, LinkOption... options) {
        try {
            return of(path, options);
        } catch (IOException unreachable) {
            return null;
        }
    }

    private static Number number(Map<String, Object> all, String name) {
        return (Number) Objects.requireNonNull(all.get(name));
    }

    private static FileTime time(Map<String, Object> all, String name) {
        return (FileTime) Objects.requireNonNull(all.get(name));
    }
}
