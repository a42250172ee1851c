package stipple.core.edit.search;

import static stipple.core.buffer.MatchData_Calls.matchData;
import static stipple.core.edit.search.IsearchFinder_Calls.isearchSearchString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Keyboard;
import stipple.core.regex.Regex;
import stipple.core.text.Chars;

/** The steps of an incremental search, and how each new one finds its match. */
@Feature("isearch")
final class IsearchSession {
    /** Nil, or a function that moves to where a failing search starts again, in place of the other end of the buffer. */
    @Defvar
    static final String WRAP_FUNCTION = "isearch-wrap-function";
    /** At the last match: t fails once before wrapping, `no' rings and wraps, `no-ding' just wraps, and nil never wraps. */
    @Defvar("t")
    static final String WRAP_PAUSE = "isearch-wrap-pause";
    /** Non-nil makes a change of direction go on to another match, instead of to the other end of this one. */
    @Defvar
    static final String REPEAT_ON_TURN = "isearch-repeat-on-direction-change";

    private final Lisp lisp;
    private final Caret caret;
    private final IsearchState state;
    private final IsearchFinder finder;
    private final SearchTools tools;

    IsearchSession(Lisp lisp, Caret caret, IsearchState state, IsearchFinder finder, SearchTools tools) {
        this.lisp = lisp;
        this.caret = caret;
        this.state = state;
        this.finder = finder;
        this.tools = tools;
    }

    /** Keep the state of the search, so that DEL can come back to it. */
    @Defun
    void isearchPushState() {
        lisp.set(
                IsearchState.STEPS,
                cons(IsearchStep.now(lisp, caret.buffer()).slots(), lisp.value(IsearchState.STEPS)));
    }

    /** Go back to the state of the search before the last one that was kept. */
    @Defun
    void isearchPopState() {
        Object earlier = cdr(lisp.value(IsearchState.STEPS));
        if (earlier == NIL) return;
        lisp.set(IsearchState.STEPS, earlier);
        IsearchStep step = IsearchStep.of(car(earlier));
        for (String variable : IsearchState.OF_A_STEP) lisp.set(variable, step.get(variable));
        returnTo(step);
    }

    /** Search from point for the text of the incremental search. On failure, go back to where the last step left point. */
    @Defun
    void isearchSearch() {
        attempt();
        Object steps = lisp.value(IsearchState.STEPS);
        if (state.isFound() || steps == NIL) return;
        IsearchStep last = IsearchStep.of(car(steps));
        // The bell ends a keyboard macro, which leaves point at the start of what did match.
        if (last.get(IsearchState.SUCCESS) != NIL && !isSymbol(lisp.value(WRAP_PAUSE), "no-ding")) ringBell();
        returnTo(last);
    }

    /** Return t if STRING ends in a backslash that is not itself quoted. */
    @Defun
    static boolean isearchBackslash(String string) {
        int start = string.length();
        while (start > 0 && string.charAt(start - 1) == '\\') start--;
        return (string.length() - start) % 2 == 1;
    }

    /**
     * Go back to where a regexp that is about to match more must be sought from; with TO-BARRIER, to `isearch-barrier'.
     * Do so only if QUOTED says rightly whether it ends in a backslash, and it is valid or ALLOW-INVALID is non-nil.
     */
    @Defun
    void isearchFallback(boolean quoted, @Opt boolean allowInvalid, boolean toBarrier) {
        if (!state.isRegexp() || quoted != isearchBackslash(state.text())) return;
        // A last backslash is itself an error, so it is the step before it that must have been valid.
        List<IsearchStep> steps = IsearchStep.all(lisp);
        Object error =
                quoted && steps.size() > 1 ? steps.get(1).get(IsearchState.ERROR) : lisp.value(IsearchState.ERROR);
        if (error != NIL && !allowInvalid) return;
        caret.goTo(toBarrier ? state.barrier() : startBeforeLastAtom());
        lisp.set(IsearchState.ADJUSTED, T);
    }

