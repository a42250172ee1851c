package stipple.core.edit.search;

import static stipple.core.edit.search.IsearchSteps_Calls.isearchPopState;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchProcessSearchString;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchPushState;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchSearch;
import static stipple.core.edit.search.IsearchSteps_Calls.isearchSearchAndUpdate;
import static stipple.core.lisp.builtin.Cases_Calls.downcase;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Texts;
import stipple.core.loop.Keyboard;
import stipple.core.regex.Regex;
import stipple.core.text.Chars;

/** One incremental search: its steps so far, and how each new one finds its match. */
final class IsearchSession {
    private final SearchTools tools;
    private final Search search;
    private final SearchPatterns patterns;
    private final Deque<IsearchState> steps = new ArrayDeque<>();
    final Buffer originBuffer;
    private final Lisp lisp;
    private final Caret caret;
    long origin;
    IsearchState state;
    /** The buffers to go on into, in order; empty to stay in one. */
    List<Buffer> series = List.of();

    Object hiddenPolicy;
    boolean laxSpaces;
    boolean regexpLaxSpaces;
    /** A function to call whenever the search has moved on, or nil. */
    Object afterStep = NIL;

    private boolean hasSearched;
    private Addition addition = Addition.TYPED;

    /** How the text that is being added came: a loosening character has already put point where to search from. */
    private enum Addition {
        TYPED,
        LOOSENING,
        YANKED
    }

    IsearchSession(Lisp lisp, SearchPatterns.Kind kind, boolean forward, Caret caret, SearchTools tools) {
        this.lisp = lisp;
        this.caret = caret;
        this.tools = tools;
        search = tools.search();
        patterns = tools.patterns();
        originBuffer = caret.buffer();
        origin = caret.point();
        state = new IsearchState(caret.buffer(), kind, forward);
        hiddenPolicy = lisp.value(HiddenMatches.INVISIBLE);
        laxSpaces = lisp.isTrue(Isearch.LAX_SPACES);
        regexpLaxSpaces = lisp.isTrue(Isearch.REGEXP_LAX_SPACES);
    }

    boolean foldsCase() {
        return state.folds != null ? state.folds : search.foldsCase() && patterns.mayFold(state.text, state.isRegexp());
    }

    boolean isLaxAboutSpaces() {
        return state.isRegexp() ? regexpLaxSpaces : laxSpaces;
    }

    String regexp(boolean unfinished) {
        return patterns.regexp(state.text, state.kind, isLaxAboutSpaces(), unfinished);
    }

    /** Null if the regexp is malformed, which is noted in the state. */
    @Nullable
    Regex compile(boolean unfinished) {
        try {
            return search.regexp(regexp(unfinished), foldsCase());
        } catch (LispError error) {
            if (!error.is(lisp, "invalid-regexp")) throw error;
            String problem = toText(cadr(error.value(lisp)));
            state.problem =
                    problem.startsWith("Premature") || problem.startsWith("Unmatched") || problem.startsWith("Trailing")
                            ? "incomplete input"
                            : problem;
            return null;
        }
    }

    /** How much of the text still matched. */
    int matchedLength() {
        for (IsearchState step : steps)
            if (step.isGood() && state.text.startsWith(step.text)) return step.text.length();
        return 0;
    }

    void remember() {
        isearchPushState(lisp);
    }

    void pushStep() {
        state.buffer = caret.buffer();
        state.point = caret.point();
        steps.push(state.copy());
    }

    /** Takes back the last step, unless there is none. */
    boolean undoStep() {
        if (steps.size() == 1) return false;
        isearchPopState(lisp);
        return true;
    }

    void popStep() {
        if (steps.size() == 1) return;
        steps.pop();
        state = steps.getFirst().copy();
        visit(state.buffer, state.point);
    }

    void visit(Buffer target, long position) {
        if (target != caret.buffer() && target.isLive()) switchToBuffer(lisp, target);
        caret.goTo(position);
    }

    /** Adds a typed character. In a regexp, one that makes more text match sends the search back to look again. */
    void type(int c, long count) {
        boolean quoted =
                (state.text.length() - state.text.replaceFirst("\\\\+$", "").length()) % 2 == 1;
        boolean loosens = state.isRegexp()
                && (quoted
                        ? c == '}' || (c == '|' && state.problem == null)
                        : (c == '*' || c == '?') && state.problem == null);
        if (loosens) caret.goTo(c == '|' ? state.barrier : startBeforeLastAtom());
        add(Texts.repeat(Character.toString(Chars.toJava(c)), count), loosens ? Addition.LOOSENING : Addition.TYPED);
    }

    void yank(String text) {
        boolean lowers = (state.folds == null ? search.foldsCase() : state.folds)
                && isSymbol(lisp.value(SearchPatterns.UPPER_CASE), "not-yanks");
        String added = lowers ? toText(downcase(lisp, text)) : text;
        add(state.isRegexp() ? Regex.quote(added) : added, Addition.YANKED);
    }

    private void add(String text, Addition how) {
        addition = how;
        try {
            isearchProcessSearchString(lisp, text, text);
        } finally {
            addition = Addition.TYPED;
        }
    }

