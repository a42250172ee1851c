package stipple.core.file.visit;

import static stipple.core.file.io.VisitedFiles_Calls.verifyVisitedFileModtime;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.file.visit.Reverting_Calls.revertBuffer;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.window.WindowFunctions_Calls.setWindowPoint;
import static stipple.core.window.WindowFunctions_Calls.windowPoint;
import static stipple.core.window.WindowSelection_Calls.getBufferWindowList;

import java.io.IOException;
import java.nio.file.AccessMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.FileLoad;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.VisitedFiles;
import stipple.core.file.io.WrappedNames;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Keeps buffers up with files that other programs change. */
@Feature("autorevert")
@Provides
final class AutoRevert {
    /** How many seconds pass between looks at the files. */
    @Defvar("1")
    static final String INTERVAL = "auto-revert-interval";

    /** Non-nil says so whenever a buffer is reverted. */
    @Defvar("t")
    static final String VERBOSE = "auto-revert-verbose";

    /** The buffers that are in `auto-revert-mode' or `auto-revert-tail-mode'. */
    @Defvar
    static final String BUFFERS = "auto-revert-buffer-list";

    /** The timer that looks at the files, or nil. */
    @Defvar
    static final String TIMER = "auto-revert-timer";

    /** Non-nil has `global-auto-revert-mode' look after buffers without files too, if they have a `buffer-stale-function'. */
    @Defvar
    static final String NON_FILE = "global-auto-revert-non-file-buffers";

    /** The major modes whose buffers `global-auto-revert-mode' leaves alone. */
    @Defvar
    static final String IGNORED_MODES = "global-auto-revert-ignore-modes";

    /** Non-nil has `global-auto-revert-mode' leave this buffer alone. It may be a function that gets the buffer and says so. */
    @Defvar(local = true)
    static final String IGNORED_BUFFER = "global-auto-revert-ignore-buffer";

    /** Non-nil auto-reverts the files of other machines too. */
    @Defvar("t")
    static final String REMOTE = "auto-revert-remote-files";

    /** If non-nil, a function that gets NOCONFIRM and says whether the buffer needs reverting. */
    @Feature("files")
    @Defvar(local = true)
    static final String STALE = "buffer-stale-function";

    private static final String TAIL_MODE = "auto-revert-tail-mode";
    /** So many characters at the end are read again, to see that the file still has them. */
    private static final int OVERLAP = 256;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final VisitedFiles visitedFiles;
    private final FileSystems files;
    private final FileReading reading;

