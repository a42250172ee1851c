package stipple.core.lisp.runtime;

import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.Symbol;

/** Hooks: variables that hold functions to run. */
public final class Hooks {
    private final Lisp lisp;
    private final Variables variables;

    Hooks(Lisp lisp, Variables variables) {
        this.lisp = lisp;
        this.variables = variables;
    }

    /** The functions that running the hook would call. In a local value, t stands for the global ones. */
    public List<Object> functions(Symbol hook) {
        List<Object> functions = new ArrayList<>();
        for (Object function : asList(variables.find(hook, variables.locals()))) {
            if (function != T) functions.add(function);
            else for (Object global : asList(variables.findDefault(hook))) if (global != T) functions.add(global);
        }
        return functions;
    }

    /** Run the functions on each of HOOKS. */
    @Defun
    void runHooks(Object... hooks) {
        for (Object hook : hooks) runHookWithArgs(toSymbol(hook));
    }

    /** Run the functions on HOOK with ARGUMENTS. */
    @Defun
    @Primitive
    void runHookWithArgs(Symbol hook, Object... arguments) {
        for (Object function : functions(hook)) lisp.funcall(function, arguments);
    }

    /** Run the functions on HOOK with ARGUMENTS until one returns non-nil, and return that. */
    @Defun
    @Primitive
    public Object runHookWithArgsUntilSuccess(Symbol hook, Object... arguments) {
        for (Object function : functions(hook)) {
            Object result = lisp.funcall(function, arguments);
            if (result != NIL) return result;
        }
        return NIL;
    }

    /** Run the functions on HOOK with ARGUMENTS until one returns nil. Return t if none did. */
    @Defun
    @Primitive
    public boolean runHookWithArgsUntilFailure(Symbol hook, Object... arguments) {
        for (Object function : functions(hook)) if (lisp.funcall(function, arguments) == NIL) return false;
        return true;
    }

    /** Call WRAPPER with each function on HOOK and ARGUMENTS until it returns non-nil, and return that. */
    @Defun
    Object runHookWrapped(Symbol hook, Object wrapper, Object... arguments) {
        for (Object function : functions(hook)) {
            Object result = apply(lisp, wrapper, function, list(arguments));
            if (result != NIL) return result;
        }
        return NIL;
    }

    /**
     * Add FUNCTION to HOOK unless it is there. DEPTH, from -100 to 100, orders the functions; any other non-nil value
     * puts it last. With LOCAL, add it for the current buffer only.
     */
    @Defun
    public Object addHook(Symbol hook, Object function, @Opt Object depth, boolean local) {
        if (variables.findDefault(hook) == null) variables.setDefault(hook, NIL);
        if (local && !variables.locals().has(hook)) variables.locals().put(hook, list(T));
        boolean here = isLocal(hook, local);
        List<Object> functions = asList(here ? variables.get(hook) : variables.findDefault(hook));
        if (indexOf(function, functions) >= 0) return listOf(functions);
        double wanted = depth instanceof Number number ? number.doubleValue() : depth == NIL ? 0 : 90;
        Object depths = lisp.get(hook, "hook-depths");
        if (wanted != 0 || assq(function, depths) != NIL)
            lisp.put(hook, "hook-depths", cons(cons(function, wanted), depths));
        int at = 0;
        for (; at < functions.size(); at++) {
            double other = assq(functions.get(at), depths) instanceof Cons known ? toDouble(known.cdr) : 0;
            if (other > wanted || (other == wanted && wanted <= 0)) break;
        }
        functions.add(at, function);
        return store(hook, functions, here);
    }

    /** Remove FUNCTION from HOOK; with LOCAL, from the current buffer's value. */
    @Defun
    public void removeHook(Symbol hook, Object function, @Opt boolean local) {
        if (local && !variables.locals().has(hook)) return;
        boolean here = isLocal(hook, local);
        List<Object> functions = asList(here ? variables.get(hook) : variables.findDefault(hook));
        int at = indexOf(function, functions);
        if (at >= 0) functions.remove(at);
        if (here && functions.equals(List.of(T))) variables.locals().remove(hook);
        else store(hook, functions, here);
    }

    /** A local value without t was made by make-local-variable, and hides the global one altogether. */
    private boolean isLocal(Symbol hook, boolean asked) {
        return asked || (variables.locals().has(hook) && memq(T, variables.get(hook)) == NIL);
    }

    private Object store(Symbol hook, List<Object> functions, boolean here) {
        Object value = listOf(functions);
        if (here) variables.set(hook, value);
        else variables.setDefault(hook, value);
        return value;
    }

    private static int indexOf(Object function, List<Object> functions) {
        for (int i = 0; i < functions.size(); i++) if (Equality.equal(function, functions.get(i))) return i;
        return -1;
    }

    private static List<Object> asList(@Nullable Object value) {
        if (value == null) return new ArrayList<>();
        boolean isList =
                value == NIL || (value instanceof Cons && !isForm(value, "lambda") && !isForm(value, "closure"));
        return toList(isList ? value : list(value));
    }
}
