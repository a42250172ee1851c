package stipple.core.os;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** How a file is to get new contents, so that a failure leaves the old ones whole and nobody's access changes. */
public final class SafeWrite {
    private final FileSystem files;
    private final String target;
    private final String refuge;
    private @Nullable String backup;
    private @Nullable Integer newFileModes;
    private boolean sync = true;
    private boolean inPlace;
    private boolean unprotected;

    /** Nothing was written, because no working copy could be. An {@link #unprotected} write needs none. */
    public static final class NoRefugeException extends IOException {
        private static final long serialVersionUID = 1;

        public NoRefugeException(String refuge) {
            super("No place for a safety copy, beside the file or in " + refuge + " (set XDG_STATE_HOME)");
        }
    }

    /**
     * @param target a name with no symbolic link at its end
     * @param refuge a local directory for working copies, if the target's own is not writable
     */
    public SafeWrite(FileSystem files, String target, String refuge) {
        this.files = files;
        this.target = target;
        this.refuge = refuge;
    }

    /** Keeps the old contents under this name, if that is possible. */
    public SafeWrite backup(@Nullable String name) {
        backup = name;
        return this;
    }

    /** The permissions if the file is new; null leaves them to the umask. */
    public SafeWrite newFileModes(@Nullable Integer modes) {
        newFileModes = modes;
        return this;
    }

    public SafeWrite sync(boolean wanted) {
        sync = wanted;
        return this;
    }

    /** Whether to keep the very file, so that a program which holds it open sees the new contents. */
    public SafeWrite inPlace(boolean wanted) {
        inPlace = wanted;
        return this;
    }

    /** Writes over the file, which must exist, with nothing to fall back on. */
    public SafeWrite unprotected() {
        unprotected = true;
        return this;
    }

    /** Returns the version that was written. */
    public FileStamp write(Contents contents) throws IOException {
        return files.write(this, contents);
    }

    public String target() {
        return target;
    }

    public String refuge() {
        return refuge;
    }

    public @Nullable String backupName() {
        return backup;
    }

    public @Nullable Integer modesIfNew() {
        return newFileModes;
    }

    public boolean syncs() {
        return sync;
    }

    public boolean isInPlace() {
        return inPlace;
    }

    public boolean isUnprotected() {
        return unprotected;
    }
}
