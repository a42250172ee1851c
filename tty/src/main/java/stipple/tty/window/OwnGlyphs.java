package stipple.tty.window;

import com.googlecode.lanterna.TerminalTextUtils;
import com.googlecode.lanterna.TextCharacter;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.util.Objects;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;

/**
 * Paints the cells that Lanterna cannot: those whose width it mistakes or that its font lacks. Braille and half blocks
 * are painted as shapes, so that each dot lies under the pixels that set it, whatever the font.
 */
final class OwnGlyphs {
    private static final int BRAILLE = 0x2800;

    /** For each bit of a braille character, its place among two columns and four rows, counted across. */
    private static final int[] DOT_PLACES = {0, 2, 4, 1, 3, 5, 6, 7};

    private static final double DOT_SHARE = 0.8;

    private final Font font;
    private final Font fallback;

    OwnGlyphs(Font font) {
        this.font = font;
        fallback = new Font(Font.MONOSPACED, Font.PLAIN, font.getSize());
    }

    boolean covers(FrameMatrix frame, int row, int column) {
        int c = frame.charAt(row, column);
        if (c == FrameMatrix.WIDE_TAIL || frame.marksAt(row, column) != null) return true;
        if (c < 0x7F) return false;
        return !Character.isBmpCodePoint(c)
                || isBraille(c)
                || isBlock(c)
                || widthAt(frame, row, column) > 1
                || !font.canDisplay(c)
                || !TerminalTextUtils.isPrintableCharacter((char) c)
                || TextCharacter.fromCharacter((char) c)[0].isDoubleWidth();
    }

    static int widthAt(FrameMatrix frame, int row, int column) {
        return column + 1 < frame.columns() && frame.charAt(row, column + 1) == FrameMatrix.WIDE_TAIL ? 2 : 1;
    }

    /** Paints in the box, which has its background already. */
    void paint(Graphics2D graphics, Rectangle box, FrameMatrix frame, int row, int column, CellLook look) {
        int c = frame.charAt(row, column);
        if (c == FrameMatrix.WIDE_TAIL) return;
        graphics.setColor(look.ink());
        if (isBraille(c)) paintDots(graphics, box, c);
        else if (isBlock(c)) paintBlock(graphics, box, c);
        else
            paintText(
                    graphics,
                    box,
                    Character.toString(c) + Objects.requireNonNullElse(frame.marksAt(row, column), ""),
                    look);
    }

    private static boolean isBraille(int c) {
        return (c & ~0xFF) == BRAILLE;
    }

    private static boolean isBlock(int c) {
        return c >= '▀' && c <= '█';
    }

    private static void paintDots(Graphics2D graphics, Rectangle box, int c) {
        double across = box.width / 2.0;
        double down = box.height / 4.0;
        double size = Math.min(across, down) * DOT_SHARE;
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        for (int bit = 0; bit < DOT_PLACES.length; bit++) {
            if ((c >> bit & 1) == 0) continue;
            int dotColumn = DOT_PLACES[bit] % 2;
            int dotRow = DOT_PLACES[bit] / 2;
            graphics.fill(new Ellipse2D.Double(
                    box.x + (dotColumn + 0.5) * across - size / 2,
                    box.y + (dotRow + 0.5) * down - size / 2,
                    size,
                    size));
        }
    }

    /** The upper half, or so many eighths from below. */
    private static void paintBlock(Graphics2D graphics, Rectangle box, int c) {
        int blank = c == '▀' ? 0 : box.height * ('█' - c) / 8;
        graphics.fillRect(box.x, box.y + blank, box.width, c == '▀' ? box.height / 2 : box.height - blank);
    }

    private void paintText(Graphics2D graphics, Rectangle box, String text, CellLook look) {
        Graphics2D pen = (Graphics2D) graphics.create();
        pen.clip(box);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        int baseline = box.y + box.height - pen.getFontMetrics(font).getDescent();
        int style = (look.has(Style.BOLD) ? Font.BOLD : 0) | (look.has(Style.ITALIC) ? Font.ITALIC : 0);
        pen.setFont((font.canDisplayUpTo(text) < 0 ? font : fallback).deriveFont(style));
        int width = pen.getFontMetrics().stringWidth(text);
        pen.translate(box.x + Math.max(0, box.width - width) / 2, baseline);
        if (width > box.width) pen.scale((double) box.width / width, 1);
        pen.drawString(text, 0, 0);
        pen.dispose();
    }
}
