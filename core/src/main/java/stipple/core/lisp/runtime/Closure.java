package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isForm;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.ListedProcedure;

/** A function written in Lisp, with the variables that it closes over. */
public final class Closure extends ListedProcedure {
    private final Lambda lambda;
    final Object[] frame;
    private @Nullable Cons listed;

    Closure(Lambda lambda, Object[] frame) {
        this.lambda = lambda;
        this.frame = frame;
    }

    @Override
    public Object call(Object[] arguments) {
        Object[] values = lambda.spread(this, arguments);
        Evaluator evaluator = lambda.lisp.evaluator();
        values[0] = frame;
        evaluator.enter();
        try {
            return lambda.run(values);
        } finally {
            evaluator.leave();
        }
    }

    @Nullable
    Node plainBody(int count) {
        return lambda.plainBody(count);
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

    boolean closesOverVariables() {
        return lambda.scope.environment(frame) instanceof Cons variables && variables.car != T;
    }

    /** Evaluates a form, such as the interactive specification, among the variables that this closes over. */
    public Object evalInside(Object form) {
        return lambda.lisp.evaluator().eval(form, lambda.scope, frame);
    }

    @Override
    public Cons asList() {
        if (!lambda.scope.lexical) return new Cons(lambda.lisp.intern("lambda"), lambda.source);
        // The cell is kept, so that the cdr of a closure is eq to itself, but the variables may have changed.
        if (listed == null) listed = new Cons(NIL, lambda.source);
        listed.car = lambda.scope.environment(frame);
        return new Cons(lambda.lisp.intern("closure"), listed);
    }
}
