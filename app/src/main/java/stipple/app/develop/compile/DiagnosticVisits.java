package stipple.app.develop.compile;

import static stipple.core.buffer.MatchData_Calls.matchBeginning;
import static stipple.core.buffer.properties.PropertyChanges_Calls.textPropertyNotAll;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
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
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.ui.NextError_Calls.nextErrorFound;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.util.List;
import java.util.function.Consumer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.ui.Location;
import stipple.core.ui.Locations;
import stipple.core.ui.NextError;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Moving among the messages in a buffer, and going to the places that they name. */
@Feature("compile")
final class DiagnosticVisits {
    private static final String KEY = "compilation-mode-map: ";

    /** The least severe messages that motion stops at: 0 for all, 1 for warnings and 2 for errors. */
    @Defvar("1")
    static final String THRESHOLD = "compilation-skip-threshold";

    /** The directories in which the files that messages name are sought. Nil stands for the compiler's own. */
    @Defvar("(nil)")
    static final String SEARCH_PATH = "compilation-search-path";

    /** Non-nil means that the columns in messages count a tab as the screen does, and nil as one character. */
    @Defvar("t")
    static final String SCREEN_COLUMNS = "compilation-error-screen-columns";

    /** How many lines are shown above the current message. Nil means none. */
    @Defvar
    static final String CONTEXT_LINES = "compilation-context-lines";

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

    /** Move to the next message, or the COUNTth. With OTHER-FILE, count only those about another file. */
    @Command(
            value = "p",
            keys = {KEY + "M-n", KEY + "TAB"})
    void compilationNextError(long count, @Opt boolean otherFile) {
        caret.goTo(caret.buffer()
                .lineStart(step(caret.point(), count, otherFile).match().start()));
    }

    /** Move to the previous message, or the COUNTth. */
    @Command(
            value = "p",
            keys = {KEY + "M-p", KEY + "<backtab>"})
    void compilationPreviousError(long count) {
        DiagnosticVisits_Calls.compilationNextError(lisp, -count);
    }

    /** Move to the next message about another file, COUNT times. */
    @Command(
            value = "p",
            keys = {KEY + "M-}", "grep-mode-map: }"})
    void compilationNextFile(long count) {
        DiagnosticVisits_Calls.compilationNextError(lisp, count, true);
    }

    /** Move to the previous message about another file, COUNT times. */
    @Command(
            value = "p",
            keys = {KEY + "M-{", "grep-mode-map: {"})
    void compilationPreviousFile(long count) {
        DiagnosticVisits_Calls.compilationNextError(lisp, -count, true);
    }

    private String noun() {
        return lisp.isTrue(GrepCommands.LISTS_HITS) ? "grep hit" : "error";
    }

    /** The message so many from the line of the position. Further messages about the same place do not count. */
    private Diagnostic step(long from, long count, boolean otherFile) {
        Diagnostics.Reader reader = diagnostics.in(caret.buffer());
        long threshold = lisp.longValue(THRESHOLD);
        Diagnostic reached = reader.onLine(caret.buffer().lineStart(from));
        for (long i = 0; i < Math.abs(count); i++) {
            Diagnostic last = reached;
            reached = reader.beyond(
                    last == null ? from : last.match().start(),
                    count > 0,
                    next -> next.severity() >= threshold
                            && (last == null
                                    || !(otherFile ? next.file().equals(last.file()) : next.isAtSamePlace(last))));
            if (reached != null) continue;
            if (count < 0) throw LispError.userError("Moved back before first " + noun());
            throw LispError.userError(
                    getBufferProcess(lisp, caret.buffer()) != null
                            ? "No more " + noun() + "s yet"
                            : "Moved past last " + noun());
        }
        if (reached == null) throw LispError.userError("No " + noun() + " here");
        return reached;
    }

    List<Object> readClick() {
        return List.of(lisp.value("last-input-event"));
    }

    /** Visit the place that the message on this line names, or the message that EVENT clicked. */
    @Command(
            reader = "readClick",
            keys = {KEY + "RET", KEY + "C-c C-c"})
    void compileGotoError(@Opt Object event) {
        if (event instanceof Cons) posnSetPoint(lisp, eventEnd(lisp, event));
        Diagnostic chosen = step(caret.point(), 0, false);
        for (Diagnostic reference : diagnostics.in(caret.buffer()).references(chosen))
            if (reference.match().start() <= caret.point()
                    && caret.point() < reference.match().end()) chosen = reference;
        Buffer output = caret.buffer();
        visit(chosen);
        nextErrorFound(lisp, output, caret.buffer());
    }

    /** Show the place that the message on this line names, and stay here. */
    @Command(keys = KEY + "C-o")
    void compilationDisplayError() {
        try (Restore selected = windows.selectTemporarily(windows.selected())) {
            DiagnosticVisits_Calls.compileGotoError(lisp);
        }
    }

