package stipple.app.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.language.ModeSamples.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class NavigationTest {
    private static final String JAVA =
            "class A {\n    A() {\n        g(1);\n    }\n\n    List<B> f(int a) {\n        return new C(a);\n    }\n}\n";

    private static String lineAfter(String mode, String text, int line, String keys) {
        TestEditor editor = open(mode, text);
        editor.lisp.call("forward-line", line - 1);
        return editor.keys(keys).eval("(line-number-at-pos)");
    }

    private static String index(String mode, String text) {
        return open(mode, text).eval("(imenu--make-index-alist)");
    }

    @Test
    void definitions() {
        assertEquals("6", lineAfter("java-mode", JAVA, 8, "C-M-a"));
        assertEquals("2", lineAfter("java-mode", JAVA, 8, "C-M-a C-M-a"));
        assertEquals("5", lineAfter("java-mode", JAVA, 3, "C-M-e"));
        assertEquals("9", lineAfter("java-mode", JAVA, 3, "C-M-e C-M-e"));
        assertEquals("5", lineAfter("c-mode", "int p(void);\nint f(void)\n{\n}\nint g() {\n}\n", 1, "C-M-e"));
        assertEquals(
                "5",
                lineAfter("python-mode", "def f():\n  a = '''\nb\n'''\ndef g():\n  c\ndef h():\n  d\n", 2, "C-M-e"));
        assertEquals(
                "7",
                lineAfter(
                        "python-mode",
                        "def f():\n  a = '''\nb\n'''\ndef g():\n  c\ndef h():\n  d\n",
                        2,
                        "C-u 2 C-M-e"));
        assertEquals("4", lineAfter("sh-mode", "f() {\n  a\n}\nb\n", 2, "C-M-e"));
        assertEquals("3", lineAfter("makefile-mode", "a:\n\tb\nc:\n", 1, "M-n"));
    }

    @Test
    void indexes() {
        assertEquals("((\"Types\" (\"A\" . 1)) (\"f\" . 42))", index("java-mode", JAVA));
        assertEquals("((\"f\" . 14))", index("c-mode", "int p(void);\nint f(void)\n{\n}\n"));
        assertEquals(
                "((\"Variables\" (\"v\" . 1)) (\"f\" . 12))",
                index("emacs-lisp-mode", "(defvar v)\n(defun f ()\n\"\n(defun no ())\")"));
        assertEquals("((\"A\" . 1))", index("markdown-mode", "# A\n```\n# b\n```\n"));
        assertEquals(
                "ERROR (imenu-unavailable \"No items suitable for an index found in this buffer\")",
                index("text-mode", "a"));
    }

    @Test
    void imenuCompletesNames() {
        assertModeKeys(
                "python-mode",
                "|def one():\n  a\ndef two():\n  b",
                "M-g i tw TAB RET",
                "def one():\n  a\n|def two():\n  b");
        assertModeKeys(
                "python-mode", "|def f():\n  a\ndef f():\n  b", "M-g i f < 2 > RET", "def f():\n  a\n|def f():\n  b");
    }

    @Test
    void comments() {
        assertModeKeys("java-mode", "a;|", "C-x C-;", "|// a;");
        assertModeKeys("c-mode", "|a;", "C-x h M-;", "|/* a; */");
        assertModeKeys("c-mode", "|/* a; */\n// b;\n", "C-x h M-;", "|a;\nb;\n");
        assertModeKeys("nxml-mode", "|<a/>\n", "C-x h M-; C-x h M-;", "|<a/>\n");
        assertModeKeys("python-mode", "|a\nb\n", "C-x h M-;", "|# a\n# b\n");
        assertModeKeys("java-mode", "/**\n * a|\n * b\n */", "M-q", "/**\n * a| b\n */");
        assertModeKeys("java-mode", "/**\n * a|\n */", "M-j", "/**\n * a\n * |\n */");
        assertModeKeys("c-mode", "/* a| b */", "M-j", "/* a\n   |b */");
        assertModeKeys("c-mode", "// a|", "M-j", "// a\n// |");
        assertModeKeys("markdown-mode", "- a|\n  b\n- c\n", "M-q", "- a| b\n- c\n");
    }

    @Test
    void aPatchLeadsToItsSource(@TempDir Path directory) throws IOException {
        Files.writeString(directory.resolve("f"), "1\n2\n3\n4\n");
        Files.writeString(directory.resolve("p.diff"), "--- a/f\n+++ b/f\n@@ -2,2 +2,2 @@\n 2\n-x\n+3\n");
        TestEditor editor = new TestEditor(directory);
        editor.lisp.call("find-file", directory.resolve("p.diff").toString());
        assertEquals("1\n2\n|3\n4\n", editor.keys("M-n C-n C-n C-n C-c C-c").marked());
    }
}
