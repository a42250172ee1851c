package stipple.app.braille.image;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.canvas.Dither;
import stipple.app.braille.canvas.DotSet;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;

/** A PNG, JPEG or GIF picture as braille. Transparent parts stay blank. */
public final class DitheredImage {
    /** The order in which the dots of a square of four by four are set. */
    private static final int[] BAYER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    /** The contrast within a coloured cell, raised so that a nearly even one is full and free of grain. */
    private static final float DETAIL = 1.6f;
    /** Colours are rounded to steps of this, so that neighbouring cells often share one. */
    private static final int COLOR_STEP = 17;

    /** No cell's colour stands for less ink than this, since fainter dots would vanish. */
    private static final float FAINTEST = 0.2f;

    private final ImageFile file;
    private final Toning toning;
    private final Levels levels;

    private DitheredImage(ImageFile file, Toning toning) {
        this.file = file;
        this.toning = toning;
        levels = new Levels(file.frames(), toning);
    }

    /** Reads a picture, or the first frame of one, and makes it as large as fits the room with its shape kept. */
    public static DitheredImage read(InputStream in, String name, CellSize room, Toning toning) throws IOException {
        Exports.requireDesktop("Reading a picture");
        return new DitheredImage(ImageFile.read(in, name, room, false, () -> {}), toning);
    }

    /** The same with all the frames, between which it runs {@code poll}. */
    public static DitheredImage readAll(InputStream in, String name, CellSize room, Toning toning, Runnable poll)
            throws IOException {
        Exports.requireDesktop("Reading a picture");
        return new DitheredImage(ImageFile.read(in, name, room, true, poll), toning);
    }

    /** For how many hundredths of a second each frame is shown. */
    public List<Integer> delays() {
        return file.delays();
    }

    /** A frame, with this character in the cells that have no dot. */
    public FrameMatrix frame(int index, int blank) {
        Samples frame = file.frames().get(index);
        float[] ink = levels.ink(frame);
        FrameMatrix grid = new FrameMatrix(Braille.column(frame.width - 1) + 1, Braille.row(frame.height - 1) + 1);
        float[][] strengths = new float[grid.rows()][grid.columns()];
        boolean shadesByColor = toning.color() && toning.dither() != Toning.Dithering.NONE;
        for (float[] row : strengths) Arrays.fill(row, shadesByColor ? FAINTEST : 1);
        if (shadesByColor) moveShadeToCells(ink, frame.width, strengths);
        DotSet dots = dither(ink, frame.width);
        for (int row = 0; row < grid.rows(); row++)
            for (int column = 0; column < grid.columns(); column++) {
                int bits = dots.cell(column, row);
                long style = bits != 0 && toning.color()
                        ? styleOf(meanColor(frame, bits, column, row), strengths[row][column])
                        : Style.PLAIN;
                grid.put(row, column, bits == 0 ? blank : Braille.BLANK | bits, 1, style);
            }
        return grid;
    }

    /** Each cell gets the strength of its strongest dot, for its colour to show. The dots are left with the detail. */
    private static void moveShadeToCells(float[] ink, int width, float[][] strengths) {
        for (int i = 0; i < ink.length; i++) {
            float[] row = strengths[Braille.row(i / width)];
            row[Braille.column(i % width)] = Math.max(row[Braille.column(i % width)], ink[i]);
        }
        for (int i = 0; i < ink.length; i++) {
            float share = ink[i] / strengths[Braille.row(i / width)][Braille.column(i % width)];
            ink[i] = Math.max(0, Math.min(1, 0.65f + (share - 0.5f) * DETAIL));
        }
    }

    private DotSet dither(float[] ink, int width) {
        Toning.Dithering dither = toning.dither();
        if (dither == Toning.Dithering.DIFFUSION || (dither == Toning.Dithering.AUTO && delays().size() == 1))
            return Dither.of(ink, width);
        DotSet dots = new DotSet();
        for (int i = 0; i < ink.length; i++) {
            int x = i % width;
            int y = i / width;
            if (ink[i] >= (dither == Toning.Dithering.NONE ? 0.5 : (BAYER[y % 4 * 4 + x % 4] + 0.5) / 16))
                dots.dot(x, y);
        }
        return dots;
    }

    private static int meanColor(Samples frame, int bits, int column, int row) {
        Samples.Mean mean = new Samples.Mean();
        Braille.forEachDot(Braille.BLANK | bits, column, row, (x, y) -> mean.add(frame.colors[y * frame.width + x], 1));
        return mean.rgb();
    }

    /** Dots cover little of their cell, so their colour is taken further from the background's. */
    private long styleOf(int rgb, float strength) {
        double peak = Math.max(1, Math.max(rgb >> 16, Math.max(rgb >> 8 & 0xFF, rgb & 0xFF))) / 255.0;
        double lightness = Math.max(0.01, Rgb.lightness(rgb));
        double gain = toning.lightDots()
                ? Math.min(1 / peak, Math.pow(strength, 0.8) / lightness)
                : Math.max(0.5, Math.min(0.9, (0.9 - strength) / lightness));
        int shown = 0;
        for (int shift = 0; shift <= 16; shift += 8)
            shown |= (int) Math.round((rgb >> shift & 0xFF) * gain / COLOR_STEP) * COLOR_STEP << shift;
        return Style.of(Style.rgb(shown), Style.DEFAULT_COLOR, 0);
    }
}
