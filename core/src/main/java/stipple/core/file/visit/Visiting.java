package stipple.core.file.visit;

import static stipple.core.buffer.BufferEncoding_Calls.setBufferMultibyte;
import static stipple.core.buffer.MajorModes_Calls.fundamentalMode;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.FileReading_Calls.insertFileContentsLiterally;
import static stipple.core.file.io.VisitedFiles_Calls.findBufferVisiting;
import static stipple.core.file.io.VisitedFiles_Calls.verifyVisitedFileModtime;
import static stipple.core.file.locals.AutoModes_Calls.normalMode;
import static stipple.core.file.system.DirectoryListings_Calls.fileExpandWildcards;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.file.system.FileQueries_Calls.fileWritableP;
import static stipple.core.file.visit.Reverting_Calls.revertBuffer;
import static stipple.core.lisp.runtime.Calling_Calls.subrp;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.symbolFunction;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.loop.Timers_Calls.runWithIdleTimer;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.VisitedFiles;
import stipple.core.file.io.WrappedNames;
import stipple.core.file.recovery.AutoSaves;
import stipple.core.file.recovery.Recovery;
import stipple.core.file.system.DirectoryListings;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileQueries;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;

/** Makes buffers that visit files. */
@Feature("files")
public final class Visiting {
    /** Functions run when a file has been visited. */
    @Defvar
    static final String FIND_FILE_HOOK = "find-file-hook";

    /** Functions run when a file that has been visited or reverted has the marker of a merge conflict. */
    @Defvar("(smerge-start-session)")
    static final String CONFLICT_HOOK = "find-file-conflict-hook";

    /** A longer text is searched for conflicts only once the user pauses, and a huge one not at all. */
    private static final long SEARCHED_AT_ONCE = 64 << 10;

    private static final long SEARCHED_AT_ALL = 8 << 20;

    /** Functions tried in turn when a file to visit does not exist, until one returns non-nil. */
    @Defvar
    static final String NOT_FOUND = "find-file-not-found-functions";

    /** Functions tried in turn, with its name, when a directory is to be visited, until one returns a buffer. */
    @Defvar("(dired-noselect)")
    static final String FIND_DIRECTORY = "find-directory-functions";

    /** Non-nil if the buffer holds the very bytes of its file. */
    @Defvar(local = true, permanent = true)
    static final String LITERALLY = "find-file-literally";

    /** Non-nil lets `find-file-noselect' return while a large file is still loading. Bind it with `let'. */
    @Defvar
    static final String IN_BACKGROUND = "internal--load-in-background";

    /** Non-nil lets the commands that visit a file take a shell pattern for its name. */
    @Defvar("t")
    static final String WILDCARDS = "find-file-wildcards";

    /** Non-nil visits a file under its true name, with the symbolic links followed. */
    @Defvar
    static final String VISIT_TRUENAME = "find-file-visit-truename";

    /** Non-nil lets a directory be visited, by `find-directory-functions'. */
    @Defvar("t")
    static final String RUN_DIRED = "find-file-run-dired";

    /** Visiting a file of more bytes than this asks first. Nil never asks. */
    @Defvar
    static final String LARGE = "large-file-warning-threshold";

    private static final long BACKGROUND_BYTES = 4 << 20;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final VisitedFiles visitedFiles;
    private final BufferNames bufferNames;
    private final Lazy<BackgroundLoads> backgroundLoads;
    private final Lazy<AutoSaves> autoSaves;
    private final Hooks hooks;
    private final ProcessEnvironment processEnvironment;
    private final Lazy<Recovery> recovery;
    private final Prompts prompts;
    private final FileSystems files;
    private final FileNameHandlers handlers;

