package stipple.app.language.curly;

import static org.junit.jupiter.api.Assertions.assertEquals;

import stipple.app.language.ModeSamples;
import stipple.core.testkit.TestEditor;

/** Assertions on small samples of a language. */
public final class CurlySamples {
    private CurlySamples() {}

    /** Asserts that the strings and comments, and nothing else, are what stands between « and ». */
    public static void assertLiterals(String mode, String marked) {
        String shown = ModeSamples.highlighted(ModeSamples.open(mode, marked.replaceAll("[«»]", "")))
                .replaceAll("«(?!string:|comment|doc:)[^:]*:([^»]*)»", "$1")
                .replaceAll("«[^:]*:", "«")
                .replace("»«", "")
                .replace("\n»", "»\n");
        assertEquals(marked, shown);
    }

    /** Asserts that indenting and filling everything changes nothing. */
    public static void assertUntouched(String mode, String text) {
        TestEditor editor = ModeSamples.open(mode, text);
        assertEquals(
                "nil",
                editor.eval("(setq fill-column 12) (indent-region 1 (point-max)) (fill-region 1 (point-max)) nil"));
        assertEquals(text, ModeSamples.textOf(editor));
    }

    /** Asserts the sorted names in imenu, and the text that C-M-e passes over from the start. */
    public static void assertDefinitions(String mode, String text, String names, String first) {
        TestEditor editor = ModeSamples.open(mode, text);
        assertEquals("(" + names + ")", editor.eval("""
                (mapcar #'intern
                        (sort (mapcan (lambda (item) (if (consp (cdr item)) (mapcar #'car (cdr item)) (list (car item))))
                                      (save-excursion (funcall imenu-create-index-function)))
                              #'string<))"""));
        editor.keys("C-M-e");
        assertEquals(first, editor.buffer().text(1, editor.buffer().point()));
    }
}
