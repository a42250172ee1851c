package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isForm;

import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.ListedProcedure;

/** A function written in Lisp, with the variables that it closes over. */
public final class Closure extends ListedProcedure {
    private final Lambda lambda;
    private final Object[] frame;

    Closure(Lambda lambda, Object[] frame) {
        this.lambda = lambda;
        this.frame = frame;
    }

    @Override
    public Object call(Object[] arguments) {
        return callWithFrame(lambda.spread(this, arguments));
    }

    boolean takesExactly(int count) {
        return lambda.takesExactly(count);
    }

    /** The array has a free first slot, and then a value for each parameter. */
    Object callWithFrame(Object[] values) {
        Evaluator evaluator = lambda.lisp.evaluator();
        evaluator.enter();
        try {
            values[0] = frame;
            return lambda.run(values);
        } finally {
            evaluator.leave();
        }
    }

    @Override
    public int leastArguments() {
        return lambda.least();
    }

    @Override
    public int mostArguments() {
        return lambda.most();
    }

    public Object lambdaList() {
        return car(lambda.source);
    }

    /** The documentation string, or nil. */
    public Object documentation() {
        if (isForm(cadr(lambda.source), ":documentation")) return evalInside(cadr(cadr(lambda.source)));
        return cadr(lambda.source) instanceof LispString text ? text : NIL;
    }

    @Override
    public Object interactiveForm() {
        for (Cons cell : cells(cdr(lambda.source))) if (isForm(cell.car, "interactive")) return cell.car;
        return NIL;
    }

    /** Evaluates a form, such as the interactive specification, among the variables that this closes over. */
    public Object evalInside(Object form) {
        return lambda.lisp.evaluator().eval(form, lambda.scope, frame);
    }

    @Override
    public Cons asList() {
        if (!lambda.scope.lexical) return new Cons(lambda.lisp.intern("lambda"), lambda.source);
        return new Cons(lambda.lisp.intern("closure"), new Cons(lambda.scope.environment(frame), lambda.source));
    }
}
