package stipple.core.buffer.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.buffer.Buffer;
import stipple.core.testkit.TestEditor;

class ParsingTest {
    @Test
    void theCacheAgreesWithAFreshParseThroughEdits() {
        Random random = new Random(1);
        TestEditor editor = new TestEditor();
        editor.eval(
                "(set-syntax-table (make-syntax-table)) (modify-syntax-entry ?/ \". 124b\") (modify-syntax-entry ?* \". 23\") (modify-syntax-entry ?\\n \"> b\")");
        List<String> pieces = List.of("(", ")", "word ", "\"", "\\", "/*", "*/", "//", "\n", "  ");
        Buffer buffer = editor.buffer();
        for (int i = 0; i < 8000; i++) buffer.insert(pieces.get(random.nextInt(pieces.size())));
        for (int round = 0; round < 200; round++) {
            long at = 1 + random.nextLong(buffer.size() - 2);
            buffer.replace(at, at + 1, pieces.get(random.nextInt(pieces.size())));
            long asked = 1 + random.nextLong(buffer.size());
            assertEquals(
                    editor.eval("(parse-partial-sexp 1 " + asked + ")"), editor.eval("(syntax-ppss " + asked + ")"));
        }
    }

    @Test
    void propertiesArePutOnWhenNeededAndAgainAfterAnEdit() {
        assertEval("""
                (set (make-local-variable 'syntax-propertize-function) (syntax-propertize-rules ("\\\\(<\\\\)[a-z ]*\\\\(>\\\\)" (1 "|") (2 "|"))))
                (insert "a <b c> d")
                (list (nth 3 (syntax-ppss 5)) (scan-sexps 2 1) (progn (delete-region 7 8) (nth 3 (syntax-ppss 8))))""", "(t 8 nil)");
    }
}
