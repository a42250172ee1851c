package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.ListWalk;
import stipple.core.lisp.value.Symbol;

/** Lisp's functions on dynamic variables. */
final class VariableFunctions {
    private final Lisp lisp;
    private final Variables variables;

    VariableFunctions(Lisp lisp, Variables variables) {
        this.lisp = lisp;
        this.variables = variables;
    }

    /** Return the dynamic value of SYMBOL. */
    @Defun
    Object symbolValue(Symbol symbol) {
        return variables.get(symbol);
    }

    /** Set the dynamic variable SYMBOL to VALUE. */
    @Defun
    @Primitive
    Object set(Symbol symbol, Object value) {
        variables.set(symbol, value);
        return value;
    }

    /** Return t if SYMBOL has a dynamic value. */
    @Defun
    boolean boundp(Symbol symbol) {
        return variables.find(symbol, variables.locals()) != null;
    }

    /** Take away the value of SYMBOL. */
    @Defun
    Symbol makunbound(Symbol symbol) {
        variables.set(symbol, null);
        return symbol;
    }

    /** Return the value of SYMBOL in buffers that have none of their own. */
    @Defun
    Object defaultValue(Symbol symbol) {
        return bound(symbol, variables.findDefault(symbol));
    }

    /** Return t if SYMBOL has a default value. */
    @Defun
    boolean defaultBoundp(Symbol symbol) {
        return variables.findDefault(symbol) != null;
    }

    /** Set SYMBOL to VALUE for buffers that have no value of their own. */
    @Defun
    Object setDefault(Symbol symbol, Object value) {
        variables.setDefault(symbol, value);
        return value;
    }

    /** Return the default value of SYMBOL outside every `let'. */
    @Defun
    Object defaultToplevelValue(Symbol symbol) {
        return bound(symbol, variables.findTopLevel(symbol));
    }

    /** Set the default value of SYMBOL outside every `let' to VALUE. */
    @Defun
    void setDefaultToplevelValue(Symbol symbol, Object value) {
        variables.setTopLevel(symbol, value);
    }

    /** Return t if SYMBOL is always bound dynamically. */
    @Defun
    static boolean specialVariableP(Symbol symbol) {
        return symbol.special;
    }

    /** Make SYMBOL always be bound dynamically. */
    @Defun
    static void internalMakeVarSpecial(Symbol symbol) {
        symbol.special = true;
    }

    /** Make ALIAS another name for the variable BASE. DOCUMENTATION describes it. */
    @Defun
    Symbol defvaralias(Symbol alias, Symbol base, @Opt Object documentation) {
        if (alias.constant) throw LispError.error("Cannot make a constant an alias");
        for (Symbol link = base; link != null; link = link.alias)
            if (link == alias) throw LispError.signal("cyclic-variable-indirection", base);
        Object earlier = variables.findDefault(alias);
        if (earlier != null && variables.findDefault(base) == null) variables.setDefault(base, earlier);
        alias.alias = base;
        alias.special = true;
        base.special = true;
        lisp.put(alias, "variable-documentation", documentation);
        return base;
    }

    /** Return the variable at the end of OBJECT's chain of aliases. */
    @Defun
    static Object indirectVariable(Object object) {
        return object instanceof Symbol symbol ? Variables.resolve(symbol) : object;
    }

    /** Call FUNCTION with SYMBOL, its new value, the operation and the buffer, just before SYMBOL changes. */
    @Defun
    void addVariableWatcher(Symbol symbol, Object function) {
        removeVariableWatcher(symbol, function);
        setWatchers(symbol, cons(function, getVariableWatchers(symbol)));
    }

    /** Stop calling FUNCTION when SYMBOL changes. */
    @Defun
    @Primitive
    void removeVariableWatcher(Symbol symbol, Object function) {
        setWatchers(
                symbol,
                ListWalk.deleteIf(listOf(toList(getVariableWatchers(symbol))), each -> Equality.equal(each, function)));
    }

    /** Return the functions that watch SYMBOL. */
    @Defun
    @Primitive
    Object getVariableWatchers(Symbol symbol) {
        return lisp.get(Variables.resolve(symbol), "watchers");
    }

    /**
     * Add ELEMENT to the front of the list in VARIABLE, or with APPEND to its end, unless it is there by COMPARE or
     * `equal'.
     */
    @Defun
    Object addToList(Symbol variable, Object element, @Opt boolean append, Object compare) {
        Object old = variables.get(variable);
        for (Object item : toArray(old))
            if (compare == NIL ? Equality.equal(element, item) : lisp.funcall(compare, element, item) != NIL)
                return old;
        return set(variable, append ? listOf(toList(old), list(element)) : cons(element, old));
    }

    private void setWatchers(Symbol symbol, Object watchers) {
        lisp.put(Variables.resolve(symbol), "watchers", watchers);
        Variables.resolve(symbol).watched = watchers != NIL;
    }

    private static Object bound(Symbol symbol, @Nullable Object value) {
        if (value == null) throw LispError.signal("void-variable", symbol);
        return value;
    }
}
