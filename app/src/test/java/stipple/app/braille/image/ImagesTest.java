package stipple.app.braille.image;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.braille.ans.Grids;
import stipple.app.braille.canvas.CellSize;
import stipple.core.testkit.TestEditor;

class ImagesTest {
    private static final Toning PLAIN = new Toning(false, null, 1.0, Toning.Dithering.AUTO, false);

    @TempDir
    Path directory;

    private static byte[] halves(int left, int right, String format) throws IOException {
        BufferedImage image = new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < 64; x++) for (int y = 0; y < 64; y++) image.setRGB(x, y, x < 32 ? left : right);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, format, bytes);
        return bytes.toByteArray();
    }

    private static DitheredImage read(byte[] bytes) throws IOException {
        return DitheredImage.readAll(new ByteArrayInputStream(bytes), "x", new CellSize(2, 1), PLAIN, () -> {});
    }

    private String insert(String bindings) {
        return new TestEditor(directory)
                .eval("(let (" + bindings + ") (braille-insert-image \"a.png\" \"2x1\")) (buffer-substring 1 3)");
    }

    /** A black pixel of a GIF whose screen is two by two. */
    private static String patch(int x, int y, int disposal, int delay) {
        return "21f904%02x%02x000000".formatted(disposal << 2, delay) + "2c%02x00%02x000100010000".formatted(x, y)
                + "0202440100";
    }

    private static byte[] gif(String patches) {
        return HexFormat.of().parseHex("474946383961" + "02000200800000" + "000000ffffff" + patches + "3b");
    }

    @Test
    void levelsAreStretchedUnlessOptionsSayOtherwise() throws IOException {
        Files.write(directory.resolve("a.png"), halves(0x909090, 0xB0B0B0, "png"));
        assertEquals("\"⣿ \"", insert(""));
        String unstretched = "(braille-image-contrast nil) (braille-image-dither 'none)";
        assertEquals("\"  \"", insert(unstretched));
        assertEquals("\"⣿⣿\"", insert(unstretched + "(braille-image-threshold 80)"));
        assertNotEquals("\"⣿ \"", insert("(braille-image-contrast 0.1)"));
        assertTrue(insert("(braille-image-threshold 101)").contains("from 0 to 100"));
        assertTrue(insert("(braille-image-dither 'x)").contains("ordered or none"));
    }

    @Test
    void anImageCanKeepItsColor() throws IOException {
        Files.write(directory.resolve("a.png"), halves(0xFF0000, 0xFFFFFF, "png"));
        assertEquals("#(\"⣿ \" 0 1 (font-lock-face (:foreground \"#880000\")))", insert("(braille-image-color t)"));
    }

    @Test
    void inADrawingItFloatsAndShiftsNothing() throws IOException {
        Files.write(directory.resolve("a.png"), halves(0, 0xFFFFFF, "png"));
        TestEditor editor = new TestEditor(directory).text("|⠁   label\n");
        editor.eval("(braille-mode 1) (braille-insert-image \"a.png\" \"2x1\")");
        assertEquals("⣿   label\n", editor.buffer().rope().toString());
        editor.keys("<right> <right>");
        assertEquals("⠁⣿  label\n", editor.buffer().rope().toString());
    }

    @Test
    void disposalAndDelaysAreHonoured() throws IOException {
        Files.write(
                directory.resolve("a.gif"),
                gif(patch(0, 0, 1, 20) + patch(1, 0, 2, 40) + patch(0, 1, 3, 20) + patch(1, 1, 1, 20)));
        TestEditor editor = new TestEditor(directory);
        assertEquals("5.0", editor.eval("(braille-insert-image \"a.gif\" \"2x1\") braille-frame-rate"));
        assertEquals(
                "⠛ \n\f\n⠛⠛\n\f\n⠛⠛\n\f\n⣿ \n\f\n⠛⣤\n", editor.buffer().rope().toString());
    }

    @Test
    void aGifHasAllTheFramesWhicheverIsShown() throws IOException {
        new TestEditor(directory).text("█ \n\f\n █\n\f\n").eval("(braille-goto-frame 2) (braille-export \"a.gif\")");
        DitheredImage image = read(Files.readAllBytes(directory.resolve("a.gif")));
        assertEquals(List.of(13, 12), image.delays());
        assertEquals("⣿ \n", Grids.toAns(image.frame(0, ' ')));
        assertEquals(" ⣿\n", Grids.toAns(image.frame(1, ' ')));
    }

    @Test
    void damagedAndHugeImagesAreRefused() throws IOException {
        for (String format : List.of("png", "jpg", "gif")) {
            byte[] whole = halves(0, 0xFFFFFF, format);
            byte[] cut = Arrays.copyOf(whole, whole.length - 40);
            assertTrue(
                    assertThrows(IOException.class, () -> read(cut)).toString().contains("cannot be read"), format);
        }
        byte[] twoFrames = gif(patch(0, 0, 1, 20) + patch(1, 0, 1, 20));
        assertEquals(
                2, read(Arrays.copyOf(twoFrames, twoFrames.length - 1)).delays().size());
        assertThrows(IOException.class, () -> read(Arrays.copyOf(twoFrames, twoFrames.length - 4)));
        byte[] huge = halves(0, 0, "png");
        huge[18] = 0x7F;
        huge[22] = 0x7F;
        assertTrue(assertThrows(IOException.class, () -> read(huge)).toString().contains("too large"));
    }

    @Test
    void exportsKeepColor() throws IOException {
        String text = "\033[91;48;2;0;0;255m▀\033[0;1m日\n";
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(Exports.png(text.substring(0, text.indexOf('日')), 4)));
        assertEquals(List.of(0xFFFF0000, 0xFF0000FF), List.of(image.getRGB(4, 4), image.getRGB(4, 12)));
        String svg = new String(Exports.svg(text, 4), StandardCharsets.UTF_8);
        assertTrue(
                svg.contains("fill=\"#ff0000\"") && svg.contains("<text x=\"4\" y=\"3\" font-weight=\"bold\">日<"), svg);
    }

    @Test
    void everyLineAndBlockIsAShape() throws IOException {
        for (char c = '─'; c <= '▟'; c++) {
            String svg = new String(Exports.svg(String.valueOf(c), 4), StandardCharsets.UTF_8);
            assertTrue(!svg.contains("<text") && (svg.contains("<rect x") || svg.contains("<path")), svg);
        }
    }

    @Test
    void paleColorsGetBlackPaperAndHtmlKeepsThem() throws IOException {
        TestEditor editor = new TestEditor(directory);
        editor.eval(
                "(insert (propertize \"⣿\" 'font-lock-face '(:foreground \"#ffffaa\"))) (braille-export \"a.svg\")");
        assertTrue(Files.readString(directory.resolve("a.svg")).contains("100%\" fill=\"#000000\""));
        assertTrue(editor.eval("(with-current-buffer (htmlfontify-buffer) (buffer-string))")
                .contains("color: #ffffaa"));
    }
}
