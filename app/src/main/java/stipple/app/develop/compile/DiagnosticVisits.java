package stipple.app.develop.compile;

import static stipple.core.buffer.MatchData_Calls.matchBeginning;
import static stipple.core.buffer.properties.PropertyChanges_Calls.textPropertyNotAll;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowGeometry_Calls.windowTotalHeight;
import static stipple.core.window.WindowResizing_Calls.windowResizable;
import static stipple.core.window.WindowResizing_Calls.windowResize;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.ui.Location;
import stipple.core.ui.Locations;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Goes to the places that messages name. */
@Feature("compile")
final class DiagnosticVisits {
    /** The directories in which the files that messages name are sought. Nil stands for the compiler's own. */
    @Defvar("(nil)")
    static final String SEARCH_PATH = "compilation-search-path";

    /** Non-nil means that the columns in messages count a tab as the screen does, and nil as one character. */
    @Defvar("t")
    static final String SCREEN_COLUMNS = "compilation-error-screen-columns";

    /** How many lines are shown above the current message. Nil means none, and t that the window does not scroll. */
    @Defvar
    static final String CONTEXT_LINES = "compilation-context-lines";

    /** The number that the tool gives to the first column. */
    @Defvar("1")
    static final String FIRST_COLUMN = "compilation-first-column";

    /** What a message is called in prompts and errors. */
    @Defvar("\"error\"")
    static final String NOUN = "compilation-error";

    /** How many lines high the window of a compilation is made, or nil. */
    @Defvar
    static final String HEIGHT = "compilation-window-height";

    /** How much of the output around a message is searched for others about the same file. */
    private static final long NEIGHBOURHOOD = 200_000;

    /** Nil, or a function that turns the name of a file in a message into the name to look for. */
    @Defvar
    static final String NAME_FILTER = "compilation-parse-errors-filename-function";

    private final Diagnostics diagnostics;
    private final Windows windows;
    private final Lisp lisp;
    private final FileSystems fileSystems;
    private final Locations locations;
    private final Buffers buffers;
    private final Caret caret;
    private final LineColumns lineColumns;
    private final FileNames fileNames;
    private final MatchData matchData;

    DiagnosticVisits(
            Lisp lisp,
            Diagnostics diagnostics,
            Windows windows,
            Buffers buffers,
            Caret caret,
            LineColumns lineColumns,
            FileNames fileNames,
            MatchData matchData,
            Locations locations,
            FileSystems fileSystems) {
        this.fileSystems = fileSystems;
        this.locations = locations;

        this.diagnostics = diagnostics;
        this.windows = windows;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.lineColumns = lineColumns;
        this.fileNames = fileNames;
        this.matchData = matchData;
    }

    void visit(Diagnostic message) {
        Buffer output = caret.buffer();
        Marker line = new Marker(output, output.lineStart(message.match().start()), false);
        lisp.setLocal(DiagnosticMotion.CURRENT, line);
        caret.goTo(message.linkStart());
        CompilationState state = CompilationState.of(output);
        state.visited.add(Location.inFile(message.file(), message.line(), 0));
        Marker place = placeOf(output, message, line);
        DiagnosticVisits_Calls.compilationGotoLocus(lisp, line, place, endOf(output, message, place));
    }

    boolean wasVisited(Diagnostic message) {
        return CompilationState.of(caret.buffer()).visited.contains(Location.inFile(message.file(), message.line(), 0));
    }

    private Object endOf(Buffer output, Diagnostic message, Marker place) {
        Buffer source = place.buffer();
        if (source == null || (message.endLine() == 0 && message.endColumn() == Diagnostic.NO_COLUMN)) return NIL;
        long lines = Math.max(0, message.endLine() - message.line());
        long offset = message.endColumn() == Diagnostic.NO_COLUMN
                ? Integer.MAX_VALUE
                : offsetOf(output, message.endColumn()) + 1;
        return new Marker(source, positionOf(output, source, place.position(), lines, offset), false);
    }

    /** Have this buffer's messages about FILE lead to the text at MARKER, which stands for its LINE and COLUMN, by default its start. */
    @Defun
    void compilationFakeLoc(Marker marker, Object file, @Nullable Long line, @Nullable Long column) {
        CompilationState.of(caret.buffer())
                .standIns
                .put(
                        toText(file instanceof Cons pair ? pair.car : file),
                        new CompilationState.StandIn(
                                marker,
                                line == null ? 1 : line,
                                column == null ? lisp.longValue(FIRST_COLUMN) : column));
    }

