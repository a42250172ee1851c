package stipple.app.kit.diff;

import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.mode.imenu.CurrentDefinition_Calls.whichFunction;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Names the definition that a change is in. */
@Feature("add-log")
public final class DefinitionNames {
    /** A function that returns the name of the definition at point. With nil, the buffer's index is used. */
    @Defvar
    static final String FUNCTION = "add-log-current-defun-function";

    private DefinitionNames() {}

    public static @Nullable String atPoint(Lisp lisp) {
        Object[] name = {NIL};
        Object function = lisp.value(FUNCTION);
        // A mode without an index, or text that does not parse, just has no name to give.
        lisp.succeeds("error", () -> name[0] = function == NIL ? toLisp(whichFunction(lisp)) : lisp.funcall(function));
        return name[0] instanceof LispString text ? text.toString() : null;
    }
}