    /** Goes on by so many matches in the direction, as one step; after a failure, from the other end. */
    void repeat(boolean forward, long count) {
        if (state.forward != forward) {
            state.forward = forward;
            state.found = true;
        } else if (!state.found && !state.text.isEmpty()) {
            state.wrapped = true;
            if (!series.isEmpty()) visit(series.get(forward ? 0 : series.size() - 1), 1);
            caret.goTo(forward ? caret.pointMin() : caret.pointMax());
        }
        state.barrier = caret.point();
        state.complete = true;
        if (state.text.isEmpty()) state.found = true;
        else findNext();
        for (long i = 1; i < count && state.isGood() && !state.text.isEmpty(); i++) {
            lisp.pollQuit();
            pushStep();
            findNext();
            steps.pop();
        }
        remember();
    }

    /** An empty match is not found twice. */
    private void findNext() {
        boolean forward = state.forward;
        if (!state.found || caret.point() != state.otherEnd || !hasSearched) {
            find();
        } else if (forward ? caret.atBufferEnd() : caret.atBufferStart()) {
            state.found = false;
            ringBell();
        } else {
            caret.goTo(caret.point() + (forward ? 1 : -1));
            find();
        }
    }

    void find() {
        isearchSearch(lisp);
    }

    /** Searches for the text from point. On failure, point goes back to where the last step left it. */
    void search() {
        IsearchState last = steps.getFirst();
        state.problem = null;
        Regex regex = compile(!state.complete);
        if (regex != null) {
            Match match = nextInSeries(regex);
            hasSearched = true;
            state.found = match != null;
            if (match != null) arrive(match);
        }
        if (state.found) return;
        // The bell ends a keyboard macro, which leaves point at the start of what did match.
        if (last.found) ringBell();
        visit(last.buffer, last.point);
    }

    private void ringBell() {
        if (!lisp.isUnattended()) ding(lisp);
    }

    /** With nobody to see it, a search that fails is an error, once the macro has typed all of its text. */
    void requireMatch() {
        if (state.found && state.problem == null) return;
        Object macro = lisp.value(Keyboard.EXECUTING_MACRO);
        List<Object> keys = macro instanceof LispString || macro instanceof LispVector ? Events.of(macro) : List.of();
        int next = keys.isEmpty() ? 0 : lisp.intValue(Keyboard.MACRO_INDEX);
        if (next < keys.size() && keys.get(next) instanceof Long key && key >= ' ' && key <= Chars.MAX) return;
        throw state.problem == null
                ? LispError.signal("search-failed", state.text)
                : LispError.signal("invalid-regexp", state.problem);
    }

    void extend(String added) {
        state.text += added;
        state.complete = false;
        isearchSearchAndUpdate(lisp);
    }

    /** Searches for the text that has just grown, and keeps the step. */
    void searchLonger() {
        boolean yanked = addition == Addition.YANKED;
        boolean placed = addition == Addition.LOOSENING;
        if ((state.found || state.isRegexp()) && (placed || !growsBackwardMatch(yanked))) {
            if (state.otherEnd != 0 && !placed)
                caret.goTo(state.forward ? state.otherEnd : Math.min(backwardLimit(), state.otherEnd + 1));
            find();
        }
        remember();
    }

    /** A backward search stays where it is if the longer text matches there, short of where the search began. */
    private boolean growsBackwardMatch(boolean yanked) {
        Regex regex = state.forward ? null : compile(true);
        Match match = regex == null ? null : search.lookingAt(caret.buffer(), regex, caret.point());
        if (match == null || (!yanked && match.end() > backwardLimit())) return false;
        state.found = true;
        state.problem = null;
        arrive(match);
        return true;
    }

    private long backwardLimit() {
        return caret.buffer() == originBuffer ? Math.min(origin, state.barrier) : caret.pointMax();
    }

    private long startBeforeLastAtom() {
        int goodSteps = 0;
        for (IsearchState step : steps) {
            if (step.problem != null
                    || step.text.equals(state.text)
                    || ++goodSteps < (state.problem == null ? 1 : 2)
                    || step.otherEnd == 0) continue;
            return state.forward ? Math.max(step.otherEnd, state.barrier) : Math.min(step.otherEnd, state.barrier);
        }
        return state.barrier;
    }

    private void arrive(Match match) {
        tools.matchData().set(match, caret.buffer());
        caret.goTo(state.forward ? match.end() : match.start());
        state.otherEnd = state.forward ? match.start() : match.end();
    }

    private @Nullable Match nextInSeries(Regex regex) {
        Match match = next(caret.buffer(), regex, caret.point());
        int step = state.forward ? 1 : -1;
        for (int i = series.indexOf(caret.buffer()) + step; match == null && i >= 0 && i < series.size(); i += step) {
            Buffer other = series.get(i);
            match = other.isLive() ? next(other, regex, state.forward ? other.begin() : other.end()) : null;
            if (match != null) {
                visit(other, 1);
                state.barrier = state.forward ? other.begin() : other.end();
            }
        }
        return match;
    }

    private @Nullable Match next(Buffer buffer, Regex regex, long from) {
        for (long at = from; at >= buffer.begin() && at <= buffer.end(); ) {
            Match match = state.forward
                    ? search.forward(buffer, regex, at, buffer.end())
                    : search.backward(buffer, regex, at, buffer.begin());
            if (match == null || tools.hidden().accepts(buffer, match, hiddenPolicy)) return match;
            at = state.forward ? Math.max(match.end(), at + 1) : Math.min(match.start(), at - 1);
        }
        return null;
    }
}
