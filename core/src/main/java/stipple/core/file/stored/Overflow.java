package stipple.core.file.stored;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.os.FileSystem;
import stipple.core.text.Rope;
import stipple.core.text.StoredRopes;

/** Follows the versions of one huge text, and moves what has gathered in memory to a scratch file from time to time. */
public final class Overflow {
    private static final long MOST_IN_MEMORY = 16 << 20;

    private final FileSystem disk;
    private final List<String> folders;
    private final long hugeBytes;
    private final long allowance;
    private @Nullable ScratchFile scratch;

    /** What was still in memory after the last move. */
    private long settledBytes;

    /**
     * @param folders where the scratch file may go, the best first
     * @param hugeBytes the size up to which a text that is all in memory stays there
     */
    public Overflow(FileSystem disk, List<String> folders, long hugeBytes) {
        this.disk = disk;
        this.folders = folders;
        this.hugeBytes = hugeBytes;
        allowance = Math.min(MOST_IN_MEMORY, hugeBytes / 4);
    }

    /** The same text: the very rope, unless too much of it is in memory. */
    public Rope fit(Rope text) {
        if (!text.isStored()) {
            scratch = null;
            if (text.byteLength() <= hugeBytes) return text;
        }
        settledBytes = Math.min(settledBytes, bytesInMemory(text));
        if (bytesInMemory(text) - settledBytes <= allowance) return text;
        Rope moved = movedToDisk(text);
        settledBytes = bytesInMemory(moved);
        return moved;
    }

    private static long bytesInMemory(Rope text) {
        return text.byteLength() - text.storedBytes();
    }

    /** With no room anywhere, the text stays in memory for as long as that lasts. */
    private Rope movedToDisk(Rope text) {
        for (String folder : folders) {
            try {
                if (scratch == null) scratch = new ScratchFile(disk, folder);
                return StoredRopes.movedToDisk(text, scratch);
            } catch (IOException noRoomThere) {
                scratch = null;
            }
        }
        return text;
    }
}
