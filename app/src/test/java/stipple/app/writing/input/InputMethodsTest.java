package stipple.app.writing.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.RecordedChecks;
import stipple.core.testkit.TestEditor;

class InputMethodsTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> recorded() throws IOException {
        return RecordedChecks.keys(folder, "input-methods");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '$', textBlock = """
        latin-1-prefix # | # ' SPC ' x ' DEL a # ''xa|
        latin-2-prefix # | # ` l ' o d ' z # łódź|
        latin-2-postfix # | # r ~ u . z ~ e # řůže|
        latin-9-prefix # | # 5 ~ e # 5€|
        latin-prefix # | # i t ' s , c # it'sç|
        latin-1-postfix # | # e ' ' e ' # e'é|
        french-postfix # | # c o / u r # cœur|
        french-prefix # | # , c a # ça|
        spanish-prefix # | # ~ ? ~ n # ¿ñ|
        spanish-postfix # | # n ~ ! / # ñ¡|
        portuguese-prefix # | # ' c ~ a o # ção|
        german # | # y ; - # zöß|
        german-prefix # | # " u " s # üß|
        german-postfix # | # Q u e l l e a e e # Quelleae|
        ukrainian-computer # | # ] s # їі|
        cyrillic-translit # | # s h c x s h DEL # шцхс|
        greek-postfix # | # a ; w # άς|
        TeX # | # \\ i n f x \\ a l x \\ " { o } # ∈fx\\alxö|
        greek # | # C-u 3 a # ααα|
        greek # | # a b C-/ # |
        greek # |ab αβ. # C-s a b RET # ab αβ|.
        greek # |αβ ab. # C-s C-\\ a b RET # αβ ab|.
        greek # |ab αβ # M-% a RET g RET ! # ab γ|β
        greek # a|b # M-x f o r w a r d - c h a r RET # ab|
        greek # | # C-\\ C-x \\ TeX RET \\ p i SPC a # π a|
        """)
    void keysGiveText(String method, String before, String keys, String after) {
        TestEditor editor = new TestEditor(folder).text(before);
        editor.eval("(activate-input-method \"" + method + "\")");
        assertEquals(after, editor.keys(keys).marked());
    }

    @Test
    void lettersStayCommandsInAReadOnlyBuffer() {
        TestEditor editor = new TestEditor(folder).text("|ab");
        editor.eval(
                "(activate-input-method 'greek) (use-local-map (make-sparse-keymap)) (local-set-key \"f\" 'forward-char)");
        assertEquals("a|b", editor.keys("C-x C-q f").marked());
    }

    @Test
    void lispDefinesAMethod() {
        TestEditor editor = new TestEditor(folder).text("|");
        editor.eval("""
            (quail-define-package "arrows" "UTF-8" "→" t "Arrows." nil t)
            (quail-define-rules ("->" ?→) ("=>" ["⇒!"]))
            (set-input-method "arrows")""");
        assertEquals("a→⇒!-b|", editor.keys("a - > = > - b").marked());
        assertEquals("\"→\"", editor.eval("current-input-method-title"));
    }

    @Test
    void aLanguageEnvironmentChoosesTheMethod() {
        TestEditor editor = new TestEditor(folder).text("|");
        assertEquals("да|", editor.keys("C-x RET l Russian RET C-\\ l f").marked());
    }

    @Test
    void helpShowsTheRules() {
        TestEditor editor = new TestEditor(folder).text("|");
        String help = "(with-current-buffer \"*Help*\" (buffer-string))";
        assertTrue(editor.keys("C-h I german-postfix RET").eval(help).contains("ß sz"));
        assertTrue(editor.keys("M-x list-input-methods RET").eval(help).contains("russian-computer"));
    }
}
