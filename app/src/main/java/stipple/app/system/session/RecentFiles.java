package stipple.app.system.session;

import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.ui.list.Column;
import stipple.core.ui.list.ListBuffers;
import stipple.core.ui.list.Row;

/** Remembers which files were visited lately. */
@Feature("recentf")
@Provides
final class RecentFiles {
    /** The files visited lately, newest first. */
    @Defvar
    static final String LIST = "recentf-list";

    /** How many recent files are remembered; nil means all. */
    @Defvar("20")
    static final String LIMIT = "recentf-max-saved-items";

    /** Regexps and functions that pick the files which are not to be remembered as recent. */
    @Defvar
    static final String EXCLUDE = "recentf-exclude";

    /** Regexps and functions that pick the files which `recentf-cleanup' keeps. Nil keeps all. */
    @Defvar("(file-exists-p)")
    static final String KEEP = "recentf-keep";

    /** Functions that get a file's name in turn, and return the name to remember. */
    @Defvar
    static final String NAME_HANDLERS = "recentf-filename-handlers";

    private final Lisp lisp;
    private final DataFiles dataFiles;
    private final Lazy<ListBuffers> lists;
    private final Buffers buffers;
    private final ProcessEnvironment processEnvironment;
    private final FileNames fileNames;
    private final Search search;

    RecentFiles(
            Lisp lisp,
            Buffers buffers,
            ProcessEnvironment processEnvironment,
            FileNames fileNames,
            Search search,
            Lazy<ListBuffers> lists,
            DataFiles dataFiles) {
        this.dataFiles = dataFiles;
        this.lists = lists;
        this.lisp = lisp;
        this.buffers = buffers;
        this.processEnvironment = processEnvironment;
        this.fileNames = fileNames;
        this.search = search;
    }

    /** The file that holds the list of recent files. */
    @Defvar
    String recentfSaveFile() {
        return processEnvironment.stateDirectory() + "recent";
    }

    /** Toggle remembering the files that you visit and save, for `recentf-open' and `recentf-open-files'. */
    @MinorMode(global = true)
    void recentfMode(boolean on) {
        for (String hook : List.of("find-file-hook", "after-save-hook")) {
            if (on) addHook(lisp, lisp.intern(hook), lisp.intern("recentf-track-opened-file"));
            else removeHook(lisp, lisp.intern(hook), lisp.intern("recentf-track-opened-file"));
        }
        if (on) reportingErrors(() -> RecentFiles_Calls.recentfLoadList(lisp));
    }

    /** Return t if `recentf-mode' is on. */
    @Defun
    boolean recentfEnabledP() {
        return lisp.isTrue("recentf-mode");
    }

    /** Set `recentf-list' from `recentf-save-file'. */
    @Command
    void recentfLoadList() {
        lisp.set(LIST, saved());
    }

    /** Write `recentf-list' to `recentf-save-file'. */
    @Command
    void recentfSaveList() {
        save(toList(lisp.value(LIST)).stream().map(Values::toText).toList());
    }

    /** Return the name under which FILE is remembered: absolute, and passed through `recentf-filename-handlers'. */
    @Defun
    String recentfExpandFileName(String file) {
        try (Restore unasked = lisp.bind("non-essential", T)) {
            String name = fileNames.expand(file);
            for (Object handler : toArray(lisp.value(NAME_HANDLERS)))
                if (lisp.funcall(handler, name) instanceof LispString changed) name = changed.toString();
            return name;
        }
    }

    /** Return t unless `recentf-exclude' picks FILE. */
    @Defun
    boolean recentfIncludeP(String file) {
        return !isPicked(EXCLUDE, file);
    }

    /** Return t if `recentf-keep' keeps FILE, or if only a new connection could tell. */
    @Defun
    boolean recentfKeepP(String file) {
        boolean isOutOfReach = toLisp(fileRemoteP(lisp, file)) != NIL && toLisp(fileRemoteP(lisp, file, NIL, T)) == NIL;
        return isOutOfReach || !lisp.isTrue(KEEP) || isPicked(KEEP, file);
    }

