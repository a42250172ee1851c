package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toDouble;

import java.util.List;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.Procedure;
import stipple.core.lisp.value.Symbol;

/** A function wrapped in one piece of advice. */
final class Advice extends Procedure implements LispObject {
    static final List<String> COMBINATIONS = List.of(
            ":around",
            ":before",
            ":after",
            ":override",
            ":before-while",
            ":before-until",
            ":after-while",
            ":after-until",
            ":filter-args",
            ":filter-return");

    private final Lisp lisp;
    private final Symbol how;
    final Object function;
    final Object inner;
    final Object properties;

    Advice(Lisp lisp, Symbol how, Object function, Object inner, Object properties) {
        this.lisp = lisp;
        this.how = how;
        this.function = function;
        this.inner = inner;
        this.properties = properties;
    }

    Advice around(Object otherInner) {
        return new Advice(lisp, how, function, otherInner, properties);
    }

    Object property(String name) {
        return cdr(assq(lisp.intern(name), properties));
    }

    double depth() {
        return property("depth") == NIL ? 0 : toDouble(property("depth"));
    }

    /** Whether this is the advice that a function or a name stands for. */
    boolean is(Object functionOrName) {
        return Equality.equal(functionOrName, function)
                || (functionOrName != NIL && Equality.equal(functionOrName, property("name")));
    }

    @Override
    public Object call(Object[] arguments) {
        return switch (how.name()) {
            case ":around" -> run(function, Calling.joined(new Object[] {inner}, 1, arguments));
            case ":override" -> run(function, arguments);
            case ":filter-args" -> run(inner, toArray(lisp.funcall(function, list(arguments))));
            case ":filter-return" -> lisp.funcall(function, run(inner, arguments));
            default ->
                how.name().startsWith(":before")
                        ? inOrder(function, inner, arguments)
                        : inOrder(inner, function, arguments);
        };
    }

    private Object inOrder(Object first, Object second, Object[] arguments) {
        Object result = run(first, arguments);
        if (how.name().endsWith(result == NIL ? "-while" : "-until")) return result;
        Object last = run(second, arguments);
        return how.name().equals(":after") ? result : last;
    }

    private Object run(Object callee, Object[] arguments) {
        return lisp.evaluator().apply(callee, arguments.clone());
    }

    @Override
    public int leastArguments() {
        return 0;
    }

    @Override
    public int mostArguments() {
        return -1;
    }

    @Override
    public Object interactiveForm() {
        Object own =
                lisp.isFunction(function) ? lisp.evaluator().procedure(function).interactiveForm() : NIL;
        return own != NIL || !lisp.isFunction(inner)
                ? own
                : lisp.evaluator().procedure(inner).interactiveForm();
    }

    @Override
    public String typeName() {
        return "compiled-function";
    }

    @Override
    public String describe() {
        return "advice " + how + " " + Printer.print(function);
    }
}
