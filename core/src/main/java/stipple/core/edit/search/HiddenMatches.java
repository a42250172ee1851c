package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Decides whether a match in hidden text counts, and opens the overlays that hide it. */
@Feature("isearch")
final class HiddenMatches {
    /** Whether searches match hidden text: t always, nil never, and `open' where it can be shown, as in an outline. */
    @Defvar("open")
    static final String INVISIBLE = "search-invisible";
    /** A function of a match's start and end that returns nil to make searching and replacing skip it; or nil. */
    @Defvar("isearch-filter-visible")
    static final String FILTER = "isearch-filter-predicate";

    /** Non-nil hides text again as soon as the search leaves it; nil waits until the search ends. */
    @Defvar("t")
    static final String AT_ONCE = "isearch-hide-immediately";

    /** The overlays that a search has opened for now. */
    @Defvar
    static final String OPENED = "isearch-opened-overlays";

    private static final String TEMPORARY_OPENER = "isearch-open-invisible-temporary";
    private static final String FORMER_VALUE = "isearch-invisible";

    private final Lisp lisp;
    private final MatchData matchData;
    private final CharProperties properties;
    private final Symbol invisible;
    private final Symbol opener;
    private final Buffers buffers;
    private boolean opens = true;

    HiddenMatches(Lisp lisp, CharProperties properties, Buffers buffers, MatchData matchData) {
        this.matchData = matchData;
        this.lisp = lisp;
        this.properties = properties;
        this.buffers = buffers;
        invisible = lisp.intern("invisible");
        opener = lisp.intern("isearch-open-invisible");
    }

    /** Whether a match in the current buffer counts. The match data are kept. */
    boolean accepts(Match match) {
        if (!lisp.isTrue(FILTER)) return true;
        try (Restore saved = matchData.preserve()) {
            return lisp.funcall(lisp.value(FILTER), match.start(), match.end()) != NIL;
        }
    }

    /** A test like {@link #accepts} for many matches, which opens nothing. */
    Predicate<Match> quietTest() {
        Object policy = lisp.value(INVISIBLE);
        if (isSymbol(lisp.value(FILTER), "isearch-filter-visible")
                && IsearchFinder.areBuiltIn(lisp, "isearch-filter-visible", "isearch-range-invisible"))
            return match -> policy == T || canShow(buffers.current(), match.start(), match.end(), policy);
        return match -> {
            opens = false;
            try {
                return accepts(match);
            } finally {
                opens = true;
            }
        };
    }

    /** Return t if a match from START to END counts, as `search-invisible' says. */
    @Defun
    boolean isearchFilterVisible(long start, long end) {
        return lisp.value(INVISIBLE) == T || !HiddenMatches_Calls.isearchRangeInvisible(lisp, start, end);
    }

    /** Return t if all the text from START to END is hidden. If `search-invisible' is `open', first open what can be opened. */
    @Defun
    boolean isearchRangeInvisible(long start, long end) {
        Buffer buffer = buffers.current();
        boolean mayOpen = isSymbol(lisp.value(INVISIBLE), "open");
        long from = buffer.clamp(Math.min(start, end));
        long to = buffer.clamp(Math.max(start, end));
        if (!canShow(buffer, from, to, bool(mayOpen))) return true;
        if (mayOpen && opens) reveal(buffer, from, to);
        return false;
    }

    /** Show the text of OVERLAY for now, by its `isearch-open-invisible-temporary' function if it has one. */
    @Defun
    void isearchOpenOverlayTemporary(Overlay overlay) {
        Object function = properties.get(overlay, lisp.intern(TEMPORARY_OPENER));
        if (function != NIL) lisp.funcall(function, overlay, NIL);
        else
            overlay.put(lisp.intern(FORMER_VALUE), properties.get(overlay, invisible))
                    .put(invisible, NIL);
    }

    /** Hide again the text that a search has opened, except where it meets the text from START to END. */
    @Defun
    void isearchCloseUnnecessaryOverlays(long start, long end) {
        List<Object> kept = new ArrayList<>();
        for (Overlay overlay : opened()) {
            if (overlay.buffer() == buffers.current() && overlay.start() < end && start < overlay.end())
                kept.add(overlay);
            else close(overlay);
        }
        lisp.set(OPENED, listOf(kept));
    }

    /** Open OVERLAY for good if point is in it; otherwise hide it again. */
    @Defun
    void isearchOpenNecessaryOverlays(Overlay overlay) {
        close(overlay);
        long point = buffers.current().point();
        if (overlay.buffer() == buffers.current()
                && overlay.start() <= point
                && point <= overlay.end()
                && properties.get(overlay, opener) != NIL) lisp.funcall(properties.get(overlay, opener), overlay);
    }

    /** Hide again the text that a search has opened, except that what holds point is opened for good. */
    @Defun
    void isearchCleanOverlays() {
        List<Overlay> all = opened();
        lisp.set(OPENED, NIL);
        for (Overlay overlay : all) HiddenMatches_Calls.isearchOpenNecessaryOverlays(lisp, overlay);
    }

    private List<Overlay> opened() {
        return toList(lisp.value(OPENED)).stream()
                .map(each -> as(Overlay.class, "overlayp", each))
                .toList();
    }

    private void close(Overlay overlay) {
        Object function = properties.get(overlay, lisp.intern(TEMPORARY_OPENER));
        Symbol former = lisp.intern(FORMER_VALUE);
        if (function != NIL) lisp.funcall(function, overlay, T);
        else if (properties.get(overlay, former) != NIL)
            overlay.put(invisible, properties.get(overlay, former)).put(former, NIL);
    }

    private boolean canShow(Buffer buffer, long start, long end, Object policy) {
        if (start == end) return true;
        for (long at = start; at < end; at = CharProperties.nextChange(buffer, at, end)) {
            if (properties.visibilityAt(buffer, at) == CharProperties.Visibility.VISIBLE) return true;
            Overlay hiding = properties.overlayWith(buffer, at, invisible, NIL);
            if (policy != NIL && hiding != null && properties.get(hiding, opener) != NIL) return true;
        }
        return false;
    }

    /** Opens what hides the range, and closes what was open before. */
    void reveal(Buffer buffer, long from, long to) {
        if (lisp.isTrue(AT_ONCE)) HiddenMatches_Calls.isearchCloseUnnecessaryOverlays(lisp, from, to);
        for (Overlay overlay : buffer.overlays().touching(from + 1, to - 1)) {
            if (properties.get(overlay, opener) == NIL
                    || properties.get(overlay, invisible) == NIL
                    || memq(overlay, lisp.value(OPENED)) != NIL) continue;
            lisp.set(OPENED, cons(overlay, lisp.value(OPENED)));
            HiddenMatches_Calls.isearchOpenOverlayTemporary(lisp, overlay);
        }
    }
}
