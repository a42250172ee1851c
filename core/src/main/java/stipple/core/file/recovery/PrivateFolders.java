package stipple.core.file.recovery;

import java.io.IOException;
import java.nio.file.LinkOption;
import stipple.core.file.system.FileNames;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;

/** The user's own folders for unsaved work: the state directory, and as a last resort one among the temporary files. */
final class PrivateFolders {
    private static final int OTHERS_RIGHTS = 0077;

    private final String state;
    private final String temporary;
    private final long user;
    private final FileSystem disk;

    PrivateFolders(FileSystem disk, String state, String temporary, long user) {
        this.disk = disk;
        this.state = FileNames.fileNameAsDirectory(state);
        this.temporary = Names.withoutEndSlashes(temporary);
        this.user = user;
    }

    /** The file system that all unsaved work goes to. */
    FileSystem disk() {
        return disk;
    }

    boolean isTemporary(String file) {
        return file.startsWith(temporary + "/");
    }

    /** False for a file in a temporary folder that somebody else may have made in our name. */
    boolean trusts(String file) {
        if (!isTemporary(file)) return true;
        FileStatus folder = disk.find(temporary, LinkOption.NOFOLLOW_LINKS);
        return folder != null
                && folder.isDirectory()
                && Integer.toUnsignedLong(folder.owner()) == user
                && (folder.permissions() & OTHERS_RIGHTS) == 0;
    }

    /** Makes the file's directory, if that is one of ours. */
    void prepareFor(String file) throws IOException {
        if (isTemporary(file)) {
            if (!disk.isTaken(temporary)) disk.makePrivateDirectories(temporary);
            if (!trusts(file)) throw new IOException(temporary + " is not private");
        } else if (!file.startsWith(state)) {
            return;
        }
        disk.makePrivateDirectories(Names.withoutEndSlashes(Names.parent(file)));
    }
}
