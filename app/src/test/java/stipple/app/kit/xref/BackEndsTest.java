package stipple.app.kit.xref;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class BackEndsTest extends FileFixture {
    @BeforeEach
    void defineBackEnd() throws IOException {
        write("a.txt", "one\ntwo three\n");
        run("""
                (require 'xref)
                (cl-defmethod xref-backend-definitions ((_ (eql 'toy)) name)
                  (list (xref-make name (xref-make-file-location "a.txt" 2 4))))
                (cl-defmethod xref-backend-references ((_ (eql 'toy)) _name)
                  (list (xref-make-match "here" (xref-make-buffer-location (current-buffer) 2) 1)
                        (xref-make "gone" (xref-make-bogus-location "Nowhere"))))
                (add-hook 'xref-backend-functions (lambda () 'toy))
                (insert "word")""");
    }

    @Test
    void aPackagesBackEndIsAskedAndTheWayBackKept() {
        editor.keys("M-.");
        check("(list (buffer-name) (point) (xref-marker-stack-empty-p))", "(\"a.txt\" 9 nil)");
        editor.keys("M-,");
        check("(list (buffer-name) (xref-marker-stack-empty-p))", "(\"*scratch*\" t)");
    }

    @Test
    void locationsOfEveryKindAreListed() {
        editor.keys("M-? RET");
        assertEquals(
                "(buffer *scratch*)\n  here\n(No location)\n  gone\n",
                editor.buffer().text(1, editor.buffer().end()));
        check("(next-error) (list (buffer-name) (point))", "(\"*scratch*\" 2)");
        check("(condition-case e (next-error) (user-error (cadr e)))", "\"Nowhere\"");
    }

    @Test
    void theUsersFunctionShowsThem() {
        check("""
                (setq xref-show-xrefs-function (lambda (fetcher _) (setq shown (funcall fetcher))))
                (xref-find-references "x")
                (list (mapcar #'xref-item-summary shown) (xref-match-length (car shown)) (get-buffer "*xref*"))""", "((\"here\" \"gone\") 1 nil)");
    }
}
