package stipple.app.language.lisp;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.nth;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;

/**
 * Makes forms safe to expand. Many macros evaluate what they are given, so each name of a macro that is not known to be
 * harmless is swapped, wherever it stands, for a namesake that means nothing. No harmless macro can then build a call of one.
 */
final class Disarming {
    private static final Set<String> HARMLESS = Set.of("""
            ` lambda defun defsubst defmacro defcustom defface defgroup defvar-local define-minor-mode define-derived-mode
            when unless dolist dotimes prog2 push pop setf setq-local setq-default cl-incf cl-decf cl-pushnew if-let if-let* when-let
            when-let* ignore-errors with-current-buffer with-temp-buffer with-selected-window save-match-data save-window-excursion
            with-silent-modifications with-eval-after-load declare declare-function cl-defun cl-defmethod cl-defgeneric cl-flet
            cl-labels cl-loop cl-case cl-block cl-return bound-and-true-p with-no-warnings with-suppressed-warnings""".split("\\s+"));

    private final Map<Symbol, Symbol> namesakes = new HashMap<>();

    /** Changes the form in place. */
    void disarm(Object form) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> waiting = new ArrayDeque<>(List.of(form));
        while (!waiting.isEmpty()) {
            if (!(waiting.pop() instanceof Cons cell) || !seen.add(cell)) continue;
            cell.car = swapped(cell.car);
            cell.cdr = swapped(cell.cdr);
            waiting.push(cell.car);
            waiting.push(cell.cdr);
        }
    }

    /** A vector is data, unless a backquote or a pattern takes forms out of it: so it goes. */
    private Object swapped(Object value) {
        if (value instanceof LispVector) return LispString.of("");
        if (!(value instanceof Symbol name) || HARMLESS.contains(name.name()) || !mayEvaluate(name)) return value;
        return namesakes.computeIfAbsent(name, unused -> new Symbol(name.name()));
    }

    private static boolean mayEvaluate(Symbol name) {
        Object definition = Evaluator.indirect(name);
        return name.name().matches("eval-(when|and)-compile")
                || isForm(definition, "macro")
                || (isForm(definition, "autoload") && nth(4, definition) != NIL);
    }

    boolean isDisarmed(Symbol name) {
        return namesakes.containsValue(name);
    }
}
