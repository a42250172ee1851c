package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** The standard error conditions, and their messages. */
public final class ErrorConditions {
    @Deferror(value = "error", parents = "")
    static final String ERROR = "error";

    @Deferror(value = "Quit", parents = "")
    static final String QUIT = "quit";

    @Deferror(value = "Quit", parents = "quit")
    static final String MINIBUFFER_QUIT = "minibuffer-quit";

    @Deferror("")
    static final String USER_ERROR = "user-error";

    @Deferror("Wrong type argument")
    static final String WRONG_TYPE = "wrong-type-argument";

    @Deferror("Wrong length argument")
    static final String WRONG_LENGTH = "wrong-length-argument";

    @Deferror("Args out of range")
    static final String OUT_OF_RANGE = "args-out-of-range";

    @Deferror("Symbol’s function definition is void")
    static final String VOID_FUNCTION = "void-function";

    @Deferror("Symbol’s value as variable is void")
    static final String VOID_VARIABLE = "void-variable";

    @Deferror("Symbol’s chain of function indirections contains a loop")
    static final String CYCLIC_FUNCTION = "cyclic-function-indirection";

    @Deferror("Symbol’s chain of variable indirections contains a loop")
    static final String CYCLIC_VARIABLE = "cyclic-variable-indirection";

    @Deferror("List contains a loop")
    static final String CIRCULAR_LIST = "circular-list";

    @Deferror("Attempt to set a constant symbol")
    static final String SETTING_CONSTANT = "setting-constant";

    @Deferror("Invalid read syntax")
    static final String INVALID_READ_SYNTAX = "invalid-read-syntax";

    @Deferror("Invalid function")
    static final String INVALID_FUNCTION = "invalid-function";

    @Deferror("Wrong number of arguments")
    static final String WRONG_NUMBER = "wrong-number-of-arguments";

    @Deferror("No catch for tag")
    static final String NO_CATCH = "no-catch";

    @Deferror("End of file during parsing")
    static final String END_OF_FILE = "end-of-file";

    @Deferror("Memory exhausted")
    static final String MEMORY_FULL = "memory-full";

    @Deferror("Arithmetic error")
    static final String ARITH_ERROR = "arith-error";

    @Deferror(value = "Arithmetic domain error", parents = "arith-error error")
    static final String DOMAIN_ERROR = "domain-error";

    @Deferror(value = "Arithmetic range error", parents = "arith-error error")
    static final String RANGE_ERROR = "range-error";

    @Deferror(value = "Arithmetic overflow error", parents = "range-error arith-error error")
    static final String OVERFLOW_ERROR = "overflow-error";

    @Deferror("Beginning of buffer")
    static final String BEGINNING_OF_BUFFER = "beginning-of-buffer";

    @Deferror("End of buffer")
    static final String END_OF_BUFFER = "end-of-buffer";

    @Deferror("Buffer is read-only")
    static final String BUFFER_READ_ONLY = "buffer-read-only";

    @Deferror(value = "Text is read-only", parents = "buffer-read-only error")
    static final String TEXT_READ_ONLY = "text-read-only";

    @Deferror("The mark is not active now")
    static final String MARK_INACTIVE = "mark-inactive";

    @Deferror("File error")
    static final String FILE_ERROR = "file-error";

    @Deferror(value = "File is missing", parents = "file-error error")
    static final String FILE_MISSING = "file-missing";

    @Deferror(value = "File already exists", parents = "file-error error")
    static final String FILE_EXISTS = "file-already-exists";

    private final Lisp lisp;

    ErrorConditions(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return the message for ERROR, a pair of a condition and its data. */
    @Defun
    String errorMessageString(Object error) {
        return describe(lisp, error);
    }

    /** Make NAME an error condition with MESSAGE. PARENT is a condition or a list of them, by default `error'. */
    @Defun
    Object defineError(Symbol name, Object message, @Opt Object parent) {
        Set<Object> conditions = new LinkedHashSet<>(List.of(name));
        for (Object each :
                parent instanceof Cons ? toList(parent) : List.of(parent == NIL ? lisp.intern(ERROR) : parent)) {
            conditions.add(each);
            conditions.addAll(toList(lisp.get(toSymbol(each), "error-conditions")));
        }
        lisp.put(name, "error-conditions", listOf(List.copyOf(conditions)));
        if (message != NIL) lisp.put(name, "error-message", message);
        return message;
    }

    static String describe(Lisp lisp, Object error) {
        Symbol condition = toSymbol(car(error));
        boolean isFileError = memq(lisp.intern(FILE_ERROR), lisp.get(condition, "error-conditions")) != NIL;
        Object message = lisp.get(condition, "error-message");
        Object data = cdr(error);
        if (isSymbol(condition, ERROR) || (isFileError && data instanceof Cons)) {
            message = data instanceof Cons first ? first.car : NIL;
            data = data instanceof Cons first ? first.cdr : NIL;
        }
        StringBuilder text = new StringBuilder(message instanceof LispString ? message.toString() : "peculiar error");
        boolean plain = isFileError
                || isSymbol(condition, END_OF_FILE)
                || isSymbol(condition, USER_ERROR)
                || isSymbol(condition, JavaBugs.INTERNAL_ERROR);
        String separator = text.length() == 0 ? "" : ": ";
        for (Cons cell : cells(data)) {
            text.append(separator).append(new Printer(lisp, !plain).toText(cell.car));
            separator = ", ";
        }
        return text.toString();
    }
}
