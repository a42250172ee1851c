package stipple.app.system.eshell.run;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Keeps output. A single Lisp value stays what it is. */
public final class Capture implements Sink {
    private final List<LispString> pieces = new ArrayList<>();
    private Object first = NIL;

    @Override
    public void write(LispString text) {
        pieces.add(text);
    }

    @Override
    public void accept(Lisp lisp, Object value) {
        if (pieces.isEmpty()) first = value;
        pieces.add(Argument.shown(lisp, value));
    }

    boolean isValue() {
        return first != NIL && pieces.size() == 1;
    }

    public Object result() {
        return isValue() || pieces.isEmpty() ? first : text();
    }

    public LispString text() {
        return LispString.concat(pieces.toArray(LispString[]::new));
    }
}
