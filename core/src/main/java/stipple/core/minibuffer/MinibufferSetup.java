package stipple.core.minibuffer;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;

import java.util.List;
import java.util.function.Supplier;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.builtin.macro.Forms;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** Lets Lisp prepare the next minibuffer. */
@Feature("files")
final class MinibufferSetup {
    private final Lisp lisp;
    private final Forms forms;

    MinibufferSetup(Lisp lisp, Forms forms) {
        this.lisp = lisp;
        this.forms = forms;
    }

    /** Evaluate BODY, and call FUNCTION in the first minibuffer that it sets up. (:append FUNCTION) calls it last. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object minibufferWithSetupHook(Object function, Object... body) {
        boolean last = isForm(function, ":append");
        return forms.call(
                "internal--with-minibuffer-setup",
                last ? cadr(function) : function,
                last,
                forms.withBody("lambda", List.of(NIL), body));
    }

    /** Call BODY with FUNCTION on `minibuffer-setup-hook' for one use, at its end if LAST is non-nil. */
    @Defun("internal--with-minibuffer-setup")
    Object withSetup(Object function, boolean last, Object body) {
        return around(function, last, () -> lisp.funcall(body));
    }

    Object around(Object function, boolean last, Supplier<Object> reading) {
        Symbol hook = lisp.intern(Minibuffers.SETUP_HOOK);
        boolean[] used = {false};
        Object once = JavaFunction.running("minibuffer-setup", () -> {
            if (used[0]) return;
            used[0] = true;
            lisp.funcall(function);
        });
        addHook(lisp, hook, once, bool(last));
        try {
            return reading.get();
        } finally {
            removeHook(lisp, hook, once);
        }
    }
}
