package stipple.core.edit.search;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.Keyboard;
import stipple.core.regex.Regex;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Highlights the current match of a search, and the other matches that may be on the screen with it. */
final class MatchHighlights {
    /** Non-nil highlights the current match of an incremental search. */
    @Defvar("t")
    static final String CURRENT = "search-highlight";
    /** Non-nil highlights the other matches during an incremental search or a query replace. */
    @Defvar("t")
    static final String OTHERS = "isearch-lazy-highlight";

    private static final int CURRENT_PRIORITY = 1001;
    private static final int MAX_OVERLAYS = 5000;

    private final Lisp lisp;
    private final Search search;
    private final Lazy<Windows> windows;
    private final Buffers buffers;
    private final List<Overlay> overlays = new ArrayList<>();

    MatchHighlights(Lisp lisp, Search search, Lazy<Windows> windows, Buffers buffers) {
        this.lisp = lisp;
        this.search = search;
        this.windows = windows;
        this.buffers = buffers;
    }

    void clear() {
        overlays.forEach(Overlay::delete);
        overlays.clear();
    }

    /** Highlight the text from START to END as the current match of an incremental search. */
    @Feature("isearch")
    @Defun
    void isearchHighlight(long start, long end) {
        showCurrent(start, end);
    }

    /** Remove the highlights of an incremental search. */
    @Feature("isearch")
    @Defun
    void isearchDehighlight() {
        clear();
    }

    /** Remove the highlights of a query replace. */
    @Feature("replace")
    @Defun
    void replaceDehighlight() {
        clear();
    }

    void showCurrent(long from, long to) {
        if (lisp.isTrue(CURRENT)) add(buffers.current(), from, to, "isearch", CURRENT_PRIORITY);
    }

    /** The window is yet to scroll to point, so this covers a screenful on either side of it. */
    void showOthers(Buffer buffer, Regex regex) {
        if (!lisp.isTrue(OTHERS) || lisp.isTrue(Keyboard.EXECUTING_MACRO)) return;
        Window window = windows.get().selected();
        long reach = 2L * window.height() * window.width();
        long point = buffer.point();
        long end = Math.min(point + reach, buffer.lineStart(point, window.height()));
        long at = Math.max(point - reach, buffer.lineStart(point, -window.height()));
        while (at < end && overlays.size() < MAX_OVERLAYS) {
            Match match = search.forward(buffer, regex, at, end);
            if (match == null) return;
            if (!match.isEmpty()) add(buffer, match.start(), match.end(), "lazy-highlight", CURRENT_PRIORITY - 1);
            at = Math.max(match.end(), match.start() + 1);
        }
    }

    private void add(Buffer buffer, long from, long to, String face, int priority) {
        overlays.add(buffer.overlays()
                .add(from, to)
                .put(lisp.intern("face"), lisp.intern(face))
                .put(lisp.intern("priority"), priority));
    }
}
