package stipple.core.file.system;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.text.Rope;
import stipple.core.text.Utf8;

/**
 * Gives a file new contents so that a failure leaves the old ones whole. It writes a sibling, syncs it and renames it.
 * Where a new file could not stand in for the old one (it has other names, or an owner that we cannot give), it first
 * secures both versions, and then writes in place. It may be used on any thread.
 */
public final class SafeWriter {
    public static final int PRIVATE = 0600;

    private static final int LONGEST_NAME_BYTES = 200;
    private static final int SPARE_NAMES = 100;
    private static final int GROUP_BITS = 0070;
    private static final long LARGEST_CLONE = 8 << 20;

    private final Path target;
    private final Path refuge;
    private @Nullable Path backup;
    private @Nullable Integer newFileModes;
    private boolean sync = true;

    /** What goes into a file. */
    @FunctionalInterface
    public interface Contents {
        void writeTo(OutputStream out) throws IOException;
    }

    /**
     * @param target a name with no symbolic link at its end
     * @param refuge the directory for working copies if the target's own is not writable
     */
    public SafeWriter(Path target, Path refuge) {
        this.target = target;
        this.refuge = refuge;
    }

    /** Keeps the old contents under this name, if that is possible. */
    public SafeWriter backup(@Nullable Path name) {
        backup = name;
        return this;
    }

    /** The permissions if the file is new; null leaves them to the umask. */
    public SafeWriter newFileModes(@Nullable Integer modes) {
        newFileModes = modes;
        return this;
    }

    public SafeWriter sync(boolean wanted) {
        sync = wanted;
        return this;
    }

    /** A name made from another that fits in a directory entry even with a few characters added. */
    public static String shortened(String name) {
        if (Rope.of(name).byteLength() <= LONGEST_NAME_BYTES) return name;
        int start = name.offsetByCodePoints(name.length(), -LONGEST_NAME_BYTES / Utf8.MAX_LENGTH);
        return Integer.toHexString(name.hashCode()) + name.substring(start);
    }

    /** Makes the directory and its parents for their owner only. */
    public static Path createPrivateDirectories(Path directory) throws IOException {
        if (Files.isDirectory(directory)) return directory;
        return Files.createDirectories(directory, ownerOnly("rwx"));
    }

