package stipple.app.system.session;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assq;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.runtime.Hooks_Calls.runHookWithArgsUntilSuccess;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.DirectoryListings;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Saves which files are being edited, and brings them back in a later session. */
@Feature("desktop")
@Provides
final class SavedDesktop {
    /** The name of a desktop's file within its directory. */
    @Defvar("\".stipple.desktop\"")
    static final String BASE_NAME = "desktop-base-file-name";

    /** The directory of the desktop in use, or nil. */
    @Defvar
    static final String DIRECTORY = "desktop-dirname";

    /** Functions run before the desktop is saved. */
    @Defvar
    static final String SAVE_HOOK = "desktop-save-hook";

    /** Functions run after a desktop is read. */
    @Defvar
    static final String READ_HOOK = "desktop-after-read-hook";

    /** Functions run when `desktop-read' finds no desktop. */
    @Defvar
    static final String NONE_HOOK = "desktop-no-desktop-file-hook";

    /** If non-nil, a regexp for the names of the files that the desktop leaves out. */
    @Defvar
    static final String SKIPPED_FILES = "desktop-files-not-to-save";

    /** The major modes whose buffers the desktop leaves out. */
    @Defvar
    static final String SKIPPED_MODES = "desktop-modes-not-to-save";

    /** Regexps for the whole names of the buffers that `desktop-clear' keeps. */
    @Defvar("(\"\\\\*scratch\\\\*\" \"\\\\*Messages\\\\*\")")
    static final String PRESERVED = "desktop-clear-preserve-buffers";

    /** Non-nil has the desktop keep this buffer though it visits no file. A function gets the desktop's directory, and returns data to keep. */
    @Defvar(local = true)
    static final String SAVE_BUFFER = "desktop-save-buffer";

    /** How buffers are restored, as (MAJOR-MODE . FUNCTION). It gets the file, the buffer's name and the data of `desktop-save-buffer', and returns the buffer. */
    @Defvar
    static final String HANDLERS = "desktop-buffer-mode-handlers";

    private final Lisp lisp;
    private final DataFiles dataFiles;
    private final Buffers buffers;
    private final FileNames names;

    SavedDesktop(Lisp lisp, Buffers buffers, FileNames names, DataFiles dataFiles) {
        this.dataFiles = dataFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
    }

    /** The directories in which `desktop-read' looks for a desktop. A new one is saved in the last. */
    @Defvar
    Object desktopPath() {
        return list(".", lisp.value("user-emacs-directory"));
    }

    /** Toggle saving the desktop on exit. Turned on in the init file, it also restores the desktop at the start. */
    @MinorMode(global = true)
    void desktopSaveMode(boolean on) {
        BiConsumer<Symbol, Symbol> change = on
                ? (hook, function) -> addHook(lisp, hook, function)
                : (hook, function) -> removeHook(lisp, hook, function);
        change.accept(lisp.intern("after-init-hook"), lisp.intern("desktop-read"));
        change.accept(lisp.intern("kill-emacs-hook"), lisp.intern("desktop-save-in-desktop-dir"));
    }

    /** Save the list of visited files and directories, with their modes and places, in DIRECTORY. */
    @Command("DDirectory to save desktop file in: ")
    void desktopSave(String directory, @Opt Object unusedRelease) {
        lisp.runHook(SAVE_HOOK);
        List<Object> entries = new ArrayList<>();
        for (Buffer buffer : buffers.all()) {
            Object file = buffer.isTrue(Buffers.FILE_NAME)
                    ? buffer.value(Buffers.FILE_NAME)
                    : buffer.value("dired-directory");
            String name = file instanceof LispString ? names.expand(file.toString()) : "";
            if ((name.isEmpty() && !buffer.isTrue(SAVE_BUFFER)) || isSkipped(buffer, name)) continue;
            entries.add(listOf(
                    List.of(
                            name,
                            pair("mode", buffer.value(MajorModes.MAJOR_MODE)),
                            pair("point", buffer.point()),
                            pair(
                                    "mark",
                                    buffer.mark().isSet()
                                            ? (Object) buffer.mark().position()
                                            : NIL),
                            pair("read-only", bool(buffer.isTrue(EditPath.READ_ONLY)))),
                    fieldsForHandler(buffer, directory)));
        }
        fileIn(directory).write(entries);
        use(directory);
    }

