package stipple.app.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.language.ModeSamples.assertIndents;
import static stipple.app.language.ModeSamples.assertModeKeys;
import static stipple.app.language.ModeSamples.open;
import static stipple.app.language.ModeSamples.reindented;
import static stipple.app.language.ModeSamples.textOf;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class LexingTest {
    /** The text with «» round what syntax-ppss takes for strings, and ‹› round comments. */
    private static String literals(TestEditor editor) {
        String text = textOf(editor);
        StringBuilder shown = new StringBuilder();
        String before = "nil";
        for (int i = 0; i < text.length(); i++) {
            String after = editor.eval("(syntax-ppss-context (syntax-ppss " + (i + 2) + "))");
            if (before.equals("nil") && !after.equals("nil")) shown.append(after.equals("string") ? '«' : '‹');
            shown.append(text.charAt(i));
            if (after.equals("nil") && !before.equals("nil")) shown.append(before.equals("string") ? '»' : '›');
            before = after;
        }
        return shown.toString();
    }

    private static void assertLexes(String mode, String marked) {
        assertEquals(marked, literals(open(mode, marked.replaceAll("[«»‹›]", ""))));
    }

    @Test
    void shell() {
        assertLexes("sh-mode", "a=$(( (b << c) | 1 )) ‹# d\n›e «\"${v:-\"it's\"}\"» a#b $# ${#a} ‹# f\n›");
        assertLexes("sh-mode", "cat << \\\nEND«\n'\n  END\nEND»\ncat <<A <<-'B'«\na\nA»«\n\"\n\tB»\nx\n");
        assertLexes("sh-mode", "cat <<END ‹# usage›«\n'\nEND»\nm=«\"$(cat <<END\n\"\nEND\n)\"» «'\\'» $«'\\''»\n");
        assertLexes("sh-mode", "a=«\"$(case $b in c) echo \")\";; esac)\"» <<< b\nc\n");
    }

    @Test
    void c() {
        assertLexes(
                "c++-mode",
                "a = R«\"x(a \" )\" b)x\"» + 48'000 + u8«'a'»;\n#error don't\n#if 0\nit's\n#endif\n#include <a//b>\n");
        assertLexes("c-mode", "‹// a\\\nb\n›«\"open\n»c;\n");
    }

    @Test
    void python() {
        assertLexes("python-mode", "f«\"{d[\"it's\"]:'>#4} {{\"» + rb«'\\''» + «'''a'b'''» + f«'{f'{a}'}'» ‹# c\n›");
    }

    @Test
    void data() {
        assertLexes(
                "yaml-mode",
                "a: |«\n  # x\n  it's\n»b: it's a#b ‹# c\n›d: [«'e''f'», «\"g\n  #\"»]\n- h: >«\n    i\n»  ‹# j\n›");
        assertLexes("nxml-mode", "<a b=«'>'»>it's «<![CDATA[<!--]]>»‹<!-- ' -->›</a>");
        assertLexes("makefile-mode", "a = \\# $(b #) ‹# c\n›");
    }

    @Test
    void editsGiveWhatAFreshStartWould() {
        Random random = new Random(1);
        List<String> pieces = List.of(
                "\"", "'", "cat <<E\n", "\nE\n", "$(", ")", "#", "\n", "${", "}", "\\", "\"\"\"", "/*", "*/", ": |\n ");
        for (String mode : List.of("sh-mode", "python-mode", "c-mode", "yaml-mode")) {
            TestEditor editor = open(mode, "some words here\n".repeat(90));
            for (int i = 0; i < 40; i++) {
                long at = 1L + random.nextInt((int) editor.buffer().size());
                editor.buffer().replace(at, at + random.nextInt(2), pieces.get(random.nextInt(pieces.size())));
                editor.eval("(syntax-ppss (point-max))");
            }
            assertEquals(literals(open(mode, textOf(editor))), literals(editor), mode);
        }
    }

    @Test
    void indentingLeavesLiteralsAndSplitWordsAlone() {
        assertEquals(
                "f() {\n    cat <<A <<B\n a\nA\n  B\nB\n    ec\\\nho\n}\n",
                reindented("sh-mode", "f() {\ncat <<A <<B\n a\nA\n  B\nB\nec\\\nho\n}\n"));
        assertEquals("{\n  a = R\"(\n b)\";\n}\n", reindented("c++-mode", "{\na = R\"(\n b)\";\n}\n"));
        String xml = "<a>\n  <b xml:space=\"preserve\">\n<c/>\n</b>\n  <d>e\nf</d>\n</a>\n";
        assertEquals(xml, reindented("nxml-mode", xml));
    }

    @Test
    void cPlusPlus() {
        assertIndents("c++-mode", """
                namespace a {
                  template <class T, int N = 1>
                  class B : public C {
                  public:
                    B(int d)
                      : d(d),
                        e(0)
                    {
                      f([&] {
                        g();
                      });
                    }

                  private:
                    int d;
                  };
                }
                """);
    }

    @Test
    void styles() {
        TestEditor editor = open("c++-mode", "namespace a {\nvoid f() {\nswitch (b) {\ncase 1:\nc;\n}\n}\n}\n");
        editor.eval("""
                (c-add-style "mine" '("linux" (c-basic-offset . 3) (indent-tabs-mode) (c-offsets-alist (innamespace . 0))) t)
                (c-set-offset 'case-label '+)
                (indent-region 1 (point-max))""");
        assertEquals(
                "namespace a {\nvoid f() {\n   switch (b) {\n      case 1:\n         c;\n   }\n}\n}\n", textOf(editor));
        assertEquals("user-error", editor.eval("(condition-case e (c-set-style \"none\") (error (car e)))"));
    }

    @Test
    void pythonCommands() {
        assertModeKeys(
                "python-mode",
                "match a:\n    case 1:\n        b|",
                "RET case SPC 2:",
                "match a:\n    case 1:\n        b\n    case 2:|");
        assertModeKeys(
                "python-mode",
                "class A:\n|    def f():\n        a\n    b\n",
                "C-M-h",
                "class A:\n|    def f():\n        a\n^    b\n");
        assertModeKeys(
                "python-mode",
                "|if a:\n    b\n    for c in d:\n        e\n",
                "M-e",
                "if a:\n    b\n    |for c in d:\n        e\n");
        assertModeKeys(
                "python-mode",
                "if a:\n    for c in d:\n        e|\n",
                "M-a C-M-u",
                "|if a:\n    for c in d:\n        e\n");
        TestEditor editor = open("python-mode", "if a:\n    b(1,\n      2)\n    c\nd\n");
        assertEquals("(11 24 11 30 1)", editor.eval("""
                (list (progn (python-nav-forward-statement) (point)) (python-nav-end-of-statement)
                      (python-nav-beginning-of-statement) (python-nav-end-of-block) (python-nav-beginning-of-block))"""));
        editor = open("python-mode", "\na\n");
        editor.eval("(electric-pair-mode)");
        assertEquals("\"\"\"b|\"\"\"\na\n", editor.keys("\" \" \" b").marked());
        assertEquals(
                "\"\"\"b\"\"\" + \"c|\"\na\n",
                editor.keys("\" \" \" SPC + SPC \" c").marked());
    }
}
