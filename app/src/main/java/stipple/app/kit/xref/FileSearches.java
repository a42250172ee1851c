package stipple.app.kit.xref;

import static stipple.app.kit.tags.TagsTables_Calls.tagsTableFiles;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.setSyntaxTable;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.syntaxTable;
import static stipple.core.edit.search.ReplaceCommands_Calls.performReplace;
import static stipple.core.edit.search.ReplacePrompts_Calls.queryReplaceReadArgs;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.tags.TagsTables;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.io.FileReading;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.regex.Regex;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.ui.Location;

/** Searches and replaces in many files. Only those with a match are visited. */
@Feature("etags")
public final class FileSearches {
    private static final String FINISHED = "All files processed";

    private final Lisp lisp;
    private final Lazy<XrefItems> items;
    private final Lazy<XrefDisplay> display;
    private final Buffers buffers;
    private final Search search;
    private final TagsTables tables;
    private final FileNames fileNames;
    private final FileReading fileReading;
    private @Nullable Tour tour;

    /**
     * A search or replacement that goes from file to file.
     *
     * @param files those still to do, starting with the one in hand
     * @param place how far it has come in that file; unset if it has not begun there
     * @param scan whether the text of a file has anything to do
     * @param work does the current buffer from point on, and says whether to go on to the next file
     */
    private record Tour(
            Deque<String> files, Marker place, Predicate<Buffer> scan, boolean replaces, BooleanSupplier work) {}

    FileSearches(
            Lisp lisp,
            Buffers buffers,
            Search search,
            TagsTables tables,
            FileNames fileNames,
            FileReading fileReading,
            Lazy<XrefDisplay> display,
            Lazy<XrefItems> items) {
        this.items = items;
        this.display = display;
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.tables = tables;
        this.fileNames = fileNames;
        this.fileReading = fileReading;
    }

    /** Find REGEXP in the files of the tags tables, or in FILES. \[fileloop-continue] finds the next match. */
    @Command("sTags search (regexp): ")
    void tagsSearch(String regexp, @Opt Object files) {
        FileSearches_Calls.fileloopInitializeSearch(
                lisp, regexp, files == NIL ? tagsTableFiles(lisp) : toList(files), bool(tables.foldsCase()));
        FileSearches_Calls.fileloopContinue(lisp);
    }

    /**
     * Replace the regexp FROM with TO in the files of the tags tables, asking about each match. With WORDS, only whole
     * words match. If you stop, \[fileloop-continue] goes on. The files are not saved.
     */
    @Command(reader = "readReplacement")
    void tagsQueryReplace(String from, Object to, @Opt boolean words) {
        queryReplace(tagsTableFiles(lisp), from, to, words);
    }

    List<Object> readReplacement() {
        return queryReplaceReadArgs(lisp, "Tags query replace (regexp)", true, true)
                .subList(0, 3);
    }

    /**
     * Make `fileloop-continue' go through the list FILES. In each, SCAN is called to move to the next thing to do, and
     * returns nil if there is none. Then OPERATE is called in the file's buffer, and returns nil to stop there for now.
     */
    @Feature("fileloop")
    @Defun
    void fileloopInitialize(List<Object> files, Object scan, Object operate) {
        Deque<Long> scanned = new ArrayDeque<>();
        Predicate<Buffer> first = text -> {
            text.setPoint(1);
            return lisp.funcall(scan) != NIL && scanned.add(text.point());
        };
        start(files, first, false, () -> {
            while (!scanned.isEmpty() || lisp.funcall(scan) != NIL) {
                lisp.pollQuit();
                if (!scanned.isEmpty())
                    buffers.current().setPoint(buffers.current().clamp(scanned.remove()));
                if (lisp.funcall(operate) == NIL) return false;
            }
            return true;
        });
    }

    /** Make `fileloop-continue' search the list FILES for REGEXP. FOLD is t to ignore case, nil to mind it, or else as usual. */
    @Feature("fileloop")
    @Defun
    void fileloopInitializeSearch(String regexp, List<Object> files, Object fold) {
        Regex regex = search.regexp(regexp, folds(fold));
        start(files, holding(regex), false, () -> !moveToMatch(regex));
    }

    /** Make `fileloop-continue' replace the regexp FROM with TO in the list FILES. FOLD is as in `fileloop-initialize-search'; WORDS matches only whole words. */
    @Feature("fileloop")
    @Defun
    void fileloopInitializeReplace(String from, Object to, List<Object> files, Object fold, @Opt boolean words) {
        boolean folds = folds(fold);
        start(files, holding(search.regexp(from, folds)), true, () -> {
            try (Restore folding = lisp.bind(Search.CASE_FOLD, folds)) {
                return performReplace(lisp, from, to, true, true, words, NIL, lisp.value("multi-query-replace-map"));
            }
        });
    }

