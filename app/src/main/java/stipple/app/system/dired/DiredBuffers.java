package stipple.app.system.dired;

import static stipple.core.edit.tab.OtherTabCommands_Calls.switchToBufferOtherTab;
import static stipple.core.edit.window.OtherWindowCommands_Calls.displayBufferOtherFrame;
import static stipple.core.file.system.DirectoryListings_Calls.directoryFilesRecursively;
import static stipple.core.file.system.DirectoryListings_Calls.fileExpandWildcards;
import static stipple.core.file.system.FileQueries_Calls.accessFile;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.Visiting_Calls.createFileBuffer;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowFunctions_Calls.setWindowStart;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowStart;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.DirectoryListings;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.file.visit.Reverting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystems;

/** Makes and refreshes the buffers that list directories. */
@Feature("dired")
@Provides
final class DiredBuffers {
    static final String KEY = "dired-mode-map: ";

    /** The switches of ls that new listings follow: -a, -A, -B, -h, -r, -S, -t, -X and --group-directories-first. */
    @Defvar("\"-al\"")
    static final String DEFAULT_SWITCHES = "dired-listing-switches";

    /** The switches of this listing. */
    @Defvar(local = true, permanent = true)
    static final String SWITCHES = "dired-actual-switches";

    /** What this buffer lists: a directory, a pattern, or a list of a directory and names in it. */
    @Defvar(local = true, permanent = true)
    static final String DIRECTORY = "dired-directory";

    /** Functions run after a listing is made or refreshed. */
    @Defvar
    static final String AFTER_READING = "dired-after-readin-hook";

    /** Functions run before a listing is made or refreshed. */
    @Defvar
    static final String BEFORE_READING = "dired-before-readin-hook";

    /** Functions run when point has been put on the first file of a new listing. */
    @Defvar
    static final String PLACED = "dired-initial-position-hook";

    /** The listings, as (DIRECTORY . BUFFER). Some of the buffers may have been killed. */
    @Defvar
    static final String ALL = "dired-buffers";

    /** Whether a listing is refreshed when it is asked for again: t, nil, or a function that gets the directory and says so. */
    @Defvar("dired-directory-changed-p")
    static final String REFRESH_AGAIN = "dired-auto-revert-buffer";

    private final Lisp lisp;
    private final ForeignListings foreign;
    private final FileNameHandlers handlers;
    private final FileSystems fileSystems;
    private final Buffers buffers;
    private final FileNames names;
    private final ListingText text;
    private final DiredLines lines;

    /** The version of its directory that a buffer shows. */
    private static final class Contents {
        FileStamp stamp = FileStamp.MISSING;
    }

    DiredBuffers(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            ListingText text,
            DiredLines lines,
            FileSystems fileSystems,
            ForeignListings foreign,
            FileNameHandlers handlers) {
        this.foreign = foreign;
        this.handlers = handlers;
        this.fileSystems = fileSystems;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.text = text;
        this.lines = lines;
    }

    /**
     * Work on the files of a directory. RET visits, ^ goes up, s sorts and g refreshes. d flags and x deletes. m marks
     * and u unmarks; C copies, R renames, M changes modes and ! runs a command. + makes a directory. C-x C-q makes the
     * names editable.
     */
    @MajorMode(value = "Dired", parent = "special-mode", map = "l = revert-buffer")
    void diredMode() {
        lisp.setLocal(Reverting.FUNCTION, lisp.intern("dired-revert"));
        lisp.setLocal("buffer-stale-function", lisp.intern("dired-buffer-stale-p"));
        lisp.setLocal("buffer-invisibility-spec", list(T));
        if (!lisp.isTrue(DIRECTORY)) lisp.set(DIRECTORY, names.expand(lisp.textValue(Buffers.DEFAULT_DIRECTORY)));
        if (!lisp.isTrue(SWITCHES)) lisp.set(SWITCHES, lisp.value(DEFAULT_SWITCHES));
        List<Object> known = toList(lisp.value(ALL));
        known.removeIf(entry -> !(cdr(entry) instanceof Buffer other && other.isLive() && other != buffers.current()));
        lisp.set(ALL, cons(cons(ownDirectory(), buffers.current()), listOf(known)));
        lisp.put(lisp.intern("dired-mode"), "mode-class", lisp.intern("special"));
    }

