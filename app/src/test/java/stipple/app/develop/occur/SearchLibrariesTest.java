package stipple.app.develop.occur;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

/** The Lisp interfaces of occur, re-builder and fileloop. */
class SearchLibrariesTest {
    @Test
    void occurListsIntoANamedBufferWithTheChosenFaces() {
        assertEquals(
                "(\"      2:b\n\" bold 3)", new TestEditor().text("|a\nb\n").eval("""
            (setq list-matching-lines-face 'bold list-matching-lines-buffer-name-face nil)
            (occur-1 "b" nil (list (current-buffer)) "mine")
            (set-buffer "mine")
            (list (buffer-substring-no-properties 1 (point-max)) (get-text-property 9 'face)
                  (marker-position (occur-mode-find-occurrence)))
            """));
    }

    @Test
    void theBuilderGoesThroughItsFunctionsAndShowsOneGroup() {
        TestEditor editor = new TestEditor().text("|x foo");
        editor.eval("(advice-add 'reb-cook-regexp :filter-return (lambda (text) (format \"f\\\\(%s\\\\)\" text)))");
        editor.keys("M-x re-builder RET o+ C-c C-e 1");
        assertEquals(
                "((4) \" (subexp 1)\")", editor.eval("(list (mapcar 'overlay-start reb-overlays) reb-mode-string)"));
        assertEquals("(3)", editor.keys("q").eval("(mapcar 'overlay-start reb-overlays)"));
        assertEquals("7", editor.eval("(length (reb-target-binding reb-regexp))"));
    }

    @Test
    void aFileLoopVisitsOnlyTheFilesWithWork(@TempDir Path directory) throws IOException {
        Files.writeString(directory.resolve("one"), "x x");
        Files.writeString(directory.resolve("two"), "y");
        Files.writeString(directory.resolve("three"), "  x");
        assertEquals("(((\"three\" 4) (\"one\" 4) (\"one\" 2)) nil)", new TestEditor(directory).eval("""
            (setq seen nil)
            (fileloop-initialize '("one" "two" "three") (lambda () (search-forward "x" nil t))
                                 (lambda () (push (list (buffer-name) (point)) seen) (equal (buffer-name) "one")))
            (fileloop-continue)
            (list seen (get-buffer "two"))
            """));
    }

    @Test
    void replacingInFilesCanSkipOneAndThenDoAllTheRest(@TempDir Path directory) throws IOException {
        for (String name : List.of("one", "two", "three")) Files.writeString(directory.resolve(name), "x x");
        TestEditor editor = new TestEditor(directory);
        editor.eval("(fileloop-initialize-replace \"x\" \"z\" '(\"one\" \"two\" \"three\") nil)");
        editor.keys("M-x fileloop-continue RET y N Y");
        assertEquals(
                "(\"z x\" \"z z\" \"z z\")",
                editor.eval("(mapcar (lambda (name) (set-buffer name) (buffer-string)) '(\"one\" \"two\" \"three\"))"));
    }
}
