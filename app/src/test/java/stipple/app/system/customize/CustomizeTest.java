package stipple.app.system.customize;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class CustomizeTest {
    private static final String NOTICE = " ;; Customize writes this form. Comments inside it are not kept.\n";

    private final TestEditor editor = new TestEditor();
    private Path init = Path.of("");

    @BeforeEach
    void nameInitFile(@TempDir Path folder) {
        init = folder.resolve("init.el");
        editor.eval("(setq user-init-file \"" + init + "\")");
    }

    private void goTo(String text) {
        editor.eval("(progn (goto-char 1) (search-forward \"" + text + "\"))");
    }

    private void press(String label, String keys) {
        goTo(label);
        editor.keys("C-b RET " + keys);
    }

    private void assertShows(String text) {
        assertTrue(editor.marked().replace("|", "").contains(text), editor.marked());
    }

    private String failureOf(String form) {
        return editor.eval("(condition-case e " + form + " (error (error-message-string e)))");
    }

    @Test
    void anOptionIsEditedSetSavedAndErased() throws IOException {
        editor.eval("(customize-option 'fill-column)");
        goTo("Integer: ");
        editor.keys("C-k x");
        assertShows("EDITED");
        assertEquals("\"fill-column: This field should contain an integer\"", failureOf("(Custom-set)"));
        goTo("Integer: ");
        editor.keys("C-k 6 6 C-c C-c");
        assertEquals("66", editor.eval("(default-value 'fill-column)"));
        editor.eval("(customize-unsaved)");
        assertShows("SET for current session");
        editor.keys("C-x C-s");
        assertEquals("(custom-set-variables\n" + NOTICE + " '(fill-column 66))\n", Files.readString(init));
        editor.eval("(progn (customize-set-variable 'fill-column 5) (customize-option 'fill-column))");
        press("[State]", "Revert TAB RET");
        assertShows("Integer: 66");
        editor.eval("(customize-saved)");
        press("[State]", "Erase TAB RET");
        assertShows("Integer: 70");
        assertFalse(Files.readString(init).contains("fill-column"));
    }

    @Test
    void savingKeepsEveryOtherByte() throws IOException {
        for (String end : List.of("\n", "\r\n")) {
            String before = ";; caf\u00e9 (custom-set-variables)  \n(setq a \"\n(custom-set-variables)\")\t\n"
                    .replace("\n", end);
            String after = " ; tail \n(setq b ?\\()".replace("\n", end);
            Files.writeString(init, before + "(custom-set-variables '(unloaded 1) '(tab-width 2))" + after, ISO_8859_1);
            editor.eval("(customize-save-variable 'tab-width 3)");
            String form = "(custom-set-variables\n" + NOTICE + " '(tab-width 3)\n '(unloaded 1))";
            assertEquals(before + form.replace("\n", end) + after, Files.readString(init, ISO_8859_1));
        }
    }

    @Test
    void nothingIsWrittenThatWouldDoHarm() throws IOException {
        Files.writeString(init, "(setq a");
        assertTrue(failureOf("(customize-save-variable 'tab-width 3)").contains("cannot be read as Lisp"));
        assertEquals("(setq a", Files.readString(init));
        Files.writeString(init, "");
        assertTrue(failureOf("(customize-save-variable 'fill-prefix (current-buffer))")
                .contains("cannot be read back"));
        editor.eval("(with-current-buffer (find-file-noselect user-init-file) (insert \";\"))");
        assertTrue(failureOf("(customize-save-variable 'tab-width 3)").contains("unsaved changes"));
        editor.eval("(setq custom-file user-init-file user-init-file nil)");
        assertEquals("5", editor.eval("(progn (customize-save-variable 'tab-width 5) (default-value 'tab-width))"));
        assertTrue(failureOf("(custom-save-all)").contains("without an init file"));
        assertEquals("", Files.readString(init));
    }

    @Test
    void groupsLeadToPackagesOptionsAndBuiltInOnes() {
        editor.eval("""
                (progn (defgroup sample nil "Samples." :group 'tools :link '(file-link "notes") :link '(info-link "x"))
                       (defcustom sample-flag nil "A flag." :type 'boolean :group 'sample)
                       (defcustom sample-odd 1 "Odd." :type 'string :group 'sample)
                       (customize))""");
        press("[Tools]", "");
        press("[Sample]", "");
        assertShows("(mismatch)");
        assertShows("See also: [notes] \n");
        press("[Toggle]", "C-c C-c u");
        assertEquals("(t \"*Customize Group: Tools*\")", editor.eval("(list sample-flag (buffer-name))"));
        goTo("Search: ");
        editor.keys("fill SPC col RET");
        assertShows("Fill Column");
    }

    @Test
    void facesAndThemesAreSavedAndLoadAgain() {
        editor.eval("(customize-face 'bold)");
        press("[ ]", "");
        goTo("Foreground: ");
        editor.keys("C-k red C-x C-s");
        editor.eval("(customize-themes)");
        goTo("] stipple-dark");
        editor.keys("<backtab> RET C-x C-s");
        assertEquals(
                "(\"red\" t (stipple-dark))",
                new TestEditor()
                        .eval(
                                "(progn (load \"" + init
                                        + "\" nil t) (list (face-foreground 'bold) (face-bold-p 'bold) custom-enabled-themes))"));
    }
}
