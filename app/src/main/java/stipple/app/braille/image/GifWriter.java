package stipple.app.braille.image;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes pages as the frames of a GIF that repeats. */
final class GifWriter {
    static final String FRAME_FORMAT = "javax_imageio_gif_image_1.0";

    /** The largest side, and the longest delay, that the format has room for. */
    private static final int LARGEST = 0xFFFF;

    private GifWriter() {}

    static byte[] write(List<PageLayout> pages, int scale, double rate, Runnable poll) throws IOException {
        if ((long) Math.max(pages.get(0).width(), pages.get(0).height()) * scale > LARGEST)
            throw new IOException("The drawing is too large for a GIF: a side has at most " + LARGEST + " pixels");
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int i = 0; i < pages.size(); i++) {
                poll.run();
                BufferedImage image = RasterSheet.paint(pages.get(i), scale);
                // Delays are whole hundredths, so each makes up for the rounding of those before. Viewers slow down a
                // 1.
                long delay =
                        Math.max(2, Math.min(LARGEST, Math.round((i + 1) * 100 / rate) - Math.round(i * 100 / rate)));
                writer.writeToSequence(new IIOImage(image, null, metadata(writer, image, delay, i == 0)), null);
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    private static IIOMetadata metadata(ImageWriter writer, BufferedImage image, long delay, boolean first)
            throws IOException {
        IIOMetadataNode root = new IIOMetadataNode(FRAME_FORMAT);
        IIOMetadataNode control = child(root, "GraphicControlExtension");
        control.setAttribute("disposalMethod", "doNotDispose");
        control.setAttribute("userInputFlag", "FALSE");
        control.setAttribute("transparentColorFlag", "FALSE");
        control.setAttribute("transparentColorIndex", "0");
        control.setAttribute("delayTime", Long.toString(delay));
        if (first) {
            IIOMetadataNode repeat = child(child(root, "ApplicationExtensions"), "ApplicationExtension");
            repeat.setAttribute("applicationID", "NETSCAPE");
            repeat.setAttribute("authenticationCode", "2.0");
            repeat.setUserObject(new byte[] {1, 0, 0});
        }
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        metadata.mergeTree(FRAME_FORMAT, root);
        return metadata;
    }

    private static IIOMetadataNode child(IIOMetadataNode parent, String name) {
        IIOMetadataNode child = new IIOMetadataNode(name);
        parent.appendChild(child);
        return child;
    }
}
