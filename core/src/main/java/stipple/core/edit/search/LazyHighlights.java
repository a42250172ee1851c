package stipple.core.edit.search;

import static stipple.core.edit.search.IsearchFinder_Calls.isearchSearchString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Keyboard;
import stipple.core.regex.Regex;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Highlights and counts the other matches of a search. */
@Feature("isearch")
final class LazyHighlights {
    /** Non-nil highlights the other matches during an incremental search. */
    @Defvar("t")
    static final String ENABLED = "isearch-lazy-highlight";
    /** Non-nil shows the number of the current match, and how many there are, before the prompt. */
    @Defvar("t")
    static final String COUNTS = "isearch-lazy-count";
    /** The number of the current match, or nil until the matches have been counted. */
    @Defvar
    static final String CURRENT = "isearch-lazy-count-current";
    /** How many matches there are, or nil until they have been counted. */
    @Defvar
    static final String TOTAL = "isearch-lazy-count-total";
    /** Functions run when the matches have been counted. */
    @Defvar
    static final String COUNTED_HOOK = "lazy-count-update-hook";
    /** Nil leaves the other matches highlighted when a search ends, until the command `lazy-highlight-cleanup'. */
    @Defvar("t")
    static final String CLEANS = "lazy-highlight-cleanup";
    /** Non-nil highlights the matches in the whole buffer, not only those near the window. */
    @Defvar
    static final String WHOLE_BUFFER = "lazy-highlight-buffer";
    /** How many seconds to wait before highlighting the other matches of a short text. */
    @Defvar("0")
    static final String DELAY = "lazy-highlight-initial-delay";
    /** The length of text from which `lazy-highlight-initial-delay' does not apply. */
    @Defvar("3")
    static final String NO_DELAY_LENGTH = "lazy-highlight-no-delay-length";
    /** The overlays on the other matches. */
    @Defvar
    static final String OVERLAYS = "isearch-lazy-highlight-overlays";
    /** The position before which no match is highlighted, or nil. */
    @Defvar
    static final String START = "isearch-lazy-highlight-start-limit";
    /** The position after which no match is highlighted, or nil. */
    @Defvar
    static final String END = "isearch-lazy-highlight-end-limit";
    /** The `isearch-string' of the search whose matches are highlighted. */
    @Defvar
    static final String TEXT = "isearch-lazy-highlight-last-string";
    /** The `isearch-regexp' of the search whose matches are highlighted. */
    @Defvar
    static final String REGEXP = "isearch-lazy-highlight-regexp";
    /** The `isearch-regexp-function' of the search whose matches are highlighted. */
    @Defvar
    static final String FUNCTION = "isearch-lazy-highlight-regexp-function";
    /** The `isearch-case-fold-search' of the search whose matches are highlighted. */
    @Defvar
    static final String FOLD = "isearch-lazy-highlight-case-fold-search";
    /** The `isearch-lax-whitespace' of the search whose matches are highlighted. */
    @Defvar
    static final String LAX_SPACES = "isearch-lazy-highlight-lax-whitespace";
    /** The `isearch-regexp-lax-whitespace' of the search whose matches are highlighted. */
    @Defvar
    static final String REGEXP_LAX_SPACES = "isearch-lazy-highlight-regexp-lax-whitespace";
    /** The `isearch-forward' of the search whose matches are highlighted. */
    @Defvar
    static final String FORWARD = "isearch-lazy-highlight-forward";

    private static final Map<String, String> COPIES = Map.of(
            IsearchState.TEXT,
            TEXT,
            IsearchState.REGEXP,
            REGEXP,
            IsearchState.FUNCTION,
            FUNCTION,
            IsearchState.FOLD,
            FOLD,
            IsearchState.LAX_SPACES,
            LAX_SPACES,
            IsearchState.REGEXP_LAX_SPACES,
            REGEXP_LAX_SPACES,
            IsearchState.FORWARD,
            FORWARD);
    private static final int MOST_NEAR_WINDOW = 5000;
    private static final long SLICE_CHARACTERS = 1 << 18;

    /** The regexp to look for, where the search functions are the usual ones and need not be called. */
    private @Nullable Regex plain;

