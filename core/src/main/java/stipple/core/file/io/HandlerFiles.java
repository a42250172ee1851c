package stipple.core.file.io;

import static stipple.core.buffer.BufferEncoding_Calls.setBufferMultibyte;
import static stipple.core.file.io.FileReading_Calls.insertFileContentsLiterally;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.file.system.FileCopying_Calls.copyFile;
import static stipple.core.file.system.FileModes_Calls.setFileModes;
import static stipple.core.file.system.FileOperations_Calls.addNameToFile;
import static stipple.core.file.system.FileOperations_Calls.deleteDirectory;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.system.FileOperations_Calls.renameFile;
import static stipple.core.file.system.FileOperations_Calls.setFileTimes;
import static stipple.core.file.system.FileQueries_Calls.fileAttributes;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExecutableP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.FileQueries_Calls.fileSymlinkP;
import static stipple.core.file.system.FileQueries_Calls.fileSystemInfo;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.file.system.FileQueries_Calls.fileWritableP;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.system.FileOperations_Calls;
import stipple.core.file.system.FileQueries;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.Contents;
import stipple.core.os.DirectoryEntry;
import stipple.core.os.FileStamp;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.os.NewFile;
import stipple.core.os.OpenFile;
import stipple.core.os.SafeWrite;
import stipple.core.os.SpecialFileException;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** The file-system port in terms of Lisp's file primitives, so that features written in Java reach a name's handler. */
final class HandlerFiles implements FileSystem {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileQueries queries;

