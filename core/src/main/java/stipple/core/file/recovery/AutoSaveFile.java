package stipple.core.file.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.file.io.FileStamp;
import stipple.core.file.system.NativePaths;
import stipple.core.file.system.SafeWriter;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/**
 * The copy on disk of one buffer's unsaved work: the whole text, or for a large buffer a journal of its changes. Any
 * thread may write it, one at a time.
 */
final class AutoSaveFile {
    /** A buffer of more bytes than this gets a journal. */
    static final long LARGE = 1 << 20;

    private final List<Path> places;
    private final @Nullable Path visited;
    private final Path stateDirectory;
    private EditJournal.@Nullable Base base;
    private @Nullable Path used;
    private boolean hasJournal;
    private boolean closed;

    /**
     * @param places where it may go, the best first
     * @param base the visited file's version, if the buffer's changes start from that
     */
    AutoSaveFile(List<Path> places, @Nullable Path visited, Path stateDirectory, EditJournal.@Nullable Base base) {
        this.places = places;
        this.visited = visited;
        this.stateDirectory = stateDirectory;
        this.base = base;
    }

    /** Where work that an earlier run left in this place is moved, so that typing does not destroy it. */
    static Path setAside(Path place) {
        return NativePaths.of(NativePaths.nameOf(place) + "~");
    }

    static void delete(Path place) throws IOException {
        Files.deleteIfExists(EditJournal.beside(place));
        Files.deleteIfExists(place);
    }

    /** Where it has been written, or null. */
    synchronized @Nullable Path place() {
        return used;
    }

    /**
     * Brings it up to the text.
     *
     * @param edits the changes since the last call, or null to write the whole text
     */
    synchronized void update(Rope text, @Nullable List<EditJournal.Edit> edits) throws IOException {
        if (closed) return;
        List<Path> candidates = new ArrayList<>(places);
        if (used != null) candidates.add(0, used);
        IOException firstFailure = null;
        for (Path place : candidates) {
            try {
                writeTo(place, text, edits);
                return;
            } catch (IOException e) {
                if (firstFailure == null) firstFailure = e;
                if (hasJournal) base = null;
            }
        }
        base = null;
        throw Objects.requireNonNull(firstFailure);
    }

    /** Gives the action the place that it was written to, unless it is closed or still unwritten. */
    synchronized void whileOpen(Consumer<Path> action) {
        if (!closed && used != null) action.accept(used);
    }

    /** Writes no more. */
    synchronized void close() {
        closed = true;
    }

    /** Deletes what was written, and writes no more. */
    synchronized void discard() throws IOException {
        close();
        if (used != null) delete(used);
    }

    private void writeTo(Path place, Rope text, @Nullable List<EditJournal.Edit> edits) throws IOException {
        if (place.startsWith(stateDirectory))
            SafeWriter.createPrivateDirectories(Objects.requireNonNull(place.getParent()));
        if (!place.equals(used)) keepEarlierWork(place);
        EditJournal.Base start = base;
        Path source = start != null && start.isVisitedFile() ? visited : place;
        if (edits != null
                && start != null
                && source != null
                && text.byteLength() > LARGE
                && FileStamp.of(source).equals(start.stamp())) {
            if (!hasJournal) EditJournal.create(EditJournal.beside(place), start);
            hasJournal = true;
            EditJournal.append(EditJournal.beside(place), edits);
        } else {
            new SafeWriter(place, stateDirectory)
                    .newFileModes(SafeWriter.PRIVATE)
                    .write(out -> TextEncoder.write(text, Coding.UTF_8_UNIX, out));
            Files.deleteIfExists(EditJournal.beside(place));
            hasJournal = false;
            base = new EditJournal.Base(false, FileStamp.of(place), Coding.UTF_8_UNIX.name(), text.length());
        }
        Path former = used;
        used = place;
        if (former != null && !former.equals(place)) delete(former);
    }

    /** It also clears the name, so that nothing is written through a link or with another file's permissions. */
    private static void keepEarlierWork(Path place) throws IOException {
        if (!exists(place) && !exists(EditJournal.beside(place))) return;
        Path aside = setAside(place);
        delete(aside);
        if (exists(place)) Files.move(place, aside);
        if (exists(EditJournal.beside(place))) Files.move(EditJournal.beside(place), EditJournal.beside(aside));
    }

    private static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }
}
