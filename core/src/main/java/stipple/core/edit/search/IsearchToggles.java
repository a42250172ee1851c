package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** The commands that change how an incremental search understands its text. */
@Feature("isearch")
final class IsearchToggles {
    private final Lisp lisp;
    private final Isearch isearch;
    private final IsearchState state;

    IsearchToggles(Lisp lisp, Isearch isearch, IsearchState state) {
        this.lisp = lisp;
        this.isearch = isearch;
        this.state = state;
    }

    /** Switch between minding and ignoring case in this search. */
    @Command(keys = {"isearch-mode-map: M-c", "isearch-mode-map: M-s c"})
    void isearchToggleCaseFold() {
        isearch.requireRunning();
        lisp.set(IsearchState.FOLD, state.foldsCase() ? NIL : lisp.intern("yes"));
        toggled(state.foldsCase() ? "case insensitive" : "case sensitive");
    }

    /** Switch between searching for a regexp and for a string. */
    @Command(keys = {"isearch-mode-map: M-r", "isearch-mode-map: M-s r"})
    void isearchToggleRegexp() {
        isearch.requireRunning();
        lisp.set(IsearchState.REGEXP, !state.isRegexp());
        if (state.isRegexp()) lisp.set(IsearchState.FUNCTION, NIL);
        toggled("");
    }

    /** Switch between searching for whole words and for a string. */
    @Command(keys = "isearch-mode-map: M-s w")
    void isearchToggleWord() {
        toggleFunction(lisp.intern("word-search-regexp"));
        toggled("");
    }

    /** Switch between searching for whole symbols and for a string. */
    @Command(keys = "isearch-mode-map: M-s _")
    void isearchToggleSymbol() {
        toggleFunction(lisp.intern("isearch-symbol-regexp"));
        toggled("");
    }

    /** Switch between ignoring and minding accents in this search. */
    @Command(keys = "isearch-mode-map: M-s '")
    void isearchToggleCharFold() {
        toggleFunction(lisp.intern("char-fold-to-regexp"));
        toggled("");
    }

    /** Switch between letting a space match any run of blanks, and only itself. */
    @Command(keys = "isearch-mode-map: M-s SPC")
    void isearchToggleLaxWhitespace() {
        isearch.requireRunning();
        boolean lax = !lisp.isTrue(state.laxSpacesVariable());
        lisp.set(state.laxSpacesVariable(), lax);
        toggled(lax ? "match spaces loosely" : "match spaces literally");
    }

    /** Switch between matching hidden text and skipping it. */
    @Command(keys = "isearch-mode-map: M-s i")
    void isearchToggleInvisible() {
        isearch.requireRunning();
        boolean matches = !lisp.isTrue(IsearchState.INVISIBLE);
        lisp.set(
                IsearchState.INVISIBLE,
                !matches ? NIL : lisp.value(HiddenMatches.INVISIBLE) == T ? T : lisp.intern("open"));
        toggled(matches ? "match invisible text" : "match only visible text");
    }

    /** Make FUNCTION the `isearch-regexp-function', or none if it is that already. */
    @Defun("isearch--toggle-function")
    void toggleFunction(Object function) {
        isearch.requireRunning();
        Object old = lisp.value(IsearchState.FUNCTION);
        lisp.set(
                IsearchState.FUNCTION,
                old == function || (old == T && isSymbol(function, "word-search-regexp")) ? NIL : function);
        lisp.set(IsearchState.REGEXP, NIL);
    }

    /** Show the search after one of its settings has changed, with NOTE after it. */
    @Defun("isearch--toggled")
    void toggled(String note) {
        lisp.set(IsearchState.SUCCESS, T);
        lisp.set(IsearchState.ERROR, NIL);
        isearch.update(note);
    }
}
