package stipple.core.file.system;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileSystems;

/** Finds and calls the Lisp functions that stand in for file primitives. Each way of asking gives null if there is none. */
public final class FileNameHandlers {
    /** The handlers that are passed over, for the operation `inhibit-file-name-operation' only. */
    @Defvar
    static final String INHIBITED = "inhibit-file-name-handlers";

    /** The operation for which `inhibit-file-name-handlers' are passed over. */
    @Defvar
    static final String INHIBITED_OPERATION = "inhibit-file-name-operation";

    private final Lisp lisp;

    FileNameHandlers(Lisp lisp) {
        this.lisp = lisp;
    }

    /**
     * Return the function in `file-name-handler-alist' that does OPERATION for FILE, or nil. The one whose match starts
     * latest in the name wins. A symbol with an `operations' property handles only those in that list.
     */
    @Defun
    @Primitive
    Object findFileNameHandler(String file, Object operation) {
        Object inhibited = operation == lisp.value(INHIBITED_OPERATION) ? lisp.value(INHIBITED) : NIL;
        return latestMatch(file, handler -> {
            Object operations = handler instanceof Symbol symbol ? lisp.get(symbol, "operations") : NIL;
            return !isAmong(handler, inhibited) && (operations == NIL || isAmong(operation, operations));
        });
    }

    /** Whether the name has a handler for any operation. */
    public boolean claims(String file) {
        return latestMatch(file, handler -> true) != NIL;
    }

    public boolean handles(String operation, String file) {
        return areAny() && findFileNameHandler(file, lisp.intern(operation)) != NIL;
    }

    /** Asks the handler of a name that need not be among the arguments. */
    public @Nullable Object askFor(String file, String operation, @Nullable Object... arguments) {
        if (!areAny()) return null;
        Object handler = findFileNameHandler(file, lisp.intern(operation));
        return handler == NIL ? null : lisp.funcall(handler, prepended(lisp.intern(operation), arguments));
    }

    /** For an operation whose first argument is a file's name, which is made absolute. */
    public @Nullable Object ask(String operation, String file, @Nullable Object... rest) {
        return areAny() ? askAsGiven(operation, expandFileName(lisp, file), rest) : null;
    }

    /** For an operation on the name itself. */
    public @Nullable Object askAsGiven(String operation, String name, @Nullable Object... rest) {
        return areAny() ? askFor(name, operation, prepended(name, rest)) : null;
    }

    /** For an operation on two files, whose names are made absolute. The first one's handler is preferred. */
    public @Nullable Object askEither(String operation, String first, String second, @Nullable Object... rest) {
        if (!areAny()) return null;
        String one = expandFileName(lisp, first);
        String other = expandFileName(lisp, second);
        return askFor(handles(operation, one) ? one : other, operation, prepended(one, prepended(other, rest)));
    }

    /** Asks the handler of `default-directory'. */
    public @Nullable Object askHere(String operation, @Nullable Object... arguments) {
        return areAny() && lisp.value(Buffers.DEFAULT_DIRECTORY) instanceof LispString directory
                ? askFor(directory.toString(), operation, arguments)
                : null;
    }

    /** The names in a handler's answer. */
    public static List<String> namesIn(Object answer) {
        List<String> names = new ArrayList<>();
        for (Object name : toArray(answer)) names.add(toText(name));
        return names;
    }

    public static @Nullable Object[] prepended(Object first, @Nullable Object[] rest) {
        @Nullable Object[] all = new Object[rest.length + 1];
        all[0] = first;
        System.arraycopy(rest, 0, all, 1, rest.length);
        return all;
    }

    private boolean areAny() {
        return lisp.isTrue(FileSystems.HANDLERS);
    }

    private Object latestMatch(String file, Predicate<Object> wanted) {
        Object found = NIL;
        long latest = -1;
        try (Restore exactCase = lisp.bind("case-fold-search", NIL)) {
            for (Object entry : toArray(lisp.value(FileSystems.HANDLERS))) {
                if (!(entry instanceof Cons pair && pair.car instanceof LispString regexp && wanted.test(pair.cdr)))
                    continue;
                Long start = stringMatchP(lisp, regexp.toString(), file);
                if (start == null || start <= latest) continue;
                latest = start;
                found = pair.cdr;
            }
        }
        return found;
    }

    private static boolean isAmong(Object wanted, Object list) {
        for (Object each : toArray(list)) if (each == wanted) return true;
        return false;
    }
}
