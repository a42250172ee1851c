package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;

import java.util.Arrays;
import java.util.Locale;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.LispRecord;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Procedure;
import stipple.core.lisp.value.Symbol;

/** Calling functions, and asking about them. */
final class Calling {
    /** Accepted for compatibility; only `max-lisp-eval-depth' limits nesting. */
    @Defvar("2500")
    static final String MAX_SPECPDL_SIZE = "max-specpdl-size";
    /** Accepted for compatibility; the JVM decides when to collect garbage. */
    @Defvar("800000")
    static final String GC_CONS_THRESHOLD = "gc-cons-threshold";

    private final Lisp lisp;
    private final Evaluator evaluator;
    private final Lazy<WeakTables> weakTables;

    Calling(Lisp lisp, Evaluator evaluator, Lazy<WeakTables> weakTables) {
        this.lisp = lisp;
        this.evaluator = evaluator;
        this.weakTables = weakTables;
    }

    /** Evaluate FORM. LEXICAL is t for lexical binding, or an association list of lexical variables. */
    @Defun
    Object eval(Object form, @Opt Object lexical) {
        return evaluator.eval(form, lexical);
    }

    /** Call FUNCTION with ARGUMENTS. */
    @Defun
    Object funcall(Object function, Object... arguments) {
        return evaluator.apply(function, arguments);
    }

    /** Call FUNCTION with ARGUMENTS, the last of which is a list of further arguments. */
    @Defun
    Object apply(Object function, Object... arguments) {
        if (arguments.length == 0) return evaluator.apply(car(function), toArray(cdr(function)));
        return evaluator.apply(
                function, joined(arguments, arguments.length - 1, toArray(arguments[arguments.length - 1])));
    }

    /** Return a function that calls FUNCTION with ARGUMENTS and then its own. */
    @Defun
    Object applyPartially(Object function, Object... arguments) {
        return new JavaFunction(
                "partial-application", more -> evaluator.apply(function, joined(arguments, arguments.length, more)));
    }

    /** Return ARGUMENT. */
    @Defun
    static Object identity(Object argument) {
        return argument;
    }

    /** Return the last of VALUES. A compiler would keep quiet about the forms that give them. */
    @Defun(properties = "lisp-indent-function 0")
    static Object withNoWarnings(Object... values) {
        return values.length == 0 ? NIL : values[values.length - 1];
    }

    /** Do nothing, and return nil. */
    @Command
    static void ignore(Object... unusedArguments) {}

    /** Do nothing, and return t. */
    @Defun
    static boolean always(Object... unusedArguments) {
        return true;
    }

    /** Signal the error CONDITION with DATA. */
    @Defun
    static void signal(Symbol condition, Object data) {
        throw new LispError(condition, data);
    }

    /** Signal an error whose message `format-message' makes of FORMAT and ARGUMENTS. */
    @Defun
    void error(Object format, Object... arguments) {
        throw LispError.signal("error", formatted(format, arguments));
    }

    /** Signal that the user made a mistake, with a message as `error' makes it. */
    @Defun
    void userError(Object format, Object... arguments) {
        throw LispError.signal("user-error", formatted(format, arguments));
    }

    /** Return t if OBJECT can be called. */
    @Defun
    boolean functionp(Object object) {
        return lisp.isFunction(object);
    }

    /** Return t if OBJECT is a macro or names one. */
    @Defun
    static boolean macrop(Object object) {
        Object definition = Evaluator.indirect(object);
        return isForm(definition, "macro") || (isForm(definition, "autoload") && nth(4, definition) != NIL);
    }

    /** Return t if OBJECT is a special form or names one. */
    @Defun
    static boolean specialFormP(Object object) {
        return Evaluator.isSpecialForm(Evaluator.indirect(object));
    }

    /** Return t if OBJECT is a built-in function. */
    @Defun
    static boolean subrp(Object object) {
        return object instanceof Builtin;
    }

    /** Return nil: no OBJECT is byte code here. */
    @Defun
    static boolean byteCodeFunctionP(Object unusedObject) {
        return false;
    }

    /** Return the name of the built-in function SUBR. */
    @Defun
    static String subrName(Builtin subr) {
        return subr.name();
    }

    /** Return (LEAST . MOST) for the arguments of FUNCTION. MOST may be `many' or `unevalled'. */
    @Defun({"func-arity", "subr-arity"})
    Object funcArity(Object function) {
        Object definition = withoutMacro(evaluator.loaded(function));
        if (definition instanceof Builtin form && form.isSpecialForm())
            return cons(form.leastArguments(), lisp.intern("unevalled"));
        Procedure procedure = evaluator.procedure(definition == NIL ? function : definition);
        return cons(
                procedure.leastArguments(),
                procedure.mostArguments() < 0 ? lisp.intern("many") : procedure.mostArguments());
    }

    /** Return the parameter list of FUNCTION, or t if it is not known. */
    @Defun
    Object helpFunctionArglist(Object function, @Opt Object unusedPreserveNames) {
        Object definition = Evaluator.unadvised(withoutMacro(evaluator.loaded(function)));
        if (definition instanceof Builtin builtin) {
            Declarations.Help help = lisp.declarations().help("function", builtin.name());
            return help == null ? T : lisp.read(help.lambdaList());
        }
        return evaluator.procedure(definition) instanceof Closure closure ? closure.lambdaList() : T;
    }

    /** Return the definition at the end of OBJECT's chain of aliases. */
    @Defun
    static Object indirectFunction(Object object, @Opt Object unusedNoerror) {
        return Evaluator.indirect(object);
    }

    /** Return a symbol for the type of OBJECT. */
    @Defun
    Object typeOf(Object object) {
        if (object instanceof LispRecord record)
            return record.slots[0] instanceof LispRecord type && type.slots.length > 1
                    ? type.slots[1]
                    : record.slots[0];
        return lisp.intern(typeName(object));
    }

    /** Collect garbage now, and prune the weak hash tables. */
    @Command
    void garbageCollect() {

        WeakTables weak = weakTables.ifMade();
        if (weak == null) System.gc();
        else weak.collect();
    }

    private static String typeName(Object object) {
        if (object instanceof Double) return "float";
        if (object instanceof Number) return "integer";
        if (object instanceof Symbol) return "symbol";
        if (object instanceof LispString) return "string";
        if (object instanceof LispVector) return "vector";
        if (object instanceof LispObject opaque) return opaque.typeName();
        if (object instanceof Cons || object instanceof Closure) return "cons";
        return object.getClass()
                .getSimpleName()
                .replaceAll("(?<=.)([A-Z])", "-$1")
                .toLowerCase(Locale.ROOT);
    }

    private static Object withoutMacro(Object definition) {
        return isForm(definition, "macro") ? cdr(definition) : definition;
    }

    private Object formatted(Object format, Object[] arguments) {
        return evaluator.apply(lisp.intern("format-message"), joined(new Object[] {format}, 1, arguments));
    }

    static Object[] joined(Object[] first, int count, Object[] more) {
        Object[] all = Arrays.copyOf(first, count + more.length);
        System.arraycopy(more, 0, all, count, more.length);
        return all;
    }
}
