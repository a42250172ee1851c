package stipple.core.os;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stipple.core.lisp.value.LispError;

/** Turns failures of the file system into Lisp's file errors. */
public final class FileErrors {
    private FileErrors() {}

    /** Something done to files. */
    @FunctionalInterface
    public interface Action {
        void run() throws IOException;
    }

    /** The error for a failure while doing something, such as "Opening input file", to the files. */
    public static LispError of(String doing, IOException failure, String... files) {
        String condition = failure instanceof NoSuchFileException
                ? "file-missing"
                : failure instanceof FileAlreadyExistsException ? "file-already-exists" : "file-error";
        List<Object> data = new ArrayList<>(List.of(reason(failure)));
        if (!(failure instanceof FileAlreadyExistsException)) data.add(0, doing);
        data.addAll(Arrays.asList(files));
        return LispError.signal(condition, data.toArray());
    }

    /** Runs the action, and signals its failure as {@link #of} has it. */
    public static void attempt(String doing, Action action, String... files) {
        try {
            action.run();
        } catch (IOException e) {
            throw of(doing, e, files);
        }
    }

    /** The cause in the system's words, without the file's name. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) return "No such file or directory";
        if (failure instanceof AccessDeniedException) return "Permission denied";
        if (failure instanceof FileAlreadyExistsException) return "File exists";
        if (failure instanceof DirectoryNotEmptyException) return "Directory not empty";
        if (failure instanceof NotDirectoryException) return "Not a directory";
        if (failure instanceof FileSystemLoopException) return "Too many levels of symbolic links";
        if (failure instanceof EOFException) return "The data end too soon";
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return reason == null
                ? "Input/output error"
                : reason.replace(" or unable to access attributes of symbolic link", "");
    }
}
