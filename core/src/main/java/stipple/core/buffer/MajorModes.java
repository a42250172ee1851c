package stipple.core.buffer;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toSymbol;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.lisp.builtin.macro.Forms;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.LocalBindings;
import stipple.core.lisp.value.Symbol;

/** Changes a buffer's major mode. */
public final class MajorModes {
    /** The buffer's major mode. */
    @Defvar(value = "fundamental-mode", local = true)
    public static final String MAJOR_MODE = "major-mode";
    /** The major mode's name in the mode line. */
    @Defvar(value = "\"Fundamental\"", local = true)
    public static final String MODE_NAME = "mode-name";
    /** Functions run before a buffer's local variables are cleared for a new major mode. */
    @Defvar
    static final String CHANGE_HOOK = "change-major-mode-hook";
    /** Functions run after a major mode's body, before its hooks. */
    @Defvar
    static final String AFTER_BODY_HOOK = "change-major-mode-after-body-hook";
    /** Functions run last by every major mode. */
    @Defvar("(global-eldoc-mode-enable-in-buffers)")
    static final String AFTER_CHANGE_HOOK = "after-change-major-mode-hook";
    /** Non-nil while a parent mode runs, so that its hooks wait for the child's body. */
    @Defvar(permanent = true)
    public static final String DELAY_HOOKS = "delay-mode-hooks";
    /** The mode hooks that are waiting, newest first. */
    @Defvar(local = true)
    static final String DELAYED_HOOKS = "delayed-mode-hooks";
    /** The functions that wait to run after the hooks of the major mode, newest first. */
    @Defvar(local = true)
    static final String DELAYED_AFTER_HOOKS = "delayed-after-hook-functions";

    private final Lisp lisp;
    private final Lazy<Forms> forms;
    private final Buffers buffers;

    MajorModes(Lisp lisp, Buffers buffers, Lazy<Forms> forms) {
        this.forms = forms;
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Use the major mode that is specialised for nothing. */
    @Command
    public void fundamentalMode() {
        MajorModes_Calls.killAllLocalVariables(lisp);
        MajorModes_Calls.runModeHooks(lisp);
    }

    /** Remove the buffer's local variables, apart from those with a `permanent-local' property. */
    @Defun
    public void killAllLocalVariables() {
        lisp.runHook(CHANGE_HOOK);
        LocalBindings locals = buffers.current().locals();
        for (Symbol variable : locals.symbols())
            if (lisp.get(variable, "permanent-local") == NIL) locals.remove(variable);
    }

    /** Run HOOKS at the end of a major mode, after those of its parents. */
    @Defun
    public void runModeHooks(Object... hooks) {
        for (Object hook : hooks) lisp.set(DELAYED_HOOKS, cons(hook, lisp.value(DELAYED_HOOKS)));
        if (lisp.isTrue(DELAY_HOOKS)) return;
        Object[] waiting = toArray(lisp.value(DELAYED_HOOKS));
        buffers.current().locals().remove(lisp.intern(DELAYED_HOOKS));
        lisp.runHook(AFTER_BODY_HOOK);
        for (int i = waiting.length - 1; i >= 0; i--)
            lisp.runHook(toSymbol(waiting[i]).name());
        lisp.runHook(AFTER_CHANGE_HOOK);
        offerHighlighting();
        Object[] afterHooks = toArray(lisp.value(DELAYED_AFTER_HOOKS));
        buffers.current().locals().remove(lisp.intern(DELAYED_AFTER_HOOKS));
        for (int i = afterHooks.length - 1; i >= 0; i--) lisp.funcall(afterHooks[i]);
    }

    /** Turns font-lock on without loading it, which can wait until the buffer is shown. */
    private void offerHighlighting() {
        Buffer buffer = buffers.current();
        if (lisp.host().batch()
                || buffer.name().startsWith(" ")
                || !(lisp.isTrue("font-lock-defaults") || lisp.isTrue("font-lock-keywords-alist"))
                || !lisp.isTrue("global-font-lock-mode")
                || buffer.locals().has(lisp.intern("font-lock-mode"))) return;
        lisp.setLocal("font-lock-mode", true);
        addHook(lisp, lisp.intern("fontification-functions"), lisp.intern("jit-lock-function"), NIL, true);
    }

    /** Evaluate BODY, keeping the mode hooks that it would run for the next `run-mode-hooks'. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object delayModeHooks(Object... body) {
        Forms build = forms.get();
        return build.call(
                "progn",
                build.call("make-local-variable", build.quoted(DELAY_HOOKS)),
                build.let(lisp.intern(DELAY_HOOKS), T, body));
    }

    /** Return the one of MODES that the buffer's major mode is or derives from, or nil. */
    @Defun
    public Object derivedModeP(Object... modes) {
        return MajorModes_Calls.providedModeDerivedP(lisp, lisp.value(MAJOR_MODE), modes);
    }

    /** Return the one of MODES that MODE is or derives from, or nil. */
    @Defun
    Object providedModeDerivedP(Object mode, Object... modes) {
        Set<Object> seen = new HashSet<>();
        for (Object ancestor = mode;
                ancestor != NIL && seen.add(ancestor);
                ancestor = lisp.get(toSymbol(ancestor), "derived-mode-parent")) {
            if (Arrays.asList(modes).contains(ancestor)) return ancestor;
        }
        return NIL;
    }
}
