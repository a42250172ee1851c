package stipple.app.develop.tags;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class TagsTest extends FileFixture {
    private static final String WHERE = "(list (buffer-name) (line-number-at-pos) (current-column))";

    @BeforeEach
    void writeProject() throws IOException {
        write("a.c", "int add(int a);\nint twice(int a) { return add(half(a)); }\n");
        write("sub dir/é #1.c", "/* halves */\nint half(int a);\nint add(long a);\n");
        write("TAGS", "\f\na.c,40\nint add(\1771,0\nint twice(\177twice\0012,16\n\f\nsub dir/TAGS,include\n");
        write("sub dir/TAGS", "\f\né #1.c,30\nint half(\1772,13\nint add(\1773,30\n\f\n../TAGS,include\n");
        run("(find-file \"a.c\") (visit-tags-table \".\")");
    }

    @Test
    void goesToADefinitionInAnIncludedTableAndBack() {
        run("(search-forward \"hal\")");
        editor.keys("M-.");
        check(WHERE, "(\"é #1.c\" 2 4)");
        editor.keys("M-,");
        check(WHERE, "(\"a.c\" 2 33)");
        editor.keys("C-M-,");
        check(WHERE, "(\"é #1.c\" 2 4)");
    }

    @Test
    void opensAnotherWindow() {
        editor.keys("C-u C-x 4 . hal TAB RET");
        check("(list (buffer-name) (count-windows))", "(\"é #1.c\" 2)");
    }

    @Test
    void findsADefinitionThatHasMoved() {
        check("(insert \"\\n\\n\\n\") (xref-find-definitions \"TWICE\") " + WHERE, "(\"a.c\" 5 4)");
    }

    @Test
    void listsSeveralDefinitions() {
        check(
                "(xref-find-definitions \"add\") (buffer-substring-no-properties 1 (point-max))",
                "\"a.c\n   1: int add(\nsub dir/é #1.c\n   3: int add(\n\"");
        editor.keys("n n TAB");
        check(WHERE, "(\"é #1.c\" 3 4)");
        editor.keys("M-,");
        check(WHERE, "(\"a.c\" 1 0)");
    }

    @Test
    void nextErrorKeepsTheListInView() {
        check(
                "(xref-find-definitions \"add\") (next-error) (next-error) (mapcar (lambda (w) (buffer-name (window-buffer w))) (window-list))",
                "(\"é #1.c\" \"*xref*\")");
    }

    @Test
    void listsReferences() {
        check("(xref-find-references \"half\") (count-matches \"^ +[0-9]+:\")", "2");
        editor.keys("C-n RET");
        check(WHERE, "(\"a.c\" 2 30)");
    }

    @Test
    void asksTheModeFirst() {
        check(
                "(add-hook 'xref-definition-functions (lambda (_) '((\"a.c\" 2 7))) nil t) (xref-find-definitions \"half\") "
                        + WHERE,
                "(\"a.c\" 2 7)");
    }

    @Test
    void findsLispDefinitionsWithoutATable() {
        check(
                "(tags-reset-tags-tables) (switch-to-buffer \"l\") (emacs-lisp-mode) (insert \"(defun a-b-c ())\\n(defun a-b ())\\n\") (xref-find-definitions \"a-b\") "
                        + WHERE,
                "(\"l\" 2 7)");
    }

    @Test
    void completesTags() {
        check(
                "(erase-buffer) (insert \"tw\") (complete-tag) (buffer-substring-no-properties 1 (point-max))",
                "\"twice\"");
    }

    @Test
    void searchesFromFileToFile() {
        check("(tags-search \"add\") (fileloop-continue) (fileloop-continue) " + WHERE, "(\"é #1.c\" 3 7)");
        assertTrue(eval("(fileloop-continue)").contains("All files processed"));
    }

    @Test
    void replacesInEveryFileAndResumes() throws IOException {
        editor.keys("M-x tags-query-replace RET add RET sum RET y q");
        editor.keys("M-x fileloop-continue RET y");
        run("(save-some-buffers t)");
        assertEquals("int sum(int a);\nint twice(int a) { return add(half(a)); }\n", read("a.c"));
        assertEquals("/* halves */\nint half(int a);\nint sum(long a);\n", read("sub dir/é #1.c"));
    }

    @Test
    void readsAChangedTableAgain() throws IOException {
        check("(tags-completion-table)", "(\"add\" \"half\" \"twice\")");
        write("TAGS", "\uFEFF\f\r\np.ads,0\r\npackage P \177P/s\0011,0\r\n");
        check("(tags-completion-table)", "(\"P\")");
    }

    @Test
    void namesWhatIsWrongAndKeepsTheTableInUse() throws IOException {
        write("cut", "\f\na.c,40\nint add(\n");
        assertTrue(eval("(visit-tags-table \"cut\")").contains("DIR/cut is not a valid tags table: line 3"));
        assertTrue(eval("(visit-tags-table \"a.c\")").contains("line 1 should be a form feed"));
        assertTrue(eval("(visit-tags-table \"none\")").contains("There is no tags table DIR/none"));
        assertTrue(eval("(xref-find-definitions \"nope\")").contains("No definitions found for: nope"));
        check("tags-file-name", "\"DIR/TAGS\"");
    }
}