    private boolean isSkipped(Buffer buffer, String file) {
        return toList(lisp.value(SKIPPED_MODES)).contains(buffer.value(MajorModes.MAJOR_MODE))
                || (!file.isEmpty()
                        && lisp.value(SKIPPED_FILES) instanceof LispString regexp
                        && stringMatchP(lisp, regexp.toString(), file) != null);
    }

    /** One mode's failure, or data that cannot be read back, must not cost the whole desktop. */
    private Object fieldsForHandler(Buffer buffer, String directory) {
        Object saver = buffer.value(SAVE_BUFFER);
        if (saver == NIL) return NIL;
        List<Object> fields = new ArrayList<>(List.of(pair("name", buffer.name())));
        DataFile.reportingErrors(lisp, "The data of " + buffer.name(), () -> {
            try (Restore current = buffers.select(buffer)) {
                Object data = pair("data", lisp.isFunction(saver) ? lisp.funcall(saver, directory) : NIL);
                fileIn(directory).printed(data);
                fields.add(data);
            }
        });
        return listOf(fields);
    }

    /** Return the name of the desktop's file in DIRECTORY, by default `desktop-dirname'. */
    @Defun
    String desktopFullFileName(@Nullable String directory) {
        return expandFileName(lisp, lisp.textValue(BASE_NAME), directory != null ? directory : lisp.value(DIRECTORY));
    }

    /** Save the desktop where it was read from, or else in the last directory of `desktop-path'. */
    @Command
    void desktopSaveInDesktopDir() {
        Object[] path = toArray(lisp.value("desktop-path"));
        Object fallback = path.length > 0 ? path[path.length - 1] : lisp.value("user-emacs-directory");
        if (!lisp.isTrue(DIRECTORY)) fileIn(toText(fallback)).read();
        SavedDesktop_Calls.desktopSave(lisp, toText(lisp.isTrue(DIRECTORY) ? lisp.value(DIRECTORY) : fallback));
    }

    /** Restore the desktop in DIRECTORY, or else the first that `desktop-path' has. Return t if there was one. */
    @Command
    boolean desktopRead(@Nullable String directory) {
        for (Object candidate : toArray(directory != null ? list(directory) : lisp.value("desktop-path"))) {
            DataFile file = fileIn(toText(candidate));
            if (!file.stamp().exists()) continue;
            List<Object> entries = file.read();
            use(toText(candidate));
            Collections.reverse(entries);
            int restored = 0;
            for (Object entry : entries) if (restore(entry)) restored++;
            lisp.runHook(READ_HOOK);
            lisp.message("Desktop: " + restored + (restored == 1 ? " buffer" : " buffers") + " restored"
                    + (restored < entries.size() ? ", " + (entries.size() - restored) + " failed to restore." : "."));
            return true;
        }
        lisp.runHook(NONE_HOOK);
        return false;
    }

    /** Save the desktop in use, clear it, and restore the one in DIRECTORY. */
    @Command("DChange to directory: ")
    void desktopChangeDir(String directory) {
        String next = names.expand(directory);
        if (lisp.isTrue(DIRECTORY)) SavedDesktop_Calls.desktopSaveInDesktopDir(lisp);
        SavedDesktop_Calls.desktopClear(lisp);
        SavedDesktop_Calls.desktopRead(lisp, next);
        use(next);
    }

