package stipple.app.writing.table;

import java.util.ArrayList;
import java.util.List;
import stipple.core.text.CharWidth;

/** A cell, with the rows and columns of its four borders, counted from the table's corner. */
final class Cell {
    int top;
    int left;
    int bottom;
    int right;
    /** Without blanks at their ends, and without empty lines at the end. */
    List<String> lines = List.of();

    Cell(int top, int left, int bottom, int right) {
        this.top = top;
        this.left = left;
        this.bottom = bottom;
        this.right = right;
    }

    int width() {
        return right - left - 1;
    }

    int height() {
        return bottom - top - 1;
    }

    /** Its right border counts as inside, since point is there after a line that fills the cell. */
    boolean holds(int row, int column) {
        return row > top && row < bottom && column > left && column <= right;
    }

    void setLines(List<String> text) {
        List<String> kept =
                new ArrayList<>(text.stream().map(String::stripTrailing).toList());
        while (!kept.isEmpty() && kept.get(kept.size() - 1).isEmpty()) kept.remove(kept.size() - 1);
        lines = kept;
    }

    String line(int index) {
        return index < lines.size() ? lines.get(index) : "";
    }

    int widestLine() {
        return lines.stream().mapToInt(CharWidth::of).max().orElse(0);
    }

    /** Its words, with a space between those of a paragraph and a newline between paragraphs. */
    String prose() {
        return String.join("\n", lines)
                .strip()
                .replaceAll(" *\n *", "\n")
                .replaceAll("(?<!\n)\n(?!\n)", " ")
                .replaceAll("\n+", "\n");
    }
}
