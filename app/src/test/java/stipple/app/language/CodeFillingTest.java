package stipple.app.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.language.ModeSamples.open;
import static stipple.app.language.ModeSamples.textOf;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class CodeFillingTest {
    private static TestEditor narrow(String mode, String text) {
        TestEditor editor = open(mode, text);
        editor.eval("(setq fill-column 24 indent-tabs-mode nil)");
        return editor;
    }

    /** Both the whole region, and M-q on every line. */
    private static void assertFills(String mode, String before, String after) {
        TestEditor editor = narrow(mode, before);
        assertEquals("nil", editor.eval("(fill-region 1 (point-max)) nil"));
        assertEquals(after, textOf(editor));
        editor = narrow(mode, before);
        assertEquals("nil", editor.eval("(while (not (eobp)) (fill-paragraph) (forward-line))"));
        assertEquals(after, textOf(editor));
    }

    private static void assertKept(String mode, String text) {
        assertFills(mode, text, text);
    }

    @Test
    void codeIsNeverFilled() {
        assertKept("c-mode", "int a = 1;\nint b = f(a, a, a, a, a, \"a b c d e f g\");\n");
        assertKept("json-mode", "{\"a\": 1,\n \"b\": \"a b c d e f g h i j k l m n\"}\n");
        assertKept("python-mode", "x = \"\"\"a\nb\"\"\"\nf(\n    \"\"\"a\n    b\"\"\"\n)\n");
        assertKept("sh-mode", "cat <<E # a b c d e f g h i j k l\n# a\n# b\nE\n");
        assertKept("yaml-mode", "a: | # a b c d e f g h i j k l\n  # a\n  # b\nc: d\n");
        assertKept("makefile-mode", "a:\n\t# b\n\t# c\ndefine d\n# e\n# f\nendef\n");
        assertKept("nxml-mode", "<a>\n<b/>\n<![CDATA[<!-- a\nb -->]]></a>\n");
        assertKept("ada-mode", "A := 1;\nB := 2;\n");
        assertKept("c-mode", "/* never closed\nint a;\nint b;\n");
    }

    @Test
    void docstrings() {
        assertFills(
                "python-mode",
                "def f():\n    \"\"\"One two three four five six.\n\n    Args:\n        a: b\n        c: d\n\n    >>> f()\n    1\n    \"\"\"\n    a\n    b\n",
                "def f():\n    \"\"\"One two three\n    four five six.\n\n    Args:\n        a: b\n        c: d\n\n    >>> f()\n    1\n    \"\"\"\n    a\n    b\n");
    }

    @Test
    void tagsKeepTheirLines() {
        assertFills(
                "java-mode",
                "/**\n * One\n * two.\n * @param a one two three four\n * @return b\n * <pre>\n * a\n * b\n * </pre>\n */\nint f();\n",
                "/**\n * One two.\n * @param a one two\n * three four\n * @return b\n * <pre>\n * a\n * b\n * </pre>\n */\nint f();\n");
        assertFills(
                "java-mode", "/** One two three four @param five */\n", "/** One two three\n * four @param five */\n");
    }

    @Test
    void commentsForToolsStay() {
        assertFills(
                "sh-mode",
                "#!/bin/sh\n# a\n# b\n# shellcheck disable=SC1\n# - c\n#   d\n# - e\nf\n",
                "#!/bin/sh\n# a b\n# shellcheck disable=SC1\n# - c d\n# - e\nf\n");
        assertKept("python-mode", "# -*- coding: latin-1 -*-\n# a\nb = 1  # type: a b c d e f g h i j k l\n");
        assertFills("c-mode", "// one two three four \\ five\nint a;\n", "// one two three four\n// \\ five\nint a;\n");
    }

    @Test
    void blockComments() {
        assertFills("c-mode", "  /* one two three four five six */\n", "  /* one two three four\n     five six */\n");
        assertFills("nxml-mode", "<!-- a\n     b -->\n<c/>\n", "<!-- a b -->\n<c/>\n");
    }

    @Test
    void autoFillBreaksOnlyProse() {
        TestEditor editor = narrow("python-mode", "");
        editor.eval("(auto-fill-mode)");
        editor.keys(
                "a SPC = SPC aaaaaaaaaa SPC + SPC bbbbbbbbbb SPC + SPC c SPC RET # SPC aaaaaaaaaa SPC bbbbbbbbbb SPC ccc SPC d");
        assertEquals(
                "a = aaaaaaaaaa + bbbbbbbbbb + c\n# aaaaaaaaaa bbbbbbbbbb\n# ccc d",
                textOf(editor).replace(" \n", "\n"));
    }

    @Test
    void markdown() {
        assertFills("markdown-mode", "one two three four `'例例例.a'`\n", "one two three four\n`'例例例.a'`\n");
        assertKept(
                "markdown-mode",
                "---\na: b\nc: d\n---\nTitle\n=====\none  \ntwo\\\nthree\n\n```\na\nb\n```\n\n    a\n    b\n\na | b\n--|--\nc | d\n\n[a]: b\n[c]: d\n");
        assertFills(
                "markdown-mode",
                "# H\na\nb\n- one two three four five six\n  - c\n    d\n\n> e\n> f\n\none two three four five - six\n",
                "# H\na b\n- one two three four\n  five six\n  - c d\n\n> e f\n\none two three four\nfive - six\n");
    }
}
