package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.LinkedHashMap;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** Decides whether a match in hidden text counts, and opens the overlays that hide it. */
@Feature("isearch")
final class HiddenMatches {
    /** Whether searches match hidden text: t always, nil never, and `open' where it can be shown, as in an outline. */
    @Defvar("open")
    static final String INVISIBLE = "search-invisible";
    /** A function of a match's start and end that returns nil to make searching and replacing skip it; or nil. */
    @Defvar("always")
    static final String FILTER = "isearch-filter-predicate";

    /** Non-nil hides text again as soon as the search leaves it; nil waits until the search ends. */
    @Defvar("t")
    static final String AT_ONCE = "isearch-hide-immediately";

    private final Lisp lisp;
    private final CharProperties properties;
    private final Symbol invisible;
    private final Symbol opener;
    private final Buffers buffers;
    /** The overlays that are open for now, with their invisible property. */
    private final Map<Overlay, Object> opened = new LinkedHashMap<>();

    HiddenMatches(Lisp lisp, CharProperties properties, Buffers buffers) {
        this.lisp = lisp;
        this.properties = properties;
        this.buffers = buffers;
        invisible = lisp.intern("invisible");
        opener = lisp.intern("isearch-open-invisible");
    }

    boolean accepts(Buffer buffer, Match match, Object policy) {
        if (lisp.isTrue(FILTER) && lisp.funcall(lisp.value(FILTER), match.start(), match.end()) == NIL) return false;
        return policy == T || canShow(buffer, match.start(), match.end(), policy);
    }

    /** Return t if all the text from START to END is hidden, and `search-invisible' does not let a search open it. */
    @Defun
    boolean isearchRangeInvisible(long start, long end) {
        Buffer buffer = buffers.current();
        return !canShow(
                buffer, buffer.clamp(start), buffer.clamp(end), isSymbol(lisp.value(INVISIBLE), "open") ? T : NIL);
    }

    /** Hide again the text that a search has opened. */
    @Defun
    void isearchCleanOverlays() {
        finish(-1);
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
        if (lisp.isTrue(AT_ONCE)) {
            opened.forEach((overlay, value) -> overlay.put(invisible, value));
            opened.clear();
        }
        for (Overlay overlay : buffer.overlays().touching(from + 1, to - 1)) {
            if (properties.get(overlay, opener) == NIL || properties.get(overlay, invisible) == NIL) continue;
            opened.put(overlay, properties.get(overlay, invisible));
            overlay.put(invisible, NIL);
        }
    }

    /** Closes all that is open, except that what holds the position is opened for good. */
    void finish(long position) {
        opened.forEach((overlay, value) -> {
            overlay.put(invisible, value);
            if (overlay.start() <= position && position <= overlay.end())
                lisp.funcall(properties.get(overlay, opener), overlay);
        });
        opened.clear();
    }
}