    private boolean folds(Object fold) {
        return fold == T || (fold != NIL && search.foldsCase());
    }

    private Predicate<Buffer> holding(Regex regex) {
        return text -> search.forward(text, regex, 1, text.end()) != null;
    }

    /** Go on with the last search or replacement in several files. */
    @Feature("fileloop")
    @Provides
    @Command(name = {"fileloop-continue", "tags-loop-continue"})
    void fileloopContinue() {
        if (tour == null) throw LispError.userError("No search or replacement is in progress");
        Tour going = tour;
        if (proceed(going)) return;
        if (!going.replaces()) throw LispError.userError(FINISHED);
        lisp.message(FINISHED);
    }

    /** As tags-query-replace, in these files. */
    public void queryReplace(List<String> files, String from, Object to, boolean words) {
        FileSearches_Calls.fileloopInitializeReplace(lisp, from, to, files, bool(tables.foldsCase()), words);
        FileSearches_Calls.fileloopContinue(lisp);
    }

    /** Lists the lines of these files that match the regexp. */
    public void listMatches(List<String> files, String regexp) {
        boolean folds = search.foldsCase() && regexp.equals(regexp.toLowerCase(Locale.ROOT));
        List<Location> found = matches(files, search.regexp(regexp, folds));
        if (found.isEmpty()) throw LispError.userError("No matches for: " + regexp);
        display.get().showAll(items.get().of(found));
    }

    /** The first match on each line. */
    List<Location> matches(List<String> files, Regex regex) {
        List<Location> found = new ArrayList<>();
        for (String file : files)
            examine(file, text -> {
                for (long at = 1; at < text.end(); ) {
                    Match match = search.forward(text, regex, at, text.end());
                    if (match == null) break;
                    found.add(Location.at(file, text, match.start()));
                    at = text.lineEnd(match.start()) + 1;
                }
                return true;
            });
        return found;
    }

    private void start(List<Object> files, Predicate<Buffer> scan, boolean replaces, BooleanSupplier work) {
        tour = new Tour(
                new ArrayDeque<>(files.stream()
                        .map(Values::toText)
                        .map(fileNames::expand)
                        .toList()),
                new Marker(),
                scan,
                replaces,
                work);
    }

    /** Returns false once no file is left. */
    private boolean proceed(Tour going) {
        for (; !going.files().isEmpty(); going.files().remove(), going.place().clear()) {
            lisp.pollQuit();
            String file = going.files().element();
            boolean begun = going.place().isSet();
            if (!begun && !examine(file, going.scan())) continue;
            Buffer buffer = buffers.resolve(findFileNoselect(lisp, file));
            popToBufferSameWindow(lisp, buffer);
            buffer.widen();
            buffer.setPoint(begun ? going.place().position() : 1);
            try {
                if (!going.work().getAsBoolean()) return true;
            } catch (LispError error) {
                if (!error.is(lisp, "buffer-read-only")) throw error;
                lisp.message("Skipped " + file + ", which is read-only");
            } finally {
                if (buffer.isLive()) going.place().set(buffer, buffer.point());
            }
        }
        return false;
    }

    private boolean moveToMatch(Regex regex) {
        Buffer buffer = buffers.current();
        Match match = search.forward(buffer, regex, buffer.point(), buffer.end());
        if (match != null && match.end() == buffer.point())
            match = buffer.point() < buffer.end()
                    ? search.forward(buffer, regex, buffer.point() + 1, buffer.end())
                    : null;
        if (match != null) buffer.setPoint(match.end());
        return match != null;
    }

    /** Tests the text of a file, with its unsaved edits and in the current syntax. Binary and unreadable files fail. */
    boolean examine(String file, Predicate<Buffer> test) {
        lisp.pollQuit();
        Rope text;
        if (toLisp(getFileBuffer(lisp, file)) instanceof Buffer visiting) {
            text = visiting.rope();
        } else {
            if (!fileRegularP(lisp, file) || !fileReadableP(lisp, file)) return false;
            TextDecoder.Decoded decoded = fileReading.read(file, Coding.UNDECIDED);
            if (decoded.coding().isBinary()) return false;
            text = decoded.text();
        }
        Object syntax = syntaxTable(lisp);
        Buffer scratch = buffers.generate(" *file search*");
        try (Restore current = buffers.select(scratch)) {
            setSyntaxTable(lisp, syntax);
            scratch.insert(text);
            return test.test(scratch);
        } finally {
            buffers.discard(scratch);
        }
    }
}
