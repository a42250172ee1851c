package stipple.core.buffer.primitives;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class DisplayedColumnsTest {
    @Test
    void columnsCountTheGlyphsOfADisplayTable() {
        assertEval("""
            (insert "aa") (setq buffer-display-table (make-display-table)) (aset buffer-display-table ?a [?x ?y ?z])
            (list (current-column) (move-to-column 2) (point))""", "(6 3 2)");
    }

    @Test
    void aLongLineIsCountedAgainWhenTheTableChanges() {
        assertEval("""
            (insert (make-string 1000 ?a)) (setq standard-display-table (make-display-table))
            (list (current-column) (progn (aset standard-display-table ?a [?x ?y]) (current-column)))""", "(1000 2000)");
    }
}
