package stipple.app.braille.image;

import stipple.app.braille.ans.Grids;
import stipple.app.braille.canvas.Braille;
import stipple.core.display.ColorTable;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.core.text.CharWidth;

/** A grid of cells laid out for export on paper of one colour, in units of the distance between dots. */
record PageLayout(FrameMatrix grid, int paper) {
    static final double DOT_RADIUS = 0.4;
    static final double FONT_SIZE = 3.2;
    static final double LINE_WIDTH = 0.3;

    /** How far below the top of its cell a character stands. */
    private static final double BASELINE = 3;

    int width() {
        return grid.columns() * Braille.DOTS_ACROSS;
    }

    int height() {
        return grid.rows() * Braille.DOTS_DOWN;
    }

    void drawOn(Sheet sheet) {
        for (int row = 0; row < grid.rows(); row++) {
            drawBackgrounds(row, sheet);
            for (int column = 0; column < grid.columns(); column++) drawCell(row, column, sheet);
        }
    }

    private void drawBackgrounds(int row, Sheet sheet) {
        for (int start = 0, end = 0; start < grid.columns(); start = end) {
            int color = colorOf(grid.styleAt(row, start), false);
            while (end < grid.columns() && colorOf(grid.styleAt(row, end), false) == color) end++;
            if (color == paper) continue;
            sheet.ink(color);
            sheet.rectangle(2.0 * start, 4.0 * row, 2.0 * (end - start), 4);
        }
    }

    private void drawCell(int row, int column, Sheet sheet) {
        int c = grid.charAt(row, column);
        long style = grid.styleAt(row, column);
        int attributes = Style.attributes(style);
        double x = column * Braille.DOTS_ACROSS;
        double y = row * Braille.DOTS_DOWN;
        double cover = c >= '░' && c <= '▓' ? (c - '░' + 1) / 4.0 : (attributes & Style.DIM) != 0 ? 0.6 : 1;
        sheet.ink(Rgb.mix(colorOf(style, false), colorOf(style, true), cover));
        if ((attributes & Style.UNDERLINE) != 0) sheet.rectangle(x, y + 3.4, 2, 0.2);
        if ((attributes & Style.STRIKE_THROUGH) != 0) sheet.rectangle(x, y + 2, 2, 0.2);
        if (new CellShapes(sheet, x, y).draw(c) || c <= ' ' || !Character.isDefined(c)) return;
        sheet.text(
                Grids.textAt(grid, row, column),
                x + CharWidth.of(c),
                y + BASELINE,
                (attributes & Style.BOLD) != 0,
                (attributes & Style.ITALIC) != 0);
    }

    private int colorOf(long style, boolean ofInk) {
        boolean foreground = ofInk == ((Style.attributes(style) & Style.INVERSE) == 0);
        int color = foreground ? Style.foreground(style) : Style.background(style);
        if (color != Style.DEFAULT_COLOR) return ColorTable.toRgb(color);
        return !foreground ? paper : Rgb.lightness(paper) < 0.5 ? Rgb.WHITE : Rgb.BLACK;
    }
}
