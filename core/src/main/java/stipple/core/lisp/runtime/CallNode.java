package stipple.core.lisp.runtime;

import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** A call of a named function. */
final class CallNode extends Node {
    private final Evaluator evaluator;
    private final Symbol name;
    private final Node[] arguments;

    CallNode(Lisp lisp, Symbol name, Node[] arguments) {
        evaluator = lisp.evaluator();
        this.name = name;
        this.arguments = arguments;
    }

    @Override
    Object eval(Object[] frame) {
        if (name.function == null) throw LispError.signal("void-function", name);
        if (name.function instanceof Closure closure && closure.takesExactly(arguments.length))
            return enter(closure, frame);
        Object[] values = new Object[arguments.length];
        for (int i = 0; i < values.length; i++) values[i] = arguments[i].eval(frame);
        return call(values);
    }

    /** Evaluates the arguments straight into the callee's frame. */
    private Object enter(Closure closure, Object[] frame) {
        Object[] values = new Object[arguments.length + 1];
        for (int i = 0; i < arguments.length; i++) values[i + 1] = arguments[i].eval(frame);
        int mark = evaluator.calls().push(name, values);
        try {
            return closure.callWithFrame(values);
        } catch (LispError error) {
            throw evaluator.raised(error);
        } finally {
            evaluator.calls().popTo(mark);
        }
    }

    Object call(Object[] values) {
        int mark = evaluator.calls().push(name, values);
        try {
            Object definition = name.function;
            if (definition instanceof Closure closure) return closure.call(values);
            if (definition instanceof Builtin builtin) {
                int most = builtin.mostArguments();
                if (values.length < builtin.leastArguments() || (most >= 0 && values.length > most))
                    throw LispError.signal("wrong-number-of-arguments", name, values.length);
                return builtin.call(values);
            }
            return evaluator.procedure(name).call(values);
        } catch (LispError error) {
            throw evaluator.raised(error);
        } finally {
            evaluator.calls().popTo(mark);
        }
    }
}
