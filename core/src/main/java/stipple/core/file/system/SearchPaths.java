package stipple.core.file.system;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExecutableP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.FileQueries_Calls.fileWritableP;
import static stipple.core.file.system.ProcessEnvironment_Calls.substituteEnvVars;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** Finds files and programs along lists of directories. */
@Feature("files")
final class SearchPaths {
    /** What separates the directories in a variable such as PATH. */
    @Defvar("\":\"")
    static final String SEPARATOR = "path-separator";

    /** The name of the device that discards what it is given. */
    @Defvar("\"/dev/null\"")
    static final String NULL_DEVICE = "null-device";

    private final Lisp lisp;
    private final FileNames names;

    SearchPaths(Lisp lisp, FileNames names) {
        this.lisp = lisp;
        this.names = names;
    }

    /** Return the directories in PATH, which colons separate. An empty one gives nil. */
    @Defun
    Object parseColonPath(Object path) {
        if (path == NIL) return NIL;
        List<Object> directories = new ArrayList<>();
        for (String part : substituteEnvVars(lisp, toText(path)).split(":", -1))
            directories.add(part.isEmpty() ? NIL : FileNames.fileNameAsDirectory(part));
        return listOf(directories);
    }

    /**
     * Return the first readable file that is NAME plus one of SUFFIXES in one of the directories PATH, or nil. PREDICATE
     * is another test: a function, or `executable', `writable' or `exists'.
     */
    @Defun
    @Nullable
    String locateFile(String name, Object path, @Opt Object suffixes, Object predicate) {
        for (Object directory : toArray(names.fileNameAbsoluteP(name) ? list(NIL) : path)) {
            for (Object suffix : toArray(suffixes == NIL ? list("") : suffixes)) {
                String file = expandFileName(lisp, name + toText(suffix), directory == NIL ? null : toText(directory));
                Object verdict = test(predicate, file);
                if (verdict != NIL && (isSymbol(verdict, "dir-ok") || !fileDirectoryP(lisp, file))) return file;
            }
        }
        return null;
    }

    private Object test(Object predicate, String file) {
        return switch (predicate instanceof Long mode && mode == 1 ? "executable" : symbolName(predicate)) {
            case "nil", "readable" -> bool(fileReadableP(lisp, file));
            case "executable" -> bool(fileExecutableP(lisp, file));
            case "writable" -> bool(fileExistsP(lisp, file) && fileWritableP(lisp, file));
            case "exists" -> bool(fileExistsP(lisp, file));
            default -> lisp.funcall(predicate, file);
        };
    }
}
