package stipple.core.file.system;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.timeConvert;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemLoopException;
import java.nio.file.LinkOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.Names;

/** Questions about files. */
public final class FileQueries {
    /** A regexp for the directories at which `locate-dominating-file' gives up. By default it matches none. */
    @Feature("files")
    @Defvar("\"\\\\`a\\\\`\"")
    static final String STOP_REGEXP = "locate-dominating-stop-dir-regexp";

    private static final int MAX_LINKS = 40;

    private final Lisp lisp;
    private final FileNames names;
    private final FileNameHandlers handlers;
    private final BackEnds backEnds;

    FileQueries(Lisp lisp, FileNames names, FileNameHandlers handlers, BackEnds backEnds) {
        this.lisp = lisp;
        this.names = names;
        this.handlers = handlers;
        this.backEnds = backEnds;
    }

    /** Return t if FILE exists. A link must lead to a file. */
    @Defun
    public boolean fileExistsP(String file) {
        Object handled = handlers.ask("file-exists-p", file);
        if (handled != null) return handled != NIL;
        return file.endsWith("/") ? backEnds.isDirectory(names.expand(file)) : backEnds.exists(names.expand(file));
    }

    /** Return t if FILE is a directory. */
    @Defun
    public boolean fileDirectoryP(String file) {
        Object handled = handlers.ask("file-directory-p", file);
        if (handled != null) return handled != NIL;
        return backEnds.isDirectory(names.expand(file));
    }

    /** Return t if FILE is an ordinary file. */
    @Defun
    public boolean fileRegularP(String file) {
        Object handled = handlers.ask("file-regular-p", file);
        if (handled != null) return handled != NIL;
        return backEnds.isRegular(names.expand(file));
    }

    /** Return t if you may read FILE. */
    @Defun
    public boolean fileReadableP(String file) {
        Object handled = handlers.ask("file-readable-p", file);
        if (handled != null) return handled != NIL;
        return backEnds.permits(names.expand(file), AccessMode.READ);
    }

    /** Return t if you may write or create FILE. */
    @Defun
    public boolean fileWritableP(String file) {
        Object handled = handlers.ask("file-writable-p", file);
        if (handled != null) return handled != NIL;
        if (FileQueries_Calls.fileExistsP(lisp, file)) return backEnds.permits(names.expand(file), AccessMode.WRITE);
        String directory = FileNames.parentOf(names.expand(file));
        return FileQueries_Calls.fileDirectoryP(lisp, directory)
                && backEnds.permits(names.expand(directory), AccessMode.WRITE);
    }

    /** Return t if you may run FILE, or enter it if it is a directory. */
    @Defun
    public boolean fileExecutableP(String file) {
        Object handled = handlers.ask("file-executable-p", file);
        if (handled != null) return handled != NIL;
        return backEnds.permits(names.expand(file), AccessMode.EXECUTE);
    }

    /** Return t if FILE is a directory whose files you may open. */
    @Defun
    boolean fileAccessibleDirectoryP(String file) {
        Object handled = handlers.ask("file-accessible-directory-p", file);
        if (handled != null) return handled != NIL;
        return FileQueries_Calls.fileDirectoryP(lisp, file) && FileQueries_Calls.fileExecutableP(lisp, file);
    }

    /** Signal an error that starts with DOING unless you may read FILE. */
    @Defun
    void accessFile(String file, String doing) {
        if (handlers.ask("access-file", file, doing) != null) return;
        FileErrors.attempt(doing, () -> backEnds.checkAccess(names.expand(file), AccessMode.READ), file);
    }

    /** Return the target of FILE if it is a symbolic link, else nil. */
    @Defun
    public @Nullable String fileSymlinkP(String file) {
        Object handled = handlers.ask("file-symlink-p", file);
        if (handled != null) return handled == NIL ? null : toText(handled);
        return backEnds.linkTarget(names.expand(file));
    }

