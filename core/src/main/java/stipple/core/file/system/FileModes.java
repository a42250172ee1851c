package stipple.core.file.system;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toInt;

import java.io.IOException;
import java.nio.file.LinkOption;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.local.Accounts;

/** Permission bits. */
public final class FileModes {
    private static final int USUAL_UMASK = 022;
    private static final int EVERYONE = 0777;

    private final Lisp lisp;
    private final FileNames names;
    private final FileNameHandlers handlers;
    private final BackEnds backEnds;
    private @Nullable Integer chosenDefault;

    FileModes(Lisp lisp, FileNames names, FileNameHandlers handlers, BackEnds backEnds) {
        this.lisp = lisp;
        this.names = names;
        this.handlers = handlers;
        this.backEnds = backEnds;
    }

    /** The permissions for a new file, if Lisp has chosen others than the umask gives; else null. */
    public @Nullable Integer forNewFile() {
        return chosenDefault == null ? null : chosenDefault & 0666;
    }

    /** Gives a new directory the permissions that Lisp has chosen, if it has. */
    void applyToNewDirectory(String directory) throws IOException {
        if (chosenDefault != null) backEnds.setModes(directory, chosenDefault);
    }

    /** Return the permission bits of FILE, or nil if it does not exist. With NOFOLLOW, those of a link itself. */
    @Defun
    @Nullable
    Integer fileModes(String file, @Opt Object nofollow) {
        Object handled = handlers.ask("file-modes", file, nofollow);
        if (handled != null) return handled == NIL ? null : toInt(handled);
        FileStatus status = nofollow != NIL
                ? backEnds.find(names.expand(file), LinkOption.NOFOLLOW_LINKS)
                : backEnds.find(names.expand(file));
        return status == null ? null : status.permissions();
    }

    /** Give FILE the permission bits MODE. With NOFOLLOW a symbolic link is an error, since it has none. */
    @Command(
            name = {"set-file-modes", "chmod"},
            value = "fFile: \nsFile modes (octal or symbolic): ")
    public void setFileModes(String file, Object mode, @Opt Object nofollow) {
        int bits = mode instanceof LispString text
                ? parse(text.toString(), Objects.requireNonNullElse(FileModes_Calls.fileModes(lisp, file), 0))
                : toInt(mode);
        if (handlers.ask("set-file-modes", file, bits, nofollow) != null) return;
        if (nofollow != NIL && backEnds.linkTarget(names.expand(file)) != null)
            throw LispError.signal("file-error", "Doing chmod", "Operation not supported", names.expand(file));
        FileErrors.attempt(
                "Doing chmod", () -> backEnds.setModes(names.expand(file), bits & 07777), names.expand(file));
    }

    /** Return the permission bits that new files may have. */
    @Defun
    @Primitive
    int defaultFileModes() {
        if (chosenDefault != null) return chosenDefault;
        for (String line : Accounts.linesOf("/proc/self/status"))
            if (line.startsWith("Umask:"))
                return EVERYONE
                        & ~Integer.parseInt(line.substring("Umask:".length()).strip(), 8);
        return EVERYONE & ~USUAL_UMASK;
    }

    /** Let new files have the permission bits MODE. Files never get execute permission that way. */
    @Defun
    @Primitive
    void setDefaultFileModes(int mode) {
        chosenDefault = mode & EVERYONE;
    }

    /** Evaluate BODY with MODE as the permission bits for new files. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object withFileModes(Object mode, Object... body) {
        return list(lisp.intern("internal--with-file-modes"), mode, cons(lisp.intern("lambda"), cons(NIL, list(body))));
    }

    /** Call FUNCTION with MODE as the permission bits for new files. */
    @Defun("internal--with-file-modes")
    Object callWithFileModes(int mode, Object function) {
        Integer previous = chosenDefault;
        setDefaultFileModes(mode);
        try {
            return lisp.funcall(function);
        } finally {
            chosenDefault = previous;
        }
    }

    /** Return the permission bits MODE as ls shows them. */
    @Defun
    static String fileModesNumberToSymbolic(int mode) {
        return "-" + FileStatus.permissionText(mode);
    }

    /** Return the permission bits that MODES, such as "u+x,go-w", makes of FROM. */
    @Defun
    int fileModesSymbolicToNumber(String modes, @Opt int from) {
        int mode = from;
        for (String clause : modes.split(",")) {
            Matcher parts = Pattern.compile("([ugoa]*)((?:[-+=][rwxXstugo]*)+)").matcher(clause);
            if (!parts.matches()) throw LispError.error("Parse error in modes near ‘" + clause + "’");
            int affected = parts.group(1).isEmpty() ? 07000 | defaultFileModes() : 0;
            for (char who : parts.group(1).toCharArray())
                affected |= who == 'u' ? 04700 : who == 'g' ? 02070 : who == 'o' ? 01007 : 07777;
            for (String change : parts.group(2).split("(?=[-+=])")) {
                int bits = affected & rights(change.substring(1), mode);
                mode = change.startsWith("+")
                        ? mode | bits
                        : change.startsWith("-") ? mode & ~bits : (mode & ~affected) | bits;
            }
        }
        return mode;
    }

    private int parse(String modes, int from) {
        return modes.matches("[0-7]{1,4}")
                ? Integer.parseInt(modes, 8)
                : FileModes_Calls.fileModesSymbolicToNumber(lisp, modes, from);
    }

    private static int rights(String letters, int mode) {
        int bits = 0;
        for (int i = 0; i < letters.length(); i++) {
            char letter = letters.charAt(i);
            bits |= switch (letter) {
                case 'r' -> 0444;
                case 'w' -> 0222;
                case 'x' -> 0111;
                case 'X' -> (mode & 0111) == 0 ? 0 : 0111;
                case 's' -> 06000;
                case 't' -> 01000;
                default -> 0111 * ((mode >> (3 * "ogu".indexOf(letter))) & 7);
            };
        }
        return bits;
    }
}
