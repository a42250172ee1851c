package stipple.core.file.io;

import static stipple.core.file.io.FileLocks_Calls.fileLockedP;
import static stipple.core.file.io.FileLocks_Calls.lockFile;
import static stipple.core.file.io.FileLocks_Calls.unlockFile;
import static stipple.core.file.system.FileQueries_Calls.fileEqualP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.os.Contents;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.os.SpecialFileException;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Writes text to files. */
public final class FileWriting {
    /**
     * Functions that add to what `write-region' writes, and leave the buffer alone. Each gets START and END, and returns a
     * list of (POSITION . STRING) in rising order. If one makes another buffer current, all of that is written instead.
     */
    @Defvar
    static final String ANNOTATE = "write-region-annotate-functions";

    /** Non-nil saves files without saying so. */
    @Defvar
    static final String SILENTLY = "save-silently";

    private final Lisp lisp;
    private final Lazy<WriteAnnotations> annotations;
    private final Buffers buffers;
    private final FileNames names;
    private final FileOperations operations;
    private final WriteCoding writeCoding;
    private final VisitedFiles visitedFiles;
    private final FileReading fileReading;
    private final Prompts prompts;
    private final FileNameHandlers handlers;
    private final BackEnds backEnds;
    private final FileSystems files;
    private final StyledFiles styledFiles;
    private final Lazy<Secrets> secrets;
    private @Nullable Save underWay;

    FileWriting(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            FileOperations operations,
            WriteCoding writeCoding,
            VisitedFiles visitedFiles,
            FileReading fileReading,
            Prompts prompts,
            FileNameHandlers handlers,
            BackEnds backEnds,
            FileSystems files,
            StyledFiles styledFiles,
            Lazy<WriteAnnotations> annotations,
            Lazy<Secrets> secrets) {
        this.secrets = secrets;
        this.annotations = annotations;
        this.styledFiles = styledFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.operations = operations;
        this.writeCoding = writeCoding;
        this.visitedFiles = visitedFiles;
        this.fileReading = fileReading;
        this.prompts = prompts;
        this.handlers = handlers;
        this.backEnds = backEnds;
        this.files = files;
    }

    /** Non-nil lets `write-region' return before the data are on the disk. Saving a buffer always waits. */
    @Defvar
    boolean writeRegionInhibitFsync() {
        return lisp.host().batch();
    }

    /**
     * Write the text from START to END to FILE. If START is nil write the whole buffer, and if it is a string write
     * that. With APPEND add to the file, or write at that offset. If VISIT is t or a name, the buffer visits the file;
     * any other value but nil suppresses the message. The file LOCK-NAME is locked meanwhile. If MUST-BE-NEW is `excl' the file must not exist, and any other
     * value but nil asks before replacing it.
     */
    @Command("r\nFWrite region to file: \ni\ni\ni\np")
    public void writeRegion(
            Object start,
            Object end,
            String file,
            @Opt Object append,
            Object visit,
            @Nullable String lockName,
            Object mustBeNew) {
        Buffer buffer = buffers.current();
        String name = names.expand(file);
        Secrets known = secrets.ifMade();
        if (known != null && !(start instanceof LispString)) known.checkWriting(buffer, name);
        if (writesThroughHandler(start, end, name, append, visit, lockName, mustBeNew)) return;
        Rope annotated = lisp.isTrue(ANNOTATE) && !(start instanceof LispString)
                ? annotations.get().annotated(start, end)
                : null;
        Rope text = annotated != null ? annotated : styledFiles.fileText(buffer, start, end, name);
        Save save = saveOf(buffer);
        if (save != null && save.name.equals(name) && append == NIL && visit == T) {
            finish(save, text, start == NIL);
            if (annotated != null)
                VisitedFile.of(buffer).setStamp(VisitedFile.of(buffer).stamp(), null);
            return;
        }
        files.refresh(name);
        boolean visits = visit == T || visit instanceof LispString;
        if (isSymbol(mustBeNew, "excl"))
            FileErrors.attempt(
                    "Opening output file", () -> backEnds.create(name, false).close(), name);
        else if (mustBeNew != NIL
                && operations.isTaken(name)
                && !prompts.yOrNP("File " + name + " already exists; overwrite anyway? "))
            throw LispError.signal("file-already-exists", "File already exists", name);
        String own = VisitedFile.nameOf(Objects.requireNonNullElse(buffer.base(), buffer));
        boolean isOwn = own != null && fileEqualP(lisp, own, name);
        if (visits || isOwn) VisitedFile.of(buffer).checkWhole(buffer);
        Coding coding = writeCoding.choose(text, start == NIL, name);
        FileErrors.attempt("Opening output file", () -> checkWritable(name), name);
        try (Restore locked = lock(lockName)) {
            FileErrors.attempt("Write error", () -> write(text, coding, name, append), name);
        }
        if (visits) {
            String visited = visit == T ? name : names.expand(toText(visit));
            FileStamp stamp = files.stamp(visited);
            visitedFiles.attach(visited, stamp);
            if (start != NIL || append != NIL || visit != T || annotated != null)
                VisitedFile.of(buffer).setStamp(stamp, null);
        }
        if ((visit == NIL || visits) && !lisp.host().batch())
            lisp.message((append == NIL ? "Wrote " : "Added to ") + name);
    }

    /** Add the text from START to END, or the string START, to the end of FILE. */
    @Command("r\nFAppend to file: ")
    void appendToFile(Object start, Object end, String file) {
        FileWriting_Calls.writeRegion(lisp, start, end, file, T);
    }

