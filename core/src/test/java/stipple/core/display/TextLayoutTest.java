package stipple.core.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextLayoutTest {
    @Test
    void showsControlCharactersAndRawBytesAsEscapes() {
        new TestScreen(30, 5, "")
                .eval("(insert \"a\\tb\\e[1m\" #x9b #x3fffff #x202e \"c\")")
                .assertRows("a       b^[[1m\\233\\377c");
    }

    @Test
    void splitsAnEscapeButNotAWideCharacterAtTheEdge() {
        new TestScreen(6, 8, "abcd\u0001\nabcd日本").assertRows("abcd^\\", "A", "abcd\\\\", "日本");
    }

    @Test
    void wrapsBetweenWordsAndBreaksAWordThatIsTooLong() {
        new TestScreen(10, 8, "one two three abcdefghijk")
                .eval("(visual-line-mode 1)")
                .assertRows("one two", "three", "abcdefghi\\", "jk");
    }

    @Test
    void startsContinuationRowsWithTheWrapPrefix() {
        new TestScreen(10, 8, "one two three four")
                .eval("(setq word-wrap t wrap-prefix \"> \")")
                .assertRows("one two", "> three", "> four");
    }

    @Test
    void scrollsSidewaysToTheEndOfATruncatedLine() {
        TestScreen screen = new TestScreen(20, 6, "abcdefghijklmnopqrstuvwxyz0123456789\nab\n").keys("C-x x t", "C-e");
        screen.assertRows("$vwxyz0123456789", "$", "");
        screen.assertCursor(0, 16);
        screen.keys("C-a").assertRows("abcdefghijklmnopqrs$", "ab");
    }

    @Test
    void joinsLinesAcrossInvisibleTextWithOneEllipsis() {
        TestScreen screen = new TestScreen(20, 6, "head\nbody\nmore\nnext\n")
                .eval(
                        "(setq buffer-invisibility-spec '((fold . t))) (put-text-property 5 15 'invisible 'fold) (put-text-property 7 9 'face 'bold)");
        screen.assertRows("head...", "next");
        screen.keys("C-n").assertCursor(1, 0);
    }

    @Test
    void showsOverlayStringsAndDisplayProperties() {
        new TestScreen(20, 6, "abcdef").eval("""
                (let ((o (make-overlay 2 3))) (overlay-put o 'before-string "<") (overlay-put o 'after-string ">"))
                (put-text-property 3 5 'display "X") (put-text-property 5 6 'display '(space :align-to 10))""").assertRows("a<b>X     f");
    }

    @Test
    void putsTheCursorOnAStringThatAsksForIt() {
        TestScreen screen = new TestScreen(20, 6, "ab|")
                .eval("(setq o (make-overlay 3 3)) (overlay-put o 'after-string \" [x]\\ny\")");
        screen.assertCursor(1, 1);
        screen.eval("(overlay-put o 'after-string (concat (propertize \" \" 'cursor t) \"[x]\\ny\"))")
                .assertCursor(0, 2);
    }

    @Test
    void hidesIndentedLinesSelectively() {
        new TestScreen(20, 6, "a\n  b\n  c\nd\n").keys("M-2 C-x $").assertRows("a...", "d");
    }

    @Test
    void numbersLinesButNotContinuationRows() {
        new TestScreen(12, 6, "a\n0123456789\nb")
                .eval("(display-line-numbers-mode 1)")
                .assertRows(" 1 a", " 2 01234567\\", "   89", " 3 b");
    }

    @Test
    void extendsTheRegionPastLineEndsButNotOtherFaces() {
        TestScreen screen = new TestScreen(10, 6, "a^b\nc|d\ne\n").eval("(put-text-property 7 9 'face 'underline)");
        FrameMatrix frame = screen.frame();
        long region = screen.styleOf("region");
        assertEquals(
                List.of(Style.PLAIN, region, region, region, Style.PLAIN),
                List.of(
                        frame.styleAt(0, 0),
                        frame.styleAt(0, 1),
                        frame.styleAt(0, 9),
                        frame.styleAt(1, 0),
                        frame.styleAt(1, 1)));
        assertEquals(
                List.of(screen.styleOf("underline"), Style.PLAIN), List.of(frame.styleAt(2, 0), frame.styleAt(2, 5)));
    }

    @Test
    void highlightsPointsLineAndTrailingBlanks() {
        TestScreen screen = new TestScreen(10, 6, "a \nb\n")
                .eval("(hl-line-mode 1) (setq show-trailing-whitespace t)")
                .keys("C-n");
        assertEquals(screen.styleOf("trailing-whitespace"), screen.frame().styleAt(0, 1));
        assertEquals(screen.styleOf("hl-line"), screen.frame().styleAt(1, 9));
        assertEquals(Style.PLAIN, screen.eval("(hl-line-mode -1)").frame().styleAt(1, 9));
    }

    @Test
    void drawsTheFillColumnWhereLinesAreShort() {
        new TestScreen(10, 6, "ab\nabcdef\n")
                .eval("(setq fill-column 4) (display-fill-column-indicator-mode 1)")
                .assertRows("ab  │", "abcdef");
    }

    @Test
    void showsTextDespiteABadRemapping() {
        TestScreen screen = new TestScreen(70, 6, "a")
                .eval("(setq-local face-remapping-alist '((bold italic) . 1)) (put-text-property 1 2 'face 'bold)");
        assertEquals("a", screen.row(0));
    }

    @Test
    void fontifiesOnlyWhatIsShown() {
        TestScreen screen = new TestScreen(20, 5, TestScreen.numberedLines(100)).eval("""
                (setq calls nil fontification-functions
                      (list (lambda (at) (push at calls) (goto-char at)
                              (add-text-properties at (line-beginning-position 2) '(fontified t face bold)))))""");
        assertEquals(screen.styleOf("bold"), screen.frame().styleAt(2, 0));
        assertEquals("(1 (15 8 1))", screen.editor.eval("(list (point) calls)"));
    }

    @Test
    void laysOutTheEndOfAHugeLineAsIfFromItsStart() {
        TestScreen screen = new TestScreen(11, 6, "0123456789".repeat(300_000) + "end").keys("M-> M-1 C-l");
        screen.assertRows("0123456789\\", "end");
        screen.keys("M-2 M-0 M-0 M-0 C-p");
        assertEquals(3_000_004 - 20_000, screen.editor.buffer().point());
        TextLayout layout = screen.editor.lisp.service(Layouts.class).of(screen.windows.selected());
        assertTrue(layout.rowAt(screen.editor.buffer().point()).segment.length <= 10_000);
        screen.keys("C-x x t", "C-e").assertRows("$789end");
    }

    @Test
    void keepsPointInViewInAHugeTruncatedLineOfWideCharacters() {
        TestScreen screen = new TestScreen(30, 6, "日本".repeat(40_000)).keys("C-x x t");
        for (long point = 1; point < 80_000; point += 4999) {
            screen.editor.buffer().setPoint(point);
            FrameMatrix frame = screen.frame();
            assertEquals(
                    screen.editor.buffer().charAfter(point),
                    frame.charAt(frame.cursorRow(), frame.cursorColumn()),
                    "at " + point);
        }
    }
}
