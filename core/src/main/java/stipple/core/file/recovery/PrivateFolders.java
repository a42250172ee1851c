package stipple.core.file.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import stipple.core.os.FileStatus;
import stipple.core.os.local.SafeWriter;

/** The user's own folders for unsaved work: the state directory, and as a last resort one among the temporary files. */
final class PrivateFolders {
    private static final int OTHERS_RIGHTS = 0077;

    private final Path state;
    private final Path temporary;
    private final long user;

    PrivateFolders(Path state, Path temporary, long user) {
        this.state = state;
        this.temporary = temporary;
        this.user = user;
    }

    boolean isTemporary(Path file) {
        return file.startsWith(temporary);
    }

    /** False for a file in a temporary folder that somebody else may have made in our name. */
    boolean trusts(Path file) {
        if (!isTemporary(file)) return true;
        FileStatus folder = FileStatus.find(temporary, LinkOption.NOFOLLOW_LINKS);
        return folder != null
                && folder.isDirectory()
                && Integer.toUnsignedLong(folder.owner()) == user
                && (folder.permissions() & OTHERS_RIGHTS) == 0;
    }

    /** Makes the file's directory, if that is one of ours. */
    void prepareFor(Path file) throws IOException {
        if (isTemporary(file)) {
            if (!Files.exists(temporary, LinkOption.NOFOLLOW_LINKS)) SafeWriter.createPrivateDirectories(temporary);
            if (!trusts(file)) throw new IOException(temporary + " is not private");
        } else if (!file.startsWith(state)) {
            return;
        }
        SafeWriter.createPrivateDirectories(Objects.requireNonNull(file.getParent()));
    }
}
