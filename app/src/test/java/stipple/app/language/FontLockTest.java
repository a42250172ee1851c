package stipple.app.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.language.ModeSamples.*;
import static stipple.core.testkit.TestEditor.assertEval;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.buffer.Buffer;
import stipple.core.testkit.TestEditor;

class FontLockTest {
    private static final String INCREMENTAL = "(jit-lock-register #'font-lock-fontify-region)";

    private static String withKeywords(String keywords, String text) {
        TestEditor editor = open("fundamental-mode", text);
        editor.eval("(setq font-lock-defaults '((" + keywords + ") t))");
        return highlighted(editor);
    }

    @Test
    void everyFormOfKeyword() {
        assertEquals("«keyword:a» b", withKeywords("\"a\"", "a b"));
        assertEquals("a«keyword:b»", withKeywords("(\"a\\\\(b\\\\)\" . 1)", "ab"));
        assertEquals("«type:a»", withKeywords("(\"a\" . font-lock-type-face)", "a"));
        assertEquals("«bold:a»", withKeywords("(\"a\" . 'bold)", "a"));
        assertEquals("«bold:a»", withKeywords("(eval . (list \"a\" 0 ''bold))", "a"));
        assertEquals("«keyword:a»b", withKeywords("(lambda (limit) (search-forward \"a\" limit t))", "ab"));
        assertEquals(
                "«bold:a»«italic:b»",
                withKeywords("(\".\" (0 (if (equal (match-string 0) \"a\") 'bold 'italic)))", "ab"));
        assertEquals(
                "«bold:let» «italic:x», «italic:y»\nz",
                withKeywords("(\"let\" (0 'bold) (\"[xyz]\" nil nil (0 'italic)))", "let x, y\nz"));
    }

    @Test
    void overridesMergeFaces() {
        String first = "(\"a\" 0 'bold) ";
        assertEquals("«bold:a»b", withKeywords(first + "(\"ab\" 0 'italic)", "ab"));
        assertEquals("«italic:ab»", withKeywords(first + "(\"ab\" 0 'italic t)", "ab"));
        assertEquals("«bold:a»«italic:b»", withKeywords(first + "(\"ab\" 0 'italic keep)", "ab"));
        assertEquals("«(italic bold):a»", withKeywords(first + "(\"a\" 0 'italic prepend)", "a"));
        assertEquals("«(bold italic):a»", withKeywords(first + "(\"a\" 0 'italic append)", "a"));
    }

    @Test
    void aMissingGroupIsAnErrorUnlessLax() {
        assertEquals("a", withKeywords("(\"a\\\\(b\\\\)?\" 1 'bold nil t)", "a"));
        assertEval(
                "(insert \"a\") (setq font-lock-defaults '(((\"a\" 1 'bold)))) (font-lock-ensure)",
                "ERROR (error \"No match 1 in highlight (1 'bold)\")");
    }

    @Test
    void aMatcherThatStandsStillCannotHang() {
        assertEquals("ab", withKeywords("(\"x*\" 0 'bold) ((lambda (_) (looking-at \"\")) 0 'bold)", "ab"));
    }

    @Test
    void keywordsAreAddedAndRemovedByMode() {
        TestEditor editor = open("fundamental-mode", "NOTE null");
        editor.eval("(font-lock-add-keywords 'json-mode '((\"NOTE\" 0 'bold))) (json-mode)");
        assertEquals("«bold:NOTE» «keyword:null»", highlighted(editor));
        editor.eval("(font-lock-remove-keywords 'json-mode '((\"NOTE\" 0 'bold))) (json-mode)");
        assertEquals("NOTE «keyword:null»", highlighted(editor));
    }

    @Test
    void highlightingLeavesNoTrace() {
        TestEditor editor = open("java-mode", "class A {} // x");
        assertEquals("(nil nil 1 font-lock-keyword-face)", editor.eval("""
                (set-buffer-modified-p nil) (setq buffer-undo-list nil buffer-read-only t) (font-lock-ensure)
                (list (buffer-modified-p) buffer-undo-list (point) (get-text-property 1 'face))"""));
    }

    @Test
    void editsLeaveWhatHighlightingAfreshWould() {
        Map<String, List<String>> pieces = Map.of(
                "java-mode", List.of("/*", "*/", "//", "\"", "\"\"\"", "'", "\\", "int x;", "class "),
                "python-mode", List.of("'''", "\"\"\"", "\"", "'", "#", "\\", "def f", "None"),
                "sh-mode", List.of("<<E", "\nE\n", "\"", "'", " #", "$(", ")", "if ", "$x"),
                "nxml-mode", List.of("<!--", "-->", "<a ", "b=\"", "\"", ">", "<![CDATA[", "]]>"),
                "markdown-mode", List.of("\n```\n", "\n# h", "`", "<!--", "-->", "**"));
        pieces.forEach((mode, words) -> {
            Random random = new Random(mode.hashCode());
            TestEditor editor = open(mode, "a\n".repeat(20));
            editor.eval(
                    "(setq-local jit-lock-chunk-size 10) (setq-local syntax-propertize-chunk-size 10)" + INCREMENTAL);
            for (int edit = 0; edit < 60; edit++) {
                Buffer buffer = editor.buffer();
                long at = 1 + random.nextLong(buffer.size());
                buffer.replace(
                        at,
                        buffer.clamp(at + random.nextInt(3)),
                        words.get(random.nextInt(words.size())) + (random.nextBoolean() ? "\n" : ""));
                assertEquals(highlighted(open(mode, textOf(editor))), highlighted(editor), mode);
            }
        });
    }

    @Test
    void onlyWhatIsAskedForIsHighlighted() {
        TestEditor editor = open("java-mode", "int x;\n".repeat(5000));
        assertEquals(
                "(t nil)",
                editor.eval(
                        INCREMENTAL
                                + "(jit-lock-function 1) (list (get-text-property 1 'fontified) (get-text-property 5000 'fontified))"));
    }

    @Test
    void aLeapParsesOnlyTheTextNearby() {
        TestEditor editor = open("python-mode", "x = '''s'''\n\n".repeat(200_000));
        assertEquals("(font-lock-string-face nil)", editor.eval(INCREMENTAL + """
                (jit-lock-function (- (point-max) 100))
                (list (get-text-property (- (point-max) 6) 'face) (get-text-property 1300005 'syntax-table))"""));
        assertEquals("font-lock-string-face", editor.eval("(jit-lock-function 1) (get-text-property 8 'face)"));
    }

    @Test
    void aLongLineIsHighlightedInPieces() {
        TestEditor editor = open("json-mode", "[" + "{\"a\":true},".repeat(300_000) + "null]");
        assertEquals("(font-lock-keyword-face nil)", editor.eval(INCREMENTAL + """
                (jit-lock-function (- (point-max) 100))
                (list (get-text-property (- (point-max) 3) 'face) (get-text-property (- (point-max) 10000) 'fontified))"""));
    }
}
