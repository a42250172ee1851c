package stipple.app.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.app.language.ModeSamples.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class IndentationTest {
    @Test
    void java() {
        assertIndents("java-mode", """
                @Deprecated(since = "1")
                class A<T> extends B
                        implements C,
                        D {
                    /**
                     * Text.
                     */
                    @Override
                    int f(
                            int a,
                            int b) {
                        int[] c = {
                            1,
                            2
                        };
                        if (a > 0
                                && b > 0)
                            for (; ; )
                                g();
                        else
                            run(() -> {
                                g();
                            });
                        switch (a) {
                            case 1:
                                break;
                            default:
                                // Nothing.
                        }
                        return a > b
                                ? list
                                        .size()
                                : 0;
                    }
                }
                """);
    }

    @Test
    void c() {
        assertIndents("c-mode", """
                #include <a.h>
                static int
                f (int a,
                   int b)
                {
                #if X
                  if (a)
                    {
                      goto out;
                    }
                  else if (b)
                    if (c)
                      g ();
                    else
                      h ();
                  else
                    i ();
                #endif
                  switch (a)
                    {
                    case 1:
                      break;
                    }
                out:
                  return 0;
                }
                """);
        assertModeKeys(
                "c-mode",
                "|",
                "C-c . linux RET f() RET { RET if(a) RET { RET b; RET } RET }",
                "f()\n{\n        if(a)\n        {\n                b;\n        }\n}|");
    }

    @Test
    void shell() {
        assertIndents("sh-mode", """
                f() {
                    for i in a b
                    do
                        if a; then b; fi
                        if a &&
                            b; then
                            echo done \\
                                more
                        elif c
                        then
                            cat <<E
                if
                E
                        else
                            case $i in
                                a | b)
                                    x=$(c)
                                    ;;
                                (c) d ;;
                                *)
                                    e
                            esac
                        fi
                    done | while read x; do
                        (
                            g
                        )
                    done
                }
                h
                """);
    }

    @Test
    void data() {
        assertIndents("json-mode", "{\n  \"a\": [\n    1,\n    {\"b\": 2,\n     \"c\": 3}\n  ]\n}\n");
        assertIndents(
                "nxml-mode",
                "<?xml version=\"1.0\"?>\n<a b=\"/\"\n   c=\"d\">\n  <!-- <e> -->\n  <f/>\n  <g>\n    it's <h>i</h>\n    j\n  </g>\n</a>\n");
    }

    @Test
    void pythonKeepsItsBlocksWhenReindented() {
        String wanted =
                "def f():\n    if a:\n        b(1,\n          2)\n# c\n        d\n    else:\n        e\n    g\nh\n";
        assertEquals(wanted, reindented("python-mode", wanted));
        assertEquals(
                "class A:\n    def f():\n        if a:\n            b\n        c\n    d\n",
                reindented("python-mode", "class A:\n    def f():\n      if a:\n        b\n      c\n    d\n"));
    }

    @Test
    void yamlAndMakefilesAreLeftAsTheyAre() {
        String yaml = "a:\n- b: 1\n  c:\n      d: |\n         e\nf: 2\n";
        assertEquals(yaml, reindented("yaml-mode", yaml));
        assertEquals("a:\n\tb\nc = d\n", reindented("makefile-mode", "a:\n\tb\nc = d\n"));
    }

    @Test
    void typingIndents() {
        assertModeKeys("java-mode", "|", "class SPC A{ RET int SPC a; RET }", "class A{\n    int a;\n}|");
        assertModeKeys(
                "sh-mode",
                "|",
                "if SPC a; SPC then RET find RET else RET done_ RET fi RET",
                "if a; then\n    find\nelse\n    done_\nfi\n|");
        assertModeKeys(
                "python-mode", "|", "if SPC a: RET b RET else: RET pass RET c", "if a:\n    b\nelse:\n    pass\nc|");
        assertModeKeys("nxml-mode", "|", "< a > RET < b > RET < / b > RET C-c C-f", "<a>\n  <b>\n  </b>\n</a>|");
        assertModeKeys("yaml-mode", "|", "a: RET - SPC b: SPC 1 RET c", "a:\n  - b: 1\n    c|");
        assertModeKeys("makefile-mode", "|", "a: RET TAB b RET RET c", "a:\n\tb\n\nc|");
    }

    @Test
    void breakingALineIndentsItsRest() {
        assertModeKeys("python-mode", "if a:\n    b;| c", "RET", "if a:\n    b;\n    |c");
        assertModeKeys("python-mode", "if a:\n    b\n|c", "RET", "if a:\n    b\n\n|c");
        assertModeKeys(
                "python-mode", "if a:\n    if b:\n        c\n    |d", "RET", "if a:\n    if b:\n        c\n\n    |d");
    }

    @Test
    void breakingAVeryLongLineAddsNoSeaOfSpaces() {
        TestEditor editor = open("json-mode", "[" + "[1],".repeat(5000) + "[1,2]]");
        assertEquals("2", editor.keys("M-> C-u 3 C-b RET").eval("(current-indentation)"));
    }

    @Test
    void tabCyclesWhereIndentationHasMeaning() {
        String above = "if a:\n    if b:\n        c\n";
        assertModeKeys("python-mode", above + "|", "TAB", above + "        |");
        assertModeKeys("python-mode", above + "|", "TAB TAB", above + "    |");
        assertModeKeys("python-mode", above + "|", "TAB TAB TAB TAB", above + "        |");
        assertModeKeys("python-mode", above + "|", "TAB DEL", above + "    |");
        assertModeKeys("python-mode", "|a\nb", "C-SPC M-> C-c > C-c > C-c <", "^    a\n    b|");
        assertModeKeys("yaml-mode", "a:\n  b:\n|", "TAB TAB", "a:\n  b:\n  |");
        assertModeKeys("makefile-mode", "a:\n    |b", "TAB", "a:\n\t|b");
    }

    @Test
    void thisProjectsJavaHardlyChanges() throws IOException {
        List<Path> sources;
        try (Stream<Path> files = Files.walk(projectRoot())) {
            sources = files.filter(file -> file.toString().matches(".*/src/main/java/.*\\.java"))
                    .sorted()
                    .toList();
        }
        long lines = 0;
        long changedAsIs = 0;
        long changedFromNothing = 0;
        for (Path source : sources) {
            String text = Files.readString(source);
            lines += text.lines().count();
            changedAsIs += differences(text, reindented("java-mode", text));
            changedFromNothing += differences(text, reindented("java-mode", stripped(text)));
        }
        String counts = "Of %d lines of Java, %d change as they stand and %d when stripped"
                .formatted(lines, changedAsIs, changedFromNothing);
        System.out.println(counts);
        assertTrue(lines > 10_000 && changedAsIs < lines / 10 && changedFromNothing < lines / 10, counts);
    }

    private static Path projectRoot() {
        Path here = Path.of("").toAbsolutePath();
        return Files.isDirectory(here.resolve("core"))
                ? here
                : here.resolve("..").normalize();
    }

    private static long differences(String one, String other) {
        List<String> first = one.lines().toList();
        List<String> second = other.lines().toList();
        return IntStream.range(0, first.size())
                .filter(i -> !first.get(i).equals(second.get(i)))
                .count();
    }

    @Test
    void followsAShellScriptsOwnStyle() {
        String script = "if a; then\n  case $b in\n  c)\n    d;;\n  esac\nfi\ne |\nwhile f; do\n  g\ndone\nh\n";
        TestEditor editor = new TestEditor();
        editor.lisp.call("insert", script);
        editor.eval("(sh-mode) (indent-rigidly 1 (point-max) -9) (indent-region 1 (point-max))");
        assertEquals(script, editor.buffer().text(1, editor.buffer().end()));
    }
}
