package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Procedure;
import stipple.core.lisp.value.Symbol;

/** Evaluates forms and calls functions. */
public final class Evaluator {
    /** How deeply Lisp functions may call one another before it is an error. */
    @Defvar("1600")
    static final String MAX_DEPTH = "max-lisp-eval-depth";
    /** Non-nil when the code being evaluated binds its variables lexically. */
    @Defvar(local = true, safe = "booleanp")
    public static final String LEXICAL_BINDING = "lexical-binding";
    /** The local macros of the `macroexpand-all' that is running. */
    @Defvar
    public static final String MACRO_ENVIRONMENT = "macroexpand-all-environment";

    private static final int LEAST_DEPTH_LIMIT = 100;
    private static final int MAX_INDIRECTIONS = 100;

    private final Lisp lisp;
    private final CallStack calls = new CallStack();
    private final Symbol maxDepth;
    private int depth;

    Evaluator(Lisp lisp) {
        this.lisp = lisp;
        maxDepth = lisp.intern(MAX_DEPTH);
    }

    public CallStack calls() {
        return calls;
    }

    /** As Lisp's eval: {@code lexical} is nil, t or an association list of variables. */
    public Object eval(Object form, Object lexical) {
        Scope scope = Scope.top(lexical != NIL);
        List<Symbol> names = new ArrayList<>();
        List<Object> frame = new ArrayList<>(List.of(NIL));
        for (Cons cell : cells(lexical)) {
            if (cell.car instanceof Cons binding) {
                names.add(0, toSymbol(binding.car));
                frame.add(1, binding.cdr);
            } else if (cell.car != T) {
                scope.declareSpecial(toSymbol(cell.car));
            }
        }
        return eval(form, scope.with(names), frame.toArray());
    }

    /** Evaluates a form of a file or a buffer, whose macros are expanded first. The scope lasts for the whole file. */
    public Object evalTopLevel(Object form, Scope scope) {
        Object outermost = lisp.expander().expandForLoad(form, false);
        if (!isForm(outermost, "progn"))
            return eval(lisp.expander().expandForLoad(outermost, true), scope, new Object[] {NIL});
        // Each part may define macros for the next.
        Object value = NIL;
        enter();
        try {
            for (Object part : toArray(cdr(outermost))) value = evalTopLevel(part, scope);
        } finally {
            leave();
        }
        return value;
    }

    public Object eval(Object form, Scope scope, Object[] frame) {
        enter();
        try {
            return new FormCompiler(lisp, scope).compile(form).eval(frame);
        } catch (LispError error) {
            throw raised(error);
        } finally {
            depth--;
        }
    }

    /** Calls a function with values that are already Lisp's. */
    public Object apply(Object function, Object[] arguments) {
        int mark = calls.push(function, arguments);
        try {
            return procedure(function).call(arguments);
        } catch (LispError error) {
            throw raised(error);
        } finally {
            calls.popTo(mark);
        }
    }

    /** Calls a function as a command, which {@link CallStack#isCalledInteractively} can tell. */
    public Object applyInteractively(Object function, Object[] arguments) {
        if (calls.isInnermost(CallStack.INTERACTIVE_CALL)) return apply(function, arguments);
        int mark = calls.push(
                lisp.intern(CallStack.INTERACTIVE_CALL), Calling.joined(new Object[] {function}, 1, arguments));
        try {
            return apply(function, arguments);
        } finally {
            calls.popTo(mark);
        }
    }

    /** Whatever is about to undo a call or a binding for an error passes it through here first. */
    LispError raised(LispError error) {
        if (error.announce()) lisp.signals().raised(error);
        return error;
    }

    /** What calling the value would run. An autoload is loaded. */
    public Procedure procedure(Object function) {
        if (function instanceof Closure closure) return closure;
        Object definition = loaded(function);
        if (definition instanceof Procedure procedure && !isSpecialForm(definition)) return procedure;
        if (isForm(definition, "lambda")) return (Procedure) eval(definition, NIL);
        if (isForm(definition, "closure"))
            return (Procedure) eval(
                    new Cons(lisp.intern("lambda"), cddr(definition)), cadr(definition) == NIL ? T : cadr(definition));
        throw LispError.signal(definition == NIL ? "void-function" : "invalid-function", function);
    }

    /** The definition at the end of any aliases, or nil. */
    public static Object indirect(Object function) {
        Object definition = function;
        for (int i = 0; definition != NIL && definition instanceof Symbol symbol; i++) {
            if (i > MAX_INDIRECTIONS) throw LispError.signal("cyclic-function-indirection", function);
            definition = symbol.function();
        }
        return definition;
    }

    /** The definition inside any advice and aliases. */
    public static Object unadvised(Object definition) {
        Object core = definition;
        for (int i = 0; i < MAX_INDIRECTIONS && core instanceof Advice advice; i++)
            core = indirect(Advising.core(advice));
        return core;
    }

    /** As {@link #indirect}, after loading the library of an autoload. */
    public Object loaded(Object function) {
        Object definition = indirect(function);
        if (!(function instanceof Symbol) || !isForm(definition, "autoload")) return definition;
        if (function instanceof Symbol name && lisp.declarations().isPrefix(name)) {
            name.function = lisp.variables().get(name);
            return indirect(name);
        }
        lisp.libraries().loadForAutoload(toText(cadr(definition)));
        if (indirect(function) == definition)
            throw LispError.error("Autoloading file " + cadr(definition) + " failed to define function " + function);
        return loaded(function);
    }

    /** The function that expands a call of this name, or null if it is not a macro. */
    public @Nullable Object macroExpander(Object name) {
        Object definition = indirect(name);
        if (isForm(definition, "autoload") && nth(4, definition) != NIL) definition = loaded(name);
        return isForm(definition, "macro") ? cdr(definition) : null;
    }

    public static boolean isSpecialForm(Object definition) {
        return definition instanceof Builtin builtin && builtin.isSpecialForm();
    }

    boolean isFunction(Object value) {
        Object definition = indirect(value);
        if (isForm(definition, "autoload")) return value instanceof Symbol && nth(4, definition) == NIL;
        return definition instanceof Procedure
                ? !isSpecialForm(definition)
                : isForm(definition, "lambda") || isForm(definition, "closure");
    }

    /** Counts one more level of nesting; {@link #leave} must follow unless it fails. */
    void enter() {
        lisp.pollQuit();
        if (depth >= LEAST_DEPTH_LIMIT && depth >= toLong(lisp.variables().get(maxDepth)))
            throw LispError.error("Lisp nesting exceeds ‘max-lisp-eval-depth’");
        depth++;
    }

    void leave() {
        depth--;
    }

    /** How many Lisp functions are running. */
    int depth() {
        return depth;
    }
}
