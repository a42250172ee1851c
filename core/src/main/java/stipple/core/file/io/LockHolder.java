package stipple.core.file.io;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.FileQueries;
import stipple.core.os.local.NativePaths;
import stipple.core.os.local.ProcessLife;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/**
 * Who a lock names: USER@HOST.PID, to which Emacs adds a colon and the time of booting.
 *
 * @param boot in seconds; 0 if the lock does not say
 */
record LockHolder(String user, String host, long process, long boot) {
    private static final int LONGEST_TEXT = 8192;

    /** Null if there is no lock, or what has its name is none. */
    static @Nullable LockHolder of(Path lock) {
        String text = textOf(lock);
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
    void write(Path lock) throws IOException {
        String text = user + "@" + host + "." + process;
        try {
            Files.createSymbolicLink(lock, NativePaths.of(text));
        } catch (FileAlreadyExistsException taken) {
            throw taken;
        } catch (FileSystemException noLinksHere) {
            Files.write(lock, TextEncoder.encode(Rope.of(text), Coding.UTF_8_UNIX), StandardOpenOption.CREATE_NEW);
        }
    }

    /** Whether the process of its number on this machine is the one that made the lock. */
    boolean stillHolds(Path lock) {
        try {
            long made =
                    Files.getLastModifiedTime(lock, LinkOption.NOFOLLOW_LINKS).toMillis();
            if (!ProcessLife.hasRunSince(process, made)) return false;
        } catch (IOException releasedMeanwhile) {
            return false;
        }
        // Emacs takes the time of booting from the login records, which can be wrong.
        return boot == 0
                || ProcessLife.isThisBoot(boot * 1000)
                || ProcessLife.commandOf(process).contains("emacs");
    }

    private static @Nullable String textOf(Path lock) {
        if (!Files.isRegularFile(lock, LinkOption.NOFOLLOW_LINKS)) return FileQueries.linkTarget(lock);
        try {
            if (Files.size(lock) > LONGEST_TEXT) return null;
            return TextDecoder.decode(Files.readAllBytes(lock), Coding.UTF_8_UNIX)
                    .text()
                    .toString()
                    .strip();
        } catch (IOException unreadable) {
            return null;
        }
    }
}