    Visiting(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            VisitedFiles visitedFiles,
            BufferNames bufferNames,
            Lazy<BackgroundLoads> backgroundLoads,
            Lazy<AutoSaves> autoSaves,
            Hooks hooks,
            ProcessEnvironment processEnvironment,
            Lazy<Recovery> recovery,
            Prompts prompts,
            FileSystems files,
            FileNameHandlers handlers) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.visitedFiles = visitedFiles;
        this.bufferNames = bufferNames;
        this.backgroundLoads = backgroundLoads;
        this.autoSaves = autoSaves;
        this.hooks = hooks;
        this.processEnvironment = processEnvironment;
        this.recovery = recovery;
        this.prompts = prompts;
        this.files = files;
        this.handlers = handlers;
    }

    /**
     * Return a buffer that visits FILE, without showing it. NOWARN suppresses notes and questions, and RAW reads the
     * very bytes. With WILDCARDS, FILE may be a pattern, and the result is then a list of buffers.
     */
    @Defun
    public Object findFileNoselect(String file, @Opt boolean nowarn, boolean raw, boolean wildcards) {
        String name = names.expand(file);
        files.refresh(name);
        if (fileDirectoryP(lisp, name)) return visitDirectory(name);
        if (wildcards
                && lisp.isTrue(WILDCARDS)
                && DirectoryListings.hasWildcards(name)
                && !name.startsWith("/:")
                && !fileExistsP(lisp, name)) {
            List<Object> found = new ArrayList<>();
            for (String match : fileExpandWildcards(lisp, name, true))
                found.add(findFileNoselect(match, nowarn, raw, false));
            if (!found.isEmpty()) return listOf(found);
        }
        if (name.endsWith("/"))
            throw LispError.signal("file-missing", "Opening directory", "No such file or directory", name);
        if (fileExistsP(lisp, name) && !fileRegularP(lisp, name)) {
            FileStatus status = files.find(names.expand(name));
            if (status != null) throw LispError.signal("file-error", "Not a regular file", status.kind(), name);
        }
        Buffer existing = findBufferVisiting(lisp, name);
        if (existing == null) return visit(lisp.isTrue(VISIT_TRUENAME) ? fileTruename(lisp, name) : name, nowarn, raw);
        if (VisitedFile.of(existing).isPartial()
                && !lisp.isTrue(IN_BACKGROUND)
                && !backgroundLoads.get().finishLoading()) throw LispError.quit();
        try (Restore current = buffers.select(existing)) {
            if (!nowarn) offerRereading(existing, name);
            if (raw && !lisp.isTrue(LITERALLY) && !existing.isModified()) {
                lisp.set(LITERALLY, T);
                revertBuffer(lisp, T, true);
            }
        }
        return existing;
    }

    /** Return a new buffer named after FILE, without reading it. */
    @Defun
    public Buffer createFileBuffer(String file) {
        String name = FileNames.directoryFileName(names.expand(file));
        Buffer buffer = buffers.generate(BufferNames.plainName(name));
        bufferNames.nameAfter(buffer, name);
        return buffer;
    }

    /**
     * Finish visiting a file: set the read-only flag, the mode and the local variables, and run `find-file-hook'. With
     * WARN, say what is unusual about the file, such as an ERROR in reading it. NO-AUTO leaves auto-saving alone, and NO-MODES the modes.
     */
    @Defun
    public void afterFindFile(
            @Opt boolean error, boolean warn, boolean noAuto, Object unusedFromRevert, boolean noModes) {
        String name = lisp.textValue(Buffers.FILE_NAME);
        boolean exists = fileExistsP(lisp, name);
        boolean writable = exists
                ? isWritable(name)
                : fileWritableP(lisp, name) || !fileDirectoryP(lisp, FileNames.parentOf(name));
        boolean unreadable = error && exists && warn;
        lisp.set(EditPath.READ_ONLY, !writable || unreadable);
        if (!lisp.host().batch()) {
            if (unreadable) lisp.message("File exists, but cannot be read");
            else if (warn) describe(name, exists, writable, noAuto);
            if (!noAuto && lisp.isTrue(AutoSaves.DEFAULT)) autoSaves.get().setEnabled(true);
        }
        if (noModes) {
            watchForConflicts(buffers.current());
            return;
        }
        if (lisp.isTrue(LITERALLY)) {
            fundamentalMode(lisp);
        } else {
            normalMode(lisp, true);
            watchForConflicts(buffers.current());
            if (!VisitedFile.of(buffers.current()).isPartial()) lisp.runHook(FIND_FILE_HOOK);
        }
    }

    private void watchForConflicts(Buffer buffer) {
        if (buffer.size() <= SEARCHED_AT_ONCE) noticeConflicts(buffer);
        else if (buffer.size() <= SEARCHED_AT_ALL && !lisp.host().batch())
            runWithIdleTimer(lisp, 0.2, NIL, lisp.intern("files--notice-conflicts"), buffer);
    }

    /** Run `find-file-conflict-hook' in BUFFER if it has the marker of a conflict. */
    @Defun("files--notice-conflicts")
    void noticeConflicts(Buffer buffer) {
        if (!buffer.isLive() || !buffer.rope().toString().contains("\n>>>>>>> ")) return;
        try (Restore current = buffers.select(buffer)) {
            lisp.runHook(CONFLICT_HOOK);
        }
    }

    /** Reads the current buffer's file into it, in place of its text if {@code again}. */
    void read(String name, boolean again) {
        if (again) files.refresh(name);
        if (lisp.isTrue(LITERALLY)) insertFileContentsLiterally(lisp, name, true, NIL, NIL, again);
        else insertFileContents(lisp, name, true, NIL, NIL, again);
    }

    private Object visitDirectory(String name) {
        Object found = lisp.isTrue(RUN_DIRED)
                ? hooks.runHookWithArgsUntilSuccess(lisp.intern(FIND_DIRECTORY), LispString.of(name))
                : NIL;
        if (found == NIL) throw LispError.error(name + " is a directory");
        return found;
    }

    /** Lisp that has taken over or advised the reading of files must see the whole text. */
    private boolean loadsInBackground(String name) {
        return lisp.isTrue(IN_BACKGROUND)
                && !handlers.handles("insert-file-contents", name)
                && files.stamp(name).size() > BACKGROUND_BYTES
                && !StyledFiles.isStyled(name)
                && !WrappedNames.isArchive(name)
                && !WrappedNames.isEncrypted(name)
                && !lisp.isTrue(FileReading.AFTER_INSERTING)
                && subrp(lisp, symbolFunction(lisp, lisp.intern("insert-file-contents")));
    }

    private Object visit(String name, boolean nowarn, boolean raw) {
        if (!nowarn
                && lisp.value(LARGE) instanceof Long most
                && files.stamp(name).size() > most) confirmLarge(name);
        return toLisp(Visiting_Calls.findFileNoselect1(
                lisp,
                Visiting_Calls.createFileBuffer(lisp, name),
                name,
                nowarn,
                raw,
                LispString.of(fileTruename(lisp, name)),
                NIL));
    }

    private void confirmLarge(String name) {
        String size =
                FileQueries.fileSizeHumanReadable((double) files.stamp(name).size(), NIL, null, null);
        if (!prompts.yOrNP("File " + FileNames.fileNameNondirectory(name) + " is large (" + size + "), really open? "))
            throw LispError.userError("Aborted");
    }

    /**
     * Read FILE into BUFFER in place of its text, set the modes and return BUFFER. NOWARN and RAW are as for
     * `find-file-noselect', and TRUENAME is the file's true name. An empty BUFFER is killed if the file cannot be read.
     */
    @Defun("find-file-noselect-1")
    Buffer findFileNoselect1(
            Buffer buffer, String file, boolean nowarn, boolean raw, Object truename, Object unusedNumber) {
        String name = names.expand(file);
        boolean isNew = buffer.size() == 0;
        boolean done = !isNew;
        try (Restore current = buffers.select(buffer)) {
            buffer.setLocal(Buffers.DEFAULT_DIRECTORY, FileNames.parentOf(name));
            if (raw) {
                lisp.set(LITERALLY, T);
                setBufferMultibyte(lisp, NIL);
            }
            if (isNew && !raw && loadsInBackground(name)) backgroundLoads.get().start(name);
            else readOrCreate(name, !isNew);
            done = true;
            if (truename instanceof LispString given && !given.toString().equals(fileTruename(lisp, name)))
                buffer.setLocal(VisitedFiles.TRUENAME, truename);
            try (Restore whole = lisp.bind(IN_BACKGROUND, NIL)) {
                Visiting_Calls.afterFindFile(lisp, false, !nowarn);
            }
        } finally {
            if (!done) buffers.discard(buffer);
        }
        return buffer;
    }

    private void readOrCreate(String name, boolean again) {
        try {
            read(name, again);
        } catch (LispError error) {
            if (!error.is(lisp, "file-missing")) throw error;
            hooks.runHookWithArgsUntilSuccess(lisp.intern(NOT_FOUND));
        }
    }

    private void offerRereading(Buffer buffer, String name) {
        if (verifyVisitedFileModtime(lisp, buffer)) return;
        if (!fileExistsP(lisp, name)) {
            lisp.message("File " + name + " no longer exists!");
        } else if (visitedFiles.wasChangedOnDisk(buffer)) {
            String question = "File " + FileNames.fileNameNondirectory(name) + " changed on disk.  "
                    + (buffer.isModified() ? "Discard your edits? " : "Reread from disk? ");
            if (prompts.yesOrNoP(question)) revertBuffer(lisp, T, true);
        }
    }

    /** The superuser may write anything, but a file that nobody may write is not meant to be changed. */
    private boolean isWritable(String name) {
        if (!fileWritableP(lisp, name)) return false;
        FileStatus status = files.find(names.expand(name));
        return status == null || (status.permissions() & 0222) != 0 || processEnvironment.userUid() != 0;
    }

    private void describe(String name, boolean exists, boolean writable, boolean noAuto) {
        if (!noAuto && recovery.get().announceWork(name)) return;
        if (!writable)
            lisp.message(exists ? "Note: file is write protected" : "File not found and directory write-protected");
        else if (!fileDirectoryP(lisp, FileNames.parentOf(name)))
            lisp.message("Use M-x make-directory RET RET to create the directory and its parents");
        else if (!exists) lisp.message("(New file)");
    }
}
