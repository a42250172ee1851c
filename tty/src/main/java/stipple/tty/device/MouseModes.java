package stipple.tty.device;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.tty.input.CellGrid;
import stipple.tty.input.PointerUnits;
import stipple.tty.input.Reply;

/**
 * Chooses what the terminal reports of the mouse, and reads the reports in the unit that they were sent in.
 *
 * <p>The unit is the cell, unless pixels are wanted and the size of a cell is certain. While that size is in doubt, a
 * pointer that lingers in a cell is glimpsed in pixels, to compare the two. Each change of unit is followed by a query,
 * whose answer marks the place in the input where it took effect.
 */
final class MouseModes implements PointerUnits {
    static final int PIXEL_MODE = 1016;
    static final String UNIT_QUERY = "\033[?1016$p";
    static final String OFF = "\033[?1016l\033[?1006l\033[?1003l\033[?1002l";

    private static final String SIZE_QUERIES = "\033[16t\033[14t";
    private static final int LINGERING_MILLIS = 20;
    private static final int GLIMPSE_MILLIS = 300;

    /** How far a pointer may have strayed from a cell between two reports of that cell. */
    private static final int JITTER_PIXELS = 2;

    /** Runs an action after a delay, in place of any that is still to run. */
    @FunctionalInterface
    interface Alarm {
        void set(int millis, Runnable action);
    }

    private record Report(int x, int y, boolean inPixels) {
        Spot cell() {
            return Spot.inCell(x - 1, y - 1);
        }
    }

    private final Consumer<String> terminal;
    private final Alarm alarm;

    private ScreenSize size;
    private Reply.Identity identity = new Reply.Identity(0, 0);
    private Reply.@Nullable CellSize toldCell;
    private Reply.@Nullable TextArea toldArea;

    /** Null until the terminal has answered for its present size. */
    private @Nullable CellSizes sizes;

    /** It outlasts {@link #sizes}, for the reports that are still on their way. */
    private @Nullable CellGrid grid;

    private boolean active;
    private boolean enabled;
    private boolean utf8;
    private int hoverers;
    private boolean pixelsWanted;
    private boolean glimpsing;

    private boolean hasPixels;
    private boolean hoveringRequested;
    private boolean pixelsRequested;
    private boolean inPixels;
    private int queries;
    private int answers;

    /** The query whose answer follows those about sizes, or 0 if none is due. */
    private int sizesQuery;

    private @Nullable Report last;
    private @Nullable Report lastInCells;

    MouseModes(boolean enabled, ScreenSize size, Consumer<String> terminal, Alarm alarm) {
        this.enabled = enabled;
        this.size = size;
        this.terminal = terminal;
        this.alarm = alarm;
    }

    /** The sequence that starts the reports. The caller sends it, and may send one {@link #UNIT_QUERY} after it. */
    synchronized String enter() {
        active = true;
        hasPixels = false;
        inPixels = false;
        queries = 1;
        answers = 0;
        forgetSizes();
        return startReports();
    }

    /** Sends nothing more until it is entered again, and says whether answers are still on their way. */
    synchronized boolean leave() {
        active = false;
        return hasPixels && answers < queries;
    }

    /** The sequence that ends the reports. */
    synchronized String exit() {
        return !enabled ? "" : utf8 ? "\033[?1005l" + OFF : OFF;
    }

    synchronized void setEnabled(boolean on) {
        if (on != enabled) restart(on, utf8);
    }

    synchronized void setUtf8(boolean on) {
        if (on != utf8) restart(enabled, on);
    }

    synchronized void setHovering(boolean reported) {
        hoverers += reported ? 1 : -1;
        update();
    }

    synchronized void setPixelsWanted(boolean wanted) {
        if (wanted == pixelsWanted) return;
        pixelsWanted = wanted;
        glimpsing = false;
        update();
    }

    /** A new size may come from a new font. */
    synchronized void resized(ScreenSize newSize) {
        size = newSize;
        forgetSizes();
        update();
    }

    synchronized void accept(Reply reply) {
        if (reply instanceof Reply.Identity told) identity = told;
        else if (reply instanceof Reply.CellSize told) toldCell = told;
        else if (reply instanceof Reply.TextArea told) toldArea = told;
        else if (reply instanceof Reply.Mode mode && mode.number() == PIXEL_MODE) acceptUnit(mode);
    }

