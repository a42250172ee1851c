package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** A lambda expression: what its closures share. Its body is compiled at the first call. */
final class Lambda extends Node {
    final Lisp lisp;
    final Scope scope;
    /** The parameter list and then the body. */
    final Object source;

    private final List<Symbol> parameters = new ArrayList<>();
    private int required;
    private boolean takesRest;
    private int exactCount = -1;
    private Scope parameterScope;

    /** Binds the parameters to the values in the frame that it is given, and runs the body. */
    private @Nullable Node entry;

    Lambda(Lisp lisp, Scope scope, Object source) {
        this.lisp = lisp;
        this.scope = scope;
        this.source = source;
        parameterScope = scope;
    }

    @Override
    Object eval(Object[] frame) {
        return new Closure(this, frame);
    }

    int least() {
        prepare();
        return required;
    }

    int most() {
        prepare();
        return takesRest ? -1 : parameters.size();
    }

    /**
     * The body, if this many arguments can serve as its frame as they are. Not before the first call has compiled it, nor
     * if it sets a parameter, which would change the record of the call.
     */
    @Nullable
    Node plainBody(int count) {
        return count == exactCount && !parameterScope.isAssigned ? entry : null;
    }

    Object run(Object[] values) {
        return Objects.requireNonNull(entry).eval(values);
    }

    /** A value for each parameter, after a free slot for the enclosing frame. */
    Object[] spread(Closure closure, Object[] arguments) {
        if (arguments.length == exactCount) {
            // An array of a constant length is made much faster.
            if (exactCount == 1) return new Object[] {NIL, arguments[0]};
            if (exactCount == 2) return new Object[] {NIL, arguments[0], arguments[1]};
        }
        return spreadAny(closure, arguments);
    }

    private Object[] spreadAny(Closure closure, Object[] arguments) {
        prepare();
        int fixed = parameters.size() - (takesRest ? 1 : 0);
        if (arguments.length < required || (!takesRest && arguments.length > fixed)) {
            throw LispError.signal(
                    "wrong-number-of-arguments", scope.lexical ? cdr(closure.asList()) : closure, arguments.length);
        }
        Object[] values = new Object[parameters.size() + 1];
        for (int i = 0; i < fixed; i++) values[i + 1] = Conversions.optional(arguments, i);
        if (takesRest) values[fixed + 1] = list(Conversions.rest(arguments, fixed));
        return values;
    }

    private void prepare() {
        if (entry != null) return;
        parameters.clear();
        boolean optional = false;
        required = 0;
        for (Object parameter : toArray(car(source))) {
            if (!(parameter instanceof Symbol symbol))
                throw LispError.signal("invalid-function", new Cons(lisp.intern("lambda"), source));
            if (symbol.name().equals("&optional") || symbol.name().equals("&rest")) {
                optional = true;
                takesRest = symbol.name().equals("&rest");
            } else {
                parameters.add(symbol);
                if (!optional) required++;
            }
        }
        Bindings made = new Bindings(lisp, scope, parameters);
        entry = made.entering(new FormCompiler(lisp, made.scope).sequence(cdr(source)));
        parameterScope = made.scope;
        if (!optional) exactCount = required;
    }
}
