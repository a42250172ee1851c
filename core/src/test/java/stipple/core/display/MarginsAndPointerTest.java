package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarginsAndPointerTest {
    private final TestScreen screen = new TestScreen(20, 9, "|one\ntwo\nthree four five six seven\n");

    @Test
    void marginsShowWhatFitsAndTakeClicks() {
        screen.eval("""
                (set-window-margins nil 3 2)
                (overlay-put (make-overlay 5 5) 'before-string (propertize "x" 'display '((margin left-margin) "ABCDE")))
                (put-text-property 1 2 'display '(((margin right-margin) "漢字")))
                (put-text-property 9 10 'display '((margin nil) "T"))""");
        screen.assertRows("   ne             漢", "ABCtwo", "   Three four fiv\\");
        screen.editor.lisp.set("place", screen.redisplay.posnAt(1, 1, -1, -1));
        assertEquals(
                "(left-margin 5 (\"ABCDE\" . 1))",
                screen.editor.eval("(list (posn-area place) (posn-point place) (posn-string place))"));
        screen.eval("(execute-kbd-macro (vector (list 'mouse-1 place)))").assertCursor(1, 3);
        screen.eval("""
                (local-set-key [left-margin mouse-1] (lambda () (interactive) (insert "!")))
                (execute-kbd-macro (vector (list 'mouse-1 place)))""");
        assertTrue(screen.editor.marked().contains("!|two"));
        screen.eval("(set-window-margins nil 0 0)").assertRows("ne", "!two");
    }

    @Test
    void arrowsFollowTheirMarkers() {
        screen.eval("(setq overlay-arrow-position (copy-marker 5))").assertRows("one", "=>o");
        screen.eval("""
                (setq other (copy-marker 1)) (put 'other 'overlay-arrow-string "*")
                (push 'other overlay-arrow-variable-list) (push 'void overlay-arrow-variable-list)
                (set-marker overlay-arrow-position 9)""").assertRows("*ne", "two", "=>ree four five six\\");
    }

    @Test
    void tabLineLiesAboveTheHeaderLine() {
        screen.eval("(setq tab-line-format \"tabs\" header-line-format \"head\")")
                .assertRows("tabs", "head", "one");
        assertEquals(
                "(tab-line header-line 5)",
                screen.editor.eval(
                        "(list (posn-area (posn-at-x-y 0 0)) (posn-area (posn-at-x-y 0 1)) (window-body-height))"));
        screen.eval("(set-window-parameter nil 'tab-line-format 'none)").assertRows("head", "one");
    }

    @Test
    void mouseFaceCoversTheStretchUnderThePointer() {
        assertFalse(screen.frame().followsPointer());
        screen.eval("""
                (put-text-property 25 31 'mouse-face 'highlight)
                (let ((o (make-overlay 2 4))) (overlay-put o 'mouse-face 'highlight)
                  (overlay-put o 'help-echo (lambda (window object at) (format "at %d" at))))
                (setq header-line-format (concat "a " (propertize "bc" 'mouse-face 'highlight 'help-echo "\\\\[undo-only]")))""");
        assertTrue(screen.frame().followsPointer());
        assertEquals("3:16 3:17 3:18 4:0 4:1 4:2", litAfterMovingTo(1, 4));
        assertEquals("1:1 1:2", litAfterMovingTo(2, 1));
        assertEquals("at 3", screen.row(8));
        assertEquals("0:2 0:3", litAfterMovingTo(2, 0));
        assertEquals("M-x undo-only", screen.row(8));
        assertEquals("", litAfterMovingTo(15, 1));
        assertEquals("", screen.row(8));
        assertFalse(screen.eval("(setq mouse-highlight nil)").frame().followsPointer());
    }

    @Test
    void remappingsReachTheScreenEvenWhenChangedInPlace() {
        screen.eval("(buffer-face-set 'bold)");
        assertEquals(screen.styleOf("bold"), screen.frame().styleAt(0, 0));
        screen.eval("(setcar (cdr (assq 'default face-remapping-alist)) 'italic)");
        assertEquals(screen.styleOf("italic"), screen.frame().styleAt(0, 0));
        screen.eval("(setq face-remapping-alist nil) (buffer-face-toggle 'underline) (buffer-face-toggle 'underline)");
        assertEquals(Style.PLAIN, screen.frame().styleAt(0, 0));
    }

    private String litAfterMovingTo(int column, int row) {
        screen.editor.lisp.service(Hovering.class).moveTo(column, row);
        FrameMatrix frame = screen.frame();
        List<String> lit = new ArrayList<>();
        for (int y = 0; y < frame.rows(); y++)
            for (int x = 0; x < frame.columns(); x++)
                if (Style.background(frame.styleAt(y, x)) == Style.background(screen.styleOf("highlight")))
                    lit.add(y + ":" + x);
        return String.join(" ", lit);
    }
}
