package stipple.core.os.local;

import java.io.IOException;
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
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.os.Contents;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.os.SafeWrite;

/**
 * Gives a file new contents so that a failure leaves the old ones whole and nobody's access changes. It writes a
 * sibling, syncs it and renames it. Where a new file could not stand in for the old one (it has other names, or an owner
 * or attributes that we cannot give), it first secures both versions, and then writes in place. No copy is open to
 * anybody who cannot read the file. It may be used on any thread.
 */
final class SafeWriter {

    private static final int SPARE_NAMES = 100;
    private static final int OWNER_WRITES = 0200;
    private static final int STICKY = 01000;

    private final Path target;
    private final Path refuge;
    private final @Nullable Path backup;
    private final @Nullable Integer newFileModes;
    private final boolean sync;
    private final boolean inPlace;
    private final KeptFiles kept;

    private interface PrivateCopy {
        void putAt(Path name) throws IOException;
    }

    SafeWriter(SafeWrite how, NameSpelling spelling, KeptFiles kept) {
        this.kept = kept;
        target = spelling.path(how.target());
        refuge = spelling.path(how.refuge());
        backup = how.backupName() == null ? null : spelling.path(how.backupName());
        newFileModes = how.modesIfNew();
        sync = how.syncs();
        inPlace = how.isInPlace();
    }

    /** Makes the directory and its parents for their owner only. */
    static Path createPrivateDirectories(Path directory) throws IOException {
        if (Files.isDirectory(directory)) return directory;
        return Files.createDirectories(directory, ownerOnly("rwx"));
    }

