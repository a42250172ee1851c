package stipple.app.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Symbol;
import stipple.core.testkit.TestEditor;

/** Buffers in a language mode, for tests. */
public final class ModeSamples {
    private ModeSamples() {}

    /** The text is taken as it is, with point at its start. */
    public static TestEditor open(String mode, String text) {
        TestEditor editor = new TestEditor().text("");
        editor.buffer().insert(text);
        editor.buffer().setPoint(1);
        editor.lisp.call(mode);
        return editor;
    }

    public static String textOf(TestEditor editor) {
        return editor.buffer().rope().toString();
    }

    /** The text with each highlighted stretch as «face:text», the face's name shortened. */
    public static String highlighted(TestEditor editor) {
        editor.lisp.call("font-lock-ensure");
        StringBuilder shown = new StringBuilder();
        Symbol face = editor.lisp.intern("face");
        long end = editor.buffer().end();
        for (long at = 1; at < end; ) {
            long next = toLong(editor.lisp.call("next-single-property-change", at, face, NIL, end));
            Object value = editor.lisp.call("get-text-property", at, face);
            String name = Printer.print(value).replaceAll("font-lock-|-face|-name", "");
            String text = editor.buffer().text(at, next);
            shown.append(value == NIL ? text : "«" + name + ":" + text + "»");
            at = next;
        }
        return shown.toString();
    }

    /** Asserts that the mode highlights the plain text just as the marks in it say. */
    public static void assertHighlights(String mode, String marked) {
        assertEquals(marked, highlighted(open(mode, marked.replaceAll("«[^:]*:|»", ""))));
    }

    public static String reindented(String mode, String text) {
        TestEditor editor = open(mode, text);
        assertEquals("nil", editor.eval("(setq indent-tabs-mode nil) (indent-region 1 (point-max)) nil"));
        return textOf(editor);
    }

    public static String stripped(String text) {
        return text.replaceAll("(?m)^[ \t]+", "");
    }

    /** Asserts that the mode works out this indentation from nothing. */
    public static void assertIndents(String mode, String text) {
        assertEquals(text, reindented(mode, stripped(text)));
    }

    /** As assertKeys, in a mode. */
    public static void assertModeKeys(String mode, String before, String keys, String after) {
        TestEditor editor = new TestEditor().text(before);
        editor.lisp.call(mode);
        editor.lisp.setLocal("indent-tabs-mode", mode.equals("makefile-mode"));
        assertEquals(after, editor.keys(keys).marked(), keys);
    }
}