    void remember() {
        IsearchSession_Calls.isearchPushState(lisp);
    }

    void find() {
        IsearchSession_Calls.isearchSearch(lisp);
    }

    /** Takes back the last step, unless there is none. */
    boolean undoStep() {
        if (cdr(lisp.value(IsearchState.STEPS)) == NIL) return false;
        IsearchSession_Calls.isearchPopState(lisp);
        return true;
    }

    void returnTo(IsearchStep step) {
        if (step.onReturn() != NIL) lisp.funcall(step.onReturn(), step.slots());
        if (step.buffer() != caret.buffer() && step.buffer().isLive()) switchToBuffer(lisp, step.buffer());
        caret.goTo(step.point());
    }

    /** Goes on by so many matches in the direction, as one step; after a failure, from the other end. */
    void repeat(boolean forward, long count) {
        if (state.isForward() != forward) {
            lisp.set(IsearchState.FORWARD, forward);
            lisp.set(IsearchState.SUCCESS, T);
            if (lisp.isTrue(REPEAT_ON_TURN) && state.otherEnd() != 0) caret.goTo(state.otherEnd());
        } else if (!state.isFound() && !state.text().isEmpty()) {
            if (lisp.isTrue(WRAP_PAUSE)) wrap();
            else ringBell();
        }
        lisp.set(IsearchState.BARRIER, caret.point());
        if (state.text().isEmpty()) lisp.set(IsearchState.SUCCESS, T);
        else findNext();
        Object steps = lisp.value(IsearchState.STEPS);
        for (long i = 1; i < count && state.isGood() && !state.text().isEmpty(); i++) {
            lisp.pollQuit();
            remember();
            findNext();
            lisp.set(IsearchState.STEPS, steps);
        }
        remember();
    }

    /** Searches for the text that has just grown, and keeps the step. */
    void searchLonger() {
        boolean placed = lisp.isTrue(IsearchState.ADJUSTED);
        if ((state.isFound() || state.isRegexp()) && (placed || !growsBackwardMatch())) {
            if (state.otherEnd() != 0 && !placed)
                caret.goTo(state.isForward() ? state.otherEnd() : Math.min(backwardLimit(), state.otherEnd() + 1));
            finder.whileTyping(this::find);
        }
        remember();
    }

    /** With nobody to see it, a search that fails is an error, once the macro has typed all of its text. */
    void requireMatch() {
        if (state.isGood()) return;
        Object macro = lisp.value(Keyboard.EXECUTING_MACRO);
        List<Object> keys = macro instanceof LispString || macro instanceof LispVector ? Events.of(macro) : List.of();
        int next = keys.isEmpty() ? 0 : lisp.intValue(Keyboard.MACRO_INDEX);
        if (next < keys.size() && keys.get(next) instanceof Long key && key >= ' ' && key <= Chars.MAX) return;
        throw lisp.isTrue(IsearchState.ERROR)
                ? LispError.signal("invalid-regexp", lisp.value(IsearchState.ERROR))
                : LispError.signal(Search.FAILED, state.text());
    }

    private void wrap() {
        lisp.set(IsearchState.WRAPPED, T);
        if (lisp.isTrue(WRAP_FUNCTION)) lisp.funcall(lisp.value(WRAP_FUNCTION));
        else caret.goTo(state.isForward() ? caret.pointMin() : caret.pointMax());
    }

    /** An empty match is not found twice. */
    private void findNext() {
        if (!state.isFound()
                || caret.point() != state.otherEnd()
                || lisp.isTrue(IsearchState.JUST_STARTED)
                || stepOn()) {
            find();
        } else {
            lisp.set(IsearchState.SUCCESS, NIL);
            ringBell();
        }
        if (state.isFound() || !symbolName(lisp.value(WRAP_PAUSE)).startsWith("no")) return;
        wrap();
        find();
    }