    /** Return the absolute name of FILE with no symbolic link in it. The file need not exist. */
    @Defun
    public String fileTruename(String file) {
        Object handled = handlers.ask("file-truename", file);
        if (handled != null) return toText(handled);
        String start =
                file.startsWith("/") || file.startsWith("~") ? names.expand(file) : names.expand("") + "/" + file;
        try {
            String resolved = backEnds.isLocal(start)
                    ? Names.resolved(
                            "", Names.unquoted(start), name -> FileQueries_Calls.fileSymlinkP(lisp, keptLocal(name)))
                    : backEnds.trueName(start);
            // Without its quote, the name might mean another file.
            if (start.startsWith(Names.QUOTE) && (!backEnds.isLocal(resolved) || handlers.claims(resolved)))
                resolved = Names.QUOTE + resolved;
            else if (backEnds.isLocal(start)) resolved = keptLocal(resolved);
            return file.endsWith("/") ? FileNames.fileNameAsDirectory(resolved) : resolved;
        } catch (FileSystemLoopException cycle) {
            throw LispError.error("Apparent cycle of symbolic links for " + file);
        } catch (IOException failure) {
            throw FileErrors.of("Following links", failure, file);
        }
    }

    /** Follow FILE while it is itself a symbolic link, at most LIMIT times, and return the name reached. */
    @Defun
    String fileChaseLinks(String file, @Opt(MAX_LINKS) int limit) {
        String name = file;
        String target;
        for (int links = 0; links < limit && (target = FileQueries_Calls.fileSymlinkP(lisp, name)) != null; links++) {
            lisp.pollQuit();
            String remote = backEnds.remotePrefix(names.expand(name));
            name = target.startsWith("/")
                    ? remote.isEmpty() ? keptLocal(target) : remote + target
                    : Objects.requireNonNullElse(FileNames.fileNameDirectory(name), "") + target;
        }
        return name;
    }

    /** Return t if FIRST and SECOND name one file. */
    @Defun
    public boolean fileEqualP(String first, String second) {
        Object handled = handlers.askEither("file-equal-p", first, second);
        if (handled != null) return handled != NIL;
        FileStatus one = backEnds.find(names.expand(first));
        FileStatus other = backEnds.find(names.expand(second));
        return one != null
                && other != null
                && one.isSameFile(other)
                && backEnds.remotePrefix(names.expand(first)).equals(backEnds.remotePrefix(names.expand(second)));
    }

    /** Return t if FILE is DIRECTORY or lies somewhere below it. */
    @Defun
    public boolean fileInDirectoryP(String file, String directory) {
        Object handled = handlers.askEither("file-in-directory-p", file, directory);
        if (handled != null) return handled != NIL;
        return FileQueries_Calls.fileDirectoryP(lisp, directory)
                && FileNames.fileNameAsDirectory(FileQueries_Calls.fileTruename(lisp, file))
                        .startsWith(FileNames.fileNameAsDirectory(FileQueries_Calls.fileTruename(lisp, directory)));
    }

    /** Return t if FIRST exists and was changed after SECOND, or SECOND does not exist. */
    @Defun
    public boolean fileNewerThanFileP(String first, String second) {
        Object handled = handlers.askEither("file-newer-than-file-p", first, second);
        if (handled != null) return handled != NIL;
        FileStatus one = backEnds.find(names.expand(first));
        FileStatus other = backEnds.find(names.expand(second));
        return one != null && (other == null || one.modified().compareTo(other.modified()) > 0);
    }

    /** Return t if FILE can also be reached by its name in the other case. */
    @Defun
    boolean fileNameCaseInsensitiveP(String file) {
        Object handled = handlers.ask("file-name-case-insensitive-p", file);
        if (handled != null) return handled != NIL;
        String name = names.expand(file);
        String other = name.equals(name.toUpperCase(Locale.ROOT))
                ? name.toLowerCase(Locale.ROOT)
                : name.toUpperCase(Locale.ROOT);
        return !other.equals(name) && FileQueries_Calls.fileEqualP(lisp, name, other);
    }

