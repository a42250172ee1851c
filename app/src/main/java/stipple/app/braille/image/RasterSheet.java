package stipple.app.braille.image;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.QuadCurve2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints a page as pixels. Only ordinary text needs a font. */
final class RasterSheet implements Sheet {
    private static final long MOST_PIXELS = 100_000_000;

    private final Graphics2D graphics;
    private final int scale;

    private RasterSheet(Graphics2D graphics, int scale) {
        this.graphics = graphics;
        this.scale = scale;
    }

    static byte[] png(PageLayout page, int scale) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(paint(page, scale), "png", out);
        }
        return bytes.toByteArray();
    }

    static BufferedImage paint(PageLayout page, int scale) throws IOException {
        if ((long) page.width() * scale * page.height() * scale > MOST_PIXELS)
            throw new IOException("The drawing is too large for an image; narrow to a part of it, or export SVG");

        BufferedImage image =
                new BufferedImage(page.width() * scale, page.height() * scale, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = image.createGraphics();
        // For a user with no entry in passwd the home is "?", and the JDK would make that folder for its list of fonts.
        String home = System.getProperty("user.home");
        if (!home.startsWith("/")) System.setProperty("user.home", "/dev/null");
        try {
            graphics.setColor(new Color(page.paper()));
            graphics.fillRect(0, 0, image.getWidth(), image.getHeight());

            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            page.drawOn(new RasterSheet(graphics, scale));
        } catch (LinkageError | InternalError noFonts) {
            throw new IOException(
                    "This Java has no fonts to draw text with; install fontconfig, or export SVG", noFonts);
        } finally {
            System.setProperty("user.home", home);
            graphics.dispose();
        }
        return image;
    }

    @Override
    public void ink(int rgb) {
        graphics.setColor(new Color(rgb));
    }

    @Override
    public void disc(double centreX, double centreY) {
        double radius = PageLayout.DOT_RADIUS * scale;
        graphics.fill(new Ellipse2D.Double(centreX * scale - radius, centreY * scale - radius, 2 * radius, 2 * radius));
    }

    @Override
    public void rectangle(double x, double y, double width, double height) {
        graphics.fill(new Rectangle2D.Double(x * scale, y * scale, width * scale, height * scale));
    }

    @Override
    public void bend(double fromX, double fromY, double cornerX, double cornerY, double toX, double toY) {
        graphics.setStroke(new BasicStroke((float) (PageLayout.LINE_WIDTH * scale)));
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.draw(new QuadCurve2D.Double(
                fromX * scale, fromY * scale, cornerX * scale, cornerY * scale, toX * scale, toY * scale));
    }

    @Override
    public void text(String character, double centreX, double baseline, boolean bold, boolean italic) {
        graphics.setFont(new Font(Font.MONOSPACED, (bold ? Font.BOLD : 0) | (italic ? Font.ITALIC : 0), (int)
                Math.round(PageLayout.FONT_SIZE * scale)));
        double left = centreX * scale - graphics.getFontMetrics().stringWidth(character) / 2.0;
        graphics.drawString(character, (float) left, (float) (baseline * scale));
    }
}