    /** Call FUNCTION in a new buffer, write that to FILE, and return its value. */
    @Defun("internal--with-temp-file")
    Object callWithTempFile(String file, Object function) {
        Buffer buffer = buffers.generate(" *temp file*");
        try (Restore current = buffers.select(buffer)) {
            Object result = lisp.funcall(function);
            buffers.setCurrent(buffer);
            FileWriting_Calls.writeRegion(lisp, NIL, NIL, file, NIL, 0L);
            return result;
        } finally {
            buffers.discard(buffer);
        }
    }

    /** Write the current buffer to standard output in its coding system. */
    @Defun("internal--print-buffer")
    void printBuffer() {
        FileWriting_Calls.writeRegion(lisp, NIL, NIL, "/dev/stdout", NIL, 0L);
    }

    /** Makes the save known until the result is closed. */
    public Restore begin(Save save) {
        Save outer = underWay;
        underWay = save;
        return () -> underWay = outer;
    }

    public @Nullable Save saveOf(Buffer buffer) {
        return underWay != null && underWay.buffer == buffer ? underWay : null;
    }

    /** Replaces the buffer's file, even a write-protected or locked one, and marks the buffer as saved. */
    private void finish(Save save, Rope text, boolean isWholeBuffer) {
        String name = save.name;
        Coding coding = text == save.text ? save.coding : writeCoding.choose(text, isWholeBuffer, name);
        boolean staysAsRead = VisitedFile.of(save.buffer).isUncompressed()
                && (!WrappedNames.isEncrypted(name) || save.buffer.isTrue("find-file-literally"));
        Contents contents = encoded(text, coding, staysAsRead ? null : fileReading.envelopeOf(name));
        FileStamp written;
        try {
            FileStatus status = backEnds.find(name);
            if (status != null && !status.isRegular()) throw new SpecialFileException(status);
            written = operations.write(
                    operations.unhandledWriterFor(name).backup(save.backup), quittable(text, contents));
        } catch (IOException e) {
            throw FileErrors.of("Write error", e, name);
        }
        visitedFiles.attach(name, written);
        if (!isWholeBuffer) VisitedFile.of(save.buffer).setStamp(written, null);
        if (!lisp.host().batch() && !lisp.isTrue(SILENTLY))
            lisp.message("Wrote " + name
                    + (save.backup == null || fileExistsP(lisp, save.backup) ? "" : " (no backup could be made)"));
    }

    private boolean writesThroughHandler(
            Object start,
            Object end,
            String name,
            Object append,
            Object visit,
            @Nullable String lockName,
            Object mustBeNew) {
        String visited = visit instanceof LispString ? names.expand(toText(visit)) : name;
        FileStamp before = VisitedFile.of(buffers.current()).stamp();
        String handled = handlers.handles("write-region", name) ? name : visited;
        if (handlers.askFor(
                        handled,
                        "write-region",
                        start,
                        end,
                        name,
                        append,
                        visit,
                        lockName != null ? lockName : visited,
                        mustBeNew)
                == null) return false;
        if (visit == T || visit instanceof LispString) visitedFiles.attachAfterHandler(visited, before);
        return true;
    }

    private Restore lock(@Nullable String file) {
        if (file == null || fileLockedP(lisp, file) == T) return () -> {};
        lockFile(lisp, file);
        return () -> unlockFile(lisp, file);
    }

    private void checkWritable(String name) throws IOException {
        if (standardStream(name) != null) return;
        FileStatus status = backEnds.find(name);
        if (name.endsWith("/") || (status != null && status.isDirectory()))
            throw new FileSystemException(name, null, "Is a directory");
        if (status != null && status.type() == 'p' && !name.startsWith("/dev/fd/"))
            throw new FileSystemException(name, null, status.kind());
        String governing = status != null ? name : FileNames.parentOf(name);
        if (status == null && !backEnds.status(governing).isDirectory())
            throw new FileSystemException(name, null, "Not a directory");
        if (!backEnds.permits(governing, AccessMode.WRITE)) throw new AccessDeniedException(name);
    }

    private void write(Rope text, Coding coding, String name, Object append) throws IOException {
        FileStatus status = backEnds.find(name);
        boolean continues = append != NIL && status != null && status.size() > 0;
        Envelope envelope = fileReading.envelopeOf(name);
        if (continues && envelope != null && WrappedNames.isEncrypted(name))
            throw new FileSystemException(name, null, "Cannot add to an encrypted file");
        Contents contents = encoded(text, continues ? coding.unsigned() : coding, envelope);
        OutputStream standard = standardStream(name);
        if (standard != null) {
            contents.writeTo(standard);
            standard.flush();
        } else if (status != null && (!status.isRegular() || name.startsWith("/proc/") || name.startsWith("/sys/"))) {
            backEnds.writeAt(name, 0, contents);
        } else if (append instanceof Long offset) {
            if (offset < 0) throw LispError.wrongType("file-offset", offset);
            backEnds.writeAt(name, offset, contents);
        } else if (append != NIL && status != null) {
            backEnds.append(name, false, contents);
        } else {
            operations.write(
                    operations.unhandledWriterFor(name).sync(!lisp.isTrue("write-region-inhibit-fsync")),
                    quittable(text, contents));
        }
    }

    private @Nullable OutputStream standardStream(String name) {
        return name.equals("/dev/stdout")
                ? lisp.host().out()
                : name.equals("/dev/stderr") ? lisp.host().err() : null;
    }

    /** Text on disk takes long to write, and a draft can be given up at no loss. */
    private Contents quittable(Rope text, Contents contents) {
        if (!text.isStored()) return contents;
        return out -> contents.writeTo(new FilterOutputStream(out) {
            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                lisp.pollQuit();
                out.write(bytes, from, length);
            }
        });
    }

    private static Contents encoded(Rope text, Coding coding, @Nullable Envelope envelope) {
        Contents plain = out -> TextEncoder.write(text, coding, out);
        return envelope == null ? plain : envelope.wrap(plain);
    }
}
