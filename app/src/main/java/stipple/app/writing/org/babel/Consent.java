package stipple.app.writing.org.babel;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import java.util.function.Predicate;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Asks before any code of a file runs: a block, or Lisp in a header argument. */
@Feature("ob-core")
final class Consent {
    /** Non-nil asks before a source block, or Lisp in its header arguments, runs. A function of the language and the code may decide whether to ask. */
    @Defvar(value = "t", safe = "org-babel--asks-p")
    static final String CONFIRM = "org-confirm-babel-evaluate";

    private final Lisp lisp;

    Consent(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return t if VALUE is t, the only value of `org-confirm-babel-evaluate' that a file may set unasked. */
    @Defun("org-babel--asks-p")
    static boolean asks(Object value) {
        return value == T;
    }

    private boolean mustAsk(String language, String code) {
        Object option = lisp.value(CONFIRM);
        return (lisp.isFunction(option) ? lisp.funcall(option, LispString.of(language), LispString.of(code)) : option)
                != NIL;
    }

    boolean allows(Block block) {
        String what =
                "this " + block.language() + " code block" + (block.name().isEmpty() ? "" : " (" + block.name() + ")");
        HeaderArguments header = block.header();
        if (header.is(":eval", "no", "never")) {
            lisp.message("Evaluation of " + what + " is disabled.");
            return false;
        }
        if (!header.is(":eval", "query") && !mustAsk(block.language(), block.body())) return true;
        String place = header.has(":dir") ? " in " + header.get(":dir") : " on your system";
        if (yesOrNoP(lisp, "Evaluate " + what + place + "? ")) return true;
        lisp.message("Evaluation of " + what + " is aborted.");
        return false;
    }

    static boolean isLisp(String written) {
        return written.matches("(?s)[('`].*");
    }

    /** The value of Lisp in a header argument. Quoted data runs nothing, and so takes no question. */
    Object evaluate(String written) {
        Object form = lisp.read(written);
        if (isForm(form, "quote")) return cadr(form);
        if (mustAsk("emacs-lisp", written)
                && !yesOrNoP(lisp, "Evaluate the header argument " + written + " on your system? "))
            throw LispError.userError("Header argument not evaluated");
        return lisp.eval(form);
    }

    /** The block with the Lisp in the chosen header arguments replaced by its values. */
    Block resolved(Block block, Predicate<String> keys) {
        HeaderArguments header = block.header().copy();
        block.header().values().forEach((key, written) -> {
            if (!keys.test(key) || !isLisp(written)) return;
            Object value = evaluate(written);
            header.values().remove(key);
            if (value != NIL) header.put(key, Printer.print(value));
        });
        return block.with(header);
    }
}
