package stipple.core.buffer.primitives;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class RegionChangesTest {
    @Test
    void replacingContentsGivesTheWantedText() {
        Random random = new Random(1);
        TestEditor editor = new TestEditor();
        for (int round = 0; round < 500; round++) {
            String wanted =
                    Long.toString(random.nextInt(1 << random.nextInt(24)), 3).substring(1);
            editor.eval("(replace-region-contents (point-min) (point-max) (lambda () \"" + wanted + "\"))");
            assertEquals(wanted, editor.buffer().rope().toString());
        }
    }

    @Test
    void replacingContentsKeepsMarkersInUnchangedText() {
        assertEval(
                "(insert \"one two three\") (let ((m (copy-marker 6))) (replace-region-contents 1 14 (lambda () \"1 two 3\")) (char-after m))",
                "119");
    }

    @Test
    void bytesAndCharactersConvertBothWays() {
        assertEval("""
                (insert "aé日" #x3fffff "z")
                (let ((m (copy-marker 4)))
                  (list (progn (set-buffer-multibyte nil) (list (buffer-size) (+ m) (char-after 2)))
                        (progn (set-buffer-multibyte t) (list (buffer-size) (+ m) (char-after 3) (char-after 4)))))""", "((8 7 195) (5 4 26085 4194303))");
    }

    @Test
    void swappedTextTakesItsMarkersAlong() {
        assertEval("""
                (insert "mine")
                (let ((m (copy-marker 3)) (other (get-buffer-create "other")))
                  (buffer-swap-text other)
                  (list (buffer-string) m (with-current-buffer other (buffer-string))))""", "(\"\" #<marker at 3 in other> \"mine\")");
    }

    @Test
    void columnsOnALongLineFollowEdits() {
        assertEval("""
                (insert-char ?x 100000)
                (list (current-column) (progn (goto-char 2) (insert "\\t") (goto-char (point-max)) (current-column)) (progn (move-to-column 70000) (point)))""", "(100000 100007 69995)");
    }
}
