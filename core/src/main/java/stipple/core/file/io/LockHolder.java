package stipple.core.file.io;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.LinkOption;
import org.jspecify.annotations.Nullable;
import stipple.core.os.FileSystem;
import stipple.core.os.NativeText;
import stipple.core.os.NewFile;
import stipple.core.os.OpenFile;
import stipple.core.os.local.ProcessLife;

/**
 * Who a lock names: USER@HOST.PID, to which Emacs adds a colon and the time of booting.
 *
 * @param boot in seconds; 0 if the lock does not say
 */
record LockHolder(String user, String host, long process, long boot) {
    private static final int LONGEST_TEXT = 8192;

    /** Null if there is no lock, or what has its name is none. */
    static @Nullable LockHolder of(FileSystem files, String lock) {
        String text = textOf(files, lock);
        if (text == null) return null;
        int at = text.lastIndexOf('@');
        int dot = text.lastIndexOf('.');
        // On a Windows share, a private character stands for the colon.
        String numbers = text.substring(dot + 1).replace('\uF022', ':');
        if (at < 0 || dot < at || !numbers.matches("\\d{1,18}(:\\d{1,15})?")) return null;
        String[] parts = numbers.split(":", -1);
        return new LockHolder(
                text.substring(0, at),
                text.substring(at + 1, dot),
                Long.parseLong(parts[0]),
                parts.length > 1 ? Long.parseLong(parts[1]) : 0);
    }

    /** It leaves out the time of booting: Emacs would take the lock over if it reckoned that differently. */
    void write(FileSystem files, String lock) throws IOException {
        String text = user + "@" + host + "." + process;
        try {
            files.makeSymbolicLink(lock, text);
        } catch (FileAlreadyExistsException taken) {
            throw taken;
        } catch (FileSystemException noLinksHere) {
            try (NewFile file = files.create(lock, false)) {
                file.out().write(NativeText.encode(text));
            }
        }
    }

    /** Whether the process of its number on this machine is the one that made the lock. */
    boolean stillHolds(FileSystem files, String lock) {
        try {
            long made = files.status(lock, LinkOption.NOFOLLOW_LINKS).modified().toMillis();
            if (!ProcessLife.hasRunSince(process, made)) return false;
        } catch (IOException releasedMeanwhile) {
            return false;
        }
        // Emacs takes the time of booting from the login records, which can be wrong.
        return boot == 0
                || ProcessLife.isThisBoot(boot * 1000)
                || ProcessLife.commandOf(process).contains("emacs");
    }

    private static @Nullable String textOf(FileSystem files, String lock) {
        String target = files.linkTarget(lock);
        if (target != null || !files.isRegular(lock)) return target;
        try (OpenFile file = files.open(lock)) {
            return file.stamp().size() > LONGEST_TEXT
                    ? null
                    : NativeText.decode(file.readAllBytes()).strip();
        } catch (IOException unreadable) {
            return null;
        }
    }
}
