package stipple.core.os;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.LinkOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The port to files. Names are absolute and whole, with any remote prefix, and may hold any bytes. Each operation is
 * whole, so that a distant back end needs one exchange for it; such a back end may answer questions about a file from
 * what its last exchange told it. One that only reads implements the first five. Failures are the JDK's
 * FileSystemExceptions, which {@link FileErrors} turns into Lisp's.
 */
public interface FileSystem {
    /** The permissions of a file that only its owner may use. */
    int PRIVATE = 0600;

    /** With NOFOLLOW_LINKS, that of a symbolic link itself. */
    FileStatus status(String name, LinkOption... options) throws IOException;

    /** Fails with the reason unless the user has this access. */
    void checkAccess(String name, AccessMode access) throws IOException;

    /** Null for anything but a symbolic link. */
    @Nullable
    String linkTarget(String name);

    /** All that is in a directory but . and .., in any order. A long listing runs {@code poll} often. */
    List<DirectoryEntry> list(String name, Runnable poll) throws IOException;

    /** Opens an ordinary file. Anything else is a {@link SpecialFileException}, so this never waits for a pipe. */
    OpenFile open(String name) throws IOException;

    /** Reads any file, even a device or a pipe, whose opening may wait. */
    default InputStream stream(String name) throws IOException {
        return open(name);
    }

    /** As {@link #list}, but only the names. */
    default List<String> names(String name, Runnable poll) throws IOException {
        List<String> names = new ArrayList<>();
        for (DirectoryEntry entry : list(name, poll)) names.add(entry.name());
        return names;
    }

    /** A link must lead to a file. */
    default boolean exists(String name) {
        return find(name) != null;
    }

    default boolean isDirectory(String name) {
        FileStatus status = find(name);
        return status != null && status.isDirectory();
    }

    default boolean isRegular(String name) {
        FileStatus status = find(name);
        return status != null && status.isRegular();
    }

    /** {@link FileStamp#MISSING} if the file is missing or out of reach. */
    default FileStamp stamp(String name) {
        FileStatus status = find(name);
        return status == null ? FileStamp.MISSING : status.stamp();
    }

    /** The name with no symbolic link in it. The file need not exist. */
    default String trueName(String name) throws IOException {
        return Names.resolved(remotePrefix(name), name, this::linkTarget);
    }

    /** The start of the name that says which other machine has the file, such as "/ssh:host:"; else empty. */
    default String remotePrefix(String name) {
        return "";
    }

    /** A remote name with all that it leaves out. Only one that is relative to a home directory needs a connection. */
    default String expanded(String name) {
        return name;
    }

    /** Whether the file can be asked about without opening a connection. */
    default boolean isAtHand(String name) {
        return true;
    }

    /** Says that the file is about to be visited or saved: nothing that is remembered of it may be trusted. */
    default void refresh(String name) {}

    /** As {@link #names}, but only those with this start. */
    default List<String> namesStartingWith(String name, String start, Runnable poll) throws IOException {
        List<String> names = new ArrayList<>();
        for (String each : names(name, poll)) if (each.startsWith(start)) names.add(each);
        return names;
    }

    /** Deletes a file, without waiting to hear from a distant back end whether that worked. */
    default void discard(String name) throws IOException {
        delete(name);
    }

    /** What the file's machine calls a user, or else a group. It is the number if there is no name. */
    default String accountName(String name, int number, boolean isUser) {
        return Integer.toUnsignedString(number);
    }

    /** The total, free and available bytes where the file is. */
    default List<Long> space(String name) throws IOException {
        throw new FileSystemException(name, null, "Operation not supported");
    }

    /** Replaces or makes a file, with its backup, and returns the version written. */
    default FileStamp write(SafeWrite how, Contents contents) throws IOException {
        throw readOnly(how.target());
    }

    /** Only makes the backup, as a copy, if that is possible. */
    default void backUp(SafeWrite how) throws IOException {
        throw readOnly(how.target());
    }

    /** A file with the whole new contents, if such a write was cut short; else null. */
    default @Nullable String interruptedWrite(SafeWrite how) {
        return null;
    }

    /** Writes into the very file from an offset, or else into a device. A missing file is made. */
    default void writeAt(String name, long offset, Contents contents) throws IOException {
        throw readOnly(name);
    }

    /** Adds to a file that exists. If that fails, the file is as it was. With NOFOLLOW_LINKS it must not be a link. */
    default void append(String name, boolean sync, Contents contents, LinkOption... options) throws IOException {
        throw readOnly(name);
    }

    /** Makes a file under a name that nothing has. If it is private, only its owner can ever read it. */
    default NewFile create(String name, boolean isPrivate) throws IOException {
        throw readOnly(name);
    }

    default void makeDirectory(String name, boolean isPrivate) throws IOException {
        throw readOnly(name);
    }

    /** Deletes a file, a link or an empty directory, and says whether there was one. */
    default boolean delete(String name) throws IOException {
        throw readOnly(name);
    }

    /** Renames in one step, over what may be there, or fails with an {@link AtomicMoveNotSupportedException}. */
    default void rename(String name, String other) throws IOException {
        throw readOnly(name);
    }

    /** Gives the file another name. */
    default void link(String name, String other) throws IOException {
        throw readOnly(name);
    }

    default void makeSymbolicLink(String name, String target) throws IOException {
        throw readOnly(name);
    }

    default void setModes(String name, int permissions) throws IOException {
        throw readOnly(name);
    }

    /** A null time of access is left as it is. */
    default void setTimes(String name, FileTime modified, @Nullable FileTime accessed, LinkOption... options)
            throws IOException {
        throw readOnly(name);
    }

    /** Gives the file to a user or else a group, which is a name or a number. */
    default void setAccount(String name, String account, boolean isUser) throws IOException {
        throw readOnly(name);
    }

    /** Gives another file this one's owner and group where permitted, its permissions and access lists, or both. */
    default void copyAccess(String name, String other, boolean owner, boolean permissions) throws IOException {
        if (permissions) setModes(other, status(name).permissions() & 0777);
    }

    /** Null if the file is missing or out of reach. */
    default @Nullable FileStatus find(String name, LinkOption... options) {
        try {
            return status(name, options);
        } catch (IOException unreachable) {
            return null;
        }
    }

    /** Whether anything has the name, even a link that leads nowhere. */
    default boolean isTaken(String name) {
        return find(name, LinkOption.NOFOLLOW_LINKS) != null;
    }

    default boolean permits(String name, AccessMode access) {
        try {
            checkAccess(name, access);
            return true;
        } catch (IOException denied) {
            return false;
        }
    }

    /** All of an ordinary file. */
    default byte[] read(String name) throws IOException {
        try (OpenFile file = open(name)) {
            return file.readAllBytes();
        }
    }

    /** Makes the directory and its parents, where they are missing, for their owner only. */
    default void makePrivateDirectories(String name) throws IOException {
        if (isDirectory(name)) return;
        String parent = Names.parent(name);
        if (parent.length() < name.length() && !exists(parent)) makePrivateDirectories(parent);
        try {
            makeDirectory(name, true);
        } catch (FileAlreadyExistsException taken) {
            if (!isDirectory(name)) throw taken;
        }
    }

    private static IOException readOnly(String name) {
        return new FileSystemException(name, null, "Read-only file system");
    }
}