    private Marker placeOf(Buffer output, Diagnostic message, Marker line) {
        CompilationState state = CompilationState.of(output);
        CompilationState.StandIn standIn = state.standIns.get(message.file());
        Buffer text = standIn == null ? null : standIn.marker().buffer();
        if (standIn != null && text != null) {
            long start = standIn.marker().position();
            return new Marker(
                    text,
                    message.line() == standIn.line()
                            ? start + Math.max(0, message.column() - standIn.column())
                            : positionOf(
                                    output, text, start, message.line() - standIn.line(), offsetOf(output, message)),
                    false);
        }
        long at = message.match().start();
        String name = lisp.isTrue(NAME_FILTER)
                ? toText(lisp.funcall(lisp.value(NAME_FILTER), message.file()))
                : message.file();
        Buffer source = DiagnosticVisits_Calls.compilationFindFile(
                lisp,
                line,
                name,
                toLisp(diagnostics.directoryAt(output, at)),
                toArray(message.pattern().formats()));
        String file =
                source.value(Buffers.FILE_NAME) instanceof LispString visited ? visited.toString() : source.name();
        Location place = state.placeOf(file, message);
        if (place.isPinned()) return locations.markerOf(place);
        Consumer<Diagnostic> pin = other -> {
            if (!other.file().equals(message.file())) return;
            Location its = state.placeOf(file, other);
            if (!its.isPinned())
                its.pin(source, positionOf(output, source, 1, Math.max(0, other.line() - 1), offsetOf(output, other)));
        };
        pin.accept(message);
        // The file's other messages are pinned now, before mending this one moves their lines.
        diagnostics
                .in(output)
                .forEach(output.lineStart(output.clamp(at - NEIGHBOURHOOD)), output.clamp(at + NEIGHBOURHOOD), pin);
        return locations.markerOf(place);
    }

    /** How far into its line the place is; negative for the end of the indentation. */
    private long offsetOf(Buffer output, Diagnostic message) {
        if (message.column() != Diagnostic.NO_COLUMN) return offsetOf(output, message.column());
        return output.isTrue(GrepMode.LISTS_HITS) ? offsetOfHit(output, message) : -1;
    }

    private static long offsetOf(Buffer output, long column) {
        return Math.max(0, column - toLong(output.value(FIRST_COLUMN)));
    }

    private long positionOf(Buffer output, Buffer source, long from, long lines, long offset) {
        try (Restore current = buffers.select(source);
                Restore point = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction()) {
            source.widen();
            caret.goTo(source.lineStart(from, lines));
            if (offset < 0) caret.goTo(caret.indentationEnd());
            else DiagnosticVisits_Calls.compilationMoveToColumn(lisp, offset, output.isTrue(SCREEN_COLUMNS));
            return caret.point();
        }
    }

    /** Move to COLUMN of this line, from 0. It counts as the screen does if SCREEN, and else in characters. */
    @Defun
    void compilationMoveToColumn(long column, boolean screen) {
        if (screen) lineColumns.moveToColumn(Math.max(0, column));
        else caret.goTo(caret.lineStart() + Math.max(0, Math.min(caret.lineEnd() - caret.lineStart(), column)));
    }

    /** How far into its line the text is that grep has coloured. */
    private long offsetOfHit(Buffer output, Diagnostic hit) {
        long start = hit.match().end();
        Object colored = toLisp(
                textPropertyNotAll(lisp, start, output.lineEnd(start), lisp.intern("font-lock-face"), NIL, output));
        return colored instanceof Long position ? position - start : 0;
    }

    /**
     * Return a buffer that visits the file NAME of the message at MARKER. It is sought in DIRECTORY and along
     * `compilation-search-path', with each of FORMATS applied to it; failing that, the user is asked.
     */
    @Defun
    Buffer compilationFindFile(Object marker, String name, Object directory, Object... formats) {
        Buffer output = marker instanceof Marker at ? at.buffer() : null;
        try (Restore current = buffers.select(output == null ? caret.buffer() : output)) {
            String base = fileNames.expand("./");
            return (Buffer) findFileNoselect(
                    lisp,
                    locate(
                            name,
                            directory == NIL ? base : expandFileName(lisp, literal(toText(directory), base), base),
                            formats));
        }
    }

