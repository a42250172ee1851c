package stipple.app.braille.image;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.canvas.Dither;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotSet;

/** A PNG, JPEG or GIF picture as braille. Dark parts become dots, as ink on paper; transparent parts stay blank. */
public final class DitheredImage {
    /** A large picture is read at about this many pixels for each dot, so that its size costs no memory. */
    private static final int PIXELS_PER_DOT = 8;

    private final DotSet dots;
    private final CellSize size;

    private DitheredImage(BufferedImage image, Orientation turn, int width, int height, boolean invert) {
        int imageWidth = turn.transposed() ? image.getHeight() : image.getWidth();
        int imageHeight = turn.transposed() ? image.getWidth() : image.getHeight();
        float[] ink = new float[width * height];
        for (int y = 0; y < height; y++) {
            int top = (int) ((long) y * imageHeight / height);
            int rows = Math.max(1, (int) ((y + 1L) * imageHeight / height) - top);
            for (int x = 0; x < width; x++) {
                int left = (int) ((long) x * imageWidth / width);
                int columns = Math.max(1, (int) ((x + 1L) * imageWidth / width) - left);
                for (int row = top; row < top + rows; row++)
                    for (int column = left; column < left + columns; column++)
                        ink[y * width + x] += inkOf(image, turn.stored(column, row, image), invert);
                ink[y * width + x] /= (float) (rows * columns);
            }
        }
        dots = Dither.of(ink, width);
        size = new CellSize(Braille.column(width - 1) + 1, Braille.row(height - 1) + 1);
    }

    /** Reads a picture, and makes it as large as fits the room with its shape kept. With {@code invert}, light parts become dots. */
    public static DitheredImage read(InputStream in, String name, CellSize room, boolean invert) throws IOException {
        System.setProperty("java.awt.headless", "true");
        byte[] head = in.readNBytes(Orientation.HEAD_BYTES);
        try (ImageInputStream stream =
                new MemoryCacheImageInputStream(new SequenceInputStream(new ByteArrayInputStream(head), in))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
            if (!readers.hasNext()) throw new IOException(name + ": Not a PNG, JPEG or GIF image");
            ImageReader reader = readers.next();
            try {
                reader.setInput(stream, true, true);
                return read(reader, Orientation.of(head), room, invert);
            } catch (IOException | RuntimeException damaged) {
                throw new IOException(name + ": The image cannot be read (" + damaged.getMessage() + ")", damaged);
            } finally {
                reader.dispose();
            }
        }
    }

    private static DitheredImage read(ImageReader reader, Orientation turn, CellSize room, boolean invert)
            throws IOException {
        int pixelsAcross = turn.transposed() ? reader.getHeight(0) : reader.getWidth(0);
        int pixelsDown = turn.transposed() ? reader.getWidth(0) : reader.getHeight(0);
        double zoom = Math.min(
                (double) room.columns() * Braille.DOTS_ACROSS / pixelsAcross,
                (double) room.rows() * Braille.DOTS_DOWN / pixelsDown);
        int width = Math.max(1, (int) Math.round(pixelsAcross * zoom));
        int height = Math.max(1, (int) Math.round(pixelsDown * zoom));
        ImageReadParam how = reader.getDefaultReadParam();
        int stride = Math.max(1, (int) (1 / zoom / PIXELS_PER_DOT));
        how.setSourceSubsampling(stride, stride, 0, 0);
        return new DitheredImage(reader.read(0, how), turn, width, height, invert);
    }

    /** Lines of equal length, with this character in the cells that have no dot. */
    public String text(int blank) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < size.rows(); row++) {
            for (int column = 0; column < size.columns(); column++)
                text.appendCodePoint(dots.cell(column, row) == 0 ? blank : Braille.BLANK | dots.cell(column, row));
            text.append('\n');
        }
        return text.toString();
    }

    private static float inkOf(BufferedImage image, Dot at, boolean invert) {
        int pixel = image.getRGB(at.x(), at.y());
        float light = (0.299f * (pixel >> 16 & 0xFF) + 0.587f * (pixel >> 8 & 0xFF) + 0.114f * (pixel & 0xFF)) / 255;
        // Java takes the samples of a grey picture to be linear, and would lighten them.
        if (image.getColorModel().getNumColorComponents() == 1)
            light = image.getRaster().getSample(at.x(), at.y(), 0)
                    / ((1 << image.getColorModel().getComponentSize(0)) - 1f);
        return (invert ? light : 1 - light) * (pixel >>> 24) / 255;
    }
}