    AutoRevert(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            VisitedFiles visitedFiles,
            FileSystems files,
            FileReading reading) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.visitedFiles = visitedFiles;
        this.files = files;
        this.reading = reading;
    }

    /** Toggle reverting the buffer whenever its file changes, as long as it is unmodified. */
    @MinorMode(lighter = " ARev")
    void autoRevertMode(boolean on) {
        if (on) lisp.set(TAIL_MODE, NIL);
        schedule();
    }

    /** Toggle adding to the buffer what is appended to its file, as tail -f does. Point at the end stays at the end. */
    @MinorMode(lighter = " Tail")
    void autoRevertTailMode(boolean on) {
        if (on && !lisp.isTrue(Buffers.FILE_NAME)) {
            lisp.set(TAIL_MODE, NIL);
            throw LispError.userError("This buffer is not visiting a file");
        }
        if (on) lisp.set("auto-revert-mode", NIL);
        schedule();
    }

    /** Toggle reverting every unmodified buffer whenever its file changes. */
    @MinorMode(global = true)
    void globalAutoRevertMode(boolean unusedOn) {
        schedule();
    }

    /** Bring the buffers that are auto-reverted up to date now. */
    @Defun
    void autoRevertBuffers() {
        for (Object each : lisp.isTrue("global-auto-revert-mode") ? buffers.all() : toList(lisp.value(BUFFERS))) {
            if (!(each instanceof Buffer buffer) || !buffer.isLive() || !isWatched(buffer)) continue;
            try (Restore current = buffers.select(buffer)) {
                AutoRevert_Calls.autoRevertHandler(lisp);
            }
        }
        schedule();
    }

    /** Revert the current buffer if it is unmodified and out of date. */
    @Defun
    void autoRevertHandler() {
        Buffer buffer = buffers.current();
        if (buffer.isModified() || VisitedFile.of(buffer).isPartial()) return;
        String directory = lisp.textValue(Buffers.DEFAULT_DIRECTORY);
        if (toLisp(fileRemoteP(lisp, directory)) != NIL
                && (!lisp.isTrue(REMOTE) || toLisp(fileRemoteP(lisp, directory, NIL, T)) == NIL)) return;
        String name = VisitedFile.nameOf(buffer);
        boolean isStale = lisp.isTrue(STALE)
                ? lisp.funcall(lisp.value(STALE), T) != NIL
                : name != null
                        && !verifyVisitedFileModtime(lisp, buffer)
                        && files.permits(names.expand(name), AccessMode.READ);
        if (isStale) refresh(buffer, name);
    }

    /** Return t if the current buffer is auto-reverted. */
    @Defun
    boolean autoRevertActiveP() {
        return isWatched(buffers.current());
    }

    /** Start the timer anew, so that a changed `auto-revert-interval' counts. */
    @Command
    void autoRevertSetTimer() {
        stopTimer();
        schedule();
    }

    /** Turn `auto-revert-mode' on; for use in a hook. */
    @Defun
    void turnOnAutoRevertMode() {
        AutoRevert_Calls.autoRevertMode(lisp, 1);
    }

    /** Turn `auto-revert-tail-mode' on; for use in a hook. */
    @Defun
    void turnOnAutoRevertTailMode() {
        AutoRevert_Calls.autoRevertTailMode(lisp, 1);
    }

    private boolean isWatchedGlobally(Buffer buffer) {
        Object ignored = buffer.value(IGNORED_BUFFER);
        return (buffer.isTrue(Buffers.FILE_NAME) || lisp.isTrue(NON_FILE))
                && !toList(lisp.value(IGNORED_MODES)).contains(buffer.value(MajorModes.MAJOR_MODE))
                && (lisp.isFunction(ignored) ? lisp.funcall(ignored, buffer) : ignored) == NIL;
    }

    private void stopTimer() {
        if (lisp.isTrue(TIMER)) cancelTimer(lisp, lisp.value(TIMER));
        lisp.set(TIMER, NIL);
    }

    private boolean isWatched(Buffer buffer) {
        return hasOwnMode(buffer) || (buffer.isTrue("global-auto-revert-mode") && isWatchedGlobally(buffer));
    }

    private static boolean hasOwnMode(Buffer buffer) {
        return buffer.isTrue("auto-revert-mode") || buffer.isTrue(TAIL_MODE);
    }

    private void schedule() {
        lisp.set(BUFFERS, buffers.all().stream().filter(AutoRevert::hasOwnMode).toList());
        if (!lisp.isTrue("global-auto-revert-mode") && buffers.all().stream().noneMatch(this::isWatched)) stopTimer();
        else if (!lisp.isTrue(TIMER))
            lisp.set(
                    TIMER,
                    runAtTime(lisp, lisp.value(INTERVAL), lisp.value(INTERVAL), lisp.intern("auto-revert-buffers")));
    }

    private void refresh(Buffer buffer, @Nullable String name) {
        boolean follows = buffer.point() == buffer.end();
        List<Object> followers = toList(toLisp(getBufferWindowList(lisp, buffer)));
        followers.removeIf(window -> windowPoint(lisp, window) != buffer.end());
        if (!(name != null && buffer.isTrue(TAIL_MODE) && appendTail(buffer, name))) {
            if (lisp.isTrue(VERBOSE)) lisp.message("Reverting buffer ‘" + buffer.name() + "’");
            try (Restore sameAccess = lisp.bind(EditPath.READ_ONLY, lisp.value(EditPath.READ_ONLY))) {
                revertBuffer(lisp, T, true, true);
            }
        }
        if (follows) buffer.setPoint(buffer.end());
        for (Object window : followers) setWindowPoint(lisp, window, buffer.end());
    }

    /**
     * Says whether the file has only grown by text that reads like the rest. If not (it was rotated, say, or the last
     * look ended within a character), the caller reads it all again.
     */
    private boolean appendTail(Buffer buffer, String name) {
        VisitedFile visited = VisitedFile.of(buffer);
        FileStamp known = visited.stamp();
        FileStamp now = files.stamp(names.expand(name));
        Coding own = CodingSystems.of(buffer.value(CodingSystems.BUFFER_CODING));
        // The few bytes at the end are too little evidence for guessing a code page.
        Coding coding = own.family() == Coding.Family.UNDECIDED ? Coding.UTF_8.with(own.lineEnd()) : own.unsigned();
        if (known == null
                || known.size() <= 0
                || now.size() <= known.size()
                || !WrappedNames.unwrapped(name).equals(name)
                || StyledFiles.isStyled(name)
                || !visited.holds(buffer.rope())) return false;
        Rope overlap;
        try {
            overlap = buffer.rope().slice(Math.max(0, buffer.size() - OVERLAP), buffer.size());
        } catch (LispError goneFromDisk) {
            return false;
        }
        long from = known.size() - TextEncoder.encode(overlap, coding).length;
        if (from < 0) return false;
        TextDecoder.Decoded read;
        Coding detecting = coding.lineEnd() == LineEnd.UNIX ? coding : coding.with(LineEnd.UNDECIDED);
        try {
            read = reading.read(names.expand(name), new FileLoad.Request(detecting, from, now.size(), null));
        } catch (IOException e) {
            throw FileErrors.of("Reading", e, name);
        }
        Rope text = read.text();
        if (!read.coding().orElse(coding.lineEnd()).unsigned().equals(coding)
                || text.length() < overlap.length()
                || !text.slice(0, overlap.length()).toString().equals(overlap.toString())) return false;
        try (Restore fromFile = visited.reading();
                Restore restriction = buffers.saveRestriction();
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T);
                Restore noUndo = lisp.bind(UndoRecorder.UNDO_LIST, T)) {
            buffer.widen();
            buffer.replace(buffer.end(), buffer.end(), text.slice(overlap.length(), text.length()));
        }
        visitedFiles.attach(name, now);
        return true;
    }
}