    HandlerFiles(Lisp lisp, Buffers buffers, FileQueries queries) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.queries = queries;
    }

    @Override
    public FileStatus status(String name, LinkOption... options) throws IOException {
        Object attributes = get(() -> fileAttributes(lisp, name));
        if (car(attributes) instanceof LispString && options.length == 0)
            attributes = get(() -> fileAttributes(lisp, fileTruename(lisp, name)));
        if (attributes == NIL) throw new NoSuchFileException(name);
        String shown = nth(8, attributes) instanceof LispString text ? text.toString() : "-rw-r--r--";
        char type = car(attributes) == T ? 'd' : car(attributes) != NIL ? 'l' : shown.isEmpty() ? '-' : shown.charAt(0);
        return new FileStatus(
                FileStatus.modeOf(type, shown),
                number(1, attributes),
                (int) number(2, attributes),
                (int) number(3, attributes),
                number(7, attributes),
                time(4, attributes),
                time(5, attributes),
                time(6, attributes),
                number(10, attributes),
                number(11, attributes));
    }

    @Override
    public void checkAccess(String name, AccessMode access) throws IOException {
        if (!get(() -> fileExistsP(lisp, name))) throw new NoSuchFileException(name);
        if (!get(() -> switch (access) {
            case READ -> fileReadableP(lisp, name);
            case WRITE -> fileWritableP(lisp, name);
            case EXECUTE -> fileExecutableP(lisp, name);
        })) throw new AccessDeniedException(name);
    }

    @Override
    public @Nullable String linkTarget(String name) {
        return fileSymlinkP(lisp, name);
    }

    @Override
    public List<String> names(String name, Runnable poll) throws IOException {
        List<String> names = new ArrayList<>(get(() -> directoryFiles(lisp, name)));
        names.removeAll(List.of(".", ".."));
        return names;
    }

    @Override
    public List<DirectoryEntry> list(String name, Runnable poll) throws IOException {
        List<DirectoryEntry> entries = new ArrayList<>();
        for (String own : names(name, poll)) {
            poll.run();
            String file = Names.child(name, own);
            FileStatus status = find(file, LinkOption.NOFOLLOW_LINKS);
            if (status != null) entries.add(new DirectoryEntry(own, status, status.isLink() ? linkTarget(file) : null));
        }
        return entries;
    }

    @Override
    public OpenFile open(String name) throws IOException {
        FileStatus status = find(name);
        if (status != null && !status.isRegular()) throw new SpecialFileException(status);
        Buffer scratch = buffers.generate(" *file*");
        try (Restore current = buffers.select(scratch)) {
            setBufferMultibyte(lisp, NIL);
            run(() -> insertFileContentsLiterally(lisp, name));
            return OpenFile.of(
                    TextEncoder.encode(scratch.rope(), Coding.UTF_8_UNIX),
                    status == null ? FileStamp.MISSING : status.stamp());
        } finally {
            buffers.discard(scratch);
        }
    }

    @Override
    public boolean exists(String name) {
        return fileExistsP(lisp, name);
    }

    @Override
    public boolean isTaken(String name) {
        return exists(name) || linkTarget(name) != null;
    }

    @Override
    public boolean isDirectory(String name) {
        return fileDirectoryP(lisp, name);
    }

    @Override
    public boolean isRegular(String name) {
        return fileRegularP(lisp, name);
    }

    @Override
    public String trueName(String name) throws IOException {
        return Names.withoutEndSlashes(get(() -> fileTruename(lisp, name)));
    }

    @Override
    public String remotePrefix(String name) {
        return fileRemoteP(lisp, name) instanceof LispString prefix ? prefix.toString() : "";
    }

    @Override
    public String accountName(String name, int number, boolean isUser) {
        return nth(isUser ? 2 : 3, fileAttributes(lisp, name, lisp.intern("string"))) instanceof LispString known
                ? known.toString()
                : Integer.toUnsignedString(number);
    }

    @Override
    public List<Long> space(String name) throws IOException {
        Object sizes = get(() -> fileSystemInfo(lisp, name));
        return sizes == NIL
                ? FileSystem.super.space(name)
                : List.of(number(0, sizes), number(1, sizes), number(2, sizes));
    }

    @Override
    public FileStamp write(SafeWrite how, Contents contents) throws IOException {
        backUp(how);
        Integer modes = how.modesIfNew();
        if (modes != null && !exists(how.target())) {
            writeBytes(how.target(), out -> {}, NIL, NIL);
            setModes(how.target(), modes);
        }
        writeBytes(how.target(), contents, NIL, NIL);
        return stamp(how.target());
    }

    /** It copies the file and does not read it, since a handler may decrypt what it reads. */
    @Override
    public void backUp(SafeWrite how) {
        String backup = how.backupName();
        if (backup != null)
            lisp.succeeds("file-error", () -> copyFile(lisp, how.target(), backup, T, true, true, true));
    }

    @Override
    public void writeAt(String name, long offset, Contents contents) throws IOException {
        writeBytes(name, contents, offset, NIL);
    }

    @Override
    public void append(String name, boolean sync, Contents contents, LinkOption... options) throws IOException {
        writeBytes(name, contents, T, NIL);
    }

    @Override
    public NewFile create(String name, boolean isPrivate) throws IOException {
        writeBytes(name, out -> {}, NIL, lisp.intern("excl"));
        if (isPrivate) setModes(name, PRIVATE);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        return new NewFile() {
            @Override
            public OutputStream out() {
                return bytes;
            }

            @Override
            public void publishAs(String target) throws IOException {
                close();
                rename(name, target);
            }

            @Override
            public void close() throws IOException {
                if (bytes.size() > 0) writeBytes(name, bytes::writeTo, NIL, NIL);
                bytes.reset();
            }
        };
    }

    @Override
    public void makeDirectory(String name, boolean isPrivate) throws IOException {
        run(() -> FileOperations_Calls.makeDirectory(lisp, name));
        if (isPrivate) setModes(name, 0700);
    }

    @Override
    public boolean delete(String name) throws IOException {
        if (!isTaken(name)) return false;
        if (linkTarget(name) == null && isDirectory(name)) run(() -> deleteDirectory(lisp, name));
        else run(() -> deleteFile(lisp, name));
        return true;
    }

    @Override
    public void rename(String name, String other) throws IOException {
        run(() -> renameFile(lisp, name, other, T));
    }

    @Override
    public void link(String name, String other) throws IOException {
        run(() -> addNameToFile(lisp, name, other));
    }

    @Override
    public void makeSymbolicLink(String name, String target) throws IOException {
        run(() -> FileOperations_Calls.makeSymbolicLink(lisp, target, name));
    }

    @Override
    public void setModes(String name, int permissions) throws IOException {
        run(() -> setFileModes(lisp, name, (long) permissions));
    }

    @Override
    public void setTimes(String name, FileTime modified, @Nullable FileTime accessed, LinkOption... options)
            throws IOException {
        run(() -> setFileTimes(
                lisp, name, FileQueries.timestamp(modified), options.length == 0 ? NIL : lisp.intern("nofollow")));
    }

    @Override
    public void setAccount(String name, String account, boolean isUser) throws IOException {
        throw new FileSystemException(name, null, "Operation not supported");
    }

    private void writeBytes(String name, Contents contents, Object append, Object mustBeNew) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        contents.writeTo(bytes);
        try (Restore raw = lisp.bind(CodingSystems.FOR_WRITE, lisp.intern("no-conversion"));
                Restore plain = lisp.bind("auto-compression-mode", NIL)) {
            run(() ->
                    writeRegion(lisp, LispString.ofBytes(bytes.toByteArray()), NIL, name, append, 0L, NIL, mustBeNew));
        }
    }

    private static long number(int field, Object attributes) {
        return nth(field, attributes) instanceof Long number ? number : 0;
    }

    private FileTime time(int field, Object attributes) {
        return nth(field, attributes) == NIL ? FileTime.fromMillis(0) : queries.fileTime(nth(field, attributes));
    }

    private void run(Runnable call) throws IOException {
        get(() -> {
            call.run();
            return T;
        });
    }

    /** Turns Lisp's file errors into the port's. */
    private <V> V get(Supplier<V> call) throws IOException {
        try {
            return call.get();
        } catch (LispError error) {
            if (error.is(lisp, "file-missing")) throw new NoSuchFileException(null);
            if (error.is(lisp, "file-already-exists")) throw new FileAlreadyExistsException(null);
            if (error.is(lisp, "file-error")) throw new FileSystemException(null, null, error.message(lisp));
            throw error;
        }
    }
}
