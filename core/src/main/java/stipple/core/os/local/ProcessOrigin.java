package stipple.core.os.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import stipple.core.os.NativeText;

/**
 * The arguments, variables and directory that this process was started with. Java reads them in its locale and replaces
 * the bytes that do not fit, so that a file's name would turn into another's; Linux still has the originals.
 */
public final class ProcessOrigin {
    private ProcessOrigin() {}

    public static String[] arguments(String[] decoded) {
        if (NativeText.wasReadRightly(String.join("", decoded))) return decoded;
        try {
            String[] all = fields("/proc/self/cmdline");
            // The JVM's own options come first, and an empty field follows the last NUL.
            int end = all.length - 1;
            return end < decoded.length ? decoded : Arrays.copyOfRange(all, end - decoded.length, end);
        } catch (IOException otherSystem) {
            return decoded;
        }
    }

    public static Map<String, String> environment() {
        Map<String, String> decoded = System.getenv();
        boolean right = true;
        for (Map.Entry<String, String> variable : decoded.entrySet())
            right &= NativeText.wasReadRightly(variable.getKey()) && NativeText.wasReadRightly(variable.getValue());
        if (right) return decoded;
        try {
            Map<String, String> exact = new LinkedHashMap<>();
            for (String entry : fields("/proc/self/environ")) {
                int equals = entry.indexOf('=');
                if (equals > 0) exact.putIfAbsent(entry.substring(0, equals), entry.substring(equals + 1));
            }
            return exact;
        } catch (IOException otherSystem) {
            return decoded;
        }
    }

    public static String directory() {
        String decoded = System.getProperty("user.dir");
        if (NativeText.wasReadRightly(decoded)) return decoded;
        try {
            return NativePaths.nameOf(Files.readSymbolicLink(Path.of("/proc/self/cwd")));
        } catch (IOException otherSystem) {
            return decoded;
        }
    }

    private static String[] fields(String file) throws IOException {
        return NativeText.decode(Files.readAllBytes(Path.of(file))).split("\0", -1);
    }
}
