package stipple.app.braille.studio;

import java.util.HashMap;
import java.util.Map;
import stipple.app.braille.canvas.Blocks;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.Cell;
import stipple.app.braille.surface.CellColor;
import stipple.app.braille.surface.DrawingOptions;
import stipple.app.braille.surface.Mirror;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defface;
import stipple.core.declare.Feature;
import stipple.core.display.BufferPainting;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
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
    private final ToolStrip strip;

    StudioPainter(Lisp lisp, Faces faces, ToolStrip strip) {
        this.strip = strip;
        this.lisp = lisp;
        this.faces = faces;
    }

    @Override
    public void paint(TextArea area, FrameMatrix matrix) {
        Buffer buffer = area.window().buffer();
        strip.paint(area.window(), matrix);
        if (area.width() < Viewport.ZOOM_COLUMNS || area.height() < 1) return;
        Viewport view = Viewport.of(lisp, area.window());
        TextCanvas canvas = new TextCanvas(lisp, buffer);
        Scene scene = new Scene(canvas, view.dots());
        if (view.zoomed()) paintZoomed(scene, view, area, matrix);
        else {
            showLastColumn(canvas, view, matrix);
            if (view.dots().left() > 0) showFirstColumn(scene, view, matrix);
            paintOverText(scene, view, matrix);
            if (buffer.isTrue(DrawingOptions.MIRROR)) paintAxes(buffer, scene, view, matrix);
            Dot clicked = Sketch.of(buffer).clickedCell(buffer);
            if (clicked != null && area.window().isSelected()) {
                Dot dot = view.dots()
                        .nearest(DotBox.ofCells(clicked.x(), clicked.y(), 1, 1).topLeft());
                matrix.setCursor(view.screenRow(dot), view.screenColumn(dot));
            }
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
            if (canvas.buffer().lineEnd(position) != position + 1) continue;
            Cell cell = canvas.row(Braille.row(y), column + 1)[column];
            if (cell.width() == 1) put(matrix, view, dot, cell.character(), styleOf(cell.color()));
        }
    }

    /** Panning would put the sign of truncation over the first column of every line. */
    private void showFirstColumn(Scene scene, Viewport view, FrameMatrix matrix) {
        for (int y = view.dots().top(); y <= view.dots().bottom(); y += Braille.DOTS_DOWN) {
            Dot dot = new Dot(view.dots().left(), y);
            Cell cell = scene.stored(dot.cell());
            if (cell.width() == 1) put(matrix, view, dot, cell.character(), styleOf(cell.color()));
        }
    }

    /** Marks where the axes of symmetry meet the edges of the view. */
    private void paintAxes(Buffer buffer, Scene scene, Viewport view, FrameMatrix matrix) {
        Mirror mirror = DrawingOptions.mirror(buffer);
        Dot centre = DrawingOptions.mirrorCentre(buffer);
        DotBox box = view.dots();
        Map<Dot, Character> marks = new HashMap<>();
        if (mirror != Mirror.VERTICAL)
            for (int y : new int[] {box.top(), box.bottom()}) marks.put(new Dot(centre.x(), y), '▏');
        if (mirror != Mirror.HORIZONTAL)
            for (int x : new int[] {box.left(), box.right()}) marks.put(new Dot(x, centre.y()), '▔');
        marks.forEach((dot, mark) -> {
            if (box.contains(dot.x(), dot.y()) && scene.previewed(dot.cell()).equals(Cell.EMPTY))
                put(matrix, view, dot, mark, faces.styleOf(GRID));
        });
    }

    private void paintOverText(Scene scene, Viewport view, FrameMatrix matrix) {
        long preview = faces.styleOf(PREVIEW);
        long onionSkin = faces.styleOf(ONION_SKIN);
        long selected = faces.styleOf("region");
        DotBox marquee = scene.marquee();
        for (int y = view.dots().top(); y <= view.dots().bottom(); y += Braille.DOTS_DOWN) {
            if (scene.isPlain(Braille.row(y))) continue;
            for (int x = view.dots().left(); x <= view.dots().right(); x += Braille.DOTS_ACROSS) {
                Dot dot = new Dot(x, y);
                Cell cell = scene.previewed(dot.cell());
                int c = cell.character();
                if (!cell.equals(scene.stored(dot.cell())))
                    put(matrix, view, dot, c, scene.showsAsItIs(cell) ? styleOf(cell.color()) : preview);
                else if (c == ' ' && scene.onionDots(dot.cell()) != 0)
                    put(matrix, view, dot, Braille.BLANK | scene.onionDots(dot.cell()), onionSkin);
                if (marquee == null || !marquee.overlaps(DotBox.cellAround(dot))) continue;
                // The selection keeps its colours, so that they can be judged in place.
                int own = Style.foreground(matrix.styleAt(view.screenRow(dot), view.screenColumn(dot)));
                put(
                        matrix,
                        view,
                        dot,
                        matrix.charAt(view.screenRow(dot), view.screenColumn(dot)),
                        cell.color().background() != null
                                ? styleOf(cell.color())
                                : cell.color().foreground() == null
                                        ? selected
                                        : Style.of(own, Style.background(selected), Style.attributes(selected)));
            }
        }
    }

    private long styleOf(CellColor color) {
        return faces.styleOf(color.equals(CellColor.NONE) ? lisp.intern("default") : color.face(lisp));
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
                Cell cell = scene.previewed(dot.cell());
                int c = cell.character();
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
                            inMarquee
                                            || (Braille.dotsOf(scene.stored(dot.cell())
                                                                    .character())
                                                            & bit)
                                                    == 0
                                    ? preview
                                    : styleOf(cell.color()));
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
        int c = scene.previewed(cursor.cell()).character();
        int bit = Braille.bit(cursor.x(), cursor.y());
        if (!view.zoomed() && (c == ' ' || Braille.isBraille(c)) && (Braille.dotsOf(c) & bit) == 0)
            put(matrix, view, cursor, Braille.BLANK | Braille.dotsOf(c) | bit, faces.styleOf(PREVIEW));
    }

    private static boolean isShowable(int c) {
        return c > ' ' && Character.isValidCodePoint(c) && !Character.isISOControl(c) && CharWidth.of(c) > 0;
    }

    private static void put(FrameMatrix matrix, Viewport view, Dot dot, int c, long style) {
        if (c != ' ' && !isShowable(c)) return;
        int width = CharWidth.of(c);
        if (dot.cell().x() + width - 1 <= Braille.column(view.dots().right()))
            matrix.put(view.screenRow(dot), view.screenColumn(dot), c, width, style);
    }
}
