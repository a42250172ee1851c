package stipple.app.writing.org.base;

import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Finds the mode of a source block's language. */
@Feature("org-src")
public final class SourceModes {
    /** The modes of languages that are not named after them, as (LANGUAGE . NAME), where NAME lacks its -mode. */
    @Defvar(
            "((\"C\" . c) (\"C++\" . c++) (\"bash\" . sh) (\"cpp\" . c++) (\"elisp\" . emacs-lisp) (\"shell\" . sh) (\"sqlite\" . sql) (\"zsh\" . sh))")
    static final String MODES = "org-src-lang-modes";

    /** Non-nil highlights a source block as its language's mode does. */
    @Defvar("t")
    public static final String NATIVELY = "org-src-fontify-natively";

    private final Lisp lisp;

    SourceModes(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return the name of the major mode for LANGUAGE, whether or not there is one. */
    @Defun
    Symbol orgSrcGetLangMode(String language) {
        Object name = cdr(assoc(lisp, LispString.of(language), lisp.value(MODES)));
        return lisp.intern(
                (name == NIL ? language : name instanceof Symbol symbol ? symbol.name() : toText(name)) + "-mode");
    }
}
