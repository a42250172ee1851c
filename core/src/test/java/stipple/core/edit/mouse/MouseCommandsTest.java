package stipple.core.edit.mouse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.testkit.TestEditor.assertEval;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.display.TestScreen;
import stipple.core.lisp.value.LispVector;
import stipple.core.testkit.TestEditor;

class MouseCommandsTest {
    private static final String TEXT = "one two (a (b)) x\nsecond line\nthird\n";

    private TestScreen screen = new TestScreen(40, 14, TEXT);

    @Test
    void clickMovesPointEvenPastTheText() {
        click("", 1, 30, 1);
        assertEquals("one two (a (b)) x\nsecond line|\nthird\n", screen.editor.marked());
        click("", 1, 3, 9);
        assertEquals(TEXT + "|", screen.editor.marked());
    }

    @Test
    void dragSelectsUntilTheNextMotion() {
        drag(4, 0, 6, 1);
        assertEquals("one ^two (a (b)) x\nsecond| line\nthird\n", screen.editor.marked());
        assertFalse(screen.keys("C-f").editor.marked().contains("^"));
    }

    @Test
    void doubleAndTripleClicksSelectWordsListsAndLines() {
        click("double-", 2, 5, 0);
        assertTrue(screen.editor.marked().startsWith("one ^two| "));
        click("double-", 2, 8, 0);
        assertTrue(screen.editor.marked().startsWith("one two ^(a (b))| "));
        click("triple-", 3, 2, 1);
        assertTrue(screen.editor.marked().endsWith("^second line\n|third\n"));
    }

    @Test
    void buttonThreeCopiesAndThenKills() {
        send(event("mouse-3", posn(4, 0)), event("mouse-3", posn(4, 0)));
        assertTrue(screen.editor.marked().startsWith("|two"));
        assertEquals("(\"one \")", screen.editor.eval("kill-ring"));
    }

    @Test
    void buttonTwoInsertsTheSelection() {
        drag(0, 0, 3, 0);
        send(event("mouse-2", posn(0, 2)));
        assertTrue(screen.editor.marked().endsWith("\none|third\n"));
    }

    @Test
    void controlMetaDragSelectsARectangle() {
        send(event("C-M-down-mouse-1", posn(1, 1)), event("C-M-drag-mouse-1", posn(1, 1), posn(3, 2)));
        assertTrue(screen.keys("C-w").editor.marked().endsWith("sond line\nt|rd\n"));
    }

    @Test
    void draggingBelowTheWindowScrollsIt() {
        screen = new TestScreen(40, 8, TestScreen.numberedLines(50));
        drag(0, 1, 2, 7);
        assertEquals("line 3", screen.row(0));
        assertEquals("(8 52)", screen.editor.eval("(list (mark) (point))"));
    }

    @Test
    void wheelScrollsTheWindowUnderThePointer() {
        screen.keys("C-x 2");
        send(event("wheel-down", posn(0, 9)));
        assertEquals(List.of("one two (a (b)) x", "second line"), List.of(screen.row(0), screen.row(7)));
        screen.assertCursor(0, 0);
    }

    @Test
    void modeLinesAndDividersCanBeDragged() {
        screen.keys("C-x 2", "C-x 3");
        drag(19, 2, 24, 2);
        drag(2, 6, 2, 4);
        assertEquals("(0 0 25 5)", screen.editor.eval("(window-edges)"));
    }

    @Test
    void clickingAButtonRunsItsAction() {
        screen.eval(
                "(setq pushed nil) (insert-text-button \"go\" 'follow-link t 'action (lambda (b) (push (button-label b) pushed)))");
        click("", 1, 1, 0);
        click("", 1, 5, 0);
        screen.keys("C-a RET");
        assertEquals("(\"go\" \"go\")", screen.editor.eval("pushed"));
    }

    @Test
    void buttonsHaveTypesAndCanBeVisitedInTurn() {
        assertEval("""
                (define-button-type 'parent 'size 3) (define-button-type 'child :supertype 'parent)
                (insert "x ") (insert-button "one" :type 'child) (insert " ") (insert-text-button "two") (goto-char 1)
                (list (button-get (forward-button 1) 'size) (button-has-type-p (button-at (point)) 'parent)
                      (button-label (forward-button 1)) (button-label (forward-button 1 t)) (button-label (backward-button 1 t)))""", "(3 t \"two\" \"one\" \"two\")");
    }

    @Test
    void movingToAButtonShowsItsHelpIfAsked() {
        TestEditor editor = new TestEditor();
        editor.eval("""
                (dolist (help (list "unasked" "100%" (lambda (_ _ at) (format "at %d" at)) '(concat "x" "y")))
                  (insert " ") (insert-text-button "b" 'help-echo help))
                (goto-char 1) (forward-button 1) (dotimes (_ 3) (forward-button 1 nil t)) (backward-button 1 nil t)""");
        assertEquals("100%\nat 6\nxy\nat 6\n", editor.err.toString(StandardCharsets.UTF_8));
    }

    @Test
    void aNumberBeforeTheSidewaysWheelSetsItsStep() {
        screen.editor.lisp.call("mwheel-scroll", event("S-wheel-down", posn(0, 0), 1), 7L);
        assertEquals("(7 7)", screen.editor.eval("(list (window-hscroll) mouse-wheel-scroll-amount-horizontal)"));
    }

    @Test
    void aDragEndsWithTheMacroThatBeganIt() {
        send(event("down-mouse-1", posn(4, 0)), event("mouse-movement", posn(7, 0)));
        assertTrue(screen.editor.marked().startsWith("one ^two|"));
        assertEquals("nil", screen.editor.eval("unread-command-events"));
    }

    @Test
    void posnsTellTheAreaTheCellAndThePlaceWithinIt() {
        screen.editor.lisp.set("text", screen.redisplay.posnAt(20, 8, 0.25, 0.5));
        screen.editor.lisp.set("line", posn(14, 12));
        assertEquals("(37 (20 . 8) (0.25 . 0.5) mode-line mode-line-buffer-id)", screen.editor.eval("""
                (list (posn-point text) (posn-col-row text) (posn-within-cell text) (posn-area line)
                      (get-text-property (cdr (posn-string line)) 'face (car (posn-string line))))"""));
    }

    private Object posn(int column, int row) {
        return screen.redisplay.posnAt(column, row, -1, -1);
    }

    private Object event(String name, Object... details) {
        return cons(screen.editor.lisp.intern(name), list(details));
    }

    private void click(String prefix, int count, int column, int row) {
        send(
                event(prefix + "down-mouse-1", posn(column, row), count),
                event(prefix + "mouse-1", posn(column, row), count));
    }

    private void drag(int column, int row, int toColumn, int toRow) {
        Object from = posn(column, row);
        Object to = posn(toColumn, toRow);
        send(event("down-mouse-1", from), event("mouse-movement", to), event("drag-mouse-1", from, to));
    }

    private void send(Object... events) {
        screen.editor.lisp.call("execute-kbd-macro", new LispVector(events));
        screen.frame();
    }
}
