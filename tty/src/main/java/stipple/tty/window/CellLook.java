package stipple.tty.window;

import java.awt.Color;
import stipple.core.display.ColorTable;
import stipple.core.display.Style;

/** The colours and attributes that a style comes to in the window. */
record CellLook(Color ink, Color paper, int attributes) {
    private static final Color USUAL_INK = new Color(0xE5E5E5);

    static CellLook of(long style, boolean underCursor) {
        Color ink = color(Style.foreground(style), USUAL_INK);
        Color paper = color(Style.background(style), Color.BLACK);
        int attributes = Style.attributes(style);
        if ((attributes & Style.DIM) != 0)
            ink = new Color(((ink.getRGB() & 0xFEFEFE) + (paper.getRGB() & 0xFEFEFE)) / 2);
        boolean inverse = ((attributes & Style.INVERSE) != 0) != underCursor;
        return inverse ? new CellLook(paper, ink, attributes) : new CellLook(ink, paper, attributes);
    }

    boolean has(int attribute) {
        return (attributes & attribute) != 0;
    }

    private static Color color(int color, Color usual) {
        return color == Style.DEFAULT_COLOR ? usual : new Color(ColorTable.toRgb(color));
    }
}
