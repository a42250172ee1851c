package stipple.core.file.io;

import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.security.SecureRandom;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.OpenFile;

/** Makes files that are needed for a while. */
@Feature("files")
final class TemporaryFiles {
    private static final String NAME_LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    private static final int RANDOM_LETTERS = 6;

    private final Lisp lisp;
    private final FileSystems files;
    private final BackEnds backEnds;
    private final FileNameHandlers handlers;
    private final Secrets secrets;

    TemporaryFiles(Lisp lisp, FileSystems files, BackEnds backEnds, FileNameHandlers handlers, Secrets secrets) {
        this.secrets = secrets;
        this.lisp = lisp;
        this.files = files;
        this.backEnds = backEnds;
        this.handlers = handlers;
    }

    /** Return PREFIX with random letters after it. */
    @Defun
    static String makeTempName(String prefix) {
        SecureRandom random = new SecureRandom();
        StringBuilder name = new StringBuilder(prefix);
        for (int i = 0; i < RANDOM_LETTERS; i++)
            name.append(NAME_LETTERS.charAt(random.nextInt(NAME_LETTERS.length())));
        return name.toString();
    }

    /**
     * Make a private file, or a DIRECTORY, and return its name: PREFIX, random letters and SUFFIX. A relative PREFIX
     * starts from `temporary-file-directory'. TEXT is the file's contents.
     */
    @Defun
    String makeTempFile(String prefix, @Opt boolean directory, @Nullable String suffix, Object text) {
        String name = expandFileName(lisp, makeTempName(prefix), lisp.textValue("temporary-file-directory"))
                + Objects.requireNonNullElse(suffix, "");
        try {
            if (directory) files.makeDirectory(name, true);
            else files.create(name, true).close();
        } catch (FileAlreadyExistsException taken) {
            return makeTempFile(prefix, directory, suffix, text);
        } catch (IOException e) {
            throw FileErrors.of(directory ? "Creating directory with prefix" : "Creating file with prefix", e, prefix);
        }
        secrets.noteTemporary(name);
        if (text instanceof LispString) writeRegion(lisp, text, NIL, name, NIL, 0);
        return name;
    }

    /** Like `make-temp-file' with PREFIX, DIRECTORY, SUFFIX and TEXT, but on the machine of `default-directory'. */
    @Defun
    String makeNearbyTempFile(String prefix, @Opt boolean directory, @Nullable String suffix, Object text) {
        boolean isRelative = !prefix.startsWith("/") && !prefix.startsWith("~");
        Object handled = isRelative ? handlers.askHere("make-nearby-temp-file", prefix, directory, suffix) : null;
        if (handled != null) return toText(handled);
        String remote = isRelative ? backEnds.remotePrefix(expandFileName(lisp, "")) : "";
        return TemporaryFiles_Calls.makeTempFile(
                lisp, remote.isEmpty() ? prefix : remote + "/tmp/" + prefix, directory, suffix, text);
    }

    /** Copy FILE to a temporary file on this machine, and return its name. Return nil if programs here can open FILE itself. */
    @Defun
    @Nullable
    String fileLocalCopy(String file) {
        Object handled = handlers.askAsGiven("file-local-copy", file);
        if (handled != null) return handled == NIL ? null : toText(handled);
        String name = expandFileName(lisp, file);
        if (backEnds.isLocal(name)) return null;
        try (OpenFile source = backEnds.open(name)) {
            String copy =
                    TemporaryFiles_Calls.makeTempFile(lisp, "stipple", false, FileNames.fileNameExtension(name, true));
            backEnds.writeAt(copy, 0, source::transferTo);
            return copy;
        } catch (IOException e) {
            throw FileErrors.of("Opening input file", e, name);
        }
    }

    /** Evaluate BODY in a new buffer, write that to FILE, and return the value of BODY. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object withTempFile(Object file, Object... body) {
        return list(lisp.intern("internal--with-temp-file"), file, cons(lisp.intern("lambda"), cons(NIL, list(body))));
    }
}
