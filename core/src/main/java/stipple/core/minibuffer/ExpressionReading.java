package stipple.core.minibuffer;

import static stipple.core.buffer.primitives.BufferText_Calls.charBefore;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.setSyntaxTable;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.minibuffer.Minibuffers_Calls.exitMinibuffer;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;

import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Reading a Lisp form, with completion of its symbols. */
@Feature("simple")
final class ExpressionReading {
    /** The Lisp forms that were read, as text, newest first. */
    @Defvar
    static final String HISTORY = "read-expression-history";
    /** Functions run in a minibuffer that reads a Lisp form. */
    @Defvar
    static final String SETUP_HOOK = "eval-expression-minibuffer-setup-hook";
    /** The keys of a minibuffer that reads a Lisp form. */
    @Defmap(parent = "minibuffer-local-map", keys = "TAB = completion-at-point")
    static final String MAP = "read-expression-map";

    private final Lisp lisp;
    private final Minibuffers minibuffers;
    private final MinibufferSetup setup;

    ExpressionReading(Lisp lisp, Minibuffers minibuffers, MinibufferSetup setup) {
        this.lisp = lisp;
        this.minibuffers = minibuffers;
        this.setup = setup;
    }

    /** Read a Lisp form after PROMPT, starting from the text INITIAL. TAB completes symbols. */
    @Defun("read--expression")
    Object readExpression(LispString prompt, @Opt Object initial) {
        return setup.around(
                JavaFunction.running("expression-setup", this::setUp),
                false,
                () -> readFromMinibuffer(lisp, prompt, initial, lisp.value(MAP), true, lisp.intern(HISTORY)));
    }

    private void setUp() {
        if (lisp.isTrue("emacs-lisp-mode-syntax-table"))
            setSyntaxTable(lisp, lisp.value("emacs-lisp-mode-syntax-table"));
        lisp.setLocal(Completer.AT_POINT_FUNCTIONS, list(lisp.intern("elisp-completion-at-point")));
        lisp.runHook(SETUP_HOOK);
    }

    /** Accept the form in the minibuffer if it can be read; otherwise say why not, and stay. */
    @Command(keys = {"read-expression-map: RET", "read-expression-map: C-j"})
    void readExpressionTryRead() {
        minibuffers.parse(minibuffers.minibufferContentsNoProperties());
        exitMinibuffer(lisp);
    }

    /** Say how to complete the Lisp symbol at point, for `completion-at-point-functions'. After a parenthesis it is a function. */
    @Defun
    Object elispCompletionAtPoint() {
        if (!(lisp.call("bounds-of-thing-at-point", lisp.intern("symbol")) instanceof Cons bounds)) return NIL;
        boolean called = Events.isCharacter(toLisp(charBefore(lisp, bounds.car)), '(');
        Object known = new JavaFunction(
                "known-symbol-p",
                call -> call[0] instanceof Symbol symbol
                        && (symbol.function() != NIL || (!called && (symbol.isSpecial() || symbol.isKeyword()))));
        return list(bounds.car, bounds.cdr, lisp.value("obarray"), lisp.intern(":predicate"), known);
    }
}
