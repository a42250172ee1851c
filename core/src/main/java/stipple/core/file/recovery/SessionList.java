package stipple.core.file.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import stipple.core.file.system.NativePaths;
import stipple.core.file.system.SafeWriter;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** The list of one run's auto-save files, kept in the state directory for `recover-session'. Any thread may use it. */
final class SessionList {
    private static final String FORMAT = "stipple-session 1";

    private final Path file;
    private final Map<Path, String> labels = new LinkedHashMap<>();

    SessionList(Path file) {
        this.file = file;
    }

    /** The auto-save files in a list, each with its visited file's absolute name or its buffer's name. */
    static Map<Path, String> read(Rope contents) {
        String[] fields = contents.toString().split("\0");
        Map<Path, String> entries = new LinkedHashMap<>();
        if (fields.length > 0 && fields[0].equals(FORMAT))
            for (int i = 1; i + 1 < fields.length; i += 2) entries.put(NativePaths.of(fields[i]), fields[i + 1]);
        return entries;
    }

    synchronized void add(Path autoSaveFile, String label) {
        if (!label.equals(labels.put(autoSaveFile, label))) store();
    }

    synchronized void remove(Path autoSaveFile) {
        if (labels.remove(autoSaveFile) != null) store();
    }

    private void store() {
        RopeBuilder text = new RopeBuilder().append(FORMAT).append(0);
        labels.forEach((place, label) ->
                text.append(NativePaths.nameOf(place)).append(0).append(label).append(0));
        try {
            if (labels.isEmpty()) {
                Files.deleteIfExists(file);
            } else {
                Path directory = SafeWriter.createPrivateDirectories(Objects.requireNonNull(file.getParent()));
                new SafeWriter(file, directory)
                        .newFileModes(SafeWriter.PRIVATE)
                        .write(out -> TextEncoder.write(text.build(), Coding.UTF_8_UNIX, out));
            }
        } catch (IOException noStateDirectory) {
            // The auto-save files are still found by visiting their files.
        }
    }
}
