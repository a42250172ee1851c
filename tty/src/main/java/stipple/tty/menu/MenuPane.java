package stipple.tty.menu;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.ui.menu.MenuItem;

/** One open menu: its items, which of them is selected, and its place on the screen. */
final class MenuPane {
    private static final int BORDERS = 2;

    /** The cells that a pane covers, border included. */
    record Bounds(int left, int top, int width, int height) {
        boolean contains(int column, int row) {
            return column >= left && column < left + width && row >= top && row < top + height;
        }
    }

    private final List<MenuItem> items;
    private final MenuWidget widget;
    private final int column;
    private final int row;
    private final int width;
    private Bounds bounds;
    private int selected = -1;

    /** The pane has its corner at the cell, or as near to it as fits. */
    MenuPane(String title, List<MenuItem> items, int column, int row) {
        this.items = items.isEmpty() ? List.of(MenuItem.inert("(empty)")) : items;
        this.column = column;
        this.row = row;
        widget = new MenuWidget(title, this.items);
        width = Math.max(
                        this.items.stream().mapToInt(MenuWidget::widthOf).max().orElse(0),
                        Labels.width(title) + BORDERS)
                + BORDERS;
        bounds = new Bounds(column, row, width, this.items.size() + BORDERS);
    }

    Bounds bounds() {
        return bounds;
    }

    @Nullable
    MenuItem selectedItem() {
        return selected < 0 ? null : items.get(selected);
    }

    int selectedRow() {
        return bounds.top() + 1 + Math.max(0, selected - widget.firstShown());
    }

    /** Selects the item on the screen's row, or none if there is none there that can be chosen. */
    void selectRow(int screenRow) {
        boolean inside = screenRow > bounds.top() && screenRow < bounds.top() + bounds.height() - 1;
        int index = screenRow - bounds.top() - 1 + widget.firstShown();
        selected = inside && index < items.size() && items.get(index).enabled() ? index : -1;
    }

    /** Selects the next item in the direction, 1 or -1, that can be chosen, going round at the ends. */
    void step(int direction) {
        selectNext(direction, item -> true);
    }

    /** Selects the first item, for the direction -1, or the last, for 1. */
    void selectEnd(int direction) {
        selected = -1;
        step(-direction);
    }

    void selectByInitial(int letter) {
        String initial = Character.toString(letter);
        selectNext(1, item -> item.label().regionMatches(true, 0, initial, 0, initial.length()));
    }

    private void selectNext(int direction, Predicate<MenuItem> wanted) {
        int from = selected < 0 && direction < 0 ? 0 : selected;
        for (int distance = 1; distance <= items.size(); distance++) {
            int index = Math.floorMod(from + direction * distance, items.size());
            if (items.get(index).enabled() && wanted.test(items.get(index))) {
                selected = index;
                return;
            }
        }
    }

    /** A pane that is taller than the screen scrolls. It leaves the menu bar's row free where it can. */
    void paint(FrameMatrix frame, Faces faces) {
        int firstRow = row > 0 && frame.rows() > BORDERS + 1 ? 1 : 0;
        int height = Math.min(items.size() + BORDERS, frame.rows() - firstRow);
        int fitted = Math.min(width + (height < items.size() + BORDERS ? 1 : 0), frame.columns());
        bounds = new Bounds(
                Math.max(0, Math.min(column, frame.columns() - fitted)),
                Math.max(firstRow, Math.min(row, frame.rows() - height)),
                fitted,
                height);
        widget.highlight(selected);
        if (fitted > BORDERS && height > BORDERS) widget.paint(frame, bounds, faces);
        frame.setCursor(Math.min(selectedRow(), frame.rows() - 1), Math.min(bounds.left() + 1, frame.columns() - 1));
    }
}
