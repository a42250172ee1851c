package stipple.core.buffer.primitives;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Feature;
import stipple.core.lisp.builtin.macro.Forms;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** The macros that run a body and then put a buffer or the match data back in order. */
@Feature("subr")
final class BufferMacros {
    private final Lisp lisp;
    private final Forms forms;

    BufferMacros(Lisp lisp, Forms forms) {
        this.lisp = lisp;
        this.forms = forms;
    }

    /** Evaluate BODY in a new empty buffer, and then kill that. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object withTempBuffer(Object... body) {
        Symbol buffer = new Symbol("temp-buffer");
        return forms.let(
                buffer,
                forms.call("generate-new-buffer", LispString.of(" *temp*"), T),
                forms.call(
                        "save-current-buffer",
                        forms.call("set-buffer", buffer),
                        followedBy(body, forms.call("kill-buffer", buffer))));
    }

    /** Evaluate BODY, and then bring back the match data. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object saveMatchData(Object... body) {
        Symbol saved = new Symbol("restorer");
        return forms.let(
                saved, forms.call("internal--match-data-restorer"), followedBy(body, forms.call("funcall", saved)));
    }

    /** Evaluate BODY, which changes only properties, without undo, hooks, or marking the buffer modified. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object withSilentModifications(Object... body) {
        Symbol modified = new Symbol("modified");
        List<Object> bindings = new ArrayList<>(List.of(list(modified, forms.call("buffer-modified-p"))));
        for (String variable : EditPath.SILENCERS) bindings.add(list(lisp.intern(variable), T));
        return forms.call(
                "let",
                listOf(bindings),
                followedBy(body, forms.call("or", modified, forms.call("restore-buffer-modified-p", NIL))));
    }

    /** Evaluate BODY, whose changes need not each be reported to `after-change-functions'. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object combineAfterChangeCalls(Object... body) {
        return forms.call("progn", body);
    }

    private Object followedBy(Object[] body, Object cleanUp) {
        return forms.call("unwind-protect", forms.call("progn", body), cleanUp);
    }
}
