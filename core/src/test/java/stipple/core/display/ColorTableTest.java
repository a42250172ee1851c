package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class ColorTableTest {
    @Test
    void eachEntryIsNearestToItself() {
        for (int index = 0; index < 256; index++) {
            int color = Style.indexed(index);
            assertEquals(color, ColorTable.nearest(ColorTable.toRgb(color), index < 16 ? 16 : 256));
        }
        assertEquals(Style.indexed(1), ColorTable.nearest(0xFF2010, 8));
    }

    /** The values are Emacs's, to four places. */
    @Test
    void colourArithmeticAgreesWithEmacs() {
        assertRounded("(color-srgb-to-lab 0 0.4 0.9)", "45.8869 25.3904 -71.0338");
        assertRounded("(color-lab-to-srgb 50 20 -30)", "0.4964 0.4293 0.6668");
        assertRounded("(color-lab-to-xyz 2 1 1)", "0.0023 0.0022 0.0017");
        assertRounded("(color-rgb-to-hsv 0.9 0.2 0.4)", "5.9840 0.7778 0.9000");
        assertRounded("(list (color-cie-de2000 '(50 2.6772 -79.7751) '(50 0 -82.7485)))", "2.0425");
        assertRounded("(list (color-cie-de2000 '(50 2.5 0) '(73 25 -18) 2 1.5 3))", "15.6998");
        assertEval("(color-distance '(1000 20000 30000) '(50000 4000 100))", "138769");
        assertEval("(require 'color) (color-values-from-color-spec \"rgb:1/22/333\")", "(4369 8738 13107)");
    }

    private static void assertRounded(String form, String expected) {
        assertEval(
                "(require 'color) (mapconcat (lambda (x) (format \"%.4f\" x)) " + form + " \" \")",
                '"' + expected + '"');
    }
}