    /** Visit the message COUNT after the last one visited; with RESET, counting from the top. `next-error' calls this. */
    @Command("p")
    void compilationNextErrorFunction(long count, @Opt boolean reset) {
        Buffer output = caret.buffer();
        CompilationState state = CompilationState.of(output);
        Diagnostic message;
        if (lisp.isTrue(NextError.AT_POINT)) {
            message = step(caret.point(), count, false);
        } else if (!reset && state.current.isSet()) {
            message = step(state.current.position(), count, false);
        } else {
            // A saved log may have a message on its very first line.
            Diagnostic first = diagnostics.in(output).onLine(caret.pointMin());
            message = step(
                    caret.pointMin(),
                    count > 0 && first != null && first.severity() >= lisp.longValue(THRESHOLD) ? count - 1 : count,
                    false);
        }
        visit(message);
    }

    private void visit(Diagnostic message) {
        Buffer output = caret.buffer();
        long line = output.lineStart(message.match().start());
        CompilationState.of(output).current.set(output, line);
        caret.goTo(line);
        show(output, line, placeOf(output, message));
    }

    private Location placeOf(Buffer output, Diagnostic message) {
        long at = message.match().start();
        String name = lisp.isTrue(NAME_FILTER)
                ? toText(lisp.funcall(lisp.value(NAME_FILTER), message.file()))
                : message.file();
        String file = locate(name, diagnostics.directoryAt(output, at));
        CompilationState state = CompilationState.of(output);
        Location place = state.placeOf(file, message);
        if (place.isPinned()) return place;
        Buffer source = (Buffer) findFileNoselect(lisp, file);
        Consumer<Diagnostic> pin = other -> {
            if (!other.file().equals(message.file())) return;
            Location its = state.placeOf(file, other);
            if (!its.isPinned()) its.pin(source, positionOf(output, other, source));
        };
        pin.accept(message);
        // The file's other messages are pinned now, before mending this one moves their lines.
        diagnostics
                .in(output)
                .forEach(output.lineStart(output.clamp(at - NEIGHBOURHOOD)), output.clamp(at + NEIGHBOURHOOD), pin);
        return place;
    }

    private long positionOf(Buffer output, Diagnostic message, Buffer source) {
        long offset = output.isTrue(GrepCommands.LISTS_HITS)
                ? offsetOfHit(output, message)
                : Math.max(0, message.column() - 1);
        try (Restore current = buffers.select(source);
                Restore point = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction()) {
            source.widen();
            caret.goTo(source.lineStart(1, Math.max(0, message.line() - 1)));
            if (message.column() == 0 && !output.isTrue(GrepCommands.LISTS_HITS)) caret.goTo(caret.indentationEnd());
            else if (output.isTrue(SCREEN_COLUMNS)) lineColumns.moveToColumn(offset);
            else caret.goTo(Math.min(caret.lineEnd(), caret.point() + offset));
            return caret.point();
        }
    }

    /** How far into its line the text is that grep has coloured. */
    private long offsetOfHit(Buffer output, Diagnostic hit) {
        long start = hit.match().end();
        Object colored = toLisp(
                textPropertyNotAll(lisp, start, output.lineEnd(start), lisp.intern("font-lock-face"), NIL, output));
        return colored instanceof Long position ? position - start : 0;
    }

    /** Finds the file along the search path, or else asks where it is. */
    private String locate(String name, String directory) {
        // A name that starts with a tilde is a file's own, for the tool has had it from the shell.
        String literal = name.startsWith("~")
                ? "./" + name
                : name.startsWith("/") ? fileSystems.remotePrefix(directory) + name : name;
        for (Object place : toArray(cons(NIL, lisp.value(SEARCH_PATH)))) {
            String file = expandFileName(
                    lisp, literal, place == NIL ? directory : expandFileName(lisp, toText(place), directory));
            if (fileExistsP(lisp, file)) return file;
        }
        String answer = fileNames.expand(toText(readFileName(
                lisp,
                "Find this " + noun() + " in (default " + name + "): ",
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

    /** Shows the message at the top of one window, and selects its place in another. */
    private void show(Buffer output, long line, Location place) {
        locations.visit(place, source -> {
            if (windows.selected().shows(output) || windows.showing(source) != null) popToBuffer(lisp, source);
            else popToBufferSameWindow(lisp, source);
        });
        highlight(nth(3, output.value(Compilations.ARGUMENTS)));
        if (toLisp(displayBuffer(lisp, output)) instanceof Window window && !window.isSelected()) {
            window.setPoint(line);
            window.setStart(
                    output.lineStart(line, output.value(CONTEXT_LINES) instanceof Long context ? -context : 0), false);
        }
    }
}