    /** A name that starts with a tilde is a file's own, for the tool has had it from the shell. */
    private String literal(String name, String directory) {
        if (name.startsWith("~")) return "./" + name;
        return fileSystems.nameWithin(name, directory);
    }

    private String locate(String name, String directory, Object[] formats) {
        String literal = literal(name, directory);
        for (Object place : toArray(cons(NIL, lisp.value(SEARCH_PATH)))) {
            for (Object form : formats.length == 0 ? new Object[] {LispString.of("%s")} : formats) {
                String file = expandFileName(
                        lisp,
                        toText(form).replace("%s", literal),
                        place == NIL ? directory : expandFileName(lisp, toText(place), directory));
                if (fileExistsP(lisp, file)) return file;
            }
        }
        String answer = fileNames.expand(toText(readFileName(
                lisp,
                "Find this " + lisp.textValue(NOUN) + " in (default " + name + "): ",
                FileNames.fileNameAsDirectory(directory),
                name,
                T)));
        String file = fileDirectoryP(lisp, answer) ? expandFileName(lisp, literal, answer) : answer;
        if (!fileExistsP(lisp, file)) throw LispError.userError("Cannot find file " + name);
        lisp.setLocal(SEARCH_PATH, listOf(toList(lisp.value(SEARCH_PATH)), list(FileNames.parentOf(file))));
        return file;
    }

    /** Shows the rest of the line, or what the regexp matches in it. */
    private void highlight(Object regexp) {
        try (Restore point = buffers.saveExcursion();
                Restore match = matchData.preserve()) {
            if (regexp instanceof LispString && reSearchForward(lisp, regexp.toString(), caret.lineEnd(), T) != null)
                locations.highlight(toLong(toLisp(matchBeginning(lisp, 0))), caret.point());
            else locations.highlight(caret.point(), caret.lineEnd());
        }
    }

    /** Show the message at the marker MESSAGE in one window, and select the marker PLACE in another. END, a marker or nil, ends its range. */
    @Defun
    void compilationGotoLocus(Marker message, Marker place, Object end) {
        Buffer output = message.buffer();
        if (output == null || !place.isSet()) throw LispError.error("Marker does not point anywhere");
        locations.visit(place, source -> {
            if (windows.selected().shows(output) || windows.showing(source) != null) popToBuffer(lisp, source);
            else popToBufferSameWindow(lisp, source);
        });
        if (end instanceof Marker last && last.isSet())
            locations.highlight(caret.point(), caret.buffer().clamp(last.position()));
        else highlight(nth(3, output.value(Compilations.ARGUMENTS)));
        boolean wasShown = windows.showing(output) != null;
        if (toLisp(displayBuffer(lisp, output)) instanceof Window window && !window.isSelected()) {
            if (!wasShown) DiagnosticVisits_Calls.compilationSetWindowHeight(lisp, window);
            DiagnosticVisits_Calls.compilationSetWindow(lisp, window, message);
        }
    }

    /** Scroll WINDOW to the message at MARKER, with `compilation-context-lines' above it. */
    @Defun
    void compilationSetWindow(Window window, Marker marker) {
        Buffer output = marker.buffer();
        if (output == null || !window.shows(output)) return;
        long at = output.clamp(marker.position());
        window.setPoint(at);
        if (output.value(CONTEXT_LINES) != T)
            window.setStart(
                    output.lineStart(at, output.value(CONTEXT_LINES) instanceof Long context ? -context : 0), false);
    }

    /** Make WINDOW as high as `compilation-window-height' says, as far as its neighbours allow. */
    @Defun
    void compilationSetWindowHeight(Window window) {
        if (!(buffers.resolveLive(toLisp(windowBuffer(lisp, window))).value(HEIGHT) instanceof Long height)) return;
        long change =
                toLong(toLisp(windowResizable(lisp, window, height - toLong(toLisp(windowTotalHeight(lisp, window))))));
        if (change != 0) windowResize(lisp, window, change);
    }
}
