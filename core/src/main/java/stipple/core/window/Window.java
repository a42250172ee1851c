package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.BufferView;
import stipple.core.buffer.Marker;
import stipple.core.declare.LispType;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispObject;

/**
 * A rectangle of a frame. A live window shows a buffer; an internal one holds other windows, stacked or side by side.
 * Rows and columns are those of the screen, from 0.
 */
@LispType("windowp")
public final class Window implements LispObject, BufferView {
    /** A buffer that the window has shown, and where. */
    public record Visit(Buffer buffer, Marker start, Marker point) {
        public static Visit of(Window window) {
            Buffer shown = window.buffer();
            return new Visit(shown, new Marker(shown, window.start(), false), new Marker(shown, window.point(), false));
        }
    }

    /** Far beyond any line, and small enough to add to. */
    private static final long FURTHEST_HSCROLL = (1L << 61) - 1;

    private final Windows windows;
    private final int number;
    private final Marker start = new Marker();
    private final Marker point = new Marker();
    private @Nullable Buffer buffer;
    private boolean startForced;
    private boolean startsLine = true;
    private long hscroll;
    private long minimumHscroll;
    private long hscrollPoint;

    final List<Window> children = new ArrayList<>();
    final List<Visit> previousBuffers = new ArrayList<>();
    final List<Buffer> nextBuffers = new ArrayList<>();
    Frame frame;

    @Nullable
    Window parent;

    boolean sideBySide;
    /** The part of its parent that it gets when the parent changes size. */
    double share = 1;

    int left;
    int top;
    int width;
    int height;
    int leftMargin;
    int rightMargin;
    long useTime;
    Object displayTable = NIL;
    Object dedicated = NIL;
    Object parameters = NIL;
    /** Non-nil keeps its children from being merged with its siblings. */
    Object combinationLimit = NIL;

    @Nullable
    Buffer oldBuffer;

    int oldWidth;
    int oldHeight;
    int oldBodyWidth;
    int oldBodyHeight;

    Window(Windows windows, Frame frame, int number) {
        this.windows = windows;
        this.frame = frame;
        this.number = number;
    }

    public Frame frame() {
        return frame;
    }

    public boolean isLive() {
        return buffer != null;
    }

    /** Whether it is live or holds live windows. */
    public boolean isValid() {
        return isLive() || !children.isEmpty();
    }

    public boolean isMinibuffer() {
        return this == frame.minibufferWindow();
    }

    public boolean isSelected() {
        return this == windows.selected();
    }

    @Override
    public Buffer buffer() {
        if (buffer == null) throw LispError.wrongType("window-live-p", this);
        return buffer;
    }

    public boolean shows(Buffer wanted) {
        return buffer == wanted;
    }

    public @Nullable Window parent() {
        return parent;
    }

    public int left() {
        return left;
    }

