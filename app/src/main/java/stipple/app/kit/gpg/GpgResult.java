package stipple.app.kit.gpg;

import java.util.List;
import java.util.stream.Stream;

/** What one run of gpg gave: its output, and its status lines and messages. */
public final class GpgResult {
    private static final String STATUS = "[GNUPG:] ";

    private final boolean succeeded;
    private final byte[] output;
    private final List<String> log;

    GpgResult(boolean succeeded, byte[] output, String log) {
        this.succeeded = succeeded;
        this.output = output;
        this.log = log.lines().toList();
    }

    public boolean succeeded() {
        return succeeded;
    }

    public byte[] output() {
        return output;
    }

    /** The words after the keyword in each of its status lines, such as "ENC_TO" or "VALIDSIG". */
    public List<List<String>> status(String keyword) {
        return log.stream()
                .filter(line -> (line + " ").startsWith(STATUS + keyword + " "))
                .map(line -> Stream.of(line.split(" ", -1)).skip(2).toList())
                .toList();
    }

    public boolean has(String keyword) {
        return !status(keyword).isEmpty();
    }

    /** The last thing that gpg said to the user. */
    public String complaint() {
        return log.stream()
                .filter(line -> line.startsWith("gpg: "))
                .reduce((earlier, later) -> later)
                .orElse("gpg failed");
    }
}
