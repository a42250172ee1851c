package stipple.core.file.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;

/**
 * The arguments and directory that this process was started with. Java replaces the bytes in them that are not UTF-8, so that a file's name would turn into another's; Linux still has the originals.
 */
public final class ProcessOrigin {
    private static final char REPLACEMENT = 0xFFFD;

    private ProcessOrigin() {}

    public static String[] arguments(String[] decoded) {
        if (String.join("", decoded).indexOf(REPLACEMENT) < 0) return decoded;
        try {
            byte[] bytes = Files.readAllBytes(Path.of("/proc/self/cmdline"));
            String[] all = TextDecoder.decode(bytes, Coding.UTF_8_UNIX)
                    .text()
                    .toString()
                    .split("\0", -1);
            // The JVM's own options come first, and an empty field follows the last NUL.
            int end = all.length - 1;
            return end < decoded.length ? decoded : Arrays.copyOfRange(all, end - decoded.length, end);
        } catch (IOException otherSystem) {
            return decoded;
        }
    }

    public static String directory() {
        String decoded = System.getProperty("user.dir");
        if (decoded.indexOf(REPLACEMENT) < 0) return decoded;
        try {
            return NativePaths.nameOf(Files.readSymbolicLink(Path.of("/proc/self/cwd")));
        } catch (IOException otherSystem) {
            return decoded;
        }
    }
}
