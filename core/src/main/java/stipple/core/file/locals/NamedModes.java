package stipple.core.file.locals;

import static stipple.core.lisp.builtin.AssociationLists_Calls.rassq;
import static stipple.core.lisp.library.Autoloads_Calls.autoloadDoLoad;
import static stipple.core.lisp.runtime.Calling_Calls.funcArity;
import static stipple.core.lisp.runtime.Calling_Calls.indirectFunction;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.defaultBoundp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Closure;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Symbol;

/**
 * Tells which functions a file's `mode:' may call: major modes, and the minor modes of one buffer. Many other functions
 * have names that end in -mode, so each kind must show what it is.
 */
final class NamedModes {
    /** These keep their state in a variable of another name. */
    private static final Set<String> LOCAL_SWITCHES = Set.of(
            "auto-fill-mode",
            "auto-save-mode",
            "binary-overwrite-mode",
            "flyspell-prog-mode",
            "read-only-mode",
            "electric-indent-local-mode",
            "electric-pair-local-mode");

    private static final int MOST_INDIRECTIONS = 10;

    private final Lisp lisp;

    NamedModes(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The function that a setting such as (mode . text) names, loaded; else null. */
    @Nullable
    Symbol namedBy(Cons setting) {
        if (!isSymbol(setting.car, "mode") || !(setting.cdr instanceof Symbol name)) return null;
        Symbol mode = lisp.intern(name.name().toLowerCase(Locale.ROOT) + "-mode");
        if (!lisp.isFunction(mode)) return null;
        autoloadDoLoad(lisp, indirectFunction(lisp, mode), mode);
        return mode;
    }

    boolean isMajor(Symbol mode) {
        return isMajor(mode, MOST_INDIRECTIONS);
    }

    boolean isLocalMinor(Symbol name) {
        Symbol mode = unaliased(name);
        if (LOCAL_SWITCHES.contains(mode.name()) || mentions(sourceOf(mode), "local-minor-modes")) return true;
        return stipple.core.lisp.runtime.LocalVariables.isLocalIfSet(mode)
                && !isSymbol(mode, "major-mode")
                && !takesNothing(mode);
    }

    void turnOn(Symbol minorMode) {
        if (takesNothing(minorMode)) lisp.funcall(minorMode);
        else lisp.funcall(minorMode, 1);
    }

    private boolean isMajor(Symbol name, int indirections) {
        Symbol mode = unaliased(name);
        if (indirections == 0 || !mode.name().endsWith("-mode") || !lisp.isFunction(mode)) return false;
        if (isSymbol(mode, "fundamental-mode") || lisp.get(mode, "derived-mode-parent") != NIL) return true;
        if (lisp.get(mode, "internal--enters-mode") != NIL) return true;
        if (isBound(mode.name())) return false;
        if (takesNothing(mode) && isBound(mode + "-hook") && isBound(mode + "-map")) return true;
        if (rassq(lisp, mode, lisp.value("auto-mode-alist")) != NIL) return true;
        // A mode written with defun starts afresh, or from another mode.
        Object source = sourceOf(mode);
        if (mentions(source, "kill-all-local-variables") || mentions(source, "run-mode-hooks")) return true;
        for (Object form : toArray(source))
            if (form instanceof Cons call && call.car instanceof Symbol parent && isMajor(parent, indirections - 1))
                return true;
        return false;
    }

    private boolean takesNothing(Symbol function) {
        return cdr(funcArity(lisp, function)).equals(0L);
    }

    private boolean isBound(String variable) {
        return defaultBoundp(lisp, lisp.intern(variable));
    }

    private static Symbol unaliased(Symbol name) {
        Symbol mode = name;
        for (int i = 0; i < MOST_INDIRECTIONS && mode.function() instanceof Symbol next && next != NIL; i++)
            mode = next;
        return mode;
    }

    /** The arguments and body of a function that is written in Lisp; else nil. */
    private static Object sourceOf(Symbol function) {
        Object definition = function.function() instanceof Closure closure ? closure.asList() : function.function();
        if (isForm(definition, "closure")) return cdr(cdr(definition));
        return isForm(definition, "lambda") ? cdr(definition) : NIL;
    }

    private static boolean mentions(Object source, String symbol) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> pending = new ArrayDeque<>(List.of(source));
        while (!pending.isEmpty()) {
            Object part = pending.pop();
            if (isSymbol(part, symbol)) return true;
            if (part instanceof Cons && seen.add(part)) pending.addAll(List.of(car(part), cdr(part)));
        }
        return false;
    }
}
