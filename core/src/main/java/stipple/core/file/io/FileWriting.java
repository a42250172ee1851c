package stipple.core.file.io;

import static stipple.core.file.io.FileLocks_Calls.fileLockedP;
import static stipple.core.file.io.FileLocks_Calls.lockFile;
import static stipple.core.file.io.FileLocks_Calls.unlockFile;
import static stipple.core.file.system.FileQueries_Calls.fileEqualP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Body;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.Contents;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.FileStatus;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Writes text to files. */
public final class FileWriting {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileOperations operations;
    private final WriteCoding writeCoding;
    private final VisitedFiles visitedFiles;
    private final FileReading fileReading;
    private final Prompts prompts;

    FileWriting(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            FileOperations operations,
            WriteCoding writeCoding,
            VisitedFiles visitedFiles,
            FileReading fileReading,
            Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.operations = operations;
        this.writeCoding = writeCoding;
        this.visitedFiles = visitedFiles;
        this.fileReading = fileReading;
        this.prompts = prompts;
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
        Rope text = start instanceof LispString string
                ? string.toRope()
                : start == NIL ? buffer.rope() : buffer.slice(toLong(start), toLong(end));
        boolean visits = visit == T || visit instanceof LispString;
        if (isSymbol(mustBeNew, "excl"))
            FileErrors.attempt("Opening output file", () -> Files.createFile(names.path(name)), name);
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
            visitedFiles.attach(visited, FileStamp.of(names.path(visited)));
            if (start != NIL || append != NIL || visit != T)
                VisitedFile.of(buffer).setStamp(FileStamp.of(names.path(visited)), null);
        }
        if ((visit == NIL || visits) && !lisp.host().batch())
            lisp.message((append == NIL ? "Wrote " : "Added to ") + name);
    }

    /** Add the text from START to END, or the string START, to the end of FILE. */
    @Command("r\nFAppend to file: ")
    void appendToFile(Object start, Object end, String file) {
        FileWriting_Calls.writeRegion(lisp, start, end, file, T);
    }

    /** Evaluate BODY in a new buffer, write that to FILE, and return the value of BODY. */
    @Defun(properties = "lisp-indent-function 1")
    Object withTempFile(String file, Body body) {
        Buffer buffer = buffers.generate(" *temp file*");
        try (Restore current = buffers.select(buffer)) {
            Object result = body.run();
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

    /** Replaces the current buffer's file, even a write-protected one, keeping the old contents as the backup if given. */
    public void save(Rope text, Coding coding, String name, @Nullable String backup) {
        boolean compress =
                isCompressedName(name) && !VisitedFile.of(buffers.current()).isUncompressed();
        FileErrors.attempt(
                "Write error",
                () -> {
                    FileStatus status = FileStatus.find(names.path(name));
                    if (status != null && !status.isRegular())
                        throw new FileSystemException(
                                name, null, status.isDirectory() ? "Is a directory" : FileLoad.specialKind(status));
                    operations.write(operations.writerFor(name).backup(backup), encoded(text, coding, compress));
                },
                name);
    }

    private Restore lock(@Nullable String file) {
        if (file == null || fileLockedP(lisp, file) == T) return () -> {};
        lockFile(lisp, file);
        return () -> unlockFile(lisp, file);
    }

    private void checkWritable(String name) throws IOException {
        if (standardStream(name) != null) return;
        FileStatus status = FileStatus.find(names.path(name));
        if (name.endsWith("/") || (status != null && status.isDirectory()))
            throw new FileSystemException(name, null, "Is a directory");
        if (status != null && status.type() == 'p' && !name.startsWith("/dev/fd/"))
            throw new FileSystemException(name, null, FileLoad.specialKind(status));
        Path governing = names.path(status != null ? name : FileNames.parentOf(name));
        if (status == null && !FileStatus.of(governing).isDirectory())
            throw new FileSystemException(name, null, "Not a directory");
        if (!Files.isWritable(governing)) throw new AccessDeniedException(name);
    }

    private void write(Rope text, Coding coding, String name, Object append) throws IOException {
        Path path = names.path(name);
        FileStatus status = FileStatus.find(path);
        boolean continues = append != NIL && status != null && status.size() > 0;
        Contents contents = encoded(text, continues ? coding.unsigned() : coding, isCompressedName(name));
        OutputStream standard = standardStream(name);
        if (standard != null) {
            contents.writeTo(standard);
            standard.flush();
        } else if (status != null && (!status.isRegular() || name.startsWith("/proc/") || name.startsWith("/sys/"))) {
            try (OutputStream out = Files.newOutputStream(path)) {
                contents.writeTo(out);
            }
        } else if (append instanceof Long offset) {
            if (offset < 0) throw LispError.wrongType("file-offset", offset);
            try (FileChannel channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                contents.writeTo(Channels.newOutputStream(channel.position(offset)));
            }
        } else if (append != NIL && status != null) {
            try (FileChannel channel = FileChannel.open(path, StandardOpenOption.APPEND)) {
                appendWholly(channel, contents);
            }
        } else {
            operations.write(operations.writerFor(name).sync(!lisp.isTrue("write-region-inhibit-fsync")), contents);
        }
    }

    private static void appendWholly(FileChannel channel, Contents contents) throws IOException {
        long size = channel.size();
        try {
            contents.writeTo(Channels.newOutputStream(channel));
        } catch (IOException failure) {
            channel.truncate(size);
            throw failure;
        }
    }

    private @Nullable OutputStream standardStream(String name) {
        return name.equals("/dev/stdout")
                ? lisp.host().out()
                : name.equals("/dev/stderr") ? lisp.host().err() : null;
    }

    private boolean isCompressedName(String name) {
        return fileReading.isCompressedName(name);
    }

    private static Contents encoded(Rope text, Coding coding, boolean compress) {
        if (!compress) return out -> TextEncoder.write(text, coding, out);
        return out -> {
            GZIPOutputStream gzip = new GZIPOutputStream(out, TextDecoder.BLOCK_BYTES);
            TextEncoder.write(text, coding, gzip);
            gzip.finish();
        };
    }
}
