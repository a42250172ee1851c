package stipple.core.buffer;

import static stipple.core.lisp.builtin.Cases_Calls.capitalize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;

import java.util.function.Consumer;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** Turns the minor modes that are declared in Java on and off. */
public final class MinorModes {
    /** What the mode line shows for each minor mode that is on, as (VARIABLE LIGHTER). */
    @Defvar("((overwrite-mode overwrite-mode) (auto-fill-function \" Fill\") (eldoc-mode eldoc-minor-mode-string))")
    static final String MINOR_MODE_ALIST = "minor-mode-alist";
    /** The keymap of each minor mode, as (VARIABLE . KEYMAP). */
    @Defvar
    public static final String MINOR_MODE_MAP_ALIST = "minor-mode-map-alist";
    /** The minor modes that have been defined or used. */
    @Defvar
    static final String MINOR_MODE_LIST = "minor-mode-list";

    private final Lisp lisp;
    private final Lazy<ShownMessage> shownMessage;

    MinorModes(Lisp lisp, Lazy<ShownMessage> shownMessage) {
        this.lisp = lisp;
        this.shownMessage = shownMessage;
    }

    public Object toggle(String name, String lighter, boolean global, Object argument, Consumer<Boolean> body) {
        Symbol mode = lisp.intern(name);
        boolean on = turnsOn(argument, lisp.isTrue(name));
        if (memq(mode, lisp.value(MINOR_MODE_LIST)) == NIL) {
            push(MINOR_MODE_LIST, mode);
            push(MINOR_MODE_MAP_ALIST, cons(mode, lisp.value(name + "-map")));
            if (!lighter.isEmpty()) push(MINOR_MODE_ALIST, list(mode, lighter));
        }
        lisp.set(name, on);
        body.accept(on);
        lisp.runHook(name + "-hook");
        announce(mode, on, global);
        return lisp.value(name);
    }

    /** If the user has just run the minor mode MODE, GLOBAL or not, say whether it is ON. */
    @Defun("internal--announce-minor-mode")
    void announce(Symbol mode, boolean on, boolean global) {
        if (lisp.host().batch()
                || lisp.value("this-command") != mode
                || shownMessage.get().exists()) return;
        String name = capitalize(lisp, mode.name().replaceFirst("-mode$", "")) + " mode";
        lisp.message(name + (on ? " enabled" : " disabled") + (global ? "" : " in current buffer"));
    }

    /** Whether a mode command's argument asks for the mode to be on. */
    public static boolean turnsOn(Object argument, boolean isOn) {
        return isSymbol(argument, "toggle") ? !isOn : !(argument instanceof Number number && number.doubleValue() < 1);
    }

    private void push(String variable, Object item) {
        lisp.set(variable, cons(item, lisp.value(variable)));
    }
}
