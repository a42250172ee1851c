package stipple.core.os;

import org.jspecify.annotations.Nullable;

/** A name in a directory. If it is a symbolic link, the status is the link's own. */
public record DirectoryEntry(
        String name, FileStatus status, @Nullable String linkTarget) {}
