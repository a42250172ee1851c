package stipple.app.braille.play;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.image.Rgb;
import stipple.core.os.local.LocalMachine;
import stipple.tty.device.TerminalDevice;
import stipple.tty.device.TerminalUnavailable;

/** The terminal of the shell, for a command that starts no editor. */
final class ShellTerminal {
    /** Every terminal answers the second query, so there is no waiting for one that ignores the first. */
    private static final String QUERIES = "\033]11;?\033\\\033[c";

    private static final Pattern BACKGROUND =
            Pattern.compile("]11;rgba?:(\\p{XDigit}{2})\\p{XDigit}*/(\\p{XDigit}{2})\\p{XDigit}*/(\\p{XDigit}{2})");
    private static final Pattern LAST_ANSWER = Pattern.compile("\033\\[\\?[0-9;]*c");
    private static final long PATIENCE_NANOS = 1_000_000_000;
    static final long POLL_NANOS = 10_000_000;

    private ShellTerminal() {}

    /** Null if there is none, or the job is in the background, where touching its settings would stop the job. */
    static @Nullable TerminalDevice open(Map<String, String> environment) {
        try {
            return isInForeground() ? TerminalDevice.open(environment, false) : null;
        } catch (TerminalUnavailable none) {
            return null;
        }
    }

    /** As the terminal says, or else COLORFGBG; failing both, dark. */
    static boolean isDark(Map<String, String> environment) {
        TerminalDevice device = environment.getOrDefault("TERM", "").startsWith("linux") ? null : open(environment);
        Matcher color = BACKGROUND.matcher(device == null ? "" : ask(device));
        if (!color.find()) return !environment.getOrDefault("COLORFGBG", "").matches(".*;(7|15)");
        return Rgb.lightness(Integer.parseInt(color.group(1) + color.group(2) + color.group(3), 16)) < 0.5;
    }

    private static String ask(TerminalDevice device) {
        StringBuilder answers = new StringBuilder();
        device.enterRawMode();
        try {
            // What has been typed ahead belongs to the shell.
            if (device.input().available() > 0) return "";
            device.output().write(QUERIES.getBytes(StandardCharsets.US_ASCII));
            long start = System.nanoTime();
            while (!LAST_ANSWER.matcher(answers).find() && System.nanoTime() - start < PATIENCE_NANOS) {
                if (device.input().available() > 0)
                    answers.append((char) device.input().read());
                else LockSupport.parkNanos(POLL_NANOS);
            }
            return answers.toString();
        } catch (IOException gone) {
            return "";
        } finally {
            device.restore();
        }
    }

    /** Only Linux tells. */
    private static boolean isInForeground() {
        try (InputStream in = new LocalMachine().files().stream("/proc/self/stat")) {
            byte[] bytes = new byte[1024];
            String status = new String(bytes, 0, Math.max(0, in.read(bytes)), StandardCharsets.ISO_8859_1);
            // After the name come the state, parent, process group, session, terminal and the terminal's group.
            String[] fields =
                    status.substring(status.lastIndexOf(')') + 1).strip().split(" ", -1);
            return fields.length < 6 || fields[2].equals(fields[5]);
        } catch (IOException notLinux) {
            return true;
        }
    }
}