    public int top() {
        return top;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int size(boolean horizontal) {
        return horizontal ? width : height;
    }

    public boolean contains(int column, int row) {
        return column >= left && column < left + width && row >= top && row < top + height;
    }

    public boolean hasModeLine() {
        return buffer != null && height > 1 && !isMinibuffer() && lineFormat("mode-line-format") != NIL;
    }

    public boolean hasHeaderLine() {
        return buffer != null
                && !isMinibuffer()
                && lineFormat("header-line-format") != NIL
                && height > (hasModeLine() ? 2 : 1);
    }

    public boolean hasTabLine() {
        return buffer != null
                && !isMinibuffer()
                && lineFormat("tab-line-format") != NIL
                && height > (hasModeLine() ? 2 : 1) + (hasHeaderLine() ? 1 : 0);
    }

    /** The format in the buffer's variable, unless the window has a parameter of that name, in which none means nil. */
    public Object lineFormat(String variable) {
        Object own = parameterNamed(variable);
        return own == NIL ? buffer().value(variable) : isSymbol(own, "none") ? NIL : own;
    }

    /** Whether its last column is the line between it and its neighbour. */
    public boolean hasDivider() {
        return left + width < frame.columns();
    }

    /** The name of the line or margin that a cell inside the window is part of, such as "mode-line"; "" for its body. */
    public String partAt(int column, int row) {
        if (hasModeLine() && row == top + height - 1) return "mode-line";
        if (row < bodyTop()) return row == top && hasTabLine() ? "tab-line" : "header-line";
        if (hasDivider() && column == left + width - 1) return "vertical-line";
        return column < bodyLeft() ? "left-margin" : column >= bodyLeft() + bodyWidth() ? "right-margin" : "";
    }

    public boolean isFullWidth() {
        return width >= frame.columns();
    }

    public int bodyLeft() {
        return left + (marginsFit() ? leftMargin : 0);
    }

    public int bodyTop() {
        return top + (hasHeaderLine() ? 1 : 0) + (hasTabLine() ? 1 : 0);
    }

    /** The columns for text, counting the one that holds the sign of a continued line. */
    public int bodyWidth() {
        return Math.max(0, width - (marginsFit() ? leftMargin + rightMargin : 0) - (hasDivider() ? 1 : 0));
    }

    public int bodyHeight() {
        return height
                - (hasModeLine() ? 1 : 0)
                - (bodyTop() - top)
                - (buffer == null || isMinibuffer() ? 0 : WindowFooter.rows(this));
    }

    /** The selected window's point is its buffer's. */
    public long point() {
        return isSelected() ? buffer().point() : buffer().clamp(point.position());
    }

    public void setPoint(long position) {
        if (isSelected()) buffer().setPoint(position);
        else point.set(buffer(), buffer().clamp(position));
    }

    public long start() {
        return buffer().clamp(start.position());
    }

    /** If the start is forced, redisplay moves point into view; if not, it may choose another start. */
    public void setStart(long position, boolean forced) {
        long clamped = buffer().clamp(position);
        if (!start.isSet() || start.position() != clamped) start.set(buffer(), clamped);
        startForced = forced;
        startsLine = clamped == buffer().begin() || buffer().charBefore(clamped) == '\n';
    }

    public boolean isStartForced() {
        return startForced;
    }

    /** Whether the start was at the beginning of a line when it was set. */
    public boolean startedLine() {
        return startsLine;
    }

    public long hscroll() {
        return hscroll;
    }

    /** Automatic scrolling goes no further back than this. */
    public long minimumHscroll() {
        return minimumHscroll;
    }

    /** Scrolls sideways as the user asked, which holds automatic scrolling off until point moves. */
    public void setHscroll(long columns, boolean asMinimum) {
        hscroll = Math.max(0, Math.min(columns, FURTHEST_HSCROLL));
        if (asMinimum) minimumHscroll = hscroll;
        hscrollPoint = point();
    }

    /** Whether automatic scrolling is held off. */
    public boolean isHscrollHeld() {
        if (hscrollPoint != point()) hscrollPoint = 0;
        return hscrollPoint != 0;
    }

    public void setAutomaticHscroll(long columns) {
        hscroll = Math.max(minimumHscroll, columns);
    }

    public Object parameter(Object key) {
        return cdr(assq(key, parameters));
    }

    /** The value of the parameter that has this name. */
    public Object parameterNamed(String name) {
        return valueIn(parameters, name);
    }

    /** Its own display table, or nil. */
    public Object displayTable() {
        return displayTable;
    }

    public void setParameter(Object key, Object value) {
        if (assq(key, parameters) instanceof Cons entry) entry.cdr = value;
        else parameters = cons(cons(key, value), parameters);
    }

    @Override
    public String typeName() {
        return "window";
    }

    @Override
    public String describe() {
        return "window " + number + (buffer == null ? "" : " on " + buffer.name());
    }

    void show(Buffer shown, long startPosition, long pointPosition) {
        buffer = shown;
        point.set(shown, pointPosition);
        point.setAdvances(shown.isTrue(Windows.POINT_INSERTION_TYPE));
        start.clear();
        setStart(startPosition, false);
        hscroll = 0;
        minimumHscroll = 0;
        hscrollPoint = 0;
    }

    /** Takes the buffer's point as its own, as it stops being the selected window. */
    void keepPoint() {
        if (buffer != null) point.set(buffer, buffer.point());
    }

    /** Gives the buffer its own point, as it becomes the selected window. */
    void givePoint() {
        buffer().setPoint(point.position());
    }

    void die() {
        buffer = null;
        parent = null;
        start.clear();
        point.clear();
        for (Window child : children) child.die();
        children.clear();
    }

    void collectLeaves(List<Window> leaves) {
        if (children.isEmpty()) leaves.add(this);
        for (Window child : children) child.collectLeaves(leaves);
    }

    List<Window> leaves() {
        List<Window> leaves = new ArrayList<>();
        collectLeaves(leaves);
        return leaves;
    }

    /** The side of the frame that it, or every window in it, is a side window of; else nil. */
    Object side() {
        if (children.isEmpty()) return parameterNamed("window-side");
        Object side = children.get(0).side();
        for (Window child : children.subList(1, children.size())) if (child.side() != side) return NIL;
        return side;
    }

    /** Whether it is, or holds, a live window that is not a side window. */
    boolean holdsOrdinary() {
        for (Window leaf : leaves()) if (leaf.side() == NIL) return true;
        return false;
    }

    /** Whether it holds both side windows and others. */
    boolean isMixed() {
        for (Window leaf : leaves()) if (leaf.side() != NIL) return holdsOrdinary();
        return false;
    }

    /** Whether window-size-fixed or window-preserve-size holds its width, or its height. */
    boolean isFixed(boolean horizontal) {
        return WindowSizes.isFixed(this, horizontal, true);
    }

    int bodySize(boolean horizontal) {
        return horizontal ? bodyWidth() : bodyHeight();
    }

    /** Remembers what it is like now, for the change hooks to compare with. */
    void noteReported() {
        oldBuffer = buffer;
        oldWidth = width;
        oldHeight = height;
        oldBodyWidth = bodyWidth();
        oldBodyHeight = bodyHeight();
    }

    /** Takes the margins that its buffer asks for. */
    void resetMargins() {
        leftMargin = marginWidth(Windows.LEFT_MARGIN_WIDTH);
        rightMargin = marginWidth(Windows.RIGHT_MARGIN_WIDTH);
    }

    static Object valueIn(Object alist, String name) {
        for (Object rest = alist; rest instanceof Cons cell; rest = cell.cdr)
            if (cell.car instanceof Cons entry && isSymbol(entry.car, name)) return entry.cdr;
        return NIL;
    }

    private int marginWidth(String variable) {
        return buffer().value(variable) instanceof Long columns
                ? (int) Math.max(0, Math.min(columns, Short.MAX_VALUE))
                : 0;
    }

    /** A window that has become too narrow for its margins shows its text instead. */
    private boolean marginsFit() {
        return leftMargin + rightMargin + 2 <= width;
    }

    void checkShowable(Buffer wanted) {
        if (!wanted.isLive()) throw LispError.error("Attempt to display deleted buffer");
        if (isLive() && dedicated == T && !shows(wanted))
            throw LispError.error("Window is dedicated to ‘" + buffer().name() + "’");
    }
}
