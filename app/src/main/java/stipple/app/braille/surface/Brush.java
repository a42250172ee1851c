package stipple.app.braille.surface;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.canvas.DotSink;
import stipple.app.braille.canvas.Figure;
import stipple.app.braille.canvas.ThinLine;
import stipple.core.buffer.Buffer;

/** Turns figures into edits, with a width, an ink, a colour, a pattern and a symmetry. Nothing is drawn outside the clip. */
public record Brush(
        int size, Ink ink, @Nullable String color, FillPattern pattern, List<UnaryOperator<Dot>> images, DotBox clip) {
    /** A half block is so many dots wide and high. */
    private static final int HALF = 2;

    /** The brush that the buffer's options describe. */
    public static Brush of(Buffer buffer, DotBox clip) {
        return new Brush(
                DrawingOptions.brushSize(buffer),
                DrawingOptions.ink(buffer),
                DrawingOptions.color(buffer),
                DrawingOptions.pattern(buffer),
                DrawingOptions.mirror(buffer).images(DrawingOptions.mirrorCentre(buffer)),
                clip);
    }

    public Brush sized(int width) {
        return new Brush(width, ink, color, pattern, images, clip);
    }

    /** For an area that was found on the canvas, whose mirror image may have other borders. */
    Brush unmirrored() {
        return new Brush(size, ink, color, pattern, images.subList(0, 1), clip);
    }

    public CellEdit draw(Figure figure) {
        if (ink == Ink.ASCII) return ascii(figure);
        DotSet dots = new DotSet();
        DotSink sink = mirrored(dots);
        traceLine(figure, sink);
        if (ink == Ink.BLOCKS && pattern.shade() != 0) return shaded(figure, dots);
        int grain = ink == Ink.BLOCKS ? HALF : 1;
        figure.inside().accept((x, y) -> {
            if (pattern.covers(x / grain, y / grain)) sink.dot(x, y);
        });
        return ink == Ink.BLOCKS ? InkEdit.halfBlocks(dots, color) : InkEdit.dots(dots, color);
    }

    /** Clears what the figure covers, or all of each cell that it touches. Text stays unless {@code everything} goes. */
    public CellEdit erase(Figure figure, boolean wholeCells, boolean everything) {
        DotSet dots = new DotSet();
        DotSink sink = mirrored(
                wholeCells ? (x, y) -> dots.addCell(Braille.column(x), Braille.row(y), Braille.ALL_DOTS) : dots);
        figure.line().accept(sink.thickened(size));
        figure.traceHead(size, sink.thickened(size));
        figure.inside().accept(sink);
        return InkEdit.erasing(dots, c -> everything || (ink == Ink.ASCII && AsciiLines.isDrawn(c)));
    }

    /** A box line between the cells of two dots, and its mirror images. */
    public List<CellEdit> boxLines(Dot from, Dot to, boolean rounded, boolean erase) {
        return images.stream()
                .map(image -> InkEdit.boxLine(image.apply(from), image.apply(to), clip, rounded, erase, color))
                .toList();
    }

    private DotSink mirrored(DotSink sink) {
        DotSink clipped = sink.clippedTo(clip.intersection(TextCanvas.EVERYWHERE));
        if (images.size() == 1) return clipped;
        return (x, y) -> {
            for (UnaryOperator<Dot> image : images) {
                Dot dot = image.apply(new Dot(x, y));
                clipped.dot(dot.x(), dot.y());
            }
        };
    }

    private void traceLine(Figure figure, DotSink sink) {
        DotSink thick = sink.thickened(size);
        figure.traceHead(size, thick);
        if (ink == Ink.DOTS || figure.path().isEmpty()) figure.line().accept(thick);
        else {
            List<Dot> halves = figure.path().stream()
                    .map(dot -> new Dot(Math.floorDiv(dot.x(), HALF), Math.floorDiv(dot.y(), HALF)))
                    .toList();
            DotSink blocks = (x, y) -> sink.dot(x * HALF, y * HALF);
            DotSink wide = blocks.thickened(size);
            for (Dot half : ThinLine.through(halves, halves.size() > 5 ? 2 : 1)) wide.dot(half.x(), half.y());
        }
    }

    /** The line is of half blocks, and the cells within it have the shade. */
    private CellEdit shaded(Figure figure, DotSet line) {
        DotSet cells = new DotSet();
        // A cell's first and last dots stand for its halves of the line, and this one for the shade.
        int shade = 4;
        line.forEach((x, y) -> cells.addCell(
                Braille.column(x), Braille.row(y), (Braille.bit(x, y) & HalfBlocks.UPPER) != 0 ? 1 : 0x80));
        figure.inside().accept(mirrored((x, y) -> cells.addCell(Braille.column(x), Braille.row(y), shade)));
        return new InkEdit(cells, HalfBlocks::isBlock, (bits, old) -> {
            if (bits != shade) return HalfBlocks.painted(old, bits & ~shade, color);
            return old.character() == '▀' || old.character() == '▄' ? old : old.inked(pattern.shade(), color);
        });
    }

    private CellEdit ascii(Figure figure) {
        Map<Dot, Character> characters = new HashMap<>();
        for (UnaryOperator<Dot> image : images)
            AsciiLines.trace(figure.path().stream().map(image).toList(), figure.arrow(), characters);
        if (figure.path().isEmpty())
            figure.line().accept(mirrored((x, y) -> characters.putIfAbsent(new Dot(x, y).cell(), '.')));
        DotSet cells = new DotSet();
        characters.forEach((cell, c) -> {
            if (TextCanvas.hasCell(cell) && clip.overlaps(DotBox.ofCells(cell.x(), cell.y(), 1, 1)))
                cells.addCell(cell.x(), cell.y(), c);
        });
        figure.inside().accept(mirrored((x, y) -> {
            if (cells.cell(Braille.column(x), Braille.row(y)) == 0)
                cells.addCell(Braille.column(x), Braille.row(y), pattern.ascii);
        }));
        return new InkEdit(
                cells, AsciiLines::isLine, (c, old) -> old.inked(AsciiLines.join(old.character(), c), color));
    }
}