    /** List DIRECTORY, which may end in a shell pattern, with SWITCHES as in `dired-listing-switches'. */
    @Command(reader = "readDirectory", keys = "C-x d")
    Object dired(Object directory, @Nullable String switches) {
        return popToBufferSameWindow(lisp, DiredBuffers_Calls.diredNoselect(lisp, directory, switches));
    }

    /** Like `dired' with DIRECTORY and SWITCHES, in another window. */
    @Command(
            name = {"dired-other-window", "list-directory"},
            reader = "readDirectory",
            keys = {"C-x 4 d", "C-x C-d"})
    Object diredOtherWindow(Object directory, @Nullable String switches) {
        return switchToBufferOtherWindow(lisp, DiredBuffers_Calls.diredNoselect(lisp, directory, switches));
    }

    /** List DIRECTORY in a new tab. */
    @Command(value = "DDired in other tab (directory): ", keys = "tab-prefix-map: d")
    void diredOtherTab(String directory) {
        switchToBufferOtherTab(lisp, DiredBuffers_Calls.diredNoselect(lisp, directory));
    }

    /** List DIRECTORY in a new frame. */
    @Command(value = "DDired in other frame (directory): ", keys = "C-x 5 d")
    void diredOtherFrame(String directory) {
        displayBufferOtherFrame(lisp, DiredBuffers_Calls.diredNoselect(lisp, directory));
    }

    List<Object> readDirectory() {
        return DiredBuffers_Calls.diredReadDirAndSwitches(lisp, "");
    }

    /** Return the arguments for `dired', asking with the text WHERE in the prompt. */
    @Defun
    List<Object> diredReadDirAndSwitches(String where) {
        Object switches = lisp.isTrue("current-prefix-arg")
                ? readString(lisp, "Dired listing switches: ", lisp.value(DEFAULT_SWITCHES))
                : NIL;
        return List.of(
                readFileName(lisp, "Dired " + where + "(directory): ", NIL, lisp.value(Buffers.DEFAULT_DIRECTORY)),
                switches);
    }

    /** Return a buffer that lists DIRECTORY with SWITCHES. DIRECTORY may also be a list of a directory and names. */
    @Defun
    Buffer diredNoselect(Object directory, @Nullable String switches) {
        String name =
                names.expand(directory == NIL ? "" : toText(directory instanceof Cons ? car(directory) : directory));
        if (fileDirectoryP(lisp, name)) name = FileNames.fileNameAsDirectory(name);
        else if (!(directory instanceof Cons) && !DirectoryListings.hasWildcards(name))
            accessFile(lisp, name, "Reading directory");
        Object listed = directory instanceof Cons cell ? cons(name, cell.cdr) : LispString.of(name);
        Buffer existing = DiredBuffers_Calls.diredFindBufferNocreate(lisp, listed);
        Buffer buffer = existing != null ? existing : createFileBuffer(lisp, name);
        try (Restore current = buffers.select(buffer)) {
            if (switches != null) lisp.set(SWITCHES, switches);
            if (existing == null) fillNew(listed, Objects.requireNonNull(FileNames.fileNameDirectory(name)));
            else if (!isBeingEdited(buffer) && (switches != null || refreshesAgain(name)))
                DiredBuffers_Calls.diredRevert(lisp);
        }
        return buffer;
    }

    private boolean refreshesAgain(String directory) {
        Object choice = lisp.value(REFRESH_AGAIN);
        return (lisp.isFunction(choice) ? lisp.funcall(choice, directory) : choice) != NIL;
    }

