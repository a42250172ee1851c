package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.loop.Failures_Calls.internalDebugHandled;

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
    }

    @Override
    Object eval(Object[] frame) {
        Object result;
        try {
            result = body.eval(frame);
        } catch (NonLocalExit | OutOfMemoryError passing) {
            throw passing;
        } catch (RuntimeException | Error failure) {
            LispError error = failure instanceof LispError signal
                    ? signal
                    : lisp.javaBugs().asShownError(failure);
            for (Handler handler : handlers) {
                for (Object condition : handler.conditions) {
                    if (!error.is(lisp, condition)) continue;
                    if (lisp.isTrue(Evaluator.DEBUG_ON_SIGNAL))
                        internalDebugHandled(lisp, as(Cons.class, "consp", error.value(lisp)), error.frames());
                    return run(handler.body, frame, error.value(lisp));
                }
            }
            throw error;
        }
        return onSuccess == null ? result : run(onSuccess, frame, result);
    }

    private Object run(Node handler, Object[] frame, Object value) {
        return bindings.run(bindsVariable ? new Object[] {frame, value} : new Object[] {frame}, handler);
    }
}
