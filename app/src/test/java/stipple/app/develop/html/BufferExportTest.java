package stipple.app.develop.html;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class BufferExportTest extends FileFixture {
    private String page(String forms) {
        run(forms + " (set-buffer (htmlfontify-buffer))");
        return editor.buffer().rope().toString();
    }

    private static void assertHolds(String page, String part) {
        assertTrue(page.contains(part), page);
    }

    @Test
    void quotesTextAndSpellsWhatHtmlCannotHold() {
        assertHolds(
                page("(insert \"\\n<b>&amp;\\té\\r\\n\" 0 #x3fffe9 #xd800)"),
                "<pre><code>\n&lt;b&gt;&amp;amp;\té&#13;\n^@\\351\\xd800</code></pre>");
    }

    @Test
    void highlightsCodeAndLeavesTheSourceAlone() throws IOException {
        write("a.el", "(defun f ())\n");
        assertHolds(page("(find-file \"a.el\")"), "(<span class=\"keyword\">defun</span>");
        check(
                "(list (buffer-name) buffer-file-name (buffer-modified-p (get-buffer \"a.el\")))",
                "(\"a.el.html\" \"DIR/a.el.html\" nil)");
    }

    @Test
    void mergesOverlaysByPriorityOverProperties() {
        assertHolds(page("""
                (insert (propertize "x" 'face '(:foreground "#112233" :weight bold)))
                (let ((high (make-overlay (1- (point)) (point))) (low (make-overlay (1- (point)) (point))))
                  (overlay-put high 'priority 5) (overlay-put high 'face '(:foreground "#445566"))
                  (overlay-put low 'face '(:foreground "#778899" :underline t)))"""), "{ color: #445566; font-weight: bold; text-decoration: underline; }");
    }

    @Test
    void namesAndColoursStayOutOfTheMarkup() {
        String page = page("""
                (rename-buffer "</title><script>")
                (let ((face (intern "x\\"><script>")))
                  (make-face face) (set-face-attribute face nil :weight 'bold)
                  (insert (propertize "a" 'face face) (propertize "b" 'face '(:foreground "red}</style><script>"))))""");
        assertFalse(page.contains("<script"), page);
        assertHolds(page, "<span class=\"face1\">a</span>b");
    }

    @Test
    void takesTheHeaderFooterAndBackgroundFromOptions() {
        String page = page("""
                (rename-buffer "n")
                (setq hfy-page-header (lambda (file style) (concat "[" file style)) hfy-page-footer (lambda (file) (concat file "]"))
                      hfy-display-class '((background light)))""");
        assertTrue(page.startsWith("[n<style>") && page.endsWith("</pre>n]"), page);
        assertHolds(page, "color: #000000; background: #ffffff;");
    }

    @Test
    void takesColoursFromAFile() throws IOException {
        write("rgb.txt", "! ours\n1 2 3\t\tHouse Blue\n");
        assertHolds(
                page(
                        "(htmlfontify-load-rgb-file \"rgb.txt\") (insert (propertize \"a\" 'face '(:foreground \"houseblue\")))"),
                "color: #010203;");
    }
}
