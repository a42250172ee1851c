package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NO_ARGUMENTS;

import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** A call of a named function. */
final class CallNode extends Node {
    private final Evaluator evaluator;
    private final CallStack calls;
    private final Symbol name;
    private final Node[] arguments;

    CallNode(Lisp lisp, Symbol name, Node[] arguments) {
        evaluator = lisp.evaluator();
        calls = evaluator.calls();
        this.name = name;
        this.arguments = arguments;
    }

    @Override
    Object eval(Object[] frame) {
        if (name.function == null) throw LispError.signal("void-function", name);
        if (name.function instanceof Closure closure) {
            Node body = closure.plainBody(arguments.length);
            if (body != null) return enter(body, evaluateAfter(closure.frame, frame));
        }
        return call(evaluate(frame));
    }

    // An array of a constant length is made much faster.
    private Object[] evaluate(Object[] frame) {
        if (arguments.length == 0) return NO_ARGUMENTS;
        if (arguments.length == 1) return new Object[] {arguments[0].eval(frame)};
        if (arguments.length == 2) return new Object[] {arguments[0].eval(frame), arguments[1].eval(frame)};
        Object[] values = new Object[arguments.length];
        for (int i = 0; i < values.length; i++) values[i] = arguments[i].eval(frame);
        return values;
    }

    /** Evaluates the arguments straight into the callee's frame. */
    private Object[] evaluateAfter(Object[] enclosing, Object[] frame) {
        if (arguments.length == 1) return new Object[] {enclosing, arguments[0].eval(frame)};
        Object[] values = new Object[arguments.length + 1];
        values[0] = enclosing;
        for (int i = 0; i < arguments.length; i++) values[i + 1] = arguments[i].eval(frame);
        return values;
    }

    private Object enter(Node body, Object[] values) {
        evaluator.enter();
        int mark = calls.push(name, values);
        try {
            return body.eval(values);
        } catch (LispError error) {
            throw evaluator.raised(error);
        } finally {
            calls.popTo(mark);
            evaluator.leave();
        }
    }

    Object call(Object[] values) {
        int mark = calls.push(name, values);
        try {
            Object definition = name.function;
            if (definition instanceof Closure closure) return closure.call(values);
            if (definition instanceof Builtin builtin) return builtin.call(name, values);
            return evaluator.procedure(name).call(values);
        } catch (LispError error) {
            throw evaluator.raised(error);
        } finally {
            calls.popTo(mark);
        }
    }
}
