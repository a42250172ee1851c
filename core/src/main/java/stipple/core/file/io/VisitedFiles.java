package stipple.core.file.io;

import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.FirstChangeGuard;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileQueries;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;

/** Ties buffers to their files, and checks a file before its buffer is first changed. */
public final class VisitedFiles implements FirstChangeGuard {
    /** The name of the buffer's file with no symbolic link in it, and with ~ for the home directory. */
    @Defvar(local = true, permanent = true)
    public static final String TRUENAME = "buffer-file-truename";

    @Deferror(value = "File changed on disk", parents = "file-error error")
    static final String SUPERSESSION = "file-supersession";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileQueries queries;
    private final Lazy<FileLocks> fileLocks;
    private final FileReading fileReading;
    private final FileVisitors fileVisitors;
    private final FileNameHandlers handlers;
    private final FileSystems files;
    private final Lazy<Rereading> rereading;
    private final Lazy<JournalBases> journalBases;
    private final List<Consumer<Buffer>> firstChangeListeners = new ArrayList<>();

    VisitedFiles(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            FileQueries queries,
            Lazy<FileLocks> fileLocks,
            FileReading fileReading,
            FileVisitors fileVisitors,
            FileNameHandlers handlers,
            FileSystems files,
            Lazy<Rereading> rereading,
            Lazy<JournalBases> journalBases) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.queries = queries;
        this.fileLocks = fileLocks;
        this.fileReading = fileReading;
        this.fileVisitors = fileVisitors;
        this.handlers = handlers;
        this.files = files;
        this.rereading = rereading;
        this.journalBases = journalBases;
        lisp.provide(FirstChangeGuard.class, this);
    }

    /** The listener hears of each unmodified file buffer that is about to be changed. */
    public void onFirstChange(Consumer<Buffer> listener) {
        firstChangeListeners.add(listener);
    }

    /** Records that the current buffer's text is that of this version of the file. */
    public void attach(String name, FileStamp stamp) {
        Buffer buffer = buffers.current();
        Rope former = VisitedFile.of(buffer).text();
        if (former != null
                && former.byteLength() > VisitedFile.LARGE
                && name.equals(VisitedFile.nameOf(buffer))
                && !stamp.equals(VisitedFile.of(buffer).stamp()))
            journalBases.get().keepJournalBase();
        unlock(buffer);
        rename(buffer, name);
        VisitedFile.of(buffer).setStamp(stamp, stamp.exists() ? buffer.rope() : null);
        VisitedFile.of(buffer).setPartial(false);
        buffer.contents().setModified(false);
    }

    /** As {@link #attach}, once a handler has read or written the file. It may have recorded the version itself. */
    @SuppressWarnings("ReferenceEquality")
    void attachAfterHandler(String name, @Nullable FileStamp before) {
        FileStamp recorded = VisitedFile.of(buffers.current()).stamp();
        attach(name, recorded != null && recorded != before ? recorded : files.stamp(name));
    }

    public void rename(Buffer buffer, @Nullable String name) {
        buffer.setLocal(Buffers.FILE_NAME, name);
        buffer.setLocal(TRUENAME, name == null ? null : abbreviateFileName(lisp, fileTruename(lisp, name)));
    }

    public void unlock(Buffer buffer) {
        FileLocks locks = fileLocks.ifMade();
        if (locks != null) locks.release(buffer);
    }

    @Override
    public void beforeFirstChange(Buffer changed) {
        Buffer buffer = Objects.requireNonNullElse(changed.base(), changed);
        String name = VisitedFile.nameOf(buffer);
        if (name == null || VisitedFile.of(buffer).isReading()) return;
        VisitedFile.of(buffer).checkWhole(buffer);
        // Editing goes on without a connection. Saving checks the file in any case.
        if (files.isAtHand(name)) {
            if (wasChangedOnDisk(buffer)) VisitedFiles_Calls.askUserAboutSupersessionThreat(lisp, name);
            fileLocks.get().acquire(buffer, name);
        }
        for (Consumer<Buffer> listener : firstChangeListeners) listener.accept(buffer);
    }

    /** Whether the file exists and is not what was last read or written. One that was only touched does not count. */
    public boolean wasChangedOnDisk(Buffer buffer) {
        String name = VisitedFile.nameOf(buffer);
        if (name == null || VisitedFiles_Calls.verifyVisitedFileModtime(lisp, buffer)) return false;
        VisitedFile visited = VisitedFile.of(buffer);
        FileStamp known = visited.stamp();
        FileStamp now = files.stamp(names.expand(name));
        if (!now.exists()) return false;
        if (known == null || known.size() != now.size() || !visited.holds(buffer.rope())) return true;
        if (!fileReading.isSameText(
                buffer.rope(),
                fileReading
                        .read(name, CodingSystems.of(buffer.value(CodingSystems.BUFFER_CODING)))
                        .text())) return true;
        visited.setStamp(now, buffer.rope());
        return false;
    }

    /** Ask whether to edit the buffer of FILE, which has changed on disk. Signal `file-supersession' if not. */
    @Feature("userlock")
    @Defun
    void askUserAboutSupersessionThreat(String file) {
        if (lisp.host().batch()) throw LispError.signal(SUPERSESSION, "File changed on disk", file);
        char answer = Questions.choose(
                lisp,
                FileNames.fileNameNondirectory(file) + " changed on disk; really edit the buffer? (y, n, r or C-h) ",
                "ynr",
                "y edits anyway, n leaves the buffer alone, r reverts it");
        if (answer == 'r') rereading.get().reread();
        if (answer != 'y')
            throw LispError.signal(SUPERSESSION, answer == 'r' ? "File reverted" : "File changed on disk", file);
        lisp.message("File on disk now will become a backup file if you save these changes.");
        lisp.setLocal("buffer-backed-up", NIL);
    }

    /** Return t unless the file of BUFFER has changed since it was last read or written. */
    @Defun
    public boolean verifyVisitedFileModtime(@Nullable Buffer buffer) {
        Buffer visitor = Objects.requireNonNullElse(buffer, buffers.current());
        String name = VisitedFile.nameOf(visitor);
        FileStamp known = VisitedFile.of(visitor).stamp();
        if (name == null || known == null) return true;
        Object handled = handlers.askFor(name, "verify-visited-file-modtime", buffer);
        if (handled != null) return handled != NIL;
        files.refresh(names.expand(name));
        FileStamp now = files.stamp(names.expand(name));
        return now.nanoseconds() == known.nanoseconds() && (known.size() < 0 || now.size() == known.size());
    }

    /** Return the recorded modification time of the buffer's file: 0 if there is none, and -1 for a missing file. */
    @Defun
    Object visitedFileModtime() {
        FileStamp stamp = VisitedFile.of(buffers.current()).stamp();
        if (stamp == null) return 0L;
        return stamp.exists() ? FileQueries.timestamp(stamp.time()) : Long.valueOf(-1);
    }

    /** Record TIME, or else the file's own, as the modification time of the buffer's file. */
    @Defun
    public void setVisitedFileModtime(@Opt Object time) {
        if (time == NIL && handlers.askFor(lisp.textValue(Buffers.FILE_NAME), "set-visited-file-modtime", NIL) != null)
            return;
        FileStamp stamp;
        if (time == NIL) stamp = files.stamp(names.expand(lisp.textValue(Buffers.FILE_NAME)));
        else if (time instanceof Long flag && flag <= 0) stamp = flag == 0 ? null : FileStamp.MISSING;
        else stamp = new FileStamp(queries.fileTime(time).to(TimeUnit.NANOSECONDS), -1);
        VisitedFile.of(buffers.current()).setStamp(stamp, null);
    }

    /** Forget the modification time of the buffer's file, so that saving does not check it. */
    @Defun
    void clearVisitedFileModtime() {
        VisitedFiles_Calls.setVisitedFileModtime(lisp, 0L);
    }

    /** Return a buffer that visits FILE, under any of its names, and that PREDICATE accepts; or nil. */
    @Defun
    public @Nullable Buffer findBufferVisiting(String file, @Opt Object predicate) {
        return fileVisitors.find(names.expand(file), predicate);
    }
}
