package stipple.app.braille.image;

import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import org.w3c.dom.Element;

/** Plays a GIF onto its screen. Each frame is a patch, and says what becomes of it before the next. */
final class GifFrames {
    private static final long LARGEST_SCREEN = 25_000_000;
    private static final long MOST_PIXELS = 1_000_000_000;
    /** Browsers show a frame for this many hundredths if it asks for less than two, and GIFs rely on that. */
    private static final int USUAL_DELAY = 10;

    private final ImageReader reader;
    private final BufferedImage screen;
    private final int count;
    private int next;
    private Runnable disposal = () -> {};

    GifFrames(ImageReader reader) throws IOException {
        this.reader = reader;
        IIOMetadata stream = reader.getStreamMetadata();
        int width = Math.max(reader.getWidth(0), number(stream, "LogicalScreenDescriptor", "logicalScreenWidth"));
        int height = Math.max(reader.getHeight(0), number(stream, "LogicalScreenDescriptor", "logicalScreenHeight"));
        count = reader.getNumImages(true);
        if (count == 0 || !isAtTrailer((ImageInputStream) reader.getInput()))
            throw new IOException("part of it is missing");
        if ((long) width * height > LARGEST_SCREEN || (long) width * height * count > MOST_PIXELS)
            throw new IOException("with " + count + " frames of " + width + "x" + height + " pixels it is too large");
        screen = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    }

    /** The reader stops counting without a word where a file is cut off. Some writers leave the trailer out. */
    private static boolean isAtTrailer(ImageInputStream stream) throws IOException {
        stream.seek(stream.getStreamPosition() - 1);
        int last = stream.read();
        return last == ';' || last == 0;
    }

    BufferedImage screen() {
        return screen;
    }

    int count() {
        return count;
    }

    /** Puts the next frame on the screen, and returns its delay in hundredths of a second. */
    int showNext() throws IOException {
        disposal.run();
        if (reader.getWidth(next) > screen.getWidth() || reader.getHeight(next) > screen.getHeight())
            throw new IOException("a frame is larger than the picture");
        IIOMetadata frame = reader.getImageMetadata(next);
        BufferedImage patch = reader.read(next++);
        Rectangle place = new Rectangle(
                number(frame, "ImageDescriptor", "imageLeftPosition"),
                number(frame, "ImageDescriptor", "imageTopPosition"),
                patch.getWidth(),
                patch.getHeight());
        disposal = switch (attribute(frame, "GraphicControlExtension", "disposalMethod")) {
            case "restoreToBackgroundColor" -> () -> clear(place);
            case "restoreToPrevious" -> {
                Raster before = screen.getData();
                yield () -> screen.setData(before);
            }
            default -> () -> {};
        };
        Graphics2D graphics = screen.createGraphics();
        graphics.drawImage(patch, place.x, place.y, null);
        graphics.dispose();
        int delay = number(frame, "GraphicControlExtension", "delayTime");
        return delay < 2 ? USUAL_DELAY : delay;
    }

    private void clear(Rectangle place) {
        Graphics2D graphics = screen.createGraphics();
        graphics.setComposite(AlphaComposite.Clear);
        graphics.fill(place);
        graphics.dispose();
    }

    private static int number(IIOMetadata metadata, String element, String name) {
        String value = attribute(metadata, element, name);
        return value.isEmpty() ? 0 : Integer.parseInt(value);
    }

    private static String attribute(IIOMetadata metadata, String element, String name) {
        IIOMetadataNode root = (IIOMetadataNode) metadata.getAsTree(metadata.getNativeMetadataFormatName());
        return root.getElementsByTagName(element).item(0) instanceof Element found ? found.getAttribute(name) : "";
    }
}
