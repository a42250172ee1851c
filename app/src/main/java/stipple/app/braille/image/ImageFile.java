package stipple.app.braille.image;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.CellSize;
import stipple.core.lisp.value.LispError;

/**
 * A PNG, JPEG or GIF image, as large as fits some room with its shape kept.
 *
 * @param delays for how many hundredths of a second each frame is shown
 */
record ImageFile(List<Samples> frames, List<Integer> delays) {
    /** A large picture is read at about this many pixels for each dot, so that its size costs no memory. */
    private static final int PIXELS_PER_DOT = 8;

    private static final long MOST_PIXELS = 250_000_000;
    private static final long LONGEST_SIDE = 1_000_000;
    /** For the frames of an animation, taken together. */
    private static final long MOST_DOTS = 40_000_000;

    /** Unless it is {@code animated}, only the first frame is read. It runs {@code poll} between frames. */
    static ImageFile read(InputStream in, String name, CellSize room, boolean animated, Runnable poll)
            throws IOException {
        byte[] head = in.readNBytes(Orientation.HEAD_BYTES);
        try (ImageInputStream stream =
                new MemoryCacheImageInputStream(new SequenceInputStream(new ByteArrayInputStream(head), in))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
            if (!readers.hasNext()) throw new IOException(name + ": Not a PNG, JPEG or GIF image");
            ImageReader reader = readers.next();
            try {
                reader.setInput(stream, false, true);
                checkSize(reader.getWidth(0), reader.getHeight(0));
                return animated && reader.getFormatName().equals("gif")
                        ? readFrames(new GifFrames(reader), room, poll)
                        : readStill(reader, Orientation.of(head), room);
            } catch (LispError quit) {
                throw quit;
            } catch (IOException | RuntimeException damaged) {
                String cause = Objects.requireNonNullElse(damaged.getMessage(), "it is damaged");
                throw new IOException(name + ": The image cannot be read (" + cause + ")", damaged);
            } finally {
                reader.dispose();
            }
        }
    }

    private static void checkSize(int width, int height) throws IOException {
        if ((long) width * height > MOST_PIXELS || Math.max(width, height) > LONGEST_SIDE)
            throw new IOException("at " + width + "x" + height + " pixels it is too large");
    }

    private static ImageFile readStill(ImageReader reader, Orientation turn, CellSize room) throws IOException {
        int across = turn.transposed() ? reader.getHeight(0) : reader.getWidth(0);
        int down = turn.transposed() ? reader.getWidth(0) : reader.getHeight(0);
        double zoom = zoom(across, down, room);
        ImageReadParam how = reader.getDefaultReadParam();
        int stride = Math.max(1, (int) (1 / zoom / PIXELS_PER_DOT));
        how.setSourceSubsampling(stride, stride, 0, 0);
        // The JPEG reader only warns of a missing end, and fills it with grey.
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        BufferedImage image = reader.read(0, how);
        if (warnings.stream().anyMatch(warning -> warning.matches("(?i).*(premature end|truncated).*")))
            throw new IOException("part of it is missing");
        return new ImageFile(List.of(new Samples(image, turn, scaled(across, zoom), scaled(down, zoom))), List.of(1));
    }

    private static ImageFile readFrames(GifFrames gif, CellSize room, Runnable poll) throws IOException {
        BufferedImage screen = gif.screen();
        double zoom = zoom(screen.getWidth(), screen.getHeight(), room);
        int width = scaled(screen.getWidth(), zoom);
        int height = scaled(screen.getHeight(), zoom);
        if (gif.count() > 1 && (long) gif.count() * width * height > MOST_DOTS)
            throw new IOException("its " + gif.count() + " frames are too many at this size");
        ImageFile file = new ImageFile(new ArrayList<>(), new ArrayList<>());
        while (file.frames.size() < gif.count()) {
            poll.run();
            file.delays.add(gif.showNext());
            file.frames.add(new Samples(screen, new Orientation(false, false, false), width, height));
        }
        return file;
    }

    private static double zoom(int across, int down, CellSize room) {
        return Math.min(
                (double) room.columns() * Braille.DOTS_ACROSS / across,
                (double) room.rows() * Braille.DOTS_DOWN / down);
    }

    private static int scaled(int pixels, double zoom) {
        return Math.max(1, (int) Math.round(pixels * zoom));
    }
}
