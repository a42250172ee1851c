package stipple.app.braille.studio;

import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defface;
import stipple.core.declare.Feature;
import stipple.core.display.BufferPainting;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.display.TextArea;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.text.CharWidth;

/** Paints what is shown on a canvas but is not in its buffer: previews, selection, onion skin, dot cursor and zoom. */
@Feature("braille")
final class StudioPainter implements BufferPainting.Painter {
    /** The face of a shape that is still being stretched or moved. */
    @Defface("((((class color)) :foreground \"red\") (t :weight bold))")
    static final String PREVIEW = "braille-preview";
    /** The face of the previous frame's dots. */
    @Defface(
            "((((class color) (min-colors 256)) :foreground \"#5f87af\") (((class color)) :foreground \"cyan\") (t :weight light))")
    static final String ONION_SKIN = "braille-onion-skin";
    /** The face of the dots that are not set, in the zoomed view. */
    @Defface("((((class color) (min-colors 256)) :foreground \"#808080\") (t :weight light))")
    static final String GRID = "braille-zoom-grid";

    private final Lisp lisp;
    private final Faces faces;

    StudioPainter(Lisp lisp, Faces faces) {
        this.lisp = lisp;
        this.faces = faces;
    }

    @Override
    public void paint(TextArea area, FrameMatrix matrix) {
        Buffer buffer = area.window().buffer();
        if (area.width() < Viewport.ZOOM_COLUMNS || area.height() < 1) return;
        Viewport view = Viewport.of(lisp, area.window());
        TextCanvas canvas = new TextCanvas(lisp, buffer);
        Scene scene = new Scene(canvas, view.dots());
        if (view.zoomed()) paintZoomed(scene, view, area, matrix);
        else {
            showLastColumn(canvas, view, matrix);
            if (!scene.isPlain()) paintOverText(scene, view, matrix);
        }
        Dot cursor = Sketch.of(buffer).cursor;
        if (buffer.isTrue(DotCursor.MODE)
                && area.window().isSelected()
                && view.dots().contains(cursor.x(), cursor.y())) paintCursor(cursor, scene, view, matrix);
    }

    /** A line that fills the window exactly would show the sign of truncation in place of its last dots. */
    private void showLastColumn(TextCanvas canvas, Viewport view, FrameMatrix matrix) {
        int column = Braille.column(view.dots().right());
        for (int y = view.dots().top(); y <= view.dots().bottom(); y += Braille.DOTS_DOWN) {
            Dot dot = new Dot(view.dots().right(), y);
            if (matrix.charAt(view.screenRow(dot), view.screenColumn(dot)) != '$') continue;
            long position = canvas.positionOf(column, Braille.row(y));
            int c = canvas.buffer().charAfter(position);
            boolean drawn = c == ' ' || Braille.isBraille(c) || BoxLines.armsOf(c) != 0;
            if (drawn && canvas.buffer().lineEnd(position) == position + 1)
                put(matrix, view, dot, c, faces.styleOf("default"));
        }
    }

    private void paintOverText(Scene scene, Viewport view, FrameMatrix matrix) {
        long preview = faces.styleOf(PREVIEW);
        long onionSkin = faces.styleOf(ONION_SKIN);
        long selected = faces.styleOf("region");
        DotBox marquee = scene.marquee();
        for (int y = view.dots().top(); y <= view.dots().bottom(); y += Braille.DOTS_DOWN) {
            for (int x = view.dots().left(); x <= view.dots().right(); x += Braille.DOTS_ACROSS) {
                Dot dot = new Dot(x, y);
                int c = scene.previewed(dot.cell());
                if (c != scene.stored(dot.cell())) put(matrix, view, dot, c, preview);
                else if (c == ' ' && scene.onionDots(dot.cell()) != 0)
                    put(matrix, view, dot, Braille.BLANK | scene.onionDots(dot.cell()), onionSkin);
                if (marquee != null && marquee.overlaps(DotBox.cellAround(dot)) && (c == ' ' || Braille.isBraille(c)))
                    put(matrix, view, dot, matrix.charAt(view.screenRow(dot), view.screenColumn(dot)), selected);
            }
        }
    }

    private void paintZoomed(Scene scene, Viewport view, TextArea area, FrameMatrix matrix) {
        long plain = faces.styleOf("default");
        long preview = faces.styleOf(PREVIEW);
        long onionSkin = faces.styleOf(ONION_SKIN);
        long grid = faces.styleOf(GRID);
        long selected = faces.styleOf("region");
        DotBox marquee = scene.marquee();
        for (int y = view.dots().top(); y <= view.dots().bottom(); y++) {
            int row = view.screenRow(new Dot(0, y));
            matrix.fill(row, area.window().bodyLeft(), area.left() + area.width(), ' ', plain);
            for (int x = view.dots().left(); x <= view.dots().right(); x++) {
                Dot dot = new Dot(x, y);
                int c = scene.previewed(dot.cell());
                int bit = Braille.bit(x, y);
                boolean inMarquee = marquee != null && marquee.contains(x, y);
                int left = view.screenColumn(dot);
                int right = left + Viewport.ZOOM_COLUMNS;
                if ((Braille.dotsOf(c) & bit) != 0)
                    matrix.fill(
                            row,
                            left,
                            right,
                            Blocks.FULL,
                            inMarquee || (Braille.dotsOf(scene.stored(dot.cell())) & bit) == 0 ? preview : plain);
                else if ((scene.onionDots(dot.cell()) & bit) != 0) matrix.fill(row, left, right, '▒', onionSkin);
                else {
                    if (inMarquee) matrix.fill(row, left, right, ' ', selected);
                    // A cross marks the first dot of each cell. Text shows once in its cell, and has no dots.
                    if (c == ' ' || Braille.isBraille(c))
                        matrix.put(row, left, bit == 1 ? '+' : '·', 1, inMarquee ? selected : grid);
                    else if (bit == Braille.bit(0, 1) && isShowable(c))
                        matrix.put(row, left, c, CharWidth.of(c), plain);
                }
            }
        }
    }

    /** The terminal's cursor marks the cell. Unzoomed, the dot within it is shown as a preview if it is not set. */
    private void paintCursor(Dot cursor, Scene scene, Viewport view, FrameMatrix matrix) {
        matrix.setCursor(view.screenRow(cursor), view.screenColumn(cursor));
        int c = scene.previewed(cursor.cell());
        int bit = Braille.bit(cursor.x(), cursor.y());
        if (!view.zoomed() && (c == ' ' || Braille.isBraille(c)) && (Braille.dotsOf(c) & bit) == 0)
            put(matrix, view, cursor, Braille.BLANK | Braille.dotsOf(c) | bit, faces.styleOf(PREVIEW));
    }

    private static boolean isShowable(int c) {
        return c > ' ' && Character.isValidCodePoint(c) && !Character.isISOControl(c) && CharWidth.of(c) > 0;
    }

    private static void put(FrameMatrix matrix, Viewport view, Dot dot, int c, long style) {
        if (c != FrameMatrix.WIDE_TAIL) matrix.put(view.screenRow(dot), view.screenColumn(dot), c, 1, style);
    }
}
