package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class DisplayTablesTest {
    private static TestScreen screen(String text) {
        return new TestScreen(20, 8, text).eval("(setq d (make-display-table) buffer-display-table d)");
    }

    @Test
    void showGlyphsInPlaceOfCharacters() {
        TestScreen screen = screen("baq\tz|\nb").eval("(aset d ?a [?x ?y]) (aset d ?q []) (aset d ?\\t [?> ?\\t])");
        screen.eval("(aset d ?\\n [?$ ?\\n])").assertRows("bxy>    z$", "b");
        screen.assertCursor(0, 9);
        screen.eval("(aset d ?a nil)").assertRows("ba>     z$", "b");
    }

    @Test
    void theWindowsTableComesBeforeTheBuffersAndThatBeforeTheStandard() {
        TestScreen screen = screen("a").eval("(aset d ?a [?b]) (standard-display-ascii ?a \"s\")");
        screen.assertRows("b");
        screen.eval("(aset (set-window-display-table nil (make-display-table)) ?a [?w])")
                .assertRows("w");
        screen.eval("(set-window-display-table nil nil) (setq buffer-display-table nil mode-line-format \"a\")");
        screen.assertRows("s");
        assertEquals("s", screen.row(6));
    }

    @Test
    void slotsReplaceTheSigns() {
        TestScreen screen = screen("|\1\200hid\n" + "b".repeat(21)).eval("""
                (dolist (slot '((truncation . ?T) (wrap . ?W) (escape . ?E) (control . ?C) (selective-display . [?~])
                                (vertical-border . ?│)))
                  (set-display-table-slot d (car slot) (cdr slot)))
                (setq buffer-invisibility-spec '((k . t)))
                (put-text-property 3 6 'invisible 'k)""");
        screen.assertRows("CAE200~", "b".repeat(19) + "W", "bb");
        screen.eval("(split-window-right)").assertRows("CAE200~  │CAE200~", "bbbbbbbbT│bbbbbbbbbT");
    }

    @Test
    void theStandardTableIsThereToBeSet() {
        new TestScreen(20, 8, "")
                .eval("(set-display-table-slot standard-display-table 'vertical-border ?#) (split-window-right)")
                .assertRows("         #");
    }

    @Test
    void glyphsHaveFaces() {
        TestScreen screen = screen("a").eval("(aset d ?a (vector (make-glyph-code ?b 'bold)))");
        assertEquals(screen.styleOf("bold"), screen.frame().styleAt(0, 0));
        screen.assertRows("b");
    }

    @Test
    void noControlCharacterReachesTheTerminal() {
        screen("|a" + "b".repeat(18))
                .eval("(aset d ?a [27]) (set-display-table-slot d 'wrap 27)")
                .assertRows("^[" + "b".repeat(17) + "\\");
    }
}
