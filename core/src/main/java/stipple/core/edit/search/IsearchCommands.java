package stipple.core.edit.search;

import static stipple.core.buffer.primitives.BufferState_Calls.barfIfBufferReadOnly;
import static stipple.core.display.ScreenPositions_Calls.windowEnd;
import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.edit.mark.RegionMark_Calls.regionBounds;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.search.IsearchEditing_Calls.isearchEditString;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchProcessSearchString;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchRepeat;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchYankString;
import static stipple.core.edit.search.Isearch_Calls.isearchMode;
import static stipple.core.edit.search.NearbySymbol_Calls.findTagDefaultBounds;
import static stipple.core.keymap.KeyDescriptions_Calls.substituteCommandKeys;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.window.WindowFunctions_Calls.windowStart;

import java.util.List;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.search.SearchPatterns.Kind;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.Reports;

/** The commands that start, repeat and leave an incremental search. */
@Feature("isearch")
@Provides(preloaded = true)
final class IsearchCommands {
    /** How C-s understands its text: nil literally, t as a regexp, or through a function such as `char-fold-to-regexp'. */
    @Defvar
    static final String DEFAULT_MODE = "search-default-mode";

    /** Non-nil makes RET in a search with no text read all of the text and then search once. */
    @Defvar("t")
    static final String READS_INSTEAD = "search-nonincremental-instead";
    /** The kinds of thing that `isearch-forward-thing-at-point' tries in turn; `region' is the active region. */
    @Defvar("(region url symbol sexp)")
    static final String THINGS = "isearch-forward-thing-at-point";
    /** Non-nil lets the motions of `isearch-allow-motion' change the direction of the search. */
    @Defvar
    static final String MOTION_TURNS = "isearch-motion-changes-direction";

    private final Lisp lisp;
    private final Isearch isearch;
    private final IsearchState state;

    private final Caret caret;
    private final Reports reports;

    private final Lazy<ReplaceCommands> replaceCommands;
    private final Lazy<HiLock> hiLock;

    IsearchCommands(
            Lisp lisp,
            Isearch isearch,
            IsearchState state,
            Caret caret,
            Reports reports,
            Lazy<ReplaceCommands> replaceCommands,
            Lazy<HiLock> hiLock) {
        this.lisp = lisp;
        this.isearch = isearch;
        this.state = state;

        this.caret = caret;
        this.reports = reports;

        this.replaceCommands = replaceCommands;
        this.hiLock = hiLock;
    }

    /**
     * Search forward as you type; with the prefix argument REGEXP, for a regexp.
     *
     * <p>C-s and C-r go to the next and previous match, DEL takes back a step, RET stops here, and C-g goes back. C-w adds
     * the next word and C-y the last kill. M-e edits the text and M-p recalls earlier ones. M-c, M-r, M-s w and M-s _ toggle
     * case, regexp, word and symbol search. M-% replaces the matches and M-s o lists them.
     *
     * <p>Called from Lisp, it returns when the search has ended, unless NO-RECURSIVE-EDIT.
     */
    @Command(value = "P\np", keys = "C-s")
    void isearchForward(@Opt boolean regexp, boolean noRecursiveEdit) {
        isearch.start(kind(regexp), true, !noRecursiveEdit);
    }

    /** Search backward as you type; with the prefix argument REGEXP, for a regexp. See `isearch-forward', also for NO-RECURSIVE-EDIT. */
    @Command(value = "P\np", keys = "C-r")
    void isearchBackward(@Opt boolean regexp, boolean noRecursiveEdit) {
        isearch.start(kind(regexp), false, !noRecursiveEdit);
    }

    /** Search forward for a regexp as you type; with the prefix argument LITERAL, for a string. NO-RECURSIVE-EDIT is as in `isearch-forward'. */
    @Command(value = "P\np", keys = "C-M-s")
    void isearchForwardRegexp(@Opt boolean literal, boolean noRecursiveEdit) {
        isearch.start(kind(!literal), true, !noRecursiveEdit);
    }

    /** Search backward for a regexp as you type; with the prefix argument LITERAL, for a string.  NO-RECURSIVE-EDIT is as in `isearch-forward'. */
    @Command(value = "P\np", keys = "C-M-r")
    void isearchBackwardRegexp(@Opt boolean literal, boolean noRecursiveEdit) {
        isearch.start(kind(!literal), false, !noRecursiveEdit);
    }

    /** Search forward for whole words as you type, whatever lies between them; with LITERAL, for a string.  NO-RECURSIVE-EDIT is as in `isearch-forward'. */
    @Command(value = "P\np", keys = "M-s w")
    void isearchForwardWord(@Opt boolean literal, boolean noRecursiveEdit) {
        isearch.start(literal ? Kind.LITERAL : Kind.WORD, true, !noRecursiveEdit);
    }

