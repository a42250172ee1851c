package stipple.core.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

/** Commands call the public functions that Emacs's commands call, so that advice on them counts. */
class AdvisedCallsTest {
    private static final String CODE =
            "(defun sample (a)\n  (list alpha| beta (car a)) ; note\n  (list gamma delta))\n\n;; Some words.  And more.\n";
    private static final String PROSE = "Zeta one.  Beta two is \nal|pha three.\n\nNext one.\n";

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvFileSource(resources = "advised-calls.tsv", delimiter = '\t')
    void adviceRuns(String row, String functions) throws IOException {
        Files.writeString(directory.resolve("note.txt"), "hi\n");
        boolean prose = row.startsWith("T:");
        TestEditor editor = new TestEditor(directory).text(prose ? PROSE : CODE);
        editor.eval(prose ? "(text-mode)" : "(emacs-lisp-mode)");
        editor.eval("""
            (setq kill-ring (list "new" "old") kill-ring-yank-pointer kill-ring)
            (define-abbrev global-abbrev-table "zq" "zebra")
            (defvar silent '(%s))
            (dolist (function silent)
              (advice-add function :before (lambda (&rest _) (setq silent (remq function silent)))))
            """.formatted(functions));
        assertEquals("nil", editor.keys(prose ? row.substring(2) : row).eval("silent"), row);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '/', quoteCharacter = '~', textBlock = """
        kill-new :filter-args / (cons (upcase (caar args)) (cdar args)) / |ab / C-k C-y / AB|
        isearch-process-search-string :filter-args / (list (upcase (caar args)) "") / |ab AB / C-s a RET / ab A|B
        query-replace-read-to :override / "Z" / |a a / M-% a RET ! / Z Z|
        read-from-minibuffer :override / "forward-char" / |ab / M-x / a|b
        completion-try-completion :override / (cons "forward-char" 12) / |ab / M-x zzz TAB RET / a|b
        elisp--preceding-sexp :override / '(+ 1 2) / 1| / C-u C-x C-e / 13|
        read-from-kill-ring :override / "picked" / | / M-y / picked|
        transpose-subr :filter-args / (list (caar args) 2) / a|bc / C-t / bca|
        """)
    void adviceChangesTheResult(String place, String body, String before, String keys, String after) {
        TestEditor editor = new TestEditor(directory).text(before);
        editor.eval("(advice-add '" + place + " (lambda (&rest args) " + body + "))");
        assertEquals(after, editor.keys(keys).marked());
    }

    @ParameterizedTest
    @CsvSource({"5", "(list 5 1)"})
    void adviceSetsTheIndentationOfEachLineOfLisp(String answer) {
        TestEditor editor = new TestEditor(directory).text("|(a\nb\nc)");
        editor.eval("(emacs-lisp-mode) (advice-add 'calculate-lisp-indent :override (lambda (&rest _) " + answer
                + ")) (indent-region 4 (point-max))");
        assertEquals("|(a\n     b\n     c)", editor.marked());
    }
}
