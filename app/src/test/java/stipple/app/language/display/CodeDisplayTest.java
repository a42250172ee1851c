package stipple.app.language.display;

import static org.junit.jupiter.api.Assertions.assertEquals;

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

class CodeDisplayTest {
    private static final String SHOWN = """
        (mapconcat (lambda (at) (cond ((invisible-p at) "") ((get-text-property at 'display)) (t (string (char-after at)))))
                   (number-sequence 1 (buffer-size)) "")""";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> recorded() throws IOException {
        return RecordedChecks.keys(folder, "hideshow");
    }

    private static String shown(String mode, String text, String keys) {
        TestEditor editor = new TestEditor().text(text.replace('~', '\n'));
        editor.eval("(" + mode + ")");
        editor.keys(keys).eval("(font-lock-ensure) (jit-lock-fontify-now)");
        return editor.lisp.eval(editor.lisp.read(SHOWN)).toString().replace('\n', '~');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        python-mode # |def f():~    a~~    b~x = 1~ # C-t # def f():~x = 1~
        python-mode # class A:~  def f():~    a|~  def g():~    b~ # C-c # class A:~  def f():~  def g():~    b~
        c-mode # |// a~// b~int f() {~  "}";~}~ # C-t # // a~int f() {}~
        go-mode # func f() {~  if a {~    b|~  }~}~ # C-h # func f() {~  if a {}~}~
        """)
    void foldsBlocks(String mode, String text, String key, String after) {
        assertEquals(after, shown(mode, text, "M-x hs-minor-mode RET C-c @ " + key));
    }

    @Test
    void showsSignsOnlyInCode() {
        assertEquals(
                "(λλλλλλ (lambdas) \"lambda\")",
                shown("emacs-lisp-mode", "|(lambda (lambdas) \"lambda\")", "M-x prettify-symbols-mode RET"));
    }

    @Test
    void opensTheSignAtPoint() {
        assertEquals(
                "(lambda λλλλλλ)",
                shown(
                        "progn (emacs-lisp-mode) (setq prettify-symbols-unprettify-at-point t) (prettify-symbols-mode) (font-lock-ensure) (jit-lock-fontify-now)",
                        "|(lambda lambda)",
                        "C-f"));
    }
}
