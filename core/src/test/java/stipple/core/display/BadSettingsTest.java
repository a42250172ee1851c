package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.lisp.value.LispError;
import stipple.core.window.Window;

/** Redisplay shows what it can, whatever Lisp has set. */
class BadSettingsTest {
    private static final List<String> VALUES = List.of(
            "#1=(bold . #1#)",
            "#1=(#1# #1#)",
            "#1=(#1# . #1#)",
            "#1=(\"\" #1# #1#)",
            "#1=(-1 \"ab\" #1# #1#)",
            "#1=(:inherit (#1# #1# #1# #1# #1# #1#))",
            "#1=(:weight bold . #1#)",
            "(:propertize \"a\" . #1=(b c . #1#))",
            "#1=(\"\" (:eval '#1#) (:eval '#1#))",
            "(space . #1=(:a 1 . #1#))",
            "(space :width #1=(+ #1# #1#))",
            "(space :align-to #1=(1 . #1#))",
            "(space :width 1e300)",
            "#1=((default default) . #1#)",
            "((t . 1) 2)",
            "(1)",
            "(1 . 2)",
            "[1 nil]",
            "2305843009213693951",
            "-2305843009213693952",
            "1e300",
            "0.0e+NaN",
            "\"x\"",
            "x",
            "t");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(setq mode-line-format V)",
                "(setq header-line-format V)",
                "(setq face-remapping-alist V)",
                "(setq wrap-prefix V)",
                "(put-text-property 13 14 'line-prefix V)",
                "(setq selective-display V)",
                "(setq tab-width V)",
                "(setq buffer-display-table V standard-display-table V)",
                "(aset (setq buffer-display-table (make-display-table)) ?a (vector V))",
                "(setq display-line-numbers t display-line-numbers-width V)",
                "(setq scroll-margin V scroll-step V scroll-conservatively V max-mini-window-height V)",
                "(setq truncate-lines t hscroll-margin V hscroll-step V)",
                "(setq display-fill-column-indicator t display-fill-column-indicator-column V)",
                "(setq left-margin-width V) (set-window-buffer nil (current-buffer))",
                "(setq pre-redisplay-functions V)",
                "(put-text-property 1 3 'face V)",
                "(put-text-property 1 3 'display V)",
                "(overlay-put (make-overlay 1 3) 'before-string (propertize \"a\" 'face V 'display V))",
                "(face-spec-set 'default V)",
                "(face-spec-set 'mode-line V)",
                "(set-face-attribute 'default nil :inherit V)"
            })
    void textStillShows(String setting) {
        for (String value : VALUES) {
            TestScreen screen = new TestScreen(30, 8, "ab\tc\nsecond|\nthird");
            screen.editor.eval("(let ((v '" + value + "))" + setting.replace("V", "v") + " nil)");
            FrameMatrix frame = screen.frame();
            StringBuilder shown = new StringBuilder();
            for (int row = 0; row < frame.rows(); row++) shown.append(frame.rowText(row));
            assertTrue(shown.toString().contains("second"), value + " gave " + shown);
        }
    }

    @Test
    void facesThatInheritFromEachOtherKeepTheirOwnAttributes() {
        TestScreen screen = new TestScreen(30, 8, "a").eval("""
                (defface one '((t :inherit (two one two one) :weight bold)) "")
                (defface two '((t :inherit (one two))) "")
                (put-text-property 1 2 'face 'one)""");
        assertEquals(screen.styleOf("bold"), screen.frame().styleAt(0, 0));
        assertEquals("unspecified", screen.editor.eval("(face-attribute 'two :slant nil t)"));
    }

    @Test
    void aWindowThatCannotBePaintedSaysWhy() {
        TestScreen screen = new TestScreen(70, 8, "a");
        BufferPainting.set(screen.editor.buffer(), (area, matrix) -> {
            throw LispError.error("No paint");
        });
        assertEquals("Cannot show this window: No paint", screen.row(0));
    }

    @Test
    void everyFaceOfALongListCounts() {
        TestScreen screen =
                new TestScreen(30, 8, "a").eval("(put-text-property 1 2 'face `(,@(make-list 30 'fixed-pitch) bold))");
        assertEquals(screen.styleOf("bold"), screen.frame().styleAt(0, 0));
    }

    @Test
    void aFormThatHasToBeQuitTwiceIsLeftOut() {
        TestScreen screen = new TestScreen(30, 8, "");
        screen.editor.eval(
                "(setq runs 0 mode-line-format '(\"a\" (:eval (progn (cl-incf runs) (signal 'quit nil))) \"b\"))");
        assertThrows(LispError.class, screen::frame);
        screen.frame();
        assertEquals("ab", screen.row(6));
        assertEquals("2", screen.editor.eval("runs"));
    }

    @Test
    void windowsTileFramesOfAnySize() {
        List<String> changes = List.of(
                "(split-window)",
                "(split-window nil -1)",
                "(split-window nil 2 t)",
                "(split-window-right)",
                "(other-window 1)",
                "(split-window (frame-root-window) -1)",
                "(delete-window)",
                "(delete-other-windows)",
                "(balance-windows)",
                "(enlarge-window 3)",
                "(shrink-window 2 t)",
                "(window-resize nil -1 nil 'safe)",
                "(maximize-window)",
                "(adjust-window-trailing-edge nil 2)",
                "(adjust-window-trailing-edge nil -3 t)",
                "(fit-window-to-buffer)",
                "(window-preserve-size nil nil t)",
                "(window-preserve-size nil t t)",
                "(set-window-margins nil 5 5)",
                "(side 'left 0)",
                "(side 'left 1)",
                "(side 'bottom 0)",
                "(side 'bottom -1)",
                "(side 'top 0)",
                "(side 'right 0)",
                "(set-window-parameter nil 'no-delete-other-windows t)",
                "(window-toggle-side-windows)",
                "(quit-window)",
                "(window-state-put (window-state-get) nil 'safe)",
                "(window-swap-states nil nil t)",
                "(recenter)",
                "(scroll-up)");
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            TestScreen screen = new TestScreen(80, 24, "漢\tb\n".repeat(9)).eval("""
                    (defun side (side slot) (display-buffer-in-side-window (current-buffer) `((side . ,side) (slot . ,slot))))""");
            StringBuilder done = new StringBuilder("seed " + seed);
            for (int step = 0; step < 100; step++) {
                if (random.nextInt(12) == 0) {
                    screen.windows.resize(
                            1 + random.nextInt(random.nextBoolean() ? 6 : 120),
                            1 + random.nextInt(random.nextBoolean() ? 6 : 50));
                    done.append(' ')
                            .append(screen.windows.columns())
                            .append('x')
                            .append(screen.windows.rows());
                }
                String change = changes.get(random.nextInt(changes.size()));
                done.append(change);
                String result = screen.editor.eval(change);
                assertFalse(result.contains("Internal error"), () -> result + done);
                FrameMatrix frame = screen.frame();
                int area = 0;
                for (Window window : screen.windows.frame().windows()) {
                    assertTrue(window.width() >= 0 && window.height() >= 0, done::toString);
                    area += window.width() * window.height();
                }
                assertEquals(frame.columns() * screen.windows.minibufferWindow().top(), area, done::toString);
                for (int row = 0; row < frame.rows(); row++)
                    assertFalse(frame.rowText(row).contains("Cann"), done::toString);
            }
        }
    }
}