    private Object timer = NIL;
    private final Lisp lisp;
    private final Buffers buffers;
    private final IsearchState state;
    private final IsearchFinder finder;
    private final IsearchPrompt prompt;
    private final MatchCounter counter;
    private final SearchTools tools;
    private final Lazy<Windows> windows;

    LazyHighlights(
            Lisp lisp,
            Buffers buffers,
            IsearchState state,
            IsearchFinder finder,
            IsearchPrompt prompt,
            MatchCounter counter,
            SearchTools tools,
            Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.state = state;
        this.finder = finder;
        this.prompt = prompt;
        this.counter = counter;
        this.tools = tools;
        this.windows = windows;
    }

    /** Remove the highlights from the other matches, if FORCE or the variable `lazy-highlight-cleanup' is non-nil. */
    @Command("p")
    void lazyHighlightCleanup(@Opt boolean force) {
        counter.stop();
        if (timer != NIL) cancelTimer(lisp, timer);
        timer = NIL;
        lisp.set(CURRENT, NIL);
        lisp.set(TOTAL, NIL);
        if (!force && !lisp.isTrue(CLEANS)) return;
        tools.highlights().remove(OVERLAYS);
        lisp.set(TEXT, NIL);
    }

    /** Highlight the matches of the search that the isearch variables describe, between START and END if they are given. */
    @Defun
    void isearchLazyHighlightNewLoop(@Opt Object start, Object end) {
        if (lisp.isTrue(Keyboard.EXECUTING_MACRO)) return;
        LazyHighlights_Calls.lazyHighlightCleanup(lisp, true);
        COPIES.forEach((original, copy) -> lisp.set(copy, lisp.value(original)));
        lisp.set(FOLD, state.foldsCase() ? lisp.value(IsearchState.FOLD) : NIL);
        lisp.set(START, start);
        lisp.set(END, end);
        if (state.text().isEmpty() || lisp.isTrue(IsearchState.ERROR)) return;
        double delay = state.text().length() < lisp.longValue(NO_DELAY_LENGTH) ? toDouble(lisp.value(DELAY)) : 0;
        if (delay > 0) timer = runAtTime(lisp, delay, NIL, lisp.intern("isearch-lazy-highlight-start"));
        else LazyHighlights_Calls.isearchLazyHighlightStart(lisp);
    }

    /** Highlight the matches near the window, and begin to go through the rest if they are to be counted or highlighted. */
    @Defun
    void isearchLazyHighlightStart() {
        LazyHighlights_Calls.isearchLazyHighlightUpdate(lisp);
        boolean counts =
                lisp.isTrue(COUNTS) && (lisp.isTrue(Isearch.MODE) || lisp.isTrue(MultiIsearch.CURRENT_FUNCTION));
        boolean marks = lisp.isTrue(WHOLE_BUFFER) && lisp.isTrue(ENABLED);
        if ((counts || marks) && prepare()) walkBuffer(counts, marks);
    }

    /** Highlight the matches that are on the screen, or may be once the window has scrolled to point. */
    @Defun
    void isearchLazyHighlightUpdate() {
        tools.highlights().remove(OVERLAYS);
        if (!lisp.isTrue(ENABLED) || !prepare()) return;
        Predicate<Match> counts = test();
        long end = nearWindow(1);
        long at = nearWindow(-1);
        for (int seen = 0; at < end && seen < MOST_NEAR_WINDOW; seen++) {
            Match match = plain == null
                    ? searchByFunction(at, end)
                    : tools.search().forward(buffers.current(), plain, at, end);
            if (match == null) return;
            if (!match.isEmpty() && counts.test(match))
                LazyHighlights_Calls.isearchLazyHighlightMatch(lisp, match.start(), match.end());
            at = Math.max(match.end(), at + 1);
        }
    }

    /** Highlight the text from START to END as one of the other matches. */
    @Defun
    void isearchLazyHighlightMatch(long start, long end) {
        Overlay overlay =
                tools.highlights().add(start, end, lisp.intern("lazy-highlight"), MatchHighlights.PRIORITY - 1);
        lisp.set(OVERLAYS, cons(overlay, lisp.value(OVERLAYS)));
    }