    /** Search forward for a whole symbol as you type; with the prefix argument LITERAL, for a string.  NO-RECURSIVE-EDIT is as in `isearch-forward'. */
    @Command(value = "P\np", keys = "M-s _")
    void isearchForwardSymbol(@Opt boolean literal, boolean noRecursiveEdit) {
        isearch.start(literal ? Kind.LITERAL : Kind.SYMBOL, true, !noRecursiveEdit);
    }

    /** Start a search for the symbol at point. With a prefix argument, go on by COUNT matches. */
    @Command(value = "P", keys = "M-s .")
    void isearchForwardSymbolAtPoint(@Opt Object count) {
        startWith(Kind.SYMBOL, findTagDefaultBounds(lisp), "No symbol at point");
        if (count != NIL) IsearchCommands_Calls.isearchRepeatForward(lisp, count);
    }

    /** Start a search for the active region, or else for the URL, symbol or expression at point. */
    @Command(keys = "M-s M-.")
    void isearchForwardThingAtPoint() {
        Object bounds = NIL;
        for (Object thing : toArray(lisp.value(THINGS))) {
            if (bounds != NIL) break;
            if (!isSymbol(thing, "region")) bounds = lisp.call("bounds-of-thing-at-point", thing);
            else if (useRegionP(lisp)) bounds = car(regionBounds(lisp));
        }
        deactivateMark(lisp);
        startWith(Kind.LITERAL, bounds, "No thing at point");
    }

    /** Go to the next match, or the COUNTth. With no text yet, search for the last one again. */
    @Command(
            value = "P",
            keys = {"isearch-mode-map: C-s", "isearch-mode-map: C-M-s"})
    void isearchRepeatForward(@Opt Object count) {
        repeat(true, count);
    }

    /** Go to the previous match, or the COUNTth. With no text yet, search for the last one again. */
    @Command(
            value = "P",
            keys = {"isearch-mode-map: C-r", "isearch-mode-map: C-M-r"})
    void isearchRepeatBackward(@Opt Object count) {
        repeat(false, count);
    }

    /** Go to the first match in the buffer, or the COUNTth. */
    @Command(value = "p", keys = "isearch-mode-map: M-s M-<")
    void isearchBeginningOfBuffer(@Opt(1) long count) {
        fromEdge(count > 0, Math.abs(count));
    }

    /** Go to the last match in the buffer, or the COUNTth from the end. */
    @Command(value = "p", keys = "isearch-mode-map: M-s M->")
    void isearchEndOfBuffer(@Opt(1) long count) {
        fromEdge(count < 0, Math.abs(count));
    }

    /** Go to the first match below the window. */
    @Command
    void isearchNextScreen() {
        searchFrom(windowEnd(lisp, NIL, T), true, 1);
    }

    /** Go to the last match above the window. */
    @Command
    void isearchPreviousScreen() {
        searchFrom(windowStart(lisp), false, 1);
    }

    /** List the keys of an incremental search, which goes on. */
    @Command(
            name = {"isearch-describe-bindings", "isearch-help-for-help"},
            keys = {"isearch-mode-map: C-h b", "isearch-mode-map: C-h ?", "isearch-mode-map: C-h C-h"})
    void isearchDescribeBindings() {
        reports.show("*Help*", toText(toLisp(substituteCommandKeys(lisp, "\\{isearch-mode-map}"))));
        isearch.update();
    }

    /** Describe what a key does in an incremental search, which goes on. */
    @Command(keys = "isearch-mode-map: C-h k")
    void isearchDescribeKey() {
        callInteractively(lisp, lisp.intern("describe-key"));
        isearch.update();
    }

    /** Stop searching and stay here. With no text yet, read it all and then search once. */
    @Command(keys = {"isearch-mode-map: RET", "isearch-mode-map: <return>"})
    void isearchExit() {
        isearch.requireRunning();
        if (state.text().isEmpty() && lisp.isTrue(READS_INSTEAD)) {
            lisp.set(IsearchState.AT_ONCE, T);
            isearchEditString(lisp);
        } else {
            isearch.finish(true);
        }
    }

    /** Take back the text that does not match. If all of it does, stop and go back to where the search began. */
    @Command(keys = "isearch-mode-map: C-g")
    void isearchAbort() {
        IsearchSession session = isearch.session();
        if (state.isGood()) IsearchCommands_Calls.isearchCancel(lisp);
        do {
            if (!session.undoStep()) IsearchCommands_Calls.isearchCancel(lisp);
        } while (!state.isGood());
        isearch.update();
    }

