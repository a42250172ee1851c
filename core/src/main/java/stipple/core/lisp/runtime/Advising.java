package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;

import java.util.HashMap;
import java.util.Map;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Adding advice to functions, and taking it off. */
@Feature("nadvice")
@Provides(preloaded = true)
final class Advising {
    private final Lisp lisp;
    /** The advice of functions that are not defined or not loaded yet. */
    private final Map<Symbol, Object> pending = new HashMap<>();

    Advising(Lisp lisp) {
        this.lisp = lisp;
    }

    /**
     * Wrap SYMBOL's function in FUNCTION. HOW is :around, :before, :after, :override, :before-while, :before-until,
     * :after-while, :after-until, :filter-args or :filter-return. PROPERTIES may give a `name' and a `depth'.
     */
    @Defun
    void adviceAdd(Symbol symbol, Symbol how, Object function, @Opt Object properties) {

        if (Evaluator.isSpecialForm(symbol.function()))
            throw LispError.error("Advice impossible: " + symbol + " is a special form");
        store(symbol, wrap(advised(symbol), how, function, properties));
    }

    /** Remove from SYMBOL the advice FUNCTION, or the advice of that name. */
    @Defun
    void adviceRemove(Symbol symbol, Object function) {
        store(symbol, unwrap(advised(symbol), function));
    }

    /** Return non-nil if SYMBOL has the advice FUNCTION. */
    @Defun
    Object adviceMemberP(Object function, Symbol symbol) {
        return adviceFunctionMemberP(function, advised(symbol));
    }

    /** Call VISITOR with each function that advises SYMBOL, and its properties. */
    @Defun
    void adviceMapc(Object visitor, Symbol symbol) {
        Advising_Calls.adviceFunctionMapc(lisp, visitor, advised(symbol));
    }

    /** Return non-nil if DEFINITION includes the advice FUNCTION. */
    @Defun
    static Object adviceFunctionMemberP(Object function, Object definition) {
        for (Object layer = definition; layer instanceof Advice advice; layer = advice.inner)
            if (advice.is(function)) return advice;
        return NIL;
    }

    /** Call VISITOR with each advising function in DEFINITION, and its properties. */
    @Defun
    void adviceFunctionMapc(Object visitor, Object definition) {
        for (Object layer = definition; layer instanceof Advice advice; layer = advice.inner)
            lisp.funcall(visitor, advice.function, advice.properties);
    }

    /** Return DEFINITION with FUNCTION added as advice, as HOW and PROPERTIES say. */
    @Defun("advice--wrap")
    Object wrap(Object definition, Symbol how, Object function, Object properties) {
        if (!Advice.COMBINATIONS.contains(how.name()))
            throw LispError.error("Unknown add-function location ‘" + how + "’");
        Advice added = new Advice(lisp, how, function, NIL, properties);
        return insert(added, unwrap(definition, added.property("name") != NIL ? added.property("name") : function));
    }

    /** Return DEFINITION without the advice FUNCTION. */
    @Defun("advice--unwrap")
    static Object unwrap(Object definition, Object function) {
        if (!(definition instanceof Advice advice)) return definition;
        return advice.is(function) ? advice.inner : advice.around(unwrap(advice.inner, function));
    }

    /** Return t if OBJECT is a function with advice around it. */
    @Defun("advice--p")
    static boolean isAdvice(Object object) {
        return object instanceof Advice;
    }

    /** Return the outermost advising function of DEFINITION. */
    @Defun("advice--car")
    static Object outermost(Object definition) {
        return as(Advice.class, "advice--p", definition).function;
    }

    /** Return DEFINITION without its outermost advice. */
    @Defun("advice--cdr")
    static Object inner(Object definition) {
        return as(Advice.class, "advice--p", definition).inner;
    }

    /** Return the properties of the outermost advice of DEFINITION. */
    @Defun("advice--props")
    static Object properties(Object definition) {
        return as(Advice.class, "advice--p", definition).properties;
    }

    /** Return DEFINITION without any advice. */
    @Defun("advice--cd*r")
    static Object core(Object definition) {
        Object layer = definition;
        while (layer instanceof Advice advice) layer = advice.inner;
        return layer;
    }

    /** A new definition for the symbol, inside the advice that the symbol has. */
    Object keepAdvice(Symbol symbol, Object definition) {
        Object old = advised(symbol);
        if (!(old instanceof Advice)) return definition;
        if (definition == NIL || isForm(definition, "autoload")) {
            pending.put(symbol, withCore(old, NIL));
            return definition;
        }
        pending.remove(symbol);
        return isForm(definition, "macro")
                ? cons(car(definition), withCore(old, core(cdr(definition))))
                : withCore(old, core(definition));
    }

    private static Object insert(Advice added, Object definition) {
        return definition instanceof Advice outer && outer.depth() < added.depth()
                ? outer.around(insert(added, outer.inner))
                : added.around(definition);
    }

    private static Object withCore(Object definition, Object core) {
        return definition instanceof Advice advice ? advice.around(withCore(advice.inner, core)) : core;
    }

    private static boolean isAwaited(Symbol symbol) {
        return symbol.function == null || isForm(symbol.function(), "autoload");
    }

    /** Return the function of SYMBOL with its advice, even if that still waits for a definition. */
    @Defun("advice--symbol-function")
    Object advised(Symbol symbol) {
        if (isAwaited(symbol)) return pending.getOrDefault(symbol, NIL);
        return isForm(symbol.function(), "macro") ? cdr(symbol.function()) : symbol.function();
    }

    private void store(Symbol symbol, Object definition) {
        if (isAwaited(symbol)) pending.put(symbol, definition);
        else
            symbol.setFunction(
                    isForm(symbol.function(), "macro") ? cons(car(symbol.function()), definition) : definition);
    }
}
