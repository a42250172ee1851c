package stipple.app.develop.vc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend.Stash;
import stipple.app.develop.vc.backend.FileState;
import stipple.core.buffer.Buffer;

/** What a VC Dir buffer holds: its files with their states and marks, and the line on which each stands. */
final class VcDirListing {
    static final int NAME_COLUMN = 25;

    /** A directory has no state, and its path is empty or ends with a slash. */
    record Line(String path, @Nullable FileState state) {}

    record Report(Map<String, String> summary, List<Stash> stashes, Map<String, FileState> states) {}

    final Fileset scope;
    final Map<String, FileState> states =
            new TreeMap<>(Comparator.comparing(VcDirListing::directoryOf).thenComparing(path -> path));
    final Set<String> marks = new HashSet<>();
    Report report = new Report(Map.of(), List.of(), Map.of());
    List<Line> lines = List.of();
    long headerLines;

    /** Counts the requests for a report, so that an old answer does not replace a newer. */
    long requests;

    VcDirListing(Fileset scope) {
        this.scope = scope;
    }

    /** The marked files, if the buffer is a listing that has any. */
    static Optional<Fileset> marked(Buffer buffer) {
        VcDirListing listing = buffer.existingAttachment(VcDirListing.class);
        if (listing == null || listing.marks.isEmpty()) return Optional.empty();
        Repository repository = listing.scope.repository();
        return Optional.of(
                listing.marks.contains("")
                        ? repository.whole()
                        : new Fileset(
                                repository, listing.marks.stream().sorted().toList()));
    }

    static String directoryOf(String path) {
        return path.substring(0, path.lastIndexOf('/', path.length() - 2) + 1);
    }

    String top() {
        return scope.paths().isEmpty() ? "" : scope.paths().get(0);
    }

    /** As in Emacs, a file that was committed or reverted stays, as up to date, until it is hidden. */
    void accept(Report fresh) {
        report = fresh;
        states.entrySet()
                .removeIf(entry -> !fresh.states().containsKey(entry.getKey())
                        && (!entry.getValue().isRegistered()
                                || entry.getValue() == FileState.REMOVED
                                || entry.getValue() == FileState.MISSING));
        states.keySet().stream()
                .filter(path -> !fresh.states().containsKey(path))
                .forEach(marks::remove);
        states.replaceAll((path, old) -> FileState.UP_TO_DATE);
        states.putAll(fresh.states());
    }

    void arrange() {
        List<Line> all = new ArrayList<>(List.of(new Line(top(), null)));
        String directory = top();
        for (Map.Entry<String, FileState> entry : states.entrySet()) {
            if (!directoryOf(entry.getKey()).equals(directory)) {
                directory = directoryOf(entry.getKey());
                all.add(new Line(directory, null));
            }
            all.add(new Line(entry.getKey(), entry.getValue()));
        }
        lines = all;
        marks.retainAll(all.stream().map(Line::path).collect(Collectors.toSet()));
    }

    /** Negative in the header, and the number of lines below the last. */
    int indexAt(Buffer buffer, long position) {
        return (int) Math.min(buffer.rope().newlinesBefore(position - 1) - headerLines, lines.size());
    }

    @Nullable
    Line lineAt(Buffer buffer) {
        int index = indexAt(buffer, buffer.point());
        return index < 0 || index >= lines.size() ? null : lines.get(index);
    }

    long startOf(Buffer buffer, int index) {
        return FileHunks.position(buffer.rope(), (int) headerLines + index);
    }

    void moveTo(Buffer buffer, long index) {
        if (!lines.isEmpty())
            buffer.setPoint(buffer.clamp(startOf(buffer, (int) Math.max(0, Math.min(index, lines.size() - 1)))
                    + NAME_COLUMN));
    }

    /** The marked files, or else the one at point, or else all. */
    Fileset chosen(Buffer buffer) {
        Line line = lineAt(buffer);
        return marked(buffer).orElse(line == null ? scope : scope.repository().only(line.path()));
    }

    /** As {@link #chosen}, with the listed files in place of their directories. */
    List<String> chosenPaths(Buffer buffer) {
        Fileset chosen = chosen(buffer);
        return states.keySet().stream()
                .filter(path -> chosen.includes(scope.repository().only(path)))
                .toList();
    }
}
