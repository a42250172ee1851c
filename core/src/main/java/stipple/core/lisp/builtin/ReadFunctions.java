package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.TextStream;
import stipple.core.lisp.runtime.UserInterface;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.LispString;

/** Reading forms from strings and streams. */
final class ReadFunctions {
    /** Where `read' reads by default: a buffer, a marker, a string, a function, or t for the minibuffer. */
    @Defvar("t")
    static final String STANDARD_INPUT = "standard-input";

    private final Lisp lisp;
    private final Lazy<UserInterface> user;

    ReadFunctions(Lisp lisp, Lazy<UserInterface> user) {
        this.user = user;
        this.lisp = lisp;
    }
    /** Read one form from STREAM, or from `standard-input'. In batch mode, t is a line of standard input. */
    @Defun
    Object read(@Opt Object stream) {
        Object source = stream == NIL ? lisp.value(STANDARD_INPUT) : stream;
        if (source == T || source == NIL) source = user.get().readLine("Lisp expression: ");
        if (source instanceof LispString string) return car(readFromString(string, NIL, NIL));
        return source instanceof TextStream place ? place.read(lisp) : readFromFunction(source);
    }
    /** Read one form from STRING, between START and END. Return a pair of the form and the index after it. */
    @Defun
    @Primitive
    Object readFromString(LispString string, @Opt Object start, Object end) {
        Sequences.Span span = Sequences.Span.of(string, start, end);
        LispReader reader = new LispReader(lisp, string, span.from(), span.to());
        Object form = reader.read();
        return cons(form, reader.position());
    }
    /** The function gives a character when called with no argument, and takes one back when called with it. */
    private Object readFromFunction(Object function) {
        List<Integer> taken = new ArrayList<>();
        LispReader reader = new LispReader(
                lisp,
                index -> {
                    while (taken.size() <= index)
                        taken.add(lisp.funcall(function) instanceof Long c ? c.intValue() : -1);
                    return taken.get((int) index);
                },
                0);
        Object form = reader.read();
        for (int i = taken.size() - 1; i >= reader.position(); i--)
            if (taken.get(i) >= 0) lisp.funcall(function, taken.get(i));
        return form;
    }
}
