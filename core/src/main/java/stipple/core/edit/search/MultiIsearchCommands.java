package stipple.core.edit.search;

import static stipple.core.file.system.DirectoryListings_Calls.fileExpandWildcards;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.edit.search.SearchPatterns.Kind;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The commands that start an incremental search of several buffers or files. */
@Feature("misearch")
final class MultiIsearchCommands {
    private final Lisp lisp;
    private final Isearch isearch;
    private final Buffers buffers;
    private final Caret caret;
    private final SearchPatterns searchPatterns;

    MultiIsearchCommands(Lisp lisp, Isearch isearch, Buffers buffers, Caret caret, SearchPatterns searchPatterns) {
        this.lisp = lisp;
        this.isearch = isearch;
        this.buffers = buffers;
        this.caret = caret;
        this.searchPatterns = searchPatterns;
    }

    /** Search as you type through BUFFERS in turn. Interactively, they are named one by one until an empty name. */
    @Command(reader = "readBuffers")
    void multiIsearchBuffers(List<Object> buffers) {
        startSeries(buffers, Kind.LITERAL);
    }

    /** Search for a regexp as you type through BUFFERS in turn. */
    @Command(reader = "readBuffers")
    void multiIsearchBuffersRegexp(List<Object> buffers) {
        startSeries(buffers, Kind.REGEXP);
    }

    /** Search as you type through FILES in turn. Interactively, they are given by a wildcard. */
    @Command(reader = "readFiles")
    void multiIsearchFiles(List<Object> files) {
        startSeries(visited(files), Kind.LITERAL);
    }

    /** Search for a regexp as you type through FILES in turn. */
    @Command(reader = "readFiles")
    void multiIsearchFilesRegexp(List<Object> files) {
        startSeries(visited(files), Kind.REGEXP);
    }

    List<Object> readBuffers() {
        return List.of(listOf(searchPatterns.askForBuffers()));
    }

    List<Object> readFiles() {
        return List.of(
                toLisp(fileExpandWildcards(lisp, toText(readFileName(lisp, "Search in files (wildcard): ")), true)));
    }

    private List<Object> visited(List<Object> files) {
        files.replaceAll(file -> findFileNoselect(lisp, toText(file)));
        return files;
    }

    private void startSeries(List<Object> names, Kind kind) {
        if (names.isEmpty()) throw LispError.userError("Nothing to search");
        List<Buffer> series = names.stream().map(buffers::resolveLive).toList();
        switchToBuffer(lisp, series.get(0));
        caret.goTo(caret.pointMin());
        lisp.set(MultiIsearch.BUFFERS, listOf(series));
        try (Restore next = lisp.bind(MultiIsearch.NEXT_FUNCTION, lisp.intern("multi-isearch-next-buffer-from-list"))) {
            isearch.start(kind, true, false);
        }
    }
}
