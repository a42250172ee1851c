package stipple.tty.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.awt.Font;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.tty.device.TerminalUnavailable;

/** Painting, into a picture. It needs the DejaVu fonts. */
@Tag("real")
class WindowCanvasTest {
    static {
        System.setProperty("java.awt.headless", "true");
    }

    private static final int RED = 0xFF0000;
    private static final int BLUE = 0x0000FF;
    private static final long RED_ON_BLUE = Style.of(Style.rgb(RED), Style.rgb(BLUE), 0);

    private final WindowCanvas canvas = new WindowCanvas(WindowFonts.find("30"));
    private final FrameMatrix frame = new FrameMatrix(6, 3);

    @Test
    void cellsKeepTheirColumnsAndTheLastOneScrollsNothing() {
        frame.put(0, 0, '⌚', 2, Style.PLAIN);
        frame.put(0, 2, 'e', 1, Style.PLAIN);
        frame.addMark(0, 2, 0x301);
        frame.put(0, 3, '▀', 1, RED_ON_BLUE);
        frame.put(2, 5, ' ', 1, RED_ON_BLUE);
        BufferedImage picture = paint(frame);
        assertEquals(RED, colorAt(picture, 3.5, 0.25));
        assertEquals(BLUE, colorAt(picture, 3.5, 0.75));
        assertEquals(BLUE, colorAt(picture, 5.5, 2.5));
        assertEquals(0, colorAt(picture, 4.5, 0.5));
    }

    @Test
    void eachBrailleDotLiesInItsEighthOfTheCell() {
        frame.put(1, 1, '⡈', 1, RED_ON_BLUE);
        BufferedImage picture = paint(frame);
        for (int place = 0; place < 8; place++) {
            int row = place / 2;
            assertEquals(
                    place == 1 || place == 6 ? RED : BLUE,
                    colorAt(picture, 1.25 + place % 2 * 0.5, 1.125 + row * 0.25));
        }
    }

    @Test
    void theCursorLeavesNothingBehind() {
        assertNotEquals(0, colorAt(paint(frame), 0.5, 0.5));
        FrameMatrix next = frame.copy();
        next.setCursor(2, 2);
        BufferedImage picture = paint(next);
        assertEquals(0, colorAt(picture, 0.5, 0.5));
        assertNotEquals(0, colorAt(picture, 2.5, 2.5));
    }

    @Test
    void aFontIsAFamilyASizeOrBoth() {
        assertEquals(new Font("DejaVu Sans Mono", Font.PLAIN, 16), WindowFonts.find("DejaVu Sans Mono-12"));
        assertEquals(new Font("DejaVu Sans Mono", Font.PLAIN, 12), WindowFonts.find("9"));
        assertEquals(new Font(Font.MONOSPACED, Font.PLAIN, 15), WindowFonts.find("monospace"));
        for (String unfit : new String[] {"No Such Font 12", "DejaVu Sans", "0"})
            assertThrows(TerminalUnavailable.class, () -> WindowFonts.find(unfit));
    }

    private BufferedImage paint(FrameMatrix shown) {
        canvas.fit(shown.columns(), shown.rows());
        canvas.display(shown);
        BufferedImage picture = new BufferedImage(canvas.getWidth(), canvas.getHeight(), BufferedImage.TYPE_INT_RGB);
        canvas.paint(picture.createGraphics());
        return picture;
    }

    private int colorAt(BufferedImage picture, double column, double row) {
        return picture.getRGB((int) (column * canvas.cell().width), (int) (row * canvas.cell().height)) & 0xFFFFFF;
    }
}
