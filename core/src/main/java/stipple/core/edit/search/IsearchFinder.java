package stipple.core.edit.search;

import static stipple.core.buffer.search.BufferSearches_Calls.reSearchBackward;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.buffer.search.RegexpText;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Builtin;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Finds the next match of an incremental search, by functions that modes and packages may replace. */
@Feature("isearch")
final class IsearchFinder {
    /** A function that returns the function to search with. That is called as `search-forward' is. */
    @Defvar("isearch-search-fun-default")
    static final String FUNCTION = "isearch-search-fun-function";

    private boolean unfinished;
    private final Lisp lisp;
    private final IsearchState state;
    private final SearchPatterns patterns;

    IsearchFinder(Lisp lisp, IsearchState state, SearchPatterns patterns) {
        this.lisp = lisp;
        this.state = state;
        this.patterns = patterns;
    }

    /** Whether none of the functions is advised or redefined, so that their work may be done without calling them. */
    static boolean areBuiltIn(Lisp lisp, String... functions) {
        for (String function : functions)
            if (!(Evaluator.indirect(lisp.intern(function)) instanceof Builtin)) return false;
        return true;
    }

    boolean isDefault() {
        return isSymbol(lisp.value(FUNCTION), "isearch-search-fun-default")
                && areBuiltIn(lisp, "isearch-search-fun-default", "isearch-search-fun", "isearch-search-string");
    }

    /** Runs a search for text that is still being typed, whose last word or symbol need not be whole. */
    void whileTyping(Runnable search) {
        unfinished = true;
        try {
            search.run();
        } finally {
            unfinished = false;
        }
    }

    /** Return the function that the incremental search searches with. See `isearch-search-fun-function'. */
    @Defun
    Object isearchSearchFun() {
        return lisp.isTrue(FUNCTION)
                ? lisp.funcall(lisp.value(FUNCTION))
                : IsearchFinder_Calls.isearchSearchFunDefault(lisp);
    }

    /** Return a function like `search-forward' that obeys `isearch-forward', `isearch-regexp' and `isearch-regexp-function'. */
    @Defun
    Object isearchSearchFunDefault() {
        return new JavaFunction("isearch-search-fun-default", given -> {
            Object arguments = list(given);
            Object bound = cadr(arguments);
            return search(
                    state.regexp(toText(car(arguments)), unfinished && bound == NIL),
                    state.isForward(),
                    cdr(arguments));
        });
    }

    /** Search for STRING as the incremental search does, and return point or nil. BOUND and NO-ERROR are as in `search-forward'. */
    @Defun
    Object isearchSearchString(LispString string, Object bound, Object noError) {
        return lisp.funcall(IsearchFinder_Calls.isearchSearchFun(lisp), string, bound, noError);
    }

    /** Return t if STRING has no capital. With REGEXP it is one, and a letter after a backslash does not count. */
    @Defun
    static boolean isearchNoUpperCaseP(String string, boolean regexp) {
        return !RegexpText.hasCapitals(string, regexp);
    }

    /** Do as `search-forward' does with STRING and the other ARGUMENTS, but let a space match `search-whitespace-regexp'. */
    @Defun
    Object searchForwardLaxWhitespace(String string, Object... arguments) {
        return search(patterns.regexp(string, false, NIL, true, false), true, list(arguments));
    }

    /** Do as `search-backward' does with STRING and the other ARGUMENTS, but let a space match `search-whitespace-regexp'. */
    @Defun
    Object searchBackwardLaxWhitespace(String string, Object... arguments) {
        return search(patterns.regexp(string, false, NIL, true, false), false, list(arguments));
    }

    /** Do as `re-search-forward' does with REGEXP and the other ARGUMENTS, but let a space match `search-whitespace-regexp'. */
    @Defun
    Object reSearchForwardLaxWhitespace(String regexp, Object... arguments) {
        return search(patterns.regexp(regexp, true, NIL, true, false), true, list(arguments));
    }

    /** Do as `re-search-backward' does with REGEXP and the other ARGUMENTS, but let a space match `search-whitespace-regexp'. */
    @Defun
    Object reSearchBackwardLaxWhitespace(String regexp, Object... arguments) {
        return search(patterns.regexp(regexp, true, NIL, true, false), false, list(arguments));
    }

    private Object search(String regexp, boolean forward, Object options) {
        Long bound = car(options) == NIL ? null : toLong(car(options));
        long count = nth(2, options) == NIL ? 1 : toLong(nth(2, options));
        return toLisp(
                forward
                        ? reSearchForward(lisp, regexp, bound, cadr(options), count)
                        : reSearchBackward(lisp, regexp, bound, cadr(options), count));
    }
}
