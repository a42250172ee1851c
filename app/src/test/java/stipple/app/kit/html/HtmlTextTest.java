package stipple.app.kit.html;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class HtmlTextTest {
    private final TestEditor editor = new TestEditor();

    private String shown(String html) {
        editor.lisp.set("shr-width", 20L);
        return editor.lisp.service(HtmlText.class).render(html, "").toString();
    }

    @Test
    void layouts() {
        String[][] cases = {
            {"<h1>T</h1><p>one two three four five six", "T\n\none two three four\nfive six\n"},
            {"a<b>b</b> <i> c</i><br>d&amp;<q>e</q>", "ab c\nd&“e”\n"},
            {"<ol start=9><li>a<ul><li>b</ul><li>c</ol>", "9. a\n   * b\n10. c\n"},
            {"<pre>a\rb\r\nc</pre>", "a\nb\nc\n"},
            {"<blockquote>a</blockquote><dl><dt>b<dd>c</dl><hr>", "    a\n\nb\n    c\n\n" + "-".repeat(20) + "\n"},
            {"<pre>a\tb\n\n  c</pre>", "a       b\n\n  c\n"},
            {"日本語".repeat(4), "日本語日本語日本語日\n本語\n"},
            {"<script>x</script><style>y</style><p hidden>z<p style='display: none'>w", ""},
            {"<img src=a alt=cat><img src=b> <iframe src=c></iframe>", "[cat]* [iframe]\n"},
            {"a\u001b[2J&#27;&#x202e;\u009b<pre>\u0007b</pre>", "a[2J\n\nb\n"},
            {
                "<table><tr><th>A<th>B<tr><td>long<td>one two three four</table>",
                "A     B\nlong  one two three\n      four\n"
            },
            {"<table><tr><td rowspan=2>a<td>b<tr><td>c<tr><td colspan=2>d</table>", "a  b\n   c\nd\n"},
            {"<table><tr><td>aaaaaaaaaaaa<td>bbbbbbbbbbbb</table>", "aaaaaaaaaaaa\nbbbbbbbbbbbb\n"},
            {"<table><tr><td>a<td><table><tr><td>b<td>c</table></table>", "a\n\nb  c\n"},
            {"<input type=password size=4 value=ab><input type=hidden value=x>", "[**__]\n"},
            {"<div>".repeat(5000) + "deep", "deep\n"},
            {"<table><tr><td>".repeat(300) + "deep", "deep\n"},
        };
        for (String[] each : cases) assertEquals(each[1], shown(each[0]), each[0]);
    }

    @Test
    void lispParsesAndInsertsDocuments() {
        editor.text("<p id=x checked>a<!--c--><a href=b>l</a>|");
        assertEquals(
                "(html nil (body nil (p ((id . \"x\") (checked . \"checked\")) \"a\" (comment nil \"c\") (a ((href . \"b\")) \"l\"))))",
                editor.eval("(setq dom (libxml-parse-html-region 1 (point-max)))"));
        assertEquals("\"http://127.0.0.1/d/b\"", editor.eval("""
                (erase-buffer) (shr-insert-document (list 'base '((href . "http://127.0.0.1/d/")) dom))
                (get-text-property 2 'shr-url)"""));
    }

    @Test
    void onlyWebAndMailLinksReachTheBrowser() {
        editor.text("x <a href=mailto:a@b>m</a> <a href=file:/x>f</a>|");
        editor.eval("""
                (shr-render-region 1 (point-max)) (goto-char 1)
                (setq seen nil browse-url-mailto-function nil browse-url-browser-function (lambda (url) (push url seen)))
                (dotimes (_ 2) (shr-next-link) (ignore-errors (shr-browse-url)))""");
        assertEquals("((\"mailto:a@b\") 5)", editor.eval("(list seen (point))"));
    }
}
