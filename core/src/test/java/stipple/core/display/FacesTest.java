package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class FacesTest {
    @Test
    void inheritsAttributes() {
        assertEval("""
                (defface base '((t :foreground "red" :bold t)) "") (defface derived '((t :inherit base :underline t)) "")
                (list (face-attribute 'derived :foreground) (face-attribute 'derived :foreground nil t) (face-bold-p 'derived nil t)
                      (face-attribute 'derived :slant nil 'default))""", "(unspecified \"red\" t normal)");
    }

    @Test
    void choosesTheEntryThatSuitsTheTerminal() {
        TestScreen screen = new TestScreen(10, 4, "").eval("""
                (defface f '((default :weight bold) (((min-colors 256) (background light)) :foreground "#123")
                             (((class color)) :foreground "Fire Brick") (t :underline t)) "")""");
        assertEquals(Style.of(Style.rgb(0xB22222), 0, Style.BOLD), screen.styleOf("f"));
        screen.windows.screen().setDark(false);
        assertEquals(Style.of(Style.rgb(0x112233), 0, Style.BOLD), screen.styleOf("f"));
        screen.windows.screen().setColorCount(0);
        assertEquals(Style.of(0, 0, Style.BOLD | Style.UNDERLINE), screen.styleOf("f"));
    }

    @Test
    void redrawsWhenAFaceIsChangedOrRemapped() {
        TestScreen screen = new TestScreen(10, 4, "a")
                .eval("(put-text-property 1 2 'face 'bold) (set-face-attribute 'bold nil :foreground \"red\")");
        assertEquals(Style.of(Style.indexed(1), 0, Style.BOLD), screen.frame().styleAt(0, 0));
        assertEquals(
                Style.of(Style.indexed(4), 0, Style.BOLD),
                screen.eval("(setq token (face-remap-add-relative 'bold :foreground \"blue\"))")
                        .frame()
                        .styleAt(0, 0));
        assertEquals(
                Style.of(Style.indexed(1), 0, Style.BOLD),
                screen.eval("(face-remap-remove-relative token)").frame().styleAt(0, 0));
    }

    @Test
    void themesColourTheWholeScreenUntilDisabled() {
        TestScreen screen = new TestScreen(10, 4, "a");
        assertEquals(
                Style.rgb(0x1C1C1C),
                Style.background(
                        screen.eval("(load-theme 'stipple-dark t)").frame().styleAt(3, 9)));
        assertEquals(
                Style.rgb(0xFFFFFF),
                Style.background(
                        screen.eval("(load-theme 'stipple-light t)").frame().styleAt(1, 9)));
        assertEquals(
                Style.PLAIN,
                screen.eval("(mapc #'disable-theme custom-enabled-themes)")
                        .frame()
                        .styleAt(0, 0));
    }

    @Test
    void survivesAFaceThatInheritsItself() {
        TestScreen screen = new TestScreen(10, 4, "")
                .eval("(set-face-attribute 'bold nil :inherit 'bold) (face-attribute 'bold :slant nil t)");
        assertEquals(Style.of(0, 0, Style.BOLD), screen.styleOf("bold"));
    }

    @Test
    void rejectsUnknownFacesAttributesAndThemes() {
        assertEval("(face-attribute 'nowhere :weight)", "ERROR (error \"Invalid face\" nowhere)");
        assertEval("(set-face-attribute 'bold nil :size 3)", "ERROR (error \"Invalid face attribute name\" :size)");
        assertEval("(load-theme 'nowhere)", "ERROR (error \"Unable to find theme file for ‘nowhere’\")");
    }

    @Test
    void readsColours() {
        assertEval(
                "(mapcar #'color-values '(\"#f00\" \"#0000ffff0000\" \"color-21\" \"grey50\" \"#12\" \"nothing\"))",
                "((65535 0 0) (0 65535 0) (0 0 65535) (32639 32639 32639) nil nil)");
        assertEval("(and (memq 'region (face-list)) (facep \"bold\"))", "t");
    }
}
