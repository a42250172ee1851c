package stipple.core.edit.search;

import static stipple.core.buffer.MatchData_Calls.matchData;
import static stipple.core.buffer.MatchData_Calls.setMatchData;
import static stipple.core.buffer.search.MatchReplacement_Calls.replaceMatch;
import static stipple.core.edit.search.HiddenMatches_Calls.isearchCleanOverlays;
import static stipple.core.edit.search.IsearchFinder_Calls.isearchSearchFunDefault;
import static stipple.core.edit.search.LazyHighlights_Calls.isearchLazyHighlightNewLoop;
import static stipple.core.edit.search.LazyHighlights_Calls.lazyHighlightCleanup;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.Map;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** The steps of a replace command, as the Lisp functions that it calls. */
@Feature("replace")
final class ReplaceSteps {
    /** Nil, or the function that the replace commands search for a string with. It is called as `search-forward' is. */
    @Defvar
    static final String SEARCH = "replace-search-function";
    /** Nil, or the function that the replace commands search for a regexp with. It is called as `re-search-forward' is. */
    @Defvar
    static final String REGEXP_SEARCH = "replace-re-search-function";
    /** Non-nil highlights the match that a query replace asks about. */
    @Defvar("t")
    static final String HIGHLIGHTS = "query-replace-highlight";
    /** Non-nil highlights the groups of that match too. */
    @Defvar("t")
    static final String GROUPS = "query-replace-highlight-submatches";
    /** Non-nil highlights the other matches during a query replace. */
    @Defvar("t")
    static final String OTHERS = "query-replace-lazy-highlight";
    /** The overlay on the match that a query replace asks about, or nil. */
    @Defvar
    static final String OVERLAY = "replace-overlay";
    /** The overlays on the groups of that match. */
    @Defvar
    static final String GROUP_OVERLAYS = "replace-submatches-overlays";
    /** Functions run when a replace command has replaced a match. */
    @Defvar
    static final String HOOK = "replace-update-post-hook";

    /** The match that a query replace asks about. */
    @Defface("((t :inherit isearch))")
    static final String FACE = "query-replace";

    private final Lisp lisp;
    private final Caret caret;
    private final SearchTools tools;

    ReplaceSteps(Lisp lisp, Caret caret, SearchTools tools) {
        this.lisp = lisp;
        this.caret = caret;
        this.tools = tools;
    }

    /** Whether a run of replacements may do these steps itself, with the same result. */
    static boolean areUsual(Lisp lisp) {
        return !lisp.isTrue(SEARCH)
                && !lisp.isTrue(REGEXP_SEARCH)
                && !lisp.isTrue(HOOK)
                && IsearchFinder.areBuiltIn(
                        lisp, "replace-search", "replace-match-maybe-edit", "isearch-search-fun-default");
    }

    /**
     * Search for TEXT, a regexp if REGEXP, as far as LIMIT, and return point or nil. WORDS is t for whole words, or a
     * function that makes a regexp of TEXT. FOLD ignores case, and BACKWARD goes that way.
     */
    @Defun
    Object replaceSearch(
            LispString text, Object limit, boolean regexp, Object words, Object fold, @Opt boolean backward) {
        try (Restore settings = asSearch(text, regexp, words, fold, backward)) {
            Object own = lisp.value(regexp ? REGEXP_SEARCH : SEARCH);
            return lisp.funcall(own != NIL ? own : isearchSearchFunDefault(lisp), text, limit, T);
        }
    }

    /**
     * Highlight the match from START to END, and the others between FROM and TO, which may be nil. TEXT, REGEXP, WORDS,
     * FOLD and BACKWARD are as in `replace-search'.
     */
    @Defun
    void replaceHighlight(
            long start,
            long end,
            Object from,
            Object to,
            LispString text,
            boolean regexp,
            Object words,
            Object fold,
            @Opt boolean backward) {
        if (lisp.isTrue(HIGHLIGHTS)) tools.highlights().showMatch(OVERLAY, start, end, lisp.intern(FACE));
        tools.highlights().showGroups(GROUP_OVERLAYS, regexp && lisp.isTrue(GROUPS) ? matchData(lisp, true) : NIL);
        if (!lisp.isTrue(OTHERS)) return;
        try (Restore settings = asSearch(text, regexp, words, fold, backward);
                Restore enabled = lisp.bind(LazyHighlights.ENABLED, T)) {
            isearchLazyHighlightNewLoop(lisp, from, to);
        }
    }

    /** Remove the highlights of a query replace, and hide again the text that it has opened. */
    @Defun
    void replaceDehighlight() {
        tools.highlights().remove(OVERLAY);
        tools.highlights().remove(GROUP_OVERLAYS);
        if (lisp.isTrue(LazyHighlights.TEXT)) lazyHighlightCleanup(lisp);
        isearchCleanOverlays(lisp);
    }

    /**
     * Replace the match that MATCH-DATA describes with TEXT, as `replace-match' does with FIXED-CASE and LITERAL. Unless
     * LITERAL or NO-EDIT, each \? in TEXT first asks the user to edit it there. With BACKWARD, leave point before the new
     * text. Return non-nil if nothing was asked.
     */
    @Defun
    boolean replaceMatchMaybeEdit(
            LispString text,
            boolean fixedCase,
            boolean literal,
            boolean noEdit,
            Object matchData,
            @Opt boolean backward) {
        LispString filled = literal || noEdit ? text : filledByUser(lisp, text);
        setMatchData(lisp, matchData);
        long start = tools.matchData().last().start();
        replaceMatch(lisp, filled, fixedCase, literal);
        try (Restore saved = tools.matchData().preserve()) {
            lisp.runHook(HOOK);
        }
        if (backward) caret.goTo(start);
        return filled.contentEquals(text);
    }

    /** Each \? in a replacement asks the user to edit it there. */
    static LispString filledByUser(Lisp lisp, LispString template) {
        for (int at = 0; at + 1 < template.length(); at++) {
            if (template.get(at) != '\\' || template.get(++at) != '?') continue;
            LispString rest =
                    LispString.concat(template.substring(0, at - 1), template.substring(at + 1, template.length()));
            return filledByUser(lisp, toLispString(readString(lisp, "Edit replacement string: ", cons(rest, at))));
        }
        return template;
    }

    /** The function that makes a regexp of the text to replace; t for words; or nil. */
    static Object regexpFunction(Lisp lisp, boolean regexp, Object words) {
        return words == NIL && !regexp && lisp.isTrue(ReplaceCommands.CHAR_FOLD)
                ? lisp.intern("char-fold-to-regexp")
                : words;
    }

    private Restore asSearch(LispString text, boolean regexp, Object words, Object fold, boolean backward) {
        return SearchPatterns.bindAll(
                lisp,
                Map.of(
                        IsearchState.TEXT,
                        text,
                        IsearchState.REGEXP,
                        bool(regexp),
                        IsearchState.FUNCTION,
                        regexpFunction(lisp, regexp, words),
                        IsearchState.FOLD,
                        fold,
                        Search.CASE_FOLD,
                        fold,
                        IsearchState.FORWARD,
                        bool(!backward),
                        IsearchState.ERROR,
                        NIL,
                        IsearchState.LAX_SPACES,
                        lisp.value(ReplaceCommands.LAX_SPACES),
                        IsearchState.REGEXP_LAX_SPACES,
                        lisp.value(ReplaceCommands.REGEXP_LAX_SPACES)));
    }
}