    /** Search for STRING as far as BOUND, with the settings of the search whose matches are highlighted. Return nil if there is no match. */
    @Defun
    Object isearchLazyHighlightSearch(LispString string, Object bound) {
        try (Restore settings = withSettings()) {
            return isearchSearchString(lisp, string, bound, T);
        } catch (LispError error) {
            if (!error.is(lisp, "invalid-regexp") && !error.is(lisp, Search.FAILED)) throw error;
            return NIL;
        }
    }

    private Restore withSettings() {
        Map<String, Object> values = new HashMap<>(Map.of(Search.CASE_FOLD, lisp.value(FOLD)));
        COPIES.forEach((original, copy) -> values.put(original, lisp.value(copy)));
        return SearchPatterns.bindAll(lisp, values);
    }

    /** Returns false if there is nothing to look for. */
    private boolean prepare() {
        plain = null;
        if (!(lisp.value(TEXT) instanceof LispString text) || text.length() == 0) return false;
        if (!finder.isDefault() || !IsearchFinder.areBuiltIn(lisp, "isearch-lazy-highlight-search")) return true;
        try (Restore settings = withSettings()) {
            return lisp.succeeds(
                    "invalid-regexp",
                    () -> plain = tools.search().regexp(state.regexp(text.toString(), false), lisp.isTrue(FOLD)));
        }
    }

    private Predicate<Match> test() {
        try (Restore hidden = lisp.bind(
                HiddenMatches.INVISIBLE,
                lisp.value(lisp.isTrue(Isearch.MODE) ? IsearchState.INVISIBLE : HiddenMatches.INVISIBLE))) {
            return tools.hidden().quietTest();
        }
    }

    private @Nullable Match searchByFunction(long from, long to) {
        try (Restore point = buffers.saveExcursion();
                Restore data = tools.matchData().preserve();
                Restore forward = lisp.bind(FORWARD, T)) {
            buffers.current().setPoint(from);
            if (!(lisp.value(TEXT) instanceof LispString text)
                    || LazyHighlights_Calls.isearchLazyHighlightSearch(lisp, text, to) == NIL) return null;
            return tools.matchData().last();
        }
    }

    /** The limit before point, or after it. */
    private long limit(int direction) {
        String variable = direction < 0 ? START : END;
        return buffers.current().clamp(lisp.isTrue(variable) ? lisp.longValue(variable) : direction * Long.MAX_VALUE);
    }

    /** The window is yet to scroll to point, so this is a screenful before point, or after it. */
    private long nearWindow(int direction) {
        Buffer buffer = buffers.current();
        Window window = windows.get().selected();
        long byLength = buffer.point() + direction * 2L * window.height() * window.width();
        long byLines = buffer.lineStart(buffer.point(), (long) direction * window.height());
        return direction * Math.min(direction * limit(direction), Math.min(direction * byLength, direction * byLines));
    }

    private static final class Tally {
        long current;
        long total;
    }

    private void walkBuffer(boolean counts, boolean marks) {
        Buffer buffer = buffers.current();
        Regex regex = plain;
        Predicate<Match> accepted = test();
        long currentStart = state.otherEnd() != 0
                ? Math.min(buffer.point(), state.otherEnd())
                : state.isFound() ? buffer.point() : 0;
        long end = limit(1);
        long nearStart = nearWindow(-1);
        long nearEnd = nearWindow(1);
        Tally tally = new Tally();
        counter.start(
                limit(-1),
                end,
                at -> {
                    long last = regex == null ? end : at + SLICE_CHARACTERS;
                    Match match = regex == null
                            ? searchByFunction(at, end)
                            : tools.search().startingBetween(buffer, regex, at, last);
                    if (match == null) return last + 1;
                    if (match.end() <= end && accepted.test(match)) {
                        tally.total++;
                        if (match.start() <= currentStart) tally.current++;
                        if (marks && (match.start() < nearStart || match.end() > nearEnd))
                            LazyHighlights_Calls.isearchLazyHighlightMatch(lisp, match.start(), match.end());
                    }
                    return Math.max(match.end(), Math.max(at, match.start()) + 1);
                },
                () -> {
                    if (!counts) return;
                    lisp.set(CURRENT, tally.current);
                    lisp.set(TOTAL, tally.total);
                    prompt.show();
                    lisp.runHook(COUNTED_HOOK);
                });
    }
}