    /** Go back to the desktop as it was last saved. */
    @Command
    void desktopRevert() {
        if (!lisp.isTrue(DIRECTORY)) throw LispError.userError("No desktop has been read or saved");
        SavedDesktop_Calls.desktopClear(lisp);
        SavedDesktop_Calls.desktopRead(lisp, lisp.textValue(DIRECTORY));
    }

    /** Kill all buffers but `desktop-clear-preserve-buffers' and the editor's own. It asks about modified files. */
    @Command
    void desktopClear() {
        for (Buffer buffer : buffers.all())
            if (buffer.isLive()
                    && !buffer.name().startsWith(" ")
                    && toList(lisp.value(PRESERVED)).stream()
                            .allMatch(regexp ->
                                    stringMatchP(lisp, "\\`\\(?:" + toText(regexp) + "\\)\\'", buffer.name()) == null))
                killBuffer(lisp, buffer);
    }

    /** Delete the file of the desktop in use. */
    @Command
    void desktopRemove() {
        if (lisp.isTrue(DIRECTORY)) deleteFile(lisp, lisp.textValue(DIRECTORY) + lisp.textValue(BASE_NAME));
        lisp.set(DIRECTORY, NIL);
    }

    private boolean restore(Object entry) {
        String file = toText(car(entry));
        // Reading a desktop connects to no host.
        try (Restore unasked = lisp.bind("non-essential", T)) {
            if (toLisp(fileRemoteP(lisp, file)) != NIL && toLisp(fileRemoteP(lisp, file, NIL, T)) == NIL) return false;
            Object handler = cdr(assq(lisp, DataFile.field(lisp, entry, "mode"), lisp.value(HANDLERS)));
            if (handler == NIL
                    && (file.isEmpty() || (!fileExistsP(lisp, file) && !DirectoryListings.hasWildcards(file))))
                return false;
            Buffer buffer = buffers.resolve(
                    handler != NIL
                            ? as(
                                    Buffer.class,
                                    "bufferp",
                                    lisp.funcall(
                                            handler,
                                            file.isEmpty() ? NIL : car(entry),
                                            DataFile.field(lisp, entry, "name"),
                                            DataFile.field(lisp, entry, "data")))
                            : DataFile.field(lisp, entry, "mode") == lisp.intern("dired-mode")
                                    ? runHookWithArgsUntilSuccess(
                                            lisp, lisp.intern("find-directory-functions"), car(entry))
                                    : findFileNoselect(lisp, toText(car(entry))));
            switchToBuffer(lisp, buffer);
            if (DataFile.field(lisp, entry, "mode") instanceof Symbol mode
                    && mode != lisp.value(MajorModes.MAJOR_MODE)
                    && isMajorMode(mode)
                    && lisp.isTrue(Buffers.FILE_NAME)) lisp.funcall(mode);
            if (DataFile.field(lisp, entry, "point") instanceof Long point) buffer.setPoint(point);
            if (DataFile.field(lisp, entry, "mark") instanceof Long mark)
                buffer.mark().set(buffer, mark);
            if (DataFile.field(lisp, entry, "read-only") != NIL) buffer.setLocal(EditPath.READ_ONLY, T);
            return true;
        } catch (LispError error) {
            if (!error.is(lisp, "error")) throw error;
            lisp.message("Desktop: " + error.message(lisp));
            return false;
        }
    }

    /** A desktop may come with a directory from anywhere, so it can call nothing else. */
    private boolean isMajorMode(Symbol mode) {
        return mode.name().endsWith("-mode")
                && lisp.isFunction(mode)
                && lisp.variables().findDefault(mode) == null;
    }

    private void use(String directory) {
        lisp.set(DIRECTORY, FileNames.fileNameAsDirectory(names.expand(directory)));
    }

    private Object pair(String field, Object value) {
        return cons(lisp.intern(field), value);
    }

    private DataFile fileIn(String directory) {
        return dataFiles.named("desktop", SavedDesktop_Calls.desktopFullFileName(lisp, directory));
    }
}
