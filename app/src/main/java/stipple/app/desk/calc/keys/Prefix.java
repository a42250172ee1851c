package stipple.app.desk.calc.keys;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;

/** A command's raw prefix argument. */
record Prefix(Object raw) {
    private static final int LARGEST = 100_000_000;

    boolean isGiven() {
        return raw != NIL;
    }

    /** Whether it is C-u without digits. */
    boolean isPlain() {
        return raw instanceof Cons;
    }

    int or(int otherwise) {
        if (raw == NIL) return otherwise;
        long number = isSymbol(raw, "-") ? -1 : toLong(isPlain() ? car(raw) : raw);
        if (number > LARGEST || number < -LARGEST) throw LispError.userError("Argument out of range");
        return (int) number;
    }
}
