package stipple.core.edit.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import stipple.core.testkit.TestEditor;

/** Drives searching and replacing as a package does. In each row's keys, F5 evaluates the probe. */
class SearchInterfaceTest {
    @ParameterizedTest
    @CsvFileSource(resources = "search-interface.tsv", delimiter = '\t', quoteCharacter = '~')
    void lispSeesAndSteersTheSearch(String text, String setup, String keys, String probe, String expected) {
        TestEditor editor = new TestEditor().text("|" + text);
        editor.eval("""
            (fset 'ding #'ignore)
            (defun plain (value)
              (cond ((stringp value) (substring-no-properties value)) ((consp value) (mapcar #'plain value)) (t value)))
            (defun probe () (interactive) (setq seen (plain %s)))
            (define-key isearch-mode-map [f5] #'probe)
            (global-set-key [f5] #'probe)
            (eval '%s t)
            """.formatted(probe, setup));
        assertEquals(expected, editor.keys(keys).eval("seen"), setup + keys);
    }
}
