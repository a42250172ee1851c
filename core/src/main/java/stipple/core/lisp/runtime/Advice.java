package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toDouble;

import java.util.List;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.LispString;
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
        Object own = interactiveFormOf(function);
        Object specification = cadr(own);
        if (isForm(specification, "function")) specification = cadr(specification);
        if (own == NIL) return selfContained(inner);
        if (!isForm(specification, "lambda")) return selfContained(function);
        Object original = list(lisp.intern("quote"), cadr(selfContained(inner)));
        return list(car(own), list(lisp.intern("funcall"), cadr(selfContained(function)), original));
    }

    private Object interactiveFormOf(Object callee) {
        if (callee instanceof Symbol name && lisp.get(name, "interactive-form") != NIL)
            return lisp.get(name, "interactive-form");
        // An autoload says whether it is a command, so one that is not need not be loaded.
        Object definition = Evaluator.indirect(callee);
        if (!lisp.isFunction(callee) || (isForm(definition, "autoload") && nth(3, definition) == NIL)) return NIL;
        return lisp.evaluator().procedure(callee).interactiveForm();
    }

    /** The interactive form, made to work away from the variables that its function closes over. */
    private Object selfContained(Object callee) {
        Object form = interactiveFormOf(callee);
        Object specification = cadr(form);
        if (specification == NIL
                || specification instanceof LispString
                || !(Evaluator.indirect(callee) instanceof Closure closure && closure.closesOverVariables()))
            return form;
        JavaFunction reader = new JavaFunction("interactive", unused -> closure.evalInside(specification));
        return list(car(form), list(lisp.intern("funcall"), reader));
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
