package stipple.app.braille.image;

import java.util.List;
import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.core.text.CharWidth;

/** A drawing laid out for export, in units of the distance between dots. Dots, box lines and blocks become shapes. */
public final class PageLayout {
    static final double DOT_RADIUS = 0.4;
    static final double FONT_SIZE = 3.2;
    /** How far below the top of its cell a character stands. */
    static final double BASELINE = 3;

    static final double LINE_WIDTH = 0.3;

    /** Receives what is on the page. */
    interface Sheet {
        void disc(double centreX, double centreY);

        void rectangle(double x, double y, double width, double height);

        /** A line that leaves the first point toward the corner, and curves round to the last. */
        void bend(double fromX, double fromY, double cornerX, double cornerY, double toX, double toY);

        void text(String character, double centreX, double baseline);
    }

    private final List<int[]> rows;

    /** Each row has a character for each cell, and a negative number for the further cells of a wide one. */
    public PageLayout(List<int[]> rows) {
        this.rows = rows;
    }

    int width() {
        return rows.get(0).length * Braille.DOTS_ACROSS;
    }

    int height() {
        return rows.size() * Braille.DOTS_DOWN;
    }

    void drawOn(Sheet sheet) {
        for (int row = 0; row < rows.size(); row++)
            for (int column = 0; column < rows.get(row).length; column++)
                drawCell(rows.get(row)[column], column, row, sheet);
    }

    private static void drawCell(int c, int column, int row, Sheet sheet) {
        double x = column * Braille.DOTS_ACROSS;
        double y = row * Braille.DOTS_DOWN;
        if (Braille.isBraille(c))
            Braille.forEachDot(c, column, row, (dotX, dotY) -> sheet.disc(dotX + 0.5, dotY + 0.5));
        else if (c >= '╭' && c <= '╰') drawRoundCorner(BoxLines.armsOf(c), x + 1, y + 2, sheet);
        else if (BoxLines.armsOf(c) != 0) drawArms(BoxLines.armsOf(c), x + 1, y + 2, sheet);
        else if (c >= '▁' && c <= Blocks.FULL)
            sheet.rectangle(x, y + (Blocks.FULL - c) / 2.0, 2, 4 - (Blocks.FULL - c) / 2.0);
        else if (c > Blocks.FULL && c <= '▏') sheet.rectangle(x, y, 2 - (c - Blocks.FULL) / 4.0, 4);
        else if (isPrintable(c)) sheet.text(Character.toString(c), x + CharWidth.of(c), y + BASELINE);
    }

    private static void drawRoundCorner(int arms, double x, double y, Sheet sheet) {
        boolean up = (arms & BoxLines.UP) != 0;
        sheet.rectangle(x - LINE_WIDTH / 2, up ? y - 2 : y + 1, LINE_WIDTH, 1);
        sheet.bend(x, up ? y - 1 : y + 1, x, y, (arms & BoxLines.LEFT) != 0 ? x - 1 : x + 1, y);
    }

    private static void drawArms(int arms, double x, double y, Sheet sheet) {
        double half = LINE_WIDTH / 2;
        if ((arms & BoxLines.UP) != 0) sheet.rectangle(x - half, y - 2, LINE_WIDTH, 2 + half);
        if ((arms & BoxLines.DOWN) != 0) sheet.rectangle(x - half, y - half, LINE_WIDTH, 2 + half);
        if ((arms & BoxLines.LEFT) != 0) sheet.rectangle(x - 1, y - half, 1 + half, LINE_WIDTH);
        if ((arms & BoxLines.RIGHT) != 0) sheet.rectangle(x - half, y - half, 1 + half, LINE_WIDTH);
    }

    private static boolean isPrintable(int c) {
        return c > ' '
                && Character.isValidCodePoint(c)
                && Character.isDefined(c)
                && !Character.isISOControl(c)
                && Character.getType(c) != Character.SURROGATE;
    }
}
