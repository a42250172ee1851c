package stipple.core.file.system;

import static stipple.core.buffer.search.StringSearches_Calls.replaceRegexpInString;
import static stipple.core.file.system.ProcessEnvironment_Calls.substituteEnvVars;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.os.FileSystems;
import stipple.core.os.Names;
import stipple.core.os.local.Accounts;

/** Taking file names apart, and making them absolute. Nothing here looks at the files. */
@Feature("files")
public final class FileNames {

    private final Lisp lisp;
    private final Buffers buffers;
    private final ProcessEnvironment processEnvironment;
    private final FileNameHandlers handlers;
    private final BackEnds backEnds;

    FileNames(
            Lisp lisp,
            Buffers buffers,
            ProcessEnvironment processEnvironment,
            FileNameHandlers handlers,
            BackEnds backEnds) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.processEnvironment = processEnvironment;
        this.handlers = handlers;
        this.backEnds = backEnds;
    }

    public String expand(String name) {
        return FileNames_Calls.expandFileName(lisp, name);
    }

    /** Return NAME as an absolute name without . or .. parts. If relative, it starts from DIRECTORY or `default-directory'. */
    @Defun
    public String expandFileName(String name, @Nullable String directory) {
        if (name.indexOf('\0') >= 0) throw LispError.wrongType("filenamep", LispString.of(name));
        Object handled = handlers.askAsGiven("expand-file-name", name, directory);
        if (handled == null && lisp.isTrue(FileSystems.HANDLERS)) {
            String base = directory != null ? directory : defaultDirectory();
            handled = handlers.askFor(base, "expand-file-name", name, base);
        }
        if (handled != null) return toText(handled);
        String full = expandTilde(name);
        if (!full.startsWith("/")) {
            String base = directory == null ? defaultDirectory() : expand(directory);
            full = base + (base.equals(backEnds.remotePrefix(base)) ? "" : "/") + full;
        }
        full = backEnds.expanded(full);
        String remote = backEnds.remotePrefix(full);
        // Only the other machine knows what a name is relative to.
        if (!full.startsWith("/", remote.length())) return full;
        List<String> parts = new ArrayList<>();
        for (String part : full.substring(remote.length()).split("/")) {
            if (part.equals("..") && !parts.isEmpty()) parts.remove(parts.size() - 1);
            else if (!part.isEmpty() && !part.equals(".") && !part.equals("..")) parts.add(part);
        }
        String whole = remote
                + (full.startsWith("//") && name.startsWith("//") && !name.startsWith("///") ? "//" : "/")
                + String.join("/", parts)
                + (name.endsWith("/") && !parts.isEmpty() ? "/" : "");
        // Dots must not lead from a local directory to another machine.
        return remote.isEmpty() && !backEnds.remotePrefix(whole).isEmpty() ? Names.QUOTE + whole : whole;
    }

    /** Return NAME with environment variables replaced, and without what precedes a // or /~. */
    @Defun
    public String substituteInFileName(String name) {
        Object handled = handlers.askAsGiven("substitute-in-file-name", name);
        if (handled != null) return toText(handled);
        if (name.startsWith(Names.QUOTE)) return name;
        return afterRestart(substituteEnvVars(lisp, afterRestart(name), true));
    }

    /** Shorter names for directories, as (REGEXP . REPLACEMENT), which `abbreviate-file-name' uses. */
    @Feature("files")
    @Defvar
    static final String ABBREVIATIONS = "directory-abbrev-alist";

    /** Return FILE shortened by `directory-abbrev-alist', and with ~ for the home directory. */
    @Defun
    public String abbreviateFileName(String file) {
        String name = file;
        for (Object entry : toArray(lisp.value(ABBREVIATIONS))) {
            try (Restore exactCase = lisp.bind("case-fold-search", NIL)) {
                name = toText(toLisp(replaceRegexpInString(lisp, toText(car(entry)), cdr(entry), name, true, true)));
            }
        }
        String home = processEnvironment.home();
        boolean inHome = !home.equals("/") && (name.equals(home) || name.startsWith(home + "/"));
        return inHome ? "~" + name.substring(home.length()) : name;
    }

    /** Return NAME as seen from DIRECTORY or `default-directory'. */
    @Defun
    public String fileRelativeName(String name, @Nullable String directory) {
        String file = expand(name);
        String base = fileNameAsDirectory(expand(directory == null ? "" : directory));
        if (!fileRemoteP(lisp, file).toString().equals(fileRemoteP(lisp, base).toString())) return file;
        StringBuilder up = new StringBuilder();
        while (!fileNameAsDirectory(file).startsWith(base)) {
            base = parentOf(base);
            up.append("../");
        }
        if (file.length() < base.length()) return up.isEmpty() ? "." : directoryFileName(up.toString());
        return up.isEmpty() && file.equals(base) ? "./" : up + file.substring(base.length());
    }

    /** The directory that holds an absolute name's file or directory. It ends in a slash. */
    public static String parentOf(String name) {
        return Objects.requireNonNullElse(
                fileNameDirectory(name.equals("//") ? name : Names.withoutEndSlashes(name)), "/");
    }

    public static @Nullable String fileNameDirectory(String name) {
        return name.contains("/") ? name.substring(0, name.lastIndexOf('/') + 1) : null;
    }

    public static String fileNameNondirectory(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    public static String fileNameAsDirectory(String name) {
        return name.isEmpty() ? "./" : name.endsWith("/") ? name : name + "/";
    }

    public static String directoryFileName(String name) {
        int end = name.length();
        while (end > 1 && name.charAt(end - 1) == '/') end--;
        // Without its slash, the root of another machine would be the home directory there.
        boolean isRemoteRoot = end > 2
                && end < name.length()
                && name.charAt(end - 1) == ':'
                && name.lastIndexOf('/', end - 1) == 0
                && name.indexOf(':') < end - 1;
        return name.equals("//") ? name : name.substring(0, isRemoteRoot ? end + 1 : end);
    }

    /** Return t if NAME ends in a slash. */
    @Defun
    static boolean directoryNameP(String name) {
        return name.endsWith("/");
    }

    /** Return t if NAME starts at the root or at a home directory. */
    @Defun
    @Primitive
    public boolean fileNameAbsoluteP(String name) {
        return expandTilde(name).startsWith("/");
    }

    /** Join DIRECTORY and COMPONENTS with slashes, leaving out those that are nil or empty. */
    @Defun
    static String fileNameConcat(Object directory, Object... components) {
        String joined = directory == NIL ? "" : toText(directory);
        for (Object component : components) {
            String part = component == NIL ? "" : toText(component);
            if (!part.isEmpty()) joined = joined.isEmpty() ? part : fileNameAsDirectory(joined) + part;
        }
        return joined;
    }

    public static String fileNameSansVersions(String name, boolean keepBackupVersion) {
        if (keepBackupVersion || !name.endsWith("~")) return name;
        int version = name.lastIndexOf(".~", name.length() - 4);
        boolean numbered = version >= 0 && name.substring(version + 2).matches("[-\\w:#@^.]+(~\\d+)?~");
        return name.substring(0, numbered ? version : name.length() - 1);
    }

    /** Return the extension of NAME, or nil. With PERIOD it includes the period, and is "" if there is none. */
    @Defun
    public static @Nullable String fileNameExtension(String name, @Opt boolean period) {
        String file = fileNameSansVersions(fileNameNondirectory(name), false);
        int dot = file.lastIndexOf('.');
        if (dot <= 0) return period ? "" : null;
        return file.substring(period ? dot : dot + 1);
    }

    /** Return NAME without its last extension. */
    @Defun
    public static String fileNameSansExtension(String name) {
        int start = name.lastIndexOf('/') + 1;
        int dot = fileNameSansVersions(name.substring(start), false).lastIndexOf('.');
        return dot <= 0 ? name : name.substring(0, start + dot);
    }

    /** Return NAME without its directory and its extension. */
    @Defun
    static String fileNameBase(String name) {
        return fileNameSansExtension(fileNameNondirectory(name));
    }

    /** Return NAME with EXTENSION in place of its own. */
    @Defun
    static String fileNameWithExtension(String name, String extension) {
        String bare = extension.startsWith(".") ? extension.substring(1) : extension;
        if (name.isEmpty()) throw LispError.error("Empty filename");
        if (bare.isEmpty()) throw LispError.error("Malformed extension: " + extension);
        if (name.endsWith("/")) throw LispError.error("Filename is a directory: " + name);
        return fileNameSansExtension(name) + "." + bare;
    }

    /** Return non-nil if NAME is that of a backup file. */
    @Defun
    static Object backupFileNameP(LispString name) {
        return name.toString().endsWith("~") ? (Object) (name.size() - 1) : NIL;
    }

    /** Return NAME, which needs no conversion on this system. */
    @Defun
    static String convertStandardFilename(String name) {
        return name;
    }

    private String defaultDirectory() {
        String directory = buffers.current().value(Buffers.DEFAULT_DIRECTORY) instanceof LispString text
                ? expandTilde(text.toString())
                : "/";
        return directory.startsWith("/") ? directory : lisp.host().directory() + "/" + directory;
    }

    private String expandTilde(String name) {
        if (!name.startsWith("~")) return name;
        int end = name.contains("/") ? name.indexOf('/') : name.length();
        String home = end == 1 ? processEnvironment.home() : Accounts.homeOf(name.substring(1, end));
        return home == null ? name : home + name.substring(end);
    }

    /** In a remote name, two slashes or a tilde start afresh on its machine, and three slashes on this one. */
    private String afterRestart(String name) {
        String remote = backEnds.remotePrefix(name);
        int start = 0;
        for (int slash = name.indexOf('/', remote.length()); slash >= 0; slash = name.indexOf('/', slash + 1)) {
            String rest = name.substring(slash + 1);
            if (!fileNameAbsoluteP(rest)) continue;
            if (rest.startsWith("//")
                    || rest.startsWith("/~")
                    || !backEnds.remotePrefix(rest).isEmpty()) return afterRestart(rest);
            start = slash + 1;
        }
        return start == 0 ? name : remote + name.substring(start);
    }
}