    /** Opens a file that did not exist, and that only its owner can read. */
    static FileChannel createPrivate(Path file) throws IOException {
        return FileChannel.open(
                file, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), ownerOnly("rw-"));
    }

    static FileAttribute<?> ownerOnly(String rights) {
        return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(rights + "------"));
    }

    /** The whole new contents, if a write in place was cut short; else null. */
    @Nullable
    Path interruptedWrite() {
        for (boolean beside : List.of(true, false))
            if (Files.exists(workingCopy("new", beside))) return workingCopy("new", beside);
        return null;
    }

    void write(Contents contents) throws IOException {
        FileStatus status = Stat.find(target);
        FileAccess old = status == null ? null : FileAccess.of(target, status);
        boolean beside = old == null || hasRoomBeside();
        if (!beside) createRefuge();
        Path draft = unusedDraft(beside);
        try (FileChannel channel = old == null && newFileModes == null
                ? FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)
                : createPrivate(draft)) {
            try {
                if (old != null) old.label(draft);
                FileLock lock = markInUse(channel);
                contents.writeTo(Channels.newOutputStream(channel));
                if (old == null && newFileModes != null) FileAccess.setModes(draft, newFileModes);
                boolean standsIn = old == null || (beside && standsIn(draft, old));
                // Closing another descriptor of the draft has released the lock.
                if (lock != null && old != null) {
                    lock.release();
                    markInUse(channel);
                }
                if (sync) channel.force(true);
                if (old == null) Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                else if (!(standsIn && replaces(draft, old))) overwrite(draft, old, beside);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
        syncDirectory(directory());
        removeWorkingCopies();
    }

    /** Writes over the file, which must exist, with nothing to fall back on. */
    void writeUnprotected(Contents contents) throws IOException {
        checkNotKept();
        FileAccess old = FileAccess.of(target, Stat.of(target));
        copyBackup(old);
        try (FileChannel channel = openTarget(old)) {
            try {
                contents.writeTo(Channels.newOutputStream(channel));
                finish(channel);
            } catch (IOException failure) {
                throw new IOException(FileErrors.reason(failure) + "; the file may be partly written", failure);
            }
        } finally {
            old.restore(target);
        }
    }

    /** Makes the backup now, as a copy, if that is possible. */
    void backUp() throws IOException {
        copyBackup(FileAccess.of(target, Stat.of(target)));
    }

    /** In a sticky directory, such as /tmp, a working copy that is there may be another user's, and so not replaceable. */
    private boolean hasRoomBeside() throws IOException {
        if (!Files.isWritable(directory())) return false;
        return (Stat.of(directory()).permissions() & STICKY) == 0
                || !(Files.exists(workingCopy("new", true)) || Files.exists(workingCopy("old", true)));
    }

    private void createRefuge() throws SafeWrite.NoRefugeException {
        try {
            if (Files.isWritable(createPrivateDirectories(refuge))) return;
        } catch (IOException readOnly) {
            // As if it were there, and not writable.
        }
        throw new SafeWrite.NoRefugeException(NativePaths.nameOf(refuge));
    }

    /** Makes the draft fit to take the file's place, and says whether it could. */
    private boolean standsIn(Path draft, FileAccess old) {
        if (old.status().links() > 1 || (inPlace && Files.isWritable(target))) return false;
        if (old.isTransferable()) return old.giveTo(draft);
        boolean isOurPrivateFile =
                Objects.equals(newFileModes, FileSystem.PRIVATE) && old.status().permissions() == FileSystem.PRIVATE;
        return isOurPrivateFile && old.giveOwnerTo(draft);
    }

    /** Renaming over a file fails where it is a mount point, as a container's /etc/hosts is. */
    private boolean replaces(Path draft, FileAccess old) throws IOException {
        boolean linked = linkBackup(old);
        try {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (FileSystemException refused) {
            if (linked) Files.delete(Objects.requireNonNull(backup));
            return false;
        }
    }

    private void overwrite(Path draft, FileAccess old, boolean beside) throws IOException {
        Path secured = Files.isReadable(target) ? workingCopy("old", beside) : null;
        Path wanted = workingCopy("new", beside);
        try (FileChannel channel = openTarget(old)) {
            if (secured != null) {
                copyPrivately(old, secured);
                kept.move(target, secured);
            } else {
                checkNotKept();
            }
            Files.move(draft, wanted, StandardCopyOption.ATOMIC_MOVE);
            syncDirectory(beside ? directory() : refuge);
            try {
                fill(channel, wanted);
            } catch (IOException failure) {
                if (secured != null) restore(channel, secured, wanted, old.status());
                throw failure;
            }
        } finally {
            old.restore(target);
        }
        if (secured != null) makeBackup(old, name -> Files.move(secured, name, StandardCopyOption.REPLACE_EXISTING));
    }

    private void checkNotKept() throws IOException {
        if (kept.isKept(target))
            throw new IOException(
                    "The text is still read from this file, so it cannot be written without a safety copy");
    }

    /** The caller has agreed to write a write-protected file, which its owner can do. */
    private FileChannel openTarget(FileAccess old) throws IOException {
        if (Files.isWritable(target)) return FileChannel.open(target, StandardOpenOption.WRITE);
        FileAccess.setModes(target, old.status().permissions() | OWNER_WRITES);
        try {
            return FileChannel.open(target, StandardOpenOption.WRITE);
        } finally {
            FileAccess.setModes(target, old.status().permissions());
        }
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

    private void fill(FileChannel channel, Path source) throws IOException {
        channel.position(0);
        try (FileChannel from = FileChannel.open(source)) {
            while (from.transferTo(channel.position(), Long.MAX_VALUE - channel.position(), channel) > 0) {}
        }
        finish(channel);
    }

    /** Truncating comes last, so that putting the old contents back needs no new space. */
    private void finish(FileChannel channel) throws IOException {
        channel.truncate(channel.position());
        if (sync) channel.force(true);
    }

    private void copyPrivately(FileAccess old, Path copy) throws IOException {
        Files.deleteIfExists(copy);
        try (FileChannel channel = createPrivate(copy)) {
            old.label(copy);
            fill(channel, target);
        } catch (IOException failure) {
            Files.deleteIfExists(copy);
            throw failure;
        }
    }

    /** Says whether the backup is now another name of the target. */
    private boolean linkBackup(FileAccess old) {
        if (backup == null) return false;
        try {
            if (isAsGuarded(backup)) {
                Files.deleteIfExists(backup);
                Files.createLink(backup, target);
                return true;
            }
        } catch (IOException noHardLinks) {
            // A copy will do.
        }
        copyBackup(old);
        return false;
    }

    private void copyBackup(FileAccess old) {
        makeBackup(old, name -> copyPrivately(old, name));
    }

    private void makeBackup(FileAccess old, PrivateCopy copy) {
        if (backup == null) return;
        try {
            copy.putAt(backup);
            Files.setLastModifiedTime(backup, old.status().modified());
            if (!(isAsGuarded(backup) && old.giveTo(backup))) old.givePrivatelyTo(backup);
        } catch (IOException noRoom) {
            // Saving matters more than the backup, whose absence the caller can see.
        }
    }

    /** A directory may be what keeps others from the file, so a copy outside it cannot have the file's permissions. */
    private boolean isAsGuarded(Path copy) throws IOException {
        return Objects.requireNonNull(copy.getParent())
                .toRealPath()
                .startsWith(directory().toRealPath());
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

    private static @Nullable FileLock markInUse(FileChannel channel) {
        try {
            return channel.tryLock();
        } catch (IOException noLocksHere) {
            // Then no other writer can lock it either, and so leaves it alone.
            return null;
        }
    }

    private void removeWorkingCopies() {
        for (String kind : List.of("new", "old")) {
            for (boolean beside : List.of(true, false)) {
                try {
                    if (Files.exists(workingCopy(kind, beside))) Files.delete(workingCopy(kind, beside));
                } catch (IOException anothers) {
                    // The file is saved all the same.
                }
            }
        }
    }

    private void syncDirectory(Path directory) {
        if (sync) force(directory);
    }

    static void force(Path directory) {
        try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Some file systems cannot sync a directory. The file's own data are on disk.
        }
    }

    private Path workingCopy(String kind, boolean beside) {
        String name = NativePaths.nameOf(beside ? target.getFileName() : target).replace('/', '!');
        return (beside ? directory() : refuge)
                .resolve(NativePaths.of("." + Names.shortened(name) + ".stipple-" + kind));
    }

    private Path directory() {
        return Objects.requireNonNullElse(target.getParent(), target);
    }
}
