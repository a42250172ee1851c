package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stipple.core.buffer.Buffer;
import stipple.core.text.CharWidth;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Random edits, properties, windows and sizes, with seeds that repeat. */
class RedisplayPropertyTest {
    private static final List<String> PIECES =
            List.of("a", "word ", "\\n", "\\n", "\\t", "日", "\\e", "e\u0301", "\\u009b", "long stretch of text ");
    private static final List<String> COMMANDS = List.of(
            "(next-line 3)",
            "(previous-line 2)",
            "(end-of-line)",
            "(scroll-up)",
            "(scroll-down 2)",
            "(recenter)",
            "(split-window-below)",
            "(split-window-right)",
            "(split-window nil 2)",
            "(delete-window)",
            "(delete-other-windows)",
            "(other-window 1)",
            "(enlarge-window 2)",
            "(shrink-window-horizontally 3)",
            "(balance-windows)",
            "(setq truncate-lines (not truncate-lines))",
            "(setq word-wrap (not word-wrap))",
            "(setq display-line-numbers (not display-line-numbers))",
            "(setq header-line-format (unless header-line-format \"%b\\e\"))",
            "(setq wrap-prefix (unless wrap-prefix \">>\\t\"))",
            "(setq selective-display (unless selective-display 2))",
            "(push-mark nil t t)",
            "(deactivate-mark)",
            "(remove-overlays)",
            "(widen)",
            "(scroll-left 3)",
            "(menu-bar-mode 'toggle)",
            "(window-state-put (window-state-get))",
            "(save-window-excursion (delete-other-windows))");

    @Test
    void keptRowsNeverDifferFromFreshOnes() {
        forEachStep((screen, step) -> {
            screen.frame();
            FrameMatrix kept = screen.frame();
            screen.editor.lisp.service(Faces.class).changed();
            FrameMatrix fresh = screen.frame();
            for (int row = 0; row < kept.rows(); row++)
                assertTrue(
                        kept.isSameRow(row, fresh, row), step + ": " + kept.rowText(row) + " / " + fresh.rowText(row));
        });
    }

    @Test
    void aFrameThatWasHandedOutNeverChanges() {
        Map<FrameMatrix, List<String>> handedOut = new HashMap<>();
        forEachStep((screen, step) -> {
            FrameMatrix frame = screen.frame();
            handedOut.put(frame, texts(frame));
            frame.copy().put(0, 0, '!', 1, Style.PLAIN);
        });
        handedOut.forEach((frame, texts) -> assertEquals(texts, texts(frame)));
    }

    @Test
    void cellsHoldOnlyPrintableCharactersAndTheCursorIsOnScreen() {
        forEachStep((screen, step) -> {
            FrameMatrix frame = screen.frame();
            assertTrue(
                    frame.cursorRow() >= 0
                            && frame.cursorRow() < frame.rows()
                            && frame.cursorColumn() >= 0
                            && frame.cursorColumn() < frame.columns(),
                    step);
            for (int row = 0; row < frame.rows(); row++) {
                for (int column = 0; column < frame.columns(); column++) {
                    int c = frame.charAt(row, column);
                    boolean afterWide = column > 0
                            && frame.charAt(row, column - 1) > 0
                            && CharWidth.of(frame.charAt(row, column - 1)) == 2;
                    assertEquals(afterWide, c == FrameMatrix.WIDE_TAIL, step);
                    assertFalse(Character.isISOControl(c), step);
                }
            }
        });
    }

    @Test
    void windowsTileTheScreenAndEveryCellHasAPosn() {
        forEachStep((screen, step) -> {
            screen.frame();
            Windows windows = screen.windows;
            int area = windows.columns()
                    * (windows.menuBarRows() + windows.minibufferWindow().height());
            for (Window window : windows.frame().windows()) area += window.width() * window.height();
            assertEquals(windows.columns() * windows.rows(), area, step);
            for (int row = windows.menuBarRows(); row < windows.rows(); row++)
                assertNotNull(new Posn(screen.redisplay.posnAt(row % windows.columns(), row, -1, -1)).window(), step);
        });
    }

    private static List<String> texts(FrameMatrix frame) {
        return IntStream.range(0, frame.rows()).mapToObj(frame::rowText).toList();
    }

    private static void forEachStep(BiConsumer<TestScreen, String> check) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            TestScreen screen = new TestScreen(40, 20, "");
            for (int i = 0; i < 200; i++) {
                if (random.nextInt(25) == 0)
                    screen.windows.resize(
                            2 + random.nextInt(random.nextBoolean() ? 4 : 70),
                            2 + random.nextInt(random.nextBoolean() ? 4 : 30));
                String form = randomForm(random, screen.editor.buffer());
                // Lisp errors, such as a window too small to split, are part of the exercise; Java exceptions are not.
                String result = screen.editor.eval(form);
                assertFalse(result.contains("Internal error"), result);
                check.accept(screen, "seed " + seed + ", step " + i + ", " + form);
            }
        }
    }

    private static String randomForm(Random random, Buffer buffer) {
        long from = random.nextLong(buffer.begin(), buffer.end() + 1);
        String range = from + " " + Math.min(buffer.end(), from + random.nextInt(20));
        String text = "\""
                + random.ints(1 + random.nextInt(8), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(Collectors.joining())
                + "\"";
        String property = List.of(
                        "'face 'bold",
                        "'invisible t",
                        "'invisible nil",
                        "'display " + text,
                        "'after-string " + text,
                        "'before-string " + text)
                .get(random.nextInt(6));
        return switch (random.nextInt(14)) {
            case 0, 1, 2 -> "(insert " + text + ")";
            case 3 ->
                "(save-excursion (goto-char " + from + ") (insert " + text + ") (goto-char (point-max)) (insert ?z))";
            case 4 -> "(delete-region " + range + ")";
            case 5 -> "(goto-char " + from + ")";
            case 6 -> "(put-text-property " + range + " " + property + ")";
            case 7 ->
                random.nextInt(8) == 0
                        ? "(narrow-to-region " + range + ")"
                        : "(overlay-put (make-overlay " + range + ") " + property + ")";
            default -> COMMANDS.get(random.nextInt(COMMANDS.size()));
        };
    }
}
