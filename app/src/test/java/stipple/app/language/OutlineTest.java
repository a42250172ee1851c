package stipple.app.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.app.language.ModeSamples.*;
import static stipple.core.lisp.value.Values.NIL;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class OutlineTest {
    private static final String TEXT = "* A\na\n** B\nb\n*** C\nc\n** D\nd\n* E\ne\n";

    private static String shown(TestEditor editor) {
        StringBuilder shown = new StringBuilder();
        boolean wasHidden = false;
        for (long at = 1; at < editor.buffer().end(); at++) {
            boolean hidden = editor.lisp.call("invisible-p", at) != NIL;
            shown.append(!hidden ? editor.buffer().text(at, at + 1) : wasHidden ? "" : "…");
            wasHidden = hidden;
        }
        return shown.toString().replace('\n', '/');
    }

    private static String after(String keys) {
        return shown(open("outline-mode", TEXT).keys(keys));
    }

    @Test
    void hidingAndShowing() {
        assertEquals("* A…/** B/b/*** C/c/** D/d/* E/e/", after("C-c C-c"));
        assertEquals("* A…/* E/e/", after("C-c C-d"));
        assertEquals("* A…/** B…/*** C…/** D…/* E/e/", after("C-c C-l"));
        assertEquals("* A…/** B…/*** C…/** D…/* E/e/", after("C-c C-d C-c C-k"));
        assertEquals("* A…/** B…/** D…/* E/e/", after("C-c C-d C-c TAB"));
        assertEquals("* A/a/** B…/*** C…/** D…/* E…/", after("C-c C-t C-c C-e"));
        assertEquals("* A…/** B…/** D…/* E…/", after("C-u 2 C-c C-q"));
        assertEquals("* A…/** B…/*** C/c…/* E…/", after("C-u 2 C-c C-n C-c C-o"));
        assertEquals(TEXT.replace('\n', '/'), after("C-c C-q C-c C-a"));
        assertEquals(TEXT.replace('\n', '/'), after("C-c C-d C-c C-s"));
    }

    @Test
    void cycling() {
        assertEquals("* A…/* E/e/", after("TAB"));
        assertEquals("* A…/** B…/** D…/* E/e/", after("TAB TAB"));
        assertEquals(TEXT.replace('\n', '/'), after("TAB TAB TAB"));
        assertEquals("* A…/* E…/", after("<backtab>"));
        assertEquals("* A…/** B…/*** C…/** D…/* E…/", after("<backtab> <backtab>"));
        assertEquals(TEXT.replace('\n', '/'), after("<backtab> <backtab> <backtab>"));
    }

    @Test
    void headingsAreHighlightedAndIndexed() {
        assertHighlights("outline-mode", "«outline-1:* A»\na\n«outline-2:** B»\n");
        assertEquals(
                "((\"A\" . 1) (\"B\" . 5))", open("outline-mode", "* A\n** B\n").eval("(imenu--make-index-alist)"));
    }

    @Test
    void motion() {
        assertModeKeys("outline-mode", "|* A\n** B\n* C\n", "C-c C-f", "* A\n** B\n|* C\n");
        assertModeKeys("outline-mode", "|* A\n** B\n* C\n", "TAB C-c C-n", "* A\n** B\n|* C\n");
        assertModeKeys("outline-mode", "* A\n** B\n** C\nc|", "C-c C-u", "|* A\n** B\n** C\nc");
        assertModeKeys("outline-mode", "* A\n** B\n** C|", "C-c C-b", "* A\n|** B\n** C");
        assertEquals(
                "ERROR (user-error \"Before first heading\")",
                open("outline-mode", "a").eval("(outline-hide-entry)"));
    }

    @Test
    void editing() {
        assertModeKeys("outline-mode", "|* A\n** B\n* C", "C-c C-v", "* C\n|* A\n** B\n");
        assertModeKeys("outline-mode", "|* A\n** B\n* C", "C-c C->", "|** A\n*** B\n* C");
        assertModeKeys("outline-mode", "** A|", "C-c RET", "** A\n** |");
    }

    @Test
    void otherModes() {
        assertEquals(
                "# A…/# C/",
                shown(open("markdown-mode", "# A\n```\n# b\n```\n## B\n# C\n").keys("TAB")));
        assertEquals(
                "class A:…/  def f():…/",
                shown(open("python-mode", "class A:\n  a\n  def f():\n    b\n")
                        .keys("M-x outline-minor-mode RET C-c @ C-t")));
    }
}
