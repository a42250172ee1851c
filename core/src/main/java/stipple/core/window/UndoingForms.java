package stipple.core.window;

import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** Builds the expansions of macros that undo something after their body. */
public final class UndoingForms {
    private UndoingForms() {}

    /** A form that evaluates BEFORE, then the body, and on any exit calls the function AFTER with BEFORE's value. */
    public static Object around(Lisp lisp, Object before, Object[] body, String after) {
        Symbol saved = new Symbol("saved");
        return list(
                lisp.intern("let"),
                list(list(saved, before)),
                list(
                        lisp.intern("unwind-protect"),
                        cons(lisp.intern("progn"), list(body)),
                        list(lisp.intern(after), saved)));
    }
}
