package stipple.app.system.listing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

class ListingsTest {
    @Test
    void severalFacesCanBeRead() {
        TestEditor editor = new TestEditor();
        editor.eval("(global-set-key [f5] (lambda () (interactive) (setq read (read-face-name \"Faces\" nil t))))");
        assertEquals("(bold italic)", editor.keys("<f5> bold,italic RET").eval("read"));
    }

    @Test
    void markingInTheBufferMenuStopsAtTheTop() {
        assertEquals(
                "68", new TestEditor().eval("(buffer-menu) (Buffer-menu-delete most-negative-fixnum) (char-after 1)"));
    }

    @Test
    void theBufferMenuKillsWhatIsMarkedAndVisits() {
        TestEditor editor = new TestEditor();
        editor.eval("(mapc #'switch-to-buffer '(\"a\" \"b\" \"c\"))");
        editor.keys("C-x C-b C-x o n d d DEL x RET");
        assertEquals("(nil \"a\")", editor.eval("(list (get-buffer \"b\") (buffer-name (get-buffer \"a\")))"));
        assertEquals("*scratch*", editor.buffer().name());
    }

    @Test
    void listsFacesWithSamples() {
        assertEval(
                "(list-faces-display \"^bold$\") (set-buffer \"*Faces*\") (list (count-lines 1 (point-max)) (get-text-property 40 'face))",
                "(1 bold)");
    }
}