    private void acceptUnit(Reply.Mode mode) {
        hasPixels = mode.isSet() || mode.isReset();
        inPixels = mode.isSet();
        if (++answers == sizesQuery) sizes = new CellSizes(size, identity, toldCell, toldArea);
        toldCell = null;
        toldArea = null;
        update();
    }

    @Override
    public synchronized @Nullable Spot locate(int x, int y, Cause cause) {
        Report report = new Report(x, y, inPixels);
        Report exact = inPixels ? report : null;
        boolean inDoubt = false;
        CellSizes known = sizes;
        if (known != null && known.isInDoubt() && hoveringRequested) {
            exact = compare(known, report, cause);
            inDoubt = known.certain() == null;
            glimpsing = false;
            if (inDoubt && cause == Cause.HOVER && !inPixels) alarm.set(LINGERING_MILLIS, () -> glimpse(report));
            update();
        }
        last = report;
        if (!inPixels) lastInCells = report;
        if (cause == Cause.HOVER && hoverers == 0) return null;
        if (exact == null || (inDoubt && !inPixels)) return report.cell();
        if (grid == null) return null;
        Spot spot = grid.spotAt(exact.x(), exact.y());
        if (!inDoubt) return spot;
        return Spot.inCell(
                Math.max(0, Math.min(spot.column(), size.columns() - 1)),
                Math.max(0, Math.min(spot.row(), size.rows() - 1)));
    }

    /**
     * Learns from a report that follows one in the other unit. After a change of unit the least motion is reported, so
     * a button with no motion before it is at the very same spot. Returns the report's place in pixels, if known.
     */
    private @Nullable Report compare(CellSizes known, Report report, Cause cause) {
        Report before = last;
        if (before == null || before.inPixels() == report.inPixels()) return report.inPixels() ? report : null;
        Report pixel = report.inPixels() ? report : before;
        Report cell = report.inPixels() ? before : report;
        if (cause == Cause.BUTTON) known.learn(pixel.x(), pixel.y(), cell.cell(), 0);
        else if (report.equals(lastInCells)) known.learn(pixel.x(), pixel.y(), cell.cell(), JITTER_PIXELS);
        return cause == Cause.BUTTON || report.inPixels() ? pixel : null;
    }

    private synchronized void glimpse(Report lingering) {
        if (!lingering.equals(last)) return;
        glimpsing = true;
        alarm.set(GLIMPSE_MILLIS, this::endGlimpse);
        update();
    }

    private synchronized void endGlimpse() {
        glimpsing = false;
        update();
    }

    private void restart(boolean nowEnabled, boolean nowUtf8) {
        String off = exit();
        enabled = nowEnabled;
        utf8 = nowUtf8;
        if (!active) return;
        terminal.accept(off + startReports() + (hasPixels ? unitQuery() : ""));
        update();
    }

    private String startReports() {
        hoveringRequested = false;
        pixelsRequested = false;
        last = null;
        return !enabled ? "" : utf8 ? "\033[?1002h\033[?1005h" : "\033[?1002h\033[?1006h";
    }

    private void forgetSizes() {
        sizes = null;
        sizesQuery = 0;
        glimpsing = false;
    }

    /** Asks the terminal for whatever the present state calls for. */
    private void update() {
        if (!active || !enabled) return;
        boolean wanted = pixelsWanted && hasPixels && !utf8;
        CellSizes known = wanted ? sizes : null;
        boolean inDoubt = known != null && known.isInDoubt();
        boolean pixels = known != null && (inDoubt ? glimpsing : known.certain() != null);
        boolean hovering = hoverers > 0 || inDoubt;
        if (known != null && known.likeliest() != null) grid = known.likeliest();
        String request = "";
        if (hovering != hoveringRequested) {
            // Terminals have one tracking mode, so ending this one ends the other too.
            request += hovering ? "\033[?1003h" : "\033[?1003l\033[?1002h";
            last = null;
        }
        if (pixels != pixelsRequested) request += (pixels ? "\033[?1016h" : "\033[?1016l\033[?1006h") + unitQuery();
        if (wanted && sizes == null && sizesQuery == 0) {
            request += SIZE_QUERIES + unitQuery();
            sizesQuery = queries;
        }
        hoveringRequested = hovering;
        pixelsRequested = pixels;
        if (!request.isEmpty()) terminal.accept(request);
    }

    private String unitQuery() {
        queries++;
        return UNIT_QUERY;
    }
}
