package stipple.core.ui.list;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class TabulatedListTest {
    private final TestEditor editor = new TestEditor();

    @BeforeEach
    void showTable() {
        editor.eval("""
                (tabulated-list-mode)
                (setq tabulated-list-format [("Name" 6 t) ("N" 3 t :right-align t :pad-right 2) ("Note" 0 nil)]
                      tabulated-list-padding 1
                      tabulated-list-entries (list (list 1 (vector "pear" "1" "x")) (list 2 (vector "fig" "22" "y"))))
                (tabulated-list-init-header)
                (tabulated-list-print)""");
    }

    private String text() {
        return editor.buffer().text(1, editor.buffer().end());
    }

    @Test
    void theHeadingLinesUpWithTheRows() {
        assertEquals(" pear     1  x\n fig     22  y\n", text());
        assertEquals("\" Name     N  Note\"", editor.eval("(substring-no-properties header-line-format)"));
    }

    @Test
    void sortingKeepsPointOnItsRowAndReversesTheSecondTime() {
        editor.keys("C-f S");
        assertEquals(" fig     22  y\n pear     1  x\n", text());
        assertEquals("(1 1)", editor.eval("(list (tabulated-list-get-id) (current-column))"));
        editor.keys("S");
        assertEquals(
                "((\"Name\" . t) (1 2))",
                editor.eval("(list tabulated-list-sort-key (mapcar #'car tabulated-list-entries))"));
    }

    @Test
    void aClickOnANameSorts() {
        editor.eval(
                "(tabulated-list-col-sort `(mouse-1 (,(selected-window) header-line (2 . 0) 0 (,header-line-format . 2))))");
        assertEquals(" fig     22  y\n pear     1  x\n", text());
    }

    @Test
    void aColumnIsResizedAndHidesWhatDoesNotFit() {
        editor.keys("C-f C-u 2 }");
        assertEquals(" pear       1  x\n fig       22  y\n", text());
        editor.keys("C-u 9 {");
        assertEquals(
                "(\"…\" \"pear\")",
                editor.eval("(list (get-text-property 3 'display) (buffer-substring-no-properties 2 6))"));
    }

    @Test
    void aCellChangesInPlaceAndATagStays() {
        editor.eval("(tabulated-list-put-tag \"*\") (tabulated-list-set-col \"N\" \"333\" t)");
        assertEquals("*pear   333  x\n fig     22  y\n", text());
        editor.eval("(tabulated-list-print t t)");
        assertEquals("*pear   333  x\n fig     22  y\n", text());
        assertEquals("(1 [\"pear\" \"333\" \"x\"])", editor.eval("(tabulated-list-delete-entry)"));
        assertEquals(" fig     22  y\n", text());
    }

    @Test
    void revertingRunsTheHookAndThePrinter() {
        editor.eval("""
                (add-hook 'tabulated-list-revert-hook (lambda () (pop tabulated-list-entries)) nil t)
                (setq tabulated-list-use-header-line nil tabulated-list-printer (lambda (id _) (insert (format "<%s>" id))))""");
        editor.keys("g");
        assertEquals(" Name     N  Note\n<2>", text());
    }
}
