package stipple.core.file.recovery;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.os.FileSystem;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** The list of one run's auto-save files, kept for `recover-session'. Any thread may use it. */
final class SessionList {
    private static final String FORMAT = "stipple-session 1";

    private final List<String> places;
    private final PrivateFolders folders;
    private final FileSystem disk;
    private final Map<UnsavedWork, String> entries = new LinkedHashMap<>();
    private @Nullable String stored;
    private boolean behind;

    /** @param places where it may go, the best first */
    SessionList(List<String> places, PrivateFolders folders) {
        this.places = places;
        this.folders = folders;
        disk = folders.disk();
    }

    /** The auto-save files in a list, each with its visited file's absolute name or its buffer's name. */
    static Map<String, String> read(Rope contents) {
        String[] fields = contents.toString().split("\0");
        Map<String, String> entries = new LinkedHashMap<>();
        if (fields.length > 0 && fields[0].equals(FORMAT))
            for (int i = 1; i + 1 < fields.length; i += 2)
                if (fields[i + 1].length() > 1) entries.put(fields[i], fields[i + 1]);
        return entries;
    }

    boolean isAt(String file) {
        return places.contains(file);
    }

    synchronized void put(UnsavedWork work, String autoSaveFile) {
        behind |= !autoSaveFile.equals(entries.put(work, autoSaveFile));
    }

    synchronized void remove(UnsavedWork work) {
        behind |= entries.remove(work) != null;
    }

    /** Writes the list if it has changed, has gone, or could not be written before. */
    synchronized void store() throws IOException {
        String former = stored;
        if (!behind && (former == null || disk.exists(former))) return;
        stored = entries.isEmpty() ? null : write();
        behind = false;
        if (former != null && !former.equals(stored)) disk.delete(former);
    }

    private String write() throws IOException {
        RopeBuilder fields = new RopeBuilder().append(FORMAT).append(0);
        entries.forEach((work, place) -> fields.append(place)
                .append(0)
                .append(work.label().replace('\0', ' '))
                .append(0));
        Rope text = fields.build();
        IOException firstFailure = null;
        for (String place : places) {
            try {
                folders.prepareFor(place);
                try (OwnedFile.Draft draft = new OwnedFile.Draft(disk, place)) {
                    draft.publish(place, out -> TextEncoder.write(text, Coding.UTF_8_UNIX, out));
                }
                return place;
            } catch (IOException e) {
                if (firstFailure == null) firstFailure = e;
            }
        }
        throw Objects.requireNonNull(firstFailure);
    }
}
