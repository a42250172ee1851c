package stipple.tty.device;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.tty.input.CellGrid;
import stipple.tty.input.PointerUnits.Spot;
import stipple.tty.input.Reply;

/**
 * The sizes that a terminal's cell may have, given all that the terminal has told.
 *
 * <p>Debian's xterm answers no query about it. The device knows only the size of the whole window, which includes a
 * border on each side, perhaps a scroll bar, and less than a cell of spare room. Several cells may fit that, and then
 * spots that were reported both in pixels and in cells rule them out.
 */
final class CellSizes {
    private static final int NARROWEST_CELL = 2;
    private static final int SHORTEST_CELL = 4;
    private static final int WIDEST_SCROLL_BAR = 32;
    private static final int STOCK_SCROLL_BAR = 15;
    private static final int STOCK_BORDERS = 4;
    private static final int WIDEST_USUAL_BORDERS = 80;

    private final ScreenSize size;

    /** The likeliest come first. */
    private final List<CellGrid> possible = new ArrayList<>();

    CellSizes(ScreenSize size, Reply.Identity terminal, Reply.@Nullable CellSize cell, Reply.@Nullable TextArea area) {
        this.size = size;
        int origin = terminal.countsPixelsFromZero() ? 0 : 1;
        if (terminal.isXtermJs()) {
            // Its cells are fractional, and it rounds their size when asked.
            if (area != null) possible.add(divide(area.width(), area.height(), origin));
        } else if (cell != null) {
            CellGrid told = new CellGrid(cell.width(), cell.height(), origin);
            if (area == null || terminal.isXterm() || told.equals(divide(area.width(), area.height(), origin)))
                possible.add(told);
        } else if (terminal.isXterm()) {
            fitXtermWindow();
        } else {
            int width = area != null ? area.width() : size.pixelWidth();
            int height = area != null ? area.height() : size.pixelHeight();
            if (width % size.columns() == 0 && height % size.rows() == 0) possible.add(divide(width, height, origin));
        }
        possible.removeIf(grid -> grid.width() < NARROWEST_CELL || grid.height() < SHORTEST_CELL);
    }

    /** The cell, if there is no doubt about it. */
    @Nullable
    CellGrid certain() {
        return possible.size() == 1 ? possible.get(0) : null;
    }

    @Nullable
    CellGrid likeliest() {
        return possible.isEmpty() ? null : possible.get(0);
    }

    boolean isInDoubt() {
        return possible.size() > 1;
    }

    /** Takes in that the pixel lies in the cell, or at most so many pixels outside it. */
    void learn(int x, int y, Spot cell, int slack) {
        possible.removeIf(grid -> {
            Spot first = grid.spotAt(x - slack, y - slack);
            Spot last = grid.spotAt(x + slack, y + slack);
            return !covers(first.column(), last.column(), cell.column(), size.columns())
                    || !covers(first.row(), last.row(), cell.row(), size.rows());
        });
    }

    /** A report in cells counts the border as the nearest cell. */
    private static boolean covers(int first, int last, int reported, int count) {
        return Math.min(first, count - 1) <= reported && reported <= Math.max(last, 0);
    }

    private CellGrid divide(int width, int height, int origin) {
        return new CellGrid((double) width / size.columns(), (double) height / size.rows(), origin);
    }

    private void fitXtermWindow() {
        List<CellGrid> usual = new ArrayList<>();
        boolean stock = false;
        for (int width = size.pixelWidth() / size.columns(); width >= NARROWEST_CELL; width--) {
            for (int height = size.pixelHeight() / size.rows(); height >= SHORTEST_CELL; height--) {
                int across = size.pixelWidth() - width * size.columns();
                int down = size.pixelHeight() - height * size.rows();
                int leastBorders = Math.max(0, Math.max(down - height, across - width - WIDEST_SCROLL_BAR) + 1);
                if (leastBorders > Math.min(across, down)) continue;
                CellGrid grid = new CellGrid(width, height, 1);
                boolean wholeCells = down % 2 == 0 && (across == down || across == down + STOCK_SCROLL_BAR);
                boolean wholeAndUsual = wholeCells && down <= WIDEST_USUAL_BORDERS;
                possible.add(wholeAndUsual ? 0 : possible.size(), grid);
                if (wholeAndUsual || (leastBorders <= STOCK_BORDERS && STOCK_BORDERS <= Math.min(across, down)))
                    usual.add(grid);
                stock |= wholeCells && down == STOCK_BORDERS;
            }
        }
        // Whole cells in the stock border fit to the pixel, both ways, and no ordinary set-up does the same.
        if (stock && usual.size() == 1) possible.retainAll(usual);
    }
}
