package stipple.core.lisp.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class WeakTablesTest {
    private static final String FILL = """
        (defvar kept (list (list 'key) (list 'value) (list 'both-key) (list 'both-value)))
        (defun filled (weakness)
          (let ((table (make-hash-table :weakness weakness :size 1)))
            (puthash (nth 0 kept) (list 'lost) table)
            (puthash (list 'lost) (nth 1 kept) table)
            (puthash (nth 2 kept) (nth 3 kept) table)
            (puthash (list 'lost) (list 'lost) table)
            table))
        (defun contents (table) (map-apply (lambda (key value) (cons (car key) (car value))) table))
        """;

    @Test
    void eachKindKeepsWhatItShould() {
        assertEval(
                FILL + "(let ((tables (mapcar #'filled '(key value key-or-value key-and-value))))"
                        + " (garbage-collect) (mapcar #'contents tables))",
                "(((key . lost) (both-key . both-value)) ((lost . value) (both-key . both-value))"
                        + " ((key . lost) (lost . value) (both-key . both-value)) ((both-key . both-value)))");
    }

    @Test
    void entriesGoWithoutBeingAskedTo() {
        TestEditor editor = new TestEditor();
        editor.eval(FILL + "(defvar table (filled 'key))");
        System.gc();
        assertEquals("2", editor.eval("(hash-table-count table)"));
        assertEquals(
                "(102 7)",
                editor.eval("(dotimes (i 100) (puthash i i table)) (list (hash-table-count table) (gethash 7 table))"));
    }

    @Test
    void aValueDoesNotKeepItsOwnKeyButMayKeepAnother() {
        assertEval("""
            (defvar table (make-hash-table :weakness 'key))
            (defvar root (list 0))
            (let ((own (list 1)) (inner (list 2)))
              (puthash own (list own) table) (puthash inner 5 table) (puthash root inner table) nil)
            (garbage-collect)
            (list (hash-table-count table) (gethash (gethash root table) table))""", "(2 5)");
    }

    @Test
    void growthIsHeededAndReadBack() {
        assertEval("""
            (let ((table (read (prin1-to-string (make-hash-table :size 1 :rehash-size 3 :rehash-threshold 0.5)))))
              (puthash 1 1 table) (puthash 2 2 table)
              (list (hash-table-size table) (hash-table-rehash-size table) (hash-table-rehash-threshold table)))""", "(4 3 0.5)");
    }
}