    /** Opens a file that did not exist, and that only its owner can read. */
    public static FileChannel createPrivate(Path file) throws IOException {
        return FileChannel.open(
                file, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), ownerOnly("rw-"));
    }

    static FileAttribute<?> ownerOnly(String rights) {
        return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(rights + "------"));
    }

    /** The whole new contents, if a write in place was cut short; else null. */
    public @Nullable Path interruptedWrite() {
        for (boolean beside : List.of(true, false))
            if (Files.exists(workingCopy("new", beside))) return workingCopy("new", beside);
        return null;
    }

    public void write(Contents contents) throws IOException {
        FileStatus old = FileStatus.find(target);
        boolean beside = old == null || Files.isWritable(directory());
        if (!beside) createRefuge();
        Path draft = unusedDraft(beside);
        try (FileChannel channel = openDraft(draft, old, beside)) {
            try {
                markInUse(channel);
                contents.writeTo(Channels.newOutputStream(channel));
                if (old == null && newFileModes != null) FileModes.set(draft, newFileModes);
                boolean standsIn = old == null || (beside && old.links() == 1 && imitate(old, draft));
                if (sync) channel.force(true);
                if (old != null && !(standsIn && replaces(draft, old))) overwrite(draft, old, beside);
                else if (old == null) Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
        syncDirectory(directory());
        removeWorkingCopies();
    }

    private void createRefuge() throws IOException {
        try {
            createPrivateDirectories(refuge);
        } catch (IOException failure) {
            throw new IOException(
                    "No place for a safety copy, beside the file or in " + refuge + " (set XDG_STATE_HOME)", failure);
        }
    }

    private FileChannel openDraft(Path draft, @Nullable FileStatus old, boolean beside) throws IOException {
        if (old == null && newFileModes == null)
            return FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        boolean mayHaveAccessList = old != null && (old.permissions() & GROUP_BITS) != 0 && old.size() <= LARGEST_CLONE;
        if (beside && mayHaveAccessList && cloneEmptied(draft))
            return FileChannel.open(draft, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        return createPrivate(draft);
    }

    /**
     * Makes the draft an empty, private file with the target's access control list, and says whether it could. Java can
     * pass such a list on only by copying the whole file, which it does here inside a private directory.
     */
    private boolean cloneEmptied(Path draft) throws IOException {
        Path stage = workingCopy("stage", true);
        Path clone = stage.resolve("clone");
        try {
            removeStage(stage, clone);
            Files.createDirectory(stage, ownerOnly("rwx"));
            Files.copy(target, clone, StandardCopyOption.COPY_ATTRIBUTES);
            FileModes.set(clone, PRIVATE);
            Files.write(clone, new byte[0]);
            Files.move(clone, draft);
            return true;
        } catch (IOException impossible) {
            return false;
        } finally {
            removeStage(stage, clone);
        }
    }

    private static void removeStage(Path stage, Path clone) throws IOException {
        if (!Files.isDirectory(stage, LinkOption.NOFOLLOW_LINKS) || !Files.isWritable(stage)) return;
        Files.deleteIfExists(clone);
        Files.deleteIfExists(stage);
    }

    /** Renaming over a file fails where it is a mount point, as a container's /etc/hosts is. */
    private boolean replaces(Path draft, FileStatus old) throws IOException {
        boolean linked = linkBackup(old);
        try {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (FileSystemException refused) {
            if (linked) Files.delete(Objects.requireNonNull(backup));
            return false;
        }
    }

    private void overwrite(Path draft, FileStatus old, boolean beside) throws IOException {
        Path secured = workingCopy("old", beside);
        Path wanted = workingCopy("new", beside);
        try (FileChannel channel = FileChannel.open(target, StandardOpenOption.WRITE)) {
            copyPrivately(target, secured);
            Files.move(draft, wanted, StandardCopyOption.ATOMIC_MOVE);
            syncDirectory(beside ? directory() : refuge);
            try {
                fill(channel, wanted);
            } catch (IOException failure) {
                restore(channel, secured, wanted, old);
                throw failure;
            }
        }
        if (backup != null) copyBackup(secured, backup, old);
    }

    private void restore(FileChannel channel, Path secured, Path wanted, FileStatus old) throws IOException {
        Files.delete(wanted);
        try {
            fill(channel, secured);
        } catch (IOException failure) {
            throw new IOException(FileErrors.reason(failure) + "; the old contents are in " + secured, failure);
        }
        Files.delete(secured);
        Files.setLastModifiedTime(target, old.modified());
    }

    /** It truncates last, so that putting the old contents back needs no new space. */
    private void fill(FileChannel channel, Path source) throws IOException {
        Files.copy(source, Channels.newOutputStream(channel.position(0)));
        channel.truncate(channel.position());
        if (sync) channel.force(true);
    }

    private void copyPrivately(Path source, Path copy) throws IOException {
        Files.deleteIfExists(copy);
        try (FileChannel channel = createPrivate(copy)) {
            fill(channel, source);
        } catch (IOException failure) {
            Files.deleteIfExists(copy);
            throw failure;
        }
    }

    /** Says whether the backup is now another name of the target. */
    private boolean linkBackup(FileStatus old) {
        if (backup == null) return false;
        try {
            Files.deleteIfExists(backup);
            Files.createLink(backup, target);
            return true;
        } catch (IOException noHardLinks) {
            copyBackup(target, backup, old);
            return false;
        }
    }

    private void copyBackup(Path source, Path name, FileStatus old) {
        try {
            copyPrivately(source, name);
            Files.setLastModifiedTime(name, old.modified());
            imitate(old, name);
        } catch (IOException noRoom) {
            // Saving matters more than the backup, whose absence the caller can see.
        }
    }

    /** Gives a private file the old one's owner, group, permissions and extended attributes; says whether it could. */
    private boolean imitate(FileStatus old, Path file) {
        try {
            FileStatus made = FileStatus.of(file);
            if (made.group() != old.group()) Files.setAttribute(file, "unix:gid", old.group());
            if (made.owner() != old.owner()) Files.setAttribute(file, "unix:uid", old.owner());
            for (Map.Entry<String, Object> attribute : extendedAttributes().entrySet())
                Files.setAttribute(file, "user:" + attribute.getKey(), attribute.getValue());
            if (made.permissions() != old.permissions()) FileModes.set(file, old.permissions());
            return true;
        } catch (IOException notPermitted) {
            return false;
        }
    }

    private Map<String, Object> extendedAttributes() {
        try {
            return Files.readAttributes(target, "user:*");
        } catch (IOException | UnsupportedOperationException unsupported) {
            return Map.of();
        }
    }

    /** A draft that no process has locked was left by a crash, and is removed. */
    private Path unusedDraft(boolean beside) throws IOException {
        for (int n = 0; n < SPARE_NAMES; n++) {
            Path draft = workingCopy(n == 0 ? "tmp" : "tmp" + n, beside);
            if (!Files.exists(draft, LinkOption.NOFOLLOW_LINKS) || removeAbandoned(draft)) return draft;
        }
        throw new FileAlreadyExistsException(workingCopy("tmp", beside).toString());
    }

    private static boolean removeAbandoned(Path draft) {
        if (!Files.isRegularFile(draft, LinkOption.NOFOLLOW_LINKS)) return false;
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
                FileLock lock = channel.tryLock()) {
            return lock != null && Files.deleteIfExists(draft);
        } catch (IOException | OverlappingFileLockException inUse) {
            return false;
        }
    }

    private static void markInUse(FileChannel channel) {
        try {
            channel.tryLock();
        } catch (IOException noLocksHere) {
            // Then no other writer can lock it either, and so leaves it alone.
        }
    }

    private void removeWorkingCopies() throws IOException {
        for (String kind : List.of("new", "old")) {
            for (boolean beside : List.of(true, false))
                if (Files.exists(workingCopy(kind, beside))) Files.delete(workingCopy(kind, beside));
        }
    }

    private void syncDirectory(Path directory) {
        if (!sync) return;
        try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Some file systems cannot sync a directory. The file's own data are on disk.
        }
    }

    private Path workingCopy(String kind, boolean beside) {
        String name = NativePaths.nameOf(beside ? target.getFileName() : target).replace('/', '!');
        return (beside ? directory() : refuge).resolve(NativePaths.of("." + shortened(name) + ".stipple-" + kind));
    }

    private Path directory() {
        return Objects.requireNonNullElse(target.getParent(), target);
    }
}