    /** Return the buffer whose `dired-directory' is LISTED, or nil. */
    @Defun
    @Nullable
    Buffer diredFindBufferNocreate(Object listed) {
        Object wanted = listed instanceof Cons ? listed : LispString.of(names.expand(toText(listed)));
        return buffers.all().stream()
                .filter(buffer -> Equality.equal(buffer.value(DIRECTORY), wanted))
                .findFirst()
                .orElse(null);
    }

    /** Return t if DIRECTORY has changed since this buffer listed it. */
    @Defun
    boolean diredDirectoryChangedP(String directory) {
        return !contents()
                .stamp
                .equals(fileSystems.stamp(
                        Objects.requireNonNull(FileNames.fileNameDirectory(names.expand(directory)))));
    }

    /** Return t if this listing is out of date and can be made again. */
    @Defun
    boolean diredBufferStaleP(@Opt Object unusedNoconfirm) {
        return !isBeingEdited(buffers.current())
                && stampNow().exists()
                && DiredBuffers_Calls.diredDirectoryChangedP(lisp, ownDirectory());
    }

    /** Have the file name handler of DIRECTORY, if it has one, forget what it knows of it. */
    @Defun
    void diredUncache(Object directory) {
        handlers.askFor(toText(directory instanceof Cons ? car(directory) : directory), "dired-uncache", directory);
    }

    /** Make the buffer's listing anew, without any marks. */
    @Defun
    void diredReadin() {
        ownDirectory();
        lisp.runHook(BEFORE_READING);
        lines.edit(() -> fill(buffers.current()));
        DiredLines_Calls.diredBuildSubdirAlist(lisp);
    }

    /** List the files below DIRECTORY whose names match the shell PATTERN. */
    @Feature("find-dired")
    @Command("DFind-name (directory): \nsFind-name (filename wildcard): ")
    void findNameDired(String directory, String pattern) {
        String root = FileNames.fileNameAsDirectory(names.expand(directory));
        List<Object> found = toList(
                toLisp(directoryFilesRecursively(lisp, root, DirectoryListings.wildcardToRegexp(pattern), true, T)));
        found.replaceAll(file -> file.toString().substring(root.length()));
        DiredBuffers_Calls.dired(lisp, cons(root, listOf(found)));
    }

    /** Read the directory again, keeping the marks and point. */
    @Defun
    void diredRevert(@Opt Object unusedIgnoreAuto, Object unusedNoconfirm) {
        DiredBuffers_Calls.diredUncache(lisp, lisp.value(DIRECTORY));
        refresh(Map.of());
    }

    /** Reads the directory again. Marks and point follow the files that were renamed. */
    void refresh(Map<String, String> renamed) {
        Buffer buffer = buffers.current();
        buffer.widen();
        Map<String, Character> marks = new HashMap<>();
        for (long line : lines.all())
            marks.put(renamed.getOrDefault(lines.requireFileOn(line), lines.requireFileOn(line)), lines.markOn(line));
        String atPoint = Objects.requireNonNullElse(lines.fileOn(lines.current()), "");
        long lineNumber = buffer.newlinesBetween(1, buffer.point());
        long windowStart = toLisp(windowBuffer(lisp)) == buffer ? buffer.newlinesBetween(1, windowStart(lisp)) : -1;
        DiredBuffers_Calls.diredReadin(lisp);
        for (long line : lines.all())
            lines.setMark(line, marks.getOrDefault(lines.requireFileOn(line), DiredLines.NO_MARK));
        long found = lines.find(renamed.getOrDefault(atPoint, atPoint));
        lines.moveTo(
                found > 0
                        ? found
                        : buffer.lineStart(1, Math.min(lineNumber, buffer.rope().newlineCount() - 1)));
        if (windowStart >= 0) setWindowStart(lisp, NIL, buffer.lineStart(1, windowStart), true);
        lisp.runHook(AFTER_READING);
    }

