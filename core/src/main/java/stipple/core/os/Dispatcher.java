package stipple.core.os;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.LinkOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands each operation to the file system that its file's name calls for. */
public abstract class Dispatcher implements FileSystem {
    private static final String ACROSS = "Invalid cross-device link";

    /** The file system for a name. Failing refuses the name: questions about it are answered as for a missing file. */
    protected abstract FileSystem route(String name) throws IOException;

    @Override
    public FileStatus status(String name, LinkOption... options) throws IOException {
        return route(name).status(name, options);
    }

    @Override
    public void checkAccess(String name, AccessMode access) throws IOException {
        route(name).checkAccess(name, access);
    }

    @Override
    public @Nullable String linkTarget(String name) {
        try {
            return route(name).linkTarget(name);
        } catch (IOException refused) {
            return null;
        }
    }

    @Override
    public List<DirectoryEntry> list(String name, Runnable poll) throws IOException {
        return route(name).list(name, poll);
    }

    @Override
    public OpenFile open(String name) throws IOException {
        return route(name).open(name);
    }

    @Override
    public InputStream stream(String name) throws IOException {
        return route(name).stream(name);
    }

    @Override
    public List<String> names(String name, Runnable poll) throws IOException {
        return route(name).names(name, poll);
    }

    @Override
    public boolean exists(String name) {
        try {
            return route(name).exists(name);
        } catch (IOException refused) {
            return false;
        }
    }

    @Override
    public boolean isTaken(String name) {
        try {
            return route(name).isTaken(name);
        } catch (IOException refused) {
            return false;
        }
    }

    @Override
    public boolean isDirectory(String name) {
        try {
            return route(name).isDirectory(name);
        } catch (IOException refused) {
            return false;
        }
    }

    @Override
    public boolean isRegular(String name) {
        try {
            return route(name).isRegular(name);
        } catch (IOException refused) {
            return false;
        }
    }

    @Override
    public FileStamp stamp(String name) {
        try {
            return route(name).stamp(name);
        } catch (IOException refused) {
            return FileStamp.MISSING;
        }
    }

    @Override
    public String trueName(String name) throws IOException {
        return route(name).trueName(name);
    }

    @Override
    public String remotePrefix(String name) {
        try {
            return route(name).remotePrefix(name);
        } catch (IOException refused) {
            return "";
        }
    }

    @Override
    public String expanded(String name) {
        try {
            return route(name).expanded(name);
        } catch (IOException refused) {
            return name;
        }
    }

    @Override
    public boolean isAtHand(String name) {
        try {
            return route(name).isAtHand(name);
        } catch (IOException refused) {
            return true;
        }
    }

    @Override
    public void refresh(String name) {
        try {
            route(name).refresh(name);
        } catch (IOException refused) {
            // Then nothing is remembered of it.
        }
    }

    @Override
    public List<String> namesStartingWith(String name, String start, Runnable poll) throws IOException {
        return route(name).namesStartingWith(name, start, poll);
    }

    @Override
    public void discard(String name) throws IOException {
        route(name).discard(name);
    }

    @Override
    public String accountName(String name, int number, boolean isUser) {
        try {
            return route(name).accountName(name, number, isUser);
        } catch (IOException refused) {
            return Integer.toUnsignedString(number);
        }
    }

    @Override
    public List<Long> space(String name) throws IOException {
        return route(name).space(name);
    }

    @Override
    public FileStamp write(SafeWrite how, Contents contents) throws IOException {
        FileSystem files = route(how.target());
        if (backUpElsewhere(how, files)) how.backup(null);
        return files.write(how, contents);
    }

    @Override
    public void backUp(SafeWrite how) throws IOException {
        FileSystem files = route(how.target());
        if (!backUpElsewhere(how, files)) files.backUp(how);
    }

    @Override
    public @Nullable String interruptedWrite(SafeWrite how) {
        try {
            return route(how.target()).interruptedWrite(how);
        } catch (IOException refused) {
            return null;
        }
    }

    @Override
    public void writeAt(String name, long offset, Contents contents) throws IOException {
        route(name).writeAt(name, offset, contents);
    }

    @Override
    public void append(String name, boolean sync, Contents contents, LinkOption... options) throws IOException {
        route(name).append(name, sync, contents, options);
    }

    @Override
    public NewFile create(String name, boolean isPrivate) throws IOException {
        return route(name).create(name, isPrivate);
    }

    @Override
    public void makeDirectory(String name, boolean isPrivate) throws IOException {
        route(name).makeDirectory(name, isPrivate);
    }

    @Override
    public boolean delete(String name) throws IOException {
        return route(name).delete(name);
    }

    @Override
    public void rename(String name, String other) throws IOException {
        FileSystem files = route(name);
        if (files != route(other)) throw new AtomicMoveNotSupportedException(name, other, ACROSS);
        files.rename(name, other);
    }

    @Override
    public void link(String name, String other) throws IOException {
        FileSystem files = route(name);
        if (files != route(other)) throw new FileSystemException(name, other, ACROSS);
        files.link(name, other);
    }

    @Override
    public void makeSymbolicLink(String name, String target) throws IOException {
        route(name).makeSymbolicLink(name, target);
    }

    @Override
    public void setModes(String name, int permissions) throws IOException {
        route(name).setModes(name, permissions);
    }

    @Override
    public void setTimes(String name, FileTime modified, @Nullable FileTime accessed, LinkOption... options)
            throws IOException {
        route(name).setTimes(name, modified, accessed, options);
    }

    @Override
    public void setAccount(String name, String account, boolean isUser) throws IOException {
        route(name).setAccount(name, account, isUser);
    }

    @Override
    public void copyAccess(String name, String other, boolean owner, boolean permissions) throws IOException {
        FileSystem files = route(name);
        if (files == route(other)) files.copyAccess(name, other, owner, permissions);
        else FileSystem.super.copyAccess(name, other, owner, permissions);
    }

    /** Makes a backup that belongs on another file system than its file, privately. Says whether it is such a one. */
    private boolean backUpElsewhere(SafeWrite how, FileSystem source) {
        String backup = how.backupName();
        if (backup == null) return false;
        try {
            FileSystem destination = route(backup);
            if (destination == source) return false;
            try (OpenFile old = source.open(how.target())) {
                destination.delete(backup);
                new SafeWrite(destination, backup, how.refuge())
                        .newFileModes(PRIVATE)
                        .write(old::transferTo);
            }
        } catch (IOException noRoom) {
            // Saving matters more than the backup, whose absence the caller can see.
        }
        return true;
    }
}
