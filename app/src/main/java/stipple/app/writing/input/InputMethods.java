package stipple.app.writing.input;

import static stipple.core.edit.search.Isearch_Calls.isearchUpdate;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.nthcdr;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;
import static stipple.core.minibuffer.TextReading_Calls.formatPrompt;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.InputMethodState;

/** Turning an input method on and off in a buffer. */
@Feature("mule-cmds")
final class InputMethods {
    static final String ALIST = "input-method-alist";

    /** The input method that `toggle-input-method' turns on. */
    @Defvar
    static final String DEFAULT = "default-input-method";
    /** The input methods that this buffer has used, the latest first. */
    @Defvar(local = true, permanent = true)
    static final String HISTORY = "input-method-history";
    /** Functions run after an input method is turned on. */
    @Defvar
    static final String ACTIVATE_HOOK = "input-method-activate-hook";
    /** Functions run as an input method is turned off. */
    @Defvar
    static final String DEACTIVATE_HOOK = "input-method-deactivate-hook";
    /** The function that turns this buffer's input method off, or nil. */
    @Defvar(local = true, permanent = true)
    static final String DEACTIVATE_FUNCTION = "deactivate-current-input-method-function";
    /** The input method that `activate-transient-input-method' uses. */
    @Defvar
    static final String DEFAULT_TRANSIENT = "default-transient-input-method";

    private final Lisp lisp;
    private final Composition composition;

    InputMethods(Lisp lisp, Composition composition) {
        this.lisp = lisp;
        this.composition = composition;
    }

    /** Turn on the input method NAME in this buffer, in place of any other. Nil turns it off. */
    @Defun
    void activateInputMethod(Object name) {
        Object wanted = name == NIL ? NIL : LispString.of(name.toString());
        if (Equality.equal(wanted, lisp.value(InputMethodState.CURRENT))) return;
        Object entry = assoc(lisp, wanted, lisp.value(ALIST));
        if (wanted != NIL && entry == NIL) throw LispError.error("Can’t activate input method ‘" + wanted + "’");
        InputMethods_Calls.deactivateInputMethod(lisp);
        if (wanted == NIL) return;
        lisp.funcall(nth(2, entry), toArray(cons(wanted, nthcdr(5, entry))));
        lisp.setLocal(InputMethodState.CURRENT, wanted);
        if (!lisp.isTrue(InputMethodState.TITLE)) lisp.setLocal(InputMethodState.TITLE, nth(3, entry));
        lisp.runHook(ACTIVATE_HOOK);
    }

    /** Turn this buffer's input method off. */
    @Defun
    void deactivateInputMethod() {
        if (!lisp.isTrue(InputMethodState.CURRENT)) return;
        addToHistory(lisp, lisp.intern(HISTORY), lisp.value(InputMethodState.CURRENT));
        Object function = lisp.value(DEACTIVATE_FUNCTION);
        for (String variable : List.of(DEACTIVATE_FUNCTION, InputMethodState.FUNCTION, InputMethodState.TITLE))
            lisp.setLocal(variable, NIL);
        try {
            if (function != NIL) lisp.funcall(function);
            lisp.runHook(DEACTIVATE_HOOK);
        } finally {
            lisp.setLocal(InputMethodState.CURRENT, NIL);
        }
    }

    /** Turn on the input method NAME in this buffer, and make it the one that `toggle-input-method' turns on. */
    @Command(reader = "readOther", keys = "C-x RET C-\\")
    Object setInputMethod(Object name, @Opt Object unusedInteractive) {
        InputMethods_Calls.activateInputMethod(lisp, name);
        lisp.set(DEFAULT, name);
        return name;
    }

    List<Object> readOther() {
        Object last = car(lisp.value(HISTORY));
        return List.of(ask("Select input method", last == NIL ? lisp.value(DEFAULT) : last));
    }

    /** Turn this buffer's input method off, or turn the last one on. With ASK, the prefix argument, ask which. */
    @Command(value = "P", keys = "C-\\")
    void toggleInputMethod(@Opt boolean ask, Object unusedInteractive) {
        if (lisp.isTrue(InputMethodState.CURRENT) && !ask) {
            InputMethods_Calls.deactivateInputMethod(lisp);
            return;
        }
        Object last = car(lisp.value(HISTORY));
        Object name = last == NIL ? lisp.value(DEFAULT) : last;
        if (ask || name == NIL) name = ask("Input method", name);
        InputMethods_Calls.activateInputMethod(lisp, name);
        if (!lisp.isTrue(DEFAULT)) lisp.set(DEFAULT, name);
    }

    /** Turn the input method off or on for the rest of this search. */
    @Command(keys = "isearch-mode-map: C-\\")
    void isearchToggleInputMethod() {
        boolean asks = !lisp.isTrue(InputMethodState.CURRENT) && !lisp.isTrue(HISTORY) && !lisp.isTrue(DEFAULT);
        try (Restore unsearched = lisp.bind(ActiveKeymaps.OVERRIDING_TERMINAL_MAP, NIL);
                Restore staying = lisp.bind("pre-command-hook", NIL)) {
            InputMethods_Calls.toggleInputMethod(lisp, asks);
        }
        isearchUpdate(lisp);
    }

    /** Type one character with `default-transient-input-method'. With ASK, the prefix argument, ask for the method. */
    @Command(value = "*P", keys = "C-x \\")
    void activateTransientInputMethod(@Opt boolean ask) {
        if (ask || !lisp.isTrue(DEFAULT_TRANSIENT))
            lisp.set(DEFAULT_TRANSIENT, ask("Transient input method", lisp.value(DEFAULT_TRANSIENT)));
        composition.typeOnce(lisp.value(DEFAULT_TRANSIENT).toString());
    }

    private Object ask(String prompt, Object offered) {
        return InputMethods_Calls.readInputMethodName(lisp, toText(formatPrompt(lisp, prompt, offered)), offered, true);
    }

    /** Read an input method's name after PROMPT; an empty answer gives OFFERED. With REQUIRED, having none is an error. */
    @Defun
    Object readInputMethodName(String prompt, @Opt Object offered, boolean required) {
        Object fallback = offered == NIL ? NIL : LispString.of(offered.toString());
        try (Restore anyCase = lisp.bind("completion-ignore-case", T)) {
            Object name = completingRead(lisp, prompt, lisp.value(ALIST), NIL, T, NIL, T, fallback);
            if (!toText(name).isEmpty()) return name;
        }
        if (required) throw LispError.error("No valid input method is specified");
        return NIL;
    }
}
