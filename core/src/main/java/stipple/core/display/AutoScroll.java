package stipple.core.display;

import stipple.core.buffer.Buffer;
import stipple.core.declare.Defvar;
import stipple.core.window.Window;

/** Scrolls a window so that its point is in view. */
public final class AutoScroll {
    /** How many rows are kept between point and the top or bottom of a window. */
    @Defvar("0")
    static final String SCROLL_MARGIN = "scroll-margin";

    /** If point leaves a window by at most this many rows, the window scrolls just enough; over 100 means always. */
    @Defvar("0")
    static final String SCROLL_CONSERVATIVELY = "scroll-conservatively";

    /** If not 0, a window first tries scrolling by this many rows to bring point back. */
    @Defvar("0")
    static final String SCROLL_STEP = "scroll-step";

    /** Non-nil scrolls truncated lines sideways to keep point in view. */
    @Defvar("t")
    static final String AUTO_HSCROLL_MODE = "auto-hscroll-mode";

    /** How near, in columns, point may come to a window's side before it scrolls sideways. */
    @Defvar("5")
    static final String HSCROLL_MARGIN = "hscroll-margin";

    /** How many columns from the margin point is put by scrolling sideways; 0 puts it in the middle. */
    @Defvar("0")
    static final String HSCROLL_STEP = "hscroll-step";

    private static final int ALWAYS_CONSERVATIVE = 100;
    /** The end of a line is put this far from the right edge. */
    private static final int LINE_END_ROOM = 4;

    private final Layouts layouts;

    AutoScroll(Layouts layouts) {
        this.layouts = layouts;
    }

    /** The rows at the top and the bottom that point keeps out of. */
    public static int margin(Window window) {
        return Math.min(setting(window, SCROLL_MARGIN), window.bodyHeight() / 4);
    }

    /** Brings point into view, and returns the layout that results. */
    public TextLayout follow(Window window) {
        TextLayout layout = layouts.of(window);
        long start = window.start();
        long point = window.point();
        followVertically(layout);
        if (followSideways(window)) followVertically(layouts.of(window));
        // The width of line numbers depends on the start, and the region on point.
        return window.start() == start && window.point() == point ? layout : layouts.of(window);
    }

    private void followVertically(TextLayout layout) {
        Window window = layout.window();
        Buffer buffer = window.buffer();
        int height = window.bodyHeight();
        int margin = margin(window);
        Row top = layout.topRow();
        Row pointRow = layout.rowAt(window.point());
        int y = layout.distance(top, pointRow, height);
        if (window.isStartForced()) {
            int wanted = y < 0 || y >= height
                    ? height / 2
                    : Math.max(top.start() == buffer.begin() ? 0 : margin, Math.min(y, height - 1 - margin));
            if (wanted != y) window.setPoint(layout.move(top, wanted).row().start());
            window.setStart(top.start(), false);
            return;
        }
        boolean joined =
                window.startedLine() && window.start() > buffer.begin() && buffer.charBefore(window.start()) != '\n';
        boolean above = y < 0 || (y < margin && top.start() > buffer.begin());
        boolean below = y >= height - margin;
        if (joined || above || below) {
            int rowsAbove = joined ? height / 2 : rowsAbovePoint(layout, top, pointRow, above);
            top = layout.move(pointRow, -rowsAbove).row();
            // A start among the rows of a string stands for the first of them, which may push point out again.
            if (layout.distance(layout.rowFrom(top.start()), pointRow, height) >= height) top = pointRow;
        }
        window.setStart(top.start(), false);
    }

    private static int rowsAbovePoint(TextLayout layout, Row top, Row pointRow, boolean above) {
        Window window = layout.window();
        int height = window.bodyHeight();
        int margin = margin(window);
        int edge = above ? margin : height - 1 - margin;
        int conservative = window.isMinibuffer() ? Integer.MAX_VALUE : setting(window, SCROLL_CONSERVATIVELY);
        if (conservative > ALWAYS_CONSERVATIVE) return edge;
        int step = Math.min(height, setting(window, SCROLL_STEP));
        int reach = Math.max(conservative, step);
        if (reach == 0) return height / 2;
        Row edgeRow = layout.move(top, edge).row();
        int overshoot =
                above ? layout.distance(pointRow, edgeRow, reach + 1) : layout.distance(edgeRow, pointRow, reach + 1);
        if (overshoot > reach) return height / 2;
        int extra = conservative > 0 ? 0 : step - overshoot;
        return above ? edge + extra : edge - extra;
    }

    private boolean followSideways(Window window) {
        if (!LayoutSettings.truncates(window, window.buffer())
                || !window.buffer().isTrue(AUTO_HSCROLL_MODE)
                || window.isHscrollHeld()) return false;
        TextLayout layout = layouts.of(window);
        long point = window.point();
        Row row = layout.rowAt(point);
        if (window.hscroll() == 0 && !row.truncated) return false;
        int width = window.bodyWidth() + (window.hasDivider() ? 1 : 0);
        int margin = setting(window, HSCROLL_MARGIN);
        long cell = layout.cellOf(point);
        boolean nearRight = row.truncated && cell + layout.gutter() >= width - Math.max(1, margin);
        if (!nearRight && !(window.hscroll() > 0 && cell <= margin)) return false;
        int step = setting(window, HSCROLL_STEP);
        boolean atLineEnd = point == window.buffer().end() || window.buffer().charAfter(point) == '\n';
        int wanted = step > 0
                ? (nearRight ? width - step - margin : step + margin + layout.gutter())
                : atLineEnd ? width - LINE_END_ROOM : width / 2;
        long before = window.hscroll();
        window.setAutomaticHscroll(before + cell - Math.max(0, wanted - layout.gutter()));
        return window.hscroll() != before;
    }

    private static int setting(Window window, String variable) {
        return window.buffer().value(variable) instanceof Long value
                ? (int) Math.max(0, Math.min(value, Integer.MAX_VALUE - 1))
                : 0;
    }
}