    /** Refreshes this listing, and the others whose directories have changed. */
    void refreshAll(Map<String, String> renamed) {
        Buffer own = buffers.current();
        inEach(() -> {
            if (stampNow().exists()
                    && (buffers.current() == own || !contents().stamp.equals(stampNow()))) refresh(renamed);
        });
    }

    /** Runs the action in each listing whose names are not being edited. */
    void inEach(Runnable action) {
        for (Buffer buffer : buffers.all()) {
            if (!buffer.isLive() || !buffer.isTrue(DIRECTORY) || isBeingEdited(buffer)) continue;
            try (Restore current = buffers.select(buffer)) {
                action.run();
            }
        }
    }

    private void fillNew(Object listed, String directory) {
        Buffer buffer = buffers.current();
        lisp.set(DIRECTORY, listed);
        lisp.set(Buffers.DEFAULT_DIRECTORY, directory);
        lisp.set(UndoRecorder.UNDO_LIST, T);
        if (!lisp.isTrue(SWITCHES)) lisp.set(SWITCHES, lisp.value(DEFAULT_SWITCHES));
        try {
            DiredBuffers_Calls.diredMode(lisp);
            refresh(Map.of());
        } catch (LispError failure) {
            buffers.discard(buffer);
            throw failure;
        }
        List<Long> all = lines.all();
        lines.moveTo(all.stream().filter(lines::isOperand).findFirst().orElse(all.isEmpty() ? 1 : all.get(0)));
        lisp.runHook(PLACED);
    }

    private void fill(Buffer buffer) {
        ListingSwitches switches = switches();
        contents().stamp = stampNow();
        boolean isWhole = ownDirectory().equals(lisp.value(DIRECTORY).toString());
        List<String> own = isWhole && handlers.handles("insert-directory", ownDirectory()) ? null : ownNames(switches);
        buffer.widen();
        buffer.delete(1, buffer.end());
        if (!isWhole || !foreign.insert(ownDirectory(), switches))
            text.insert(buffer, ownDirectory(), own != null ? own : ownNames(switches), switches);
        lines.subdirectories().removeIf(directory -> !fileDirectoryP(lisp, directory));
        for (String directory : lines.subdirectories()) {
            buffer.insert("\n");
            if (!foreign.insert(directory, switches))
                text.insert(
                        buffer,
                        directory,
                        text.namesIn(directory).stream().filter(switches::shows).toList(),
                        switches);
        }
        lisp.set(MajorModes.MODE_NAME, "Dired by " + switches.orderName());
    }

    private List<String> ownNames(ListingSwitches switches) {
        Object listed = lisp.value(DIRECTORY);
        if (listed instanceof Cons cell)
            return toList(cell.cdr).stream().map(Values::toText).toList();
        String name = toText(listed);
        if (name.endsWith("/"))
            return text.namesIn(name).stream().filter(switches::shows).toList();
        List<String> matches = fileExistsP(lisp, name) ? List.of(name) : fileExpandWildcards(lisp, name, true);
        return matches.stream().map(lines::relative).toList();
    }

    String ownDirectory() {
        Object listed = lisp.value(DIRECTORY);
        if (listed == NIL) throw LispError.userError("Not a Dired buffer");
        return Objects.requireNonNull(
                FileNames.fileNameDirectory(names.expand(toText(listed instanceof Cons ? car(listed) : listed))));
    }

    private static boolean isBeingEdited(Buffer buffer) {
        return isSymbol(buffer.value(MajorModes.MAJOR_MODE), "wdired-mode");
    }

    private FileStamp stampNow() {
        return fileSystems.stamp(names.expand(ownDirectory()));
    }

    ListingSwitches switches() {
        return new ListingSwitches(lisp.textValue(SWITCHES));
    }

    private Contents contents() {
        return buffers.current().attachment(Contents.class, unused -> new Contents());
    }
}