    /** Stop searching and go back to where the search began. */
    @Command(keys = "isearch-mode-map: ESC ESC ESC")
    void isearchCancel() {
        IsearchSession session = isearch.session();
        List<IsearchStep> steps = IsearchStep.all(lisp);
        if (!steps.isEmpty()) session.returnTo(steps.get(steps.size() - 1));
        caret.goTo(state.origin());
        isearch.finish(false);
        throw LispError.quit();
    }

    /** Stop searching, and replace the matches from this one on, asking about each. ARGUMENT is as in `query-replace'. With REGEXP, the text is one. */
    @Command(value = "P", keys = "isearch-mode-map: M-%")
    void isearchQueryReplace(@Opt Object argument, boolean regexp) {
        barfIfBufferReadOnly(lisp);
        isearch.requireRunning();
        if (regexp) lisp.set(IsearchState.REGEXP, T);
        isearch.finish(true);
        boolean backward = isSymbol(argument, "-");
        long otherEnd = state.otherEnd();
        if (otherEnd != 0 && (backward ? otherEnd > caret.point() : otherEnd < caret.point()) && !regionActiveP(lisp))
            caret.goTo(otherEnd);
        Object function = argument != NIL && !backward ? T : regexp ? NIL : lisp.value(IsearchState.FUNCTION);
        replaceCommands
                .get()
                .queryReplaceSearched(new ReplaceRequest(
                        state.text(),
                        state.isRegexp(),
                        function,
                        state.foldsCase(),
                        lisp.isTrue(state.laxSpacesVariable()),
                        backward));
    }

    /** Do as `isearch-query-replace' does with ARGUMENT, taking the text as a regexp. */
    @Command(value = "P", keys = "isearch-mode-map: C-M-%")
    void isearchQueryReplaceRegexp(@Opt Object argument) {
        IsearchCommands_Calls.isearchQueryReplace(lisp, argument, true);
    }

    /** Start a search for STRING, shown as MESSAGE. REGEXP, FUNCTION and FORWARD are as in `isearch-mode'; FOLD is its `isearch-case-fold-search'. */
    @Defun
    void isearchResume(
            String string, boolean regexp, Object function, boolean forward, LispString message, Object fold) {
        isearchMode(lisp, forward, regexp, NIL, false, function);
        lisp.set(IsearchState.FOLD, fold);
        isearchProcessSearchString(lisp, string, message);
    }

    /** Stop searching, and keep the matches highlighted. */
    @Command(keys = "isearch-mode-map: M-s h r")
    void isearchHighlightRegexp() {
        highlight(false);
    }

    /** Stop searching, and keep the lines that match highlighted. */
    @Command(keys = "isearch-mode-map: M-s h l")
    void isearchHighlightLinesMatchingRegexp() {
        highlight(true);
    }

    private void highlight(boolean lines) {
        isearch.finish(true);
        String regexp = state.regexp(state.text(), false);
        hiLock.get()
                .add(
                        lines ? HiLock.wholeLines(regexp) : regexp,
                        state.foldsCase(),
                        hiLock.get().askForFace(),
                        0);
    }

    private static Kind kind(boolean regexp) {
        return regexp ? Kind.REGEXP : Kind.LITERAL;
    }

    private void startWith(Kind kind, Object bounds, String ifMissing) {
        isearch.start(kind, true, false);
        if (bounds instanceof Cons range) {
            caret.goTo(Math.min(caret.point(), toLong(range.car)));
            isearchYankString(lisp, caret.buffer().text(toLong(range.car), toLong(range.cdr)));
        } else {
            lisp.set(IsearchState.ERROR, ifMissing);
            isearch.update();
        }
    }

    private void repeat(boolean forward, Object prefix) {
        boolean direction = forward == numeric(prefix) >= 0;
        long count = Math.abs(numeric(prefix));
        if (prefix != NIL && state.isForward() != direction && !lisp.isTrue(IsearchSession.REPEAT_ON_TURN)) count++;
        isearchRepeat(lisp, lisp.intern(direction ? "forward" : "backward"), count);
        if (direction != forward) isearchRepeat(lisp, lisp.intern(forward ? "forward" : "backward"));
    }

    private void fromEdge(boolean forward, long count) {
        searchFrom(forward ? caret.pointMin() : caret.pointMax(), forward, count);
    }

    private void searchFrom(long position, boolean forward, long count) {
        IsearchSession session = isearch.session();
        caret.goTo(position);
        boolean wasForward = state.isForward();
        lisp.set(IsearchState.SUCCESS, T);
        lisp.set(IsearchState.OTHER_END, NIL);
        try (Restore staying = lisp.bind(IsearchSession.REPEAT_ON_TURN, NIL)) {
            session.repeat(forward, count);
            if (wasForward != forward && !(lisp.isTrue(IsearchKeys.ALLOW_MOTION) && lisp.isTrue(MOTION_TURNS)))
                session.repeat(wasForward, 1);
        }
        isearch.update();
    }
}
