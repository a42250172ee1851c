package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.NonLocalExit;
import stipple.core.lisp.value.Symbol;

/** The node for condition-case. A bug in Java reaches its handlers as an error, once it is logged and shown. */
final class ConditionCase extends Node {
    private final Lisp lisp;
    private final Node body;
    private final List<Handler> handlers = new ArrayList<>();
    private final List<Object[]> conditions = new ArrayList<>();
    private final Bindings bindings;
    private final boolean bindsVariable;
    private @Nullable Node onSuccess;

    private record Handler(Object[] conditions, Node body) {}

    ConditionCase(FormCompiler compiler, Symbol variable, Object bodyForm, Object clauses) {
        lisp = compiler.lisp;
        body = compiler.compile(bodyForm);
        bindsVariable = variable != NIL;
        bindings = new Bindings(lisp, compiler.scope, bindsVariable ? List.of(variable) : List.of());
        FormCompiler inner = new FormCompiler(lisp, bindings.scope);
        for (Object clause : toArray(clauses)) {
            if (clause == NIL) continue;
            if (!(clause instanceof Cons handler && (handler.car instanceof Symbol || handler.car instanceof Cons)))
                throw LispError.error("Invalid condition handler: " + Printer.print(clause));
            if (isSymbol(handler.car, ":success")) onSuccess = inner.sequence(handler.cdr);
            else
                handlers.add(new Handler(
                        handler.car instanceof Cons ? toArray(handler.car) : new Object[] {handler.car},
                        inner.sequence(handler.cdr)));
        }
        for (Handler handler : handlers) conditions.add(handler.conditions);
    }

    @Override
    Object eval(Object[] frame) {
        Object result;
        try {
            result = guarded(frame);
        } catch (NonLocalExit | OutOfMemoryError passing) {
            throw passing;
        } catch (RuntimeException | Error failure) {
            LispError error = failure instanceof LispError signal
                    ? signal
                    : lisp.javaBugs().asShownError(failure);
            for (Handler handler : handlers) {
                for (Object condition : handler.conditions) {
                    if (error.is(lisp, condition)) return run(handler.body, frame, error.value(lisp));
                }
            }
            throw error;
        }
        return onSuccess == null ? result : run(onSuccess, frame, result);
    }

    private Object guarded(Object[] frame) {
        CallStack calls = lisp.evaluator().calls();
        CallStack.Handlers outer = calls.handlers();
        calls.setHandlers(new CallStack.Handlers(conditions, outer));
        try {
            return body.eval(frame);
        } catch (LispError error) {
            throw lisp.evaluator().raised(error);
        } finally {
            calls.setHandlers(outer);
        }
    }

    private Object run(Node handler, Object[] frame, Object value) {
        return bindings.run(bindsVariable ? new Object[] {frame, value} : new Object[] {frame}, handler);
    }
}
