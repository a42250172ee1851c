package stipple.app.braille.image;

import java.io.IOException;
import java.util.List;
import stipple.app.braille.ans.Grids;
import stipple.app.braille.printing.Complaints;
import stipple.core.display.ColorTable;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.core.text.Rope;

/** Coloured text as SVG, PNG or GIF. A scale is the number of pixels from one dot to the next. */
public final class Exports {
    public static final int USUAL_SCALE = 6;

    private Exports() {}

    /** Lines as a terminal would be sent them, with SGR sequences or without, on white. */
    public static byte[] svg(String text, int scale) throws IOException {
        return svg(first(Grids.ofAns(Rope.of(text))), Rgb.WHITE, scale);
    }

    /** As {@link #svg(String, int)}. */
    public static byte[] png(String text, int scale) throws IOException {
        return png(first(Grids.ofAns(Rope.of(text))), Rgb.WHITE, scale);
    }

    public static byte[] svg(FrameMatrix grid, int paper, int scale) {
        return SvgSheet.render(new PageLayout(grid, paper), scale);
    }

    public static byte[] png(FrameMatrix grid, int paper, int scale) throws IOException {
        requireDesktop("Exporting PNG");
        return RasterSheet.png(new PageLayout(grid, paper), scale);
    }

    /** An animation that repeats. It runs {@code poll} between frames. */
    public static byte[] gif(List<FrameMatrix> frames, int paper, int scale, double rate, Runnable poll)
            throws IOException {
        requireDesktop("Exporting GIF");
        return GifWriter.write(
                frames.stream().map(grid -> new PageLayout(grid, paper)).toList(), scale, rate, poll);
    }

    /** White, unless more of the coloured cells would be lost on that than on black. */
    public static int paperFor(List<FrameMatrix> frames) {
        long balance = 0;
        for (FrameMatrix grid : frames)
            for (int row = 0; row < grid.rows(); row++)
                for (int column = 0; column < grid.columns(); column++) {
                    int ink = Style.foreground(grid.styleAt(row, column));
                    if (ink == Style.DEFAULT_COLOR || grid.charAt(row, column) == ' ') continue;
                    float lightness = Rgb.lightness(ColorTable.toRgb(ink));
                    balance += lightness > 0.7 ? 1 : lightness < 0.15 ? -1 : 0;
                }
        return balance > 0 ? Rgb.BLACK : Rgb.WHITE;
    }

    /** Fails unless this Java can read and paint images. */
    public static void requireDesktop(String job) throws IOException {
        String lack = Complaints.missingModule("java.desktop", job);
        if (lack != null) throw new IOException(lack);
        System.setProperty("java.awt.headless", "true");
    }

    private static FrameMatrix first(List<FrameMatrix> frames) throws IOException {
        if (frames.isEmpty()) throw new IOException("There is nothing to export");
        return frames.get(0);
    }
}