    private boolean stepOn() {
        if (state.isForward() ? caret.atBufferEnd() : caret.atBufferStart()) return false;
        caret.goTo(caret.point() + (state.isForward() ? 1 : -1));
        return true;
    }

    private void attempt() {
        lisp.set(IsearchState.ERROR, NIL);
        if (!state.foldsCase()) lisp.set(IsearchState.FOLD, NIL);
        try (Restore folding = lisp.bind(Search.CASE_FOLD, state.foldsCase());
                Restore hidden = lisp.bind(HiddenMatches.INVISIBLE, lisp.value(IsearchState.INVISIBLE))) {
            Object found = nextAccepted();
            lisp.set(IsearchState.JUST_STARTED, NIL);
            lisp.set(IsearchState.SUCCESS, found);
            if (found != NIL) arrive();
        } catch (LispError error) {
            if (error.is(lisp, Search.FAILED)) lisp.set(IsearchState.SUCCESS, NIL);
            else if (error.is(lisp, "invalid-regexp"))
                lisp.set(IsearchState.ERROR, complaint(toText(cadr(error.value(lisp)))));
            else if (error.is(lisp, "error") && !error.is(lisp, LispError.INTERNAL_ERROR))
                lisp.set(IsearchState.ERROR, error.message(lisp));
            else throw error;
        }
    }

    private static String complaint(String problem) {
        return problem.startsWith("Premature") || problem.startsWith("Unmatched") || problem.startsWith("Trailing")
                ? "incomplete input"
                : problem;
    }

    private Object nextAccepted() {
        while (true) {
            lisp.pollQuit();
            Object found = isearchSearchString(lisp, toLispString(lisp.value(IsearchState.TEXT)), NIL, T);
            if (found == NIL) return NIL;
            Match match = tools.matchData().last();
            if (tools.hidden().accepts(match)) return found;
            if (match.isEmpty() && !stepOn()) return NIL;
        }
    }

    private void arrive() {
        Match match = tools.matchData().last();
        lisp.set(IsearchState.OTHER_END, state.isForward() ? match.start() : match.end());
        lisp.set(IsearchState.MATCH, matchData(lisp, true));
    }

    private void ringBell() {
        if (!lisp.isUnattended()) ding(lisp);
    }

    /** A backward search stays where it is if the longer text matches there, short of where the search began. */
    private boolean growsBackwardMatch() {
        if (state.isForward() || !finder.isDefault()) return false;
        Match match;
        try {
            Regex regex = tools.search().regexp(state.regexp(state.text(), true), state.foldsCase());
            match = tools.search().lookingAt(caret.buffer(), regex, caret.point());
        } catch (LispError error) {
            if (!error.is(lisp, "invalid-regexp")) throw error;
            return false;
        }
        if (match == null || (!lisp.isTrue(IsearchState.YANKED) && match.end() > backwardLimit())) return false;
        lisp.set(IsearchState.SUCCESS, T);
        lisp.set(IsearchState.ERROR, NIL);
        tools.matchData().set(match, caret.buffer());
        arrive();
        return true;
    }

    private long backwardLimit() {
        List<IsearchStep> steps = IsearchStep.all(lisp);
        boolean atHome = steps.isEmpty() || steps.get(steps.size() - 1).buffer() == caret.buffer();
        return atHome ? Math.min(state.origin(), state.barrier()) : caret.pointMax();
    }

    private long startBeforeLastAtom() {
        int goodSteps = 0;
        for (IsearchStep step : IsearchStep.all(lisp)) {
            Object otherEnd = step.get(IsearchState.OTHER_END);
            if (step.get(IsearchState.ERROR) != NIL
                    || step.text().equals(state.text())
                    || ++goodSteps < (lisp.isTrue(IsearchState.ERROR) ? 2 : 1)
                    || otherEnd == NIL) continue;
            return state.isForward()
                    ? Math.max(toLong(otherEnd), state.barrier())
                    : Math.min(toLong(otherEnd), state.barrier());
        }
        return state.barrier();
    }
}