    /** Forget FILE unless `recentf-keep' keeps it. */
    @Defun
    void recentfRemoveIfNonKept(String file) {
        List<String> files = saved();
        if (!RecentFiles_Calls.recentfKeepP(lisp, file)
                && files.remove(RecentFiles_Calls.recentfExpandFileName(lisp, file))) save(files);
    }

    /** Visit the most recent file, or the NUMBERth most recent. */
    @Command("p")
    void recentfOpenMostRecentFile(@Opt(1) long number) {
        List<Object> files = toList(recent());
        if (number < 1 || number > files.size()) throw LispError.userError("Not that many recent files");
        findFile(lisp, toText(files.get((int) number - 1)));
    }

    /** Remember the buffer's file as the most recent. */
    @Defun
    void recentfTrackOpenedFile() {
        String name = VisitedFile.nameOf(buffers.current());
        if (name != null && fileExistsP(lisp, name))
            reportingErrors(() -> RecentFiles_Calls.recentfAddFile(lisp, name));
    }

    /** Remember FILE as the most recent, unless `recentf-exclude' picks it. */
    @Defun
    void recentfAddFile(String file) {
        String name = RecentFiles_Calls.recentfExpandFileName(lisp, file);
        if (!RecentFiles_Calls.recentfIncludeP(lisp, name)) return;
        // Reading afresh lets editors that run side by side keep each other's files.
        List<String> files = saved();
        files.remove(name);
        files.add(0, name);
        save(files);
    }

    /** Forget the recent files that no longer exist or that `recentf-exclude' picks. */
    @Command
    void recentfCleanup() {
        save(saved().stream()
                .filter(name ->
                        RecentFiles_Calls.recentfIncludeP(lisp, name) && RecentFiles_Calls.recentfKeepP(lisp, name))
                .toList());
    }

    /** Visit FILE, chosen from the recent ones. */
    @Command(
            name = {"recentf-open", "recentf"},
            reader = "readRecent")
    void recentfOpen(Object file) {
        findFile(lisp, toText(file));
    }

    List<Object> readRecent() {
        Object files = recent();
        return List.of(completingRead(
                lisp, "Open recent file (default " + car(files) + "): ", files, NIL, T, NIL, NIL, files));
    }

    /** A list of recent files. RET or a click visits one, and TAB moves to the next. */
    @MajorMode(value = "Recent Files", parent = "tabulated-list-mode")
    void recentfDialogMode() {
        lists.get()
                .showWithoutHeading(
                        List.of(Column.text("File", 1)),
                        () -> toList(lisp.value(LIST)).stream()
                                .map(this::describe)
                                .toList());
    }

    private Row describe(Object file) {
        Object visit = new JavaFunction("visit-recent-file", unused -> findFile(lisp, toText(file)));
        return new Row(
                file,
                List.of(list(Row.oneLine(toText(file)), lisp.intern("action"), visit, lisp.intern("follow-link"), T)));
    }

    /** List the recent files, to choose one. */
    @Command
    void recentfOpenFiles() {
        recent();
        switchToBuffer(lisp, "*Open Recent*");
        buffers.current().setPoint(1);
        RecentFiles_Calls.recentfDialogMode(lisp);
    }

    private Object recent() {
        if (!lisp.isTrue(LIST)) throw LispError.userError("There are no recent files; recentf-mode remembers them");
        return lisp.value(LIST);
    }

    private boolean isPicked(String option, String name) {
        return toList(lisp.value(option)).stream()
                .anyMatch(test -> test instanceof LispString regexp
                        ? search.matches(regexp.toString(), name, false)
                        : lisp.funcall(test, name) != NIL);
    }

    private List<String> saved() {
        return new ArrayList<>(
                file().read().stream().map(entry -> toText(car(entry))).toList());
    }

    private void save(List<String> files) {
        List<String> kept = lisp.value(LIMIT) instanceof Long limit
                ? files.stream().limit(Math.max(0, limit)).toList()
                : files;
        lisp.set(LIST, kept);
        file().write(kept.stream().map(name -> list(name)).toList());
    }

    private void reportingErrors(Runnable action) {
        DataFile.reportingErrors(lisp, "Recent files", action);
    }

    private DataFile file() {
        return dataFiles.named("recent", lisp.textValue("recentf-save-file"));
    }
}
