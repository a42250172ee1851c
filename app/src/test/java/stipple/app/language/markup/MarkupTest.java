package stipple.app.language.markup;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.buffer.Buffer;
import stipple.core.testkit.TestEditor;

class MarkupTest {
    private static TestEditor editing(String mode, String text) {
        TestEditor editor = new TestEditor().text(text.replace('~', '\n').replace('¦', '\u0001'));
        editor.eval("(subst-char-in-region 1 (point-max) 1 ?|) (" + mode + ") (setq fill-column 20)");
        return editor;
    }

    /** A tilde ends a line, and a broken bar is a bar. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¶', textBlock = """
        html-mode § |<ul>~<li>a~<li>b<br>~c~</ul> § M-x mark-whole-buffer RET TAB § <ul>~  <li>a~  <li>b<br>~    c~</ul>
        html-mode § |<div>~<pre>~ a~</pre>~<script>~if (a<b) c~</script>~<p>x~</div> § C-x h TAB § <div>~  <pre>~ a~</pre>~  <script>~if (a<b) c~</script>~  <p>x~</div>
        html-mode § <p>|one two <a title="b c d e f">three</a> four</p>~<p>five</p> § M-q § <p>one two <a~title="b c d e f">three</a>~four</p>~<p>five</p>
        html-mode § <ul><li>a<li><b>b</b>| § C-c C-e C-c C-e § <ul><li>a<li><b>b</b></li></ul>
        html-mode § |<b>a<b>b</b></b> § C-c C-d § a<b>b</b>
        html-mode § |<b>a<i>b</i></b>c § C-c C-f X C-b C-c C-b Y § Y<b>a<i>b</i></b>Xc
        html-mode § |a<b § C-x h M-x sgml-quote RET C-x h C-c C-o p RET § <p>a&lt;b</p>
        latex-mode § |\\begin{document}~\\begin{itemize}~\\item a~b~\\end{itemize}~\\begin{verbatim}~ x~\\end{verbatim} § C-x h TAB § \\begin{document}~\\begin{itemize}~  \\item a~    b~\\end{itemize}~\\begin{verbatim}~ x~\\end{verbatim}
        latex-mode § |one two three four five six~a% b~c \\\\~d § C-x h M-q § one two three four~five six~a% b~c \\\\~d
        latex-mode § % |one two three four five six § M-q § % one two three four~% five six
        latex-mode § | § C-c C-o itemize RET M-RET a § \\begin{itemize}~  \\item a~\\end{itemize}
        latex-mode § \\begin{a}~% \\begin{b}~  x| § C-c C-e § \\begin{a}~% \\begin{b}~  x~\\end{a}
        texinfo-mode § @node A~|one two three @code{four five} six~@example~a~b~@end example § C-x h M-q § @node A~one two three~@code{four five} six~@example~a~b~@end example
        texinfo-mode § @table @code~@item a~| § C-c C-c e § @table @code~@item a~@end table~
        csv-mode § n,|v~a,10~"b~c",9~ § C-c C-n § n,v~"b~c",9~a,10~
        csv-mode § |n;v~5" disk;1~"a;b";2 § C-c C-s TAB C-c C-k § n~5" disk~"a;b"
        csv-mode § |a,b~c,d § TAB TAB X <backtab> Y M-q § a,Yb~Xc,d
        markdown-mode § ¦|a¦日本¦~¦-¦-:¦~¦x\\¦y¦1¦ § TAB TAB TAB TAB z § ¦ a    ¦ 日本 ¦~¦------¦-----:¦~¦ x\\¦y ¦    1 ¦~¦ z     ¦      ¦
        markdown-mode § ¦a¦b¦~¦-¦-¦~¦|1¦2¦ § C-c <right> C-c S-<down> C-c S-<left> § ¦ b ¦~¦---¦~¦   ¦~¦ 2 ¦
        markdown-mode § 1. |a~   more~2. b § M-RET c § 1. a~   more~2. c~3. b
        markdown-mode § 1. a~2. |b~   - c § C-c <up> § 1. b~   - c~2. a
        markdown-mode § - a~- |b § C-c <right> C-c C-x C-x C-c C-x C-x M-RET C-c <left> § - a~  - [x] b~- [ ]
        """)
    void keysEdit(String mode, String before, String keys, String after) {
        Buffer buffer = editing(mode, before).keys(keys).buffer();
        assertEquals(
                after,
                buffer.text(1, buffer.end())
                        .replace('\n', '~')
                        .replace('|', '¦')
                        .stripTrailing());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¶', textBlock = """
        markdown-mode § ```python~|def f(): pass~``` § font-lock-keyword-face
        markdown-mode § ```rs~|fn f() {}~``` § font-lock-keyword-face
        markdown-mode § ```kill-emacs~|def~``` § markdown-code-face
        html-mode § <script>|const a = 1</script> § font-lock-keyword-face
        html-mode § <pre>|const</pre> § nil
        html-mode § <p>it's |here</p> § nil
        latex-mode § 5\\% |of § nil
        latex-mode § \\verb+%+ |\\it § font-lock-keyword-face
        texinfo-mode § @@c |x § nil
        texinfo-mode § @c |x § font-lock-comment-face
        """)
    void highlights(String mode, String text, String face) {
        assertEquals(face, editing(mode, text).eval("(font-lock-ensure) (get-text-property (point) 'face)"));
    }

    @Test
    void fieldsAreShownInColumns() {
        assertEquals(
                "\",    \"",
                editing("csv-mode", "a|,b~long,c")
                        .eval("(csv-align-mode) (jit-lock-fontify-now) (get-text-property (point) 'display)"));
    }
}