    /**
     * Return a list of facts about FILE, or nil if it is missing. The `file-attribute-' functions take it apart. If
     * ID-FORMAT is `string', owner and group are names.
     */
    @Defun
    Object fileAttributes(String file, @Opt Object idFormat) {
        Object handled = idFormat == NIL
                ? handlers.ask("file-attributes", file)
                : handlers.ask("file-attributes", file, idFormat);
        if (handled != null) return handled;
        FileStatus status = backEnds.find(names.expand(file), LinkOption.NOFOLLOW_LINKS);
        if (status == null) return NIL;
        boolean named = isSymbol(idFormat, "string");
        return list(
                status.isDirectory() ? T : FileQueries_Calls.fileSymlinkP(lisp, file),
                status.links(),
                account(file, status.owner(), true, named),
                account(file, status.group(), false, named),
                timestamp(status.accessed()),
                timestamp(status.modified()),
                timestamp(status.changed()),
                status.size(),
                status.modeText(),
                T,
                status.inode(),
                status.device());
    }

    /** A time as Lisp's list of high seconds, low seconds, microseconds and picoseconds. */
    public static Object timestamp(FileTime time) {
        Instant instant = time.toInstant();
        long seconds = instant.getEpochSecond();
        long nanoseconds = instant.getNano();
        return list(seconds >> 16, seconds & 0xFFFF, nanoseconds / 1000, nanoseconds % 1000 * 1000);
    }

    /** Any Lisp time value; nil is now. */
    public FileTime fileTime(Object time) {
        return FileTime.from(toLong(car(timeConvert(lisp, time, 1_000_000_000L))), TimeUnit.NANOSECONDS);
    }

    /** Return how many names FILE has, or nil if it is missing. */
    @Defun
    Object fileNlinks(String file) {
        return nth(1, FileQueries_Calls.fileAttributes(lisp, file));
    }

    /** Return the total, free and available bytes of the file system that holds FILE, or nil. */
    @Defun
    Object fileSystemInfo(String file) {
        Object handled = handlers.ask("file-system-info", file);
        if (handled != null) return handled;
        try {
            return listOf(backEnds.space(names.expand(file)));
        } catch (IOException unknown) {
            return NIL;
        }
    }

    /**
     * Return SIZE, a number of bytes, in short form, such as "1.5k". FLAVOR `si' counts in thousands, and `iec' writes
     * KiB. SPACE goes before the prefix, and UNIT after it.
     */
    @Defun
    public static String fileSizeHumanReadable(
            double size, @Opt Object flavor, @Nullable String space, @Nullable String unit) {
        boolean iec = isSymbol(flavor, "iec");
        double step = flavor == NIL || iec ? 1024 : 1000;
        double scaled = size;
        int power = 0;
        for (; scaled >= step && power < 8; power++) scaled /= step;
        String prefix = power == 0 ? "" : (iec ? "KMGTPEZY" : "kMGTPEZY").charAt(power - 1) + (iec ? "i" : "");
        String suffix = prefix + (unit != null ? unit : iec ? "B" : "");
        int decimals = scaled % 1 >= 0.05 && scaled % 1 < 0.95 ? 1 : 0;
        return new BigDecimal(scaled).setScale(decimals, RoundingMode.HALF_EVEN)
                + (space == null || suffix.isEmpty() ? "" : space)
                + suffix;
    }

    /** Return the nearest directory at or above FILE that holds NAME, or that the function NAME accepts; or nil. */
    @Defun
    public @Nullable String locateDominatingFile(String file, Object name) {
        String directory = FileNames.fileNameAsDirectory(names.expand(file));
        while (true) {
            String shown = abbreviateFileName(lisp, directory);
            if (isOutOfBounds(shown)) return null;
            if (name instanceof LispString
                    ? FileQueries_Calls.fileExistsP(lisp, directory + name)
                    : lisp.funcall(name, shown) != NIL) return shown;
            if (directory.equals(backEnds.remotePrefix(directory) + "/")) return null;
            directory = FileNames.parentOf(directory);
        }
    }

    /** The usual value needs no regexp engine, which would slow the start. */
    private boolean isOutOfBounds(String directory) {
        return lisp.value(STOP_REGEXP) instanceof LispString regexp
                && !regexp.toString().equals("\\`a\\`")
                && stringMatchP(lisp, regexp.toString(), directory) != null;
    }

    /** Where a local link leads is local, whatever it looks like. */
    private String keptLocal(String name) {
        return backEnds.remotePrefix(name).isEmpty() ? name : Names.QUOTE + name;
    }

    private Object account(String file, int number, boolean isUser, boolean named) {
        return named ? backEnds.accountName(names.expand(file), number, isUser) : (Object) (long) number;
    }
}
