package stipple.core.lisp.builtin.macro;

import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.List;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** Builds the forms that macros return. */
public final class Forms {
    private final Lisp lisp;

    Forms(Lisp lisp) {
        this.lisp = lisp;
    }

    public Object call(String head, Object... arguments) {
        return new Cons(lisp.intern(head), list(arguments));
    }

    /** A call whose last arguments are the forms of a body. */
    public Object withBody(String head, List<Object> leading, Object... body) {
        return new Cons(lisp.intern(head), listOf(leading, list(body)));
    }

    public Object quote(Object value) {
        return call("quote", value);
    }

    public Object quoted(String symbolName) {
        return quote(lisp.intern(symbolName));
    }

    public Object let(Object variable, Object value, Object... body) {
        return withBody("let", List.of(list(list(variable, value))), body);
    }
}
