package stipple.app.braille.draw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class DrawingFunctionsTest {
    private static void assertDraws(String before, String forms, String after) {
        TestEditor editor = new TestEditor().text(before);
        String result = editor.eval(forms);
        assertFalse(result.startsWith("ERROR"), result);
        assertEquals(after, editor.marked());
    }

    @Test
    void padsPastTheEndsOfLinesAndOfTheBuffer() {
        assertDraws("", "(braille-draw-dot 5 9)", "|\n\n  ⠐\n");
        assertDraws("ab|\n", "(braille-draw-line 8 0 11 0)", "ab|  ⠉⠉\n");
        assertDraws("", "(let ((braille-use-blank-grid t)) (braille-draw-dot 2 0))", "|\u2800⠁\n");
    }

    @Test
    void textIsNeitherOverwrittenNorShifted() {
        assertDraws("a 日 e\u0301|\tz", "(braille-draw-line 0 0 19 0)", "a⠉日⠉e\u0301|⠉⠉z⠉");
        assertDraws("\tz", "(braille-draw-dot 4 0)", "|  ⠁     z");
        assertDraws("日z", "(let (braille-consider-text-out-of-bounds) (braille-draw-dot 2 0))", "| ⠁z");
        assertDraws(
                " \u2800\n", "(let ((braille-consider-space-out-of-bounds t)) (braille-draw-line 0 0 9 0))", "| ⠉\n");
    }

    @Test
    void erasingLeavesTheBlankAndPadsNothing() {
        assertDraws("⠉⠉\tx", "(braille-draw-rectangle 1 0 40 40 t t)", "|⠁ \tx");
    }

    @Test
    void aFillStaysInsideAnOutline() {
        assertDraws(
                "",
                "(braille-draw-rectangle 0 0 5 7) (braille-draw-dot 8 0) (braille-flood-fill 2 2)",
                "|⣿⣿⣿ ⠁\n⣿⣿⣿\n");
    }

    @Test
    void dotsMoveCopyAndFlipSingly() {
        assertDraws("⠃", "(braille-move-dots 0 0 1 3 1 1)", "|⠰");
        assertDraws("⠃", "(braille-copy-dots 0 0 1 3 3 0)", "|⠃⠘");
        assertDraws("⠃ ", "(braille-flip-dots 0 0 3 3)", "| ⠘");
        assertDraws("⠃", "(braille-flip-dots 0 0 1 3 t)", "|⡄");
    }

    @Test
    void boxLinesJoin() {
        assertDraws(
                "",
                "(braille-draw-box-line 0 0 8 0) (braille-draw-box-line 4 0 4 4) (braille-draw-box-line 0 0 0 4 t)",
                "|╭─┬─╴\n╵ ╵\n");
    }

    @Test
    void canvasesAndBlanks() {
        assertDraws(
                "",
                "(braille-create-canvas-at-point \"2x2\") (braille-convert-spacing-in-region 1 3)",
                "|\u2800\u2800\n  \n");
        assertDraws("\u2800 a", "(braille-convert-spacing-in-region 1 4)", "|  a");
        assertTrue(
                new TestEditor().eval("(braille-create-canvas-at-point \"12\")").contains("user-error"));
    }

    @Test
    void anExportedPictureComesBackAsTheSameDots(@TempDir Path directory) throws IOException {
        TestEditor editor = new TestEditor(directory).text("⣿⣿  \n  ⣿⣿\n");
        editor.eval("(braille-export \"a.png\") (erase-buffer) (braille-insert-image \"a.png\" \"4x2\")");
        assertTrue(editor.marked().matches("\\|[⠁-⣿]{2}  \n  [⠁-⣿]{2}\n"), editor.marked());
        editor.text("⠃<").eval("(braille-export \"a.svg\")");
        String svg = Files.readString(directory.resolve("a.svg"));
        assertTrue(svg.contains("<circle cx=\"0.5\" cy=\"1.5\"") && svg.contains(">&lt;</text>"), svg);
        assertTrue(editor.eval("(braille-insert-image \"a.svg\")").contains("Not a PNG, JPEG or GIF"));
    }

    @Test
    void roundCornersAreExportedRound(@TempDir Path directory) throws IOException {
        new TestEditor(directory).text("╭┐").eval("(braille-export \"a.svg\")");
        String svg = Files.readString(directory.resolve("a.svg"));
        assertEquals(
                List.of("<path d=\"M1,3 Q1,2 2,2\""),
                svg.lines()
                        .filter(line -> line.startsWith("<path"))
                        .map(line -> line.split(" fill")[0])
                        .toList());
    }

    @Test
    void aPlaceInTheWindowNamesADot() {
        TestEditor editor = new TestEditor();
        editor.eval("(braille-onto-xy '(1.5 . 0.75)) (braille-onto-xy '(0 . 0))");
        assertEquals("⠁⢀\n", editor.buffer().rope().toString());
    }

    @Test
    void aPhotoIsTurnedUpright(@TempDir Path directory) throws IOException {
        BufferedImage image = new BufferedImage(32, 16, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < 32; x++) for (int y = 0; y < 16; y++) image.setRGB(x, y, x < 16 && y < 8 ? 0 : 0xFFFFFF);
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        ImageIO.write(image, "jpg", plain);
        String jpeg = plain.toString(StandardCharsets.ISO_8859_1);
        String quarterTurn = "\377\341\0\42Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0\0\0\0\0";
        Files.writeString(
                directory.resolve("a.jpg"),
                jpeg.substring(0, 20) + quarterTurn + jpeg.substring(20),
                StandardCharsets.ISO_8859_1);
        TestEditor editor = new TestEditor(directory);
        editor.eval("(braille-insert-image \"a.jpg\" \"2x2\")");
        assertEquals(" ⣿\n  \n", editor.buffer().rope().toString());
    }
}
