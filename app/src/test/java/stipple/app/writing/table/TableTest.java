package stipple.app.writing.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.RecordedChecks;
import stipple.core.testkit.TestEditor;

class TableTest {
    private static final String TWO = "+-----+---+/|ab   |c  |/+-----+---+";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> recorded() throws IOException {
        return RecordedChecks.keys(folder, "table");
    }

    /** A slash ends a line. Point starts in the first cell. */
    private static TestEditor editing(String table) {
        TestEditor editor = new TestEditor().text("|");
        editor.buffer().insert(table.replace("TWO", TWO).replace('/', '\n'));
        editor.eval("(goto-char 1) (search-forward \"|\") (table-recognize)");
        return editor;
    }

    private static String text(TestEditor editor) {
        return editor.buffer().text(1, editor.buffer().end()).replace('\n', '/');
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        TWO; 日本語; +--------+---+/|日本語ab|c  |/+--------+---+
        TWO; C-e RET x; +-----+---+/|ab   |c  |/|x    |   |/+-----+---+
        TWO; C-k TAB C-y; +-----+---+/|     |abc|/+-----+---+
        TWO; wide C-/; +-----+---+/|ab   |c  |/+-----+---+
        TWO; M-x table-fixed-width-mode RET wide; +-----+---+/|widea|c  |/|b    |   |/+-----+---+
        TWO; C-f M-x table-split-cell-horizontally RET split RET; +-+---+---+/|a|b  |c  |/+-+---+---+
        TWO; M-x table-insert-sequence RET 9. RET RET RET RET RET; +-----+----+/|9.ab |10.c|/+-----+----+
        TWO; M-x table-release RET; ' ab    c'
        TWO/; C-n C-n M-x table-insert-row RET x; +-----+---+/|ab   |c  |/+-----+---+/|x    |   |/+-----+---+/
        '# +=+/# |a| n/# +=+'; M-x table-heighten-cell RET; '# +=+/# |a| n/# | |/# +=+'
        +-+/|a|/+-+/|b| note/+-+; M-x table-delete-row RET; +-+/|b|/+-+/    note
        +-+-+/|a|b|/| +-+/| |c|/+-+-+; TAB M-x table-delete-row RET; +-+-+/|a|c|/+-+-+
        """)
    void editsKeepTheShape(String before, String keys, String after) {
        assertEquals(after, text(editing(before).keys(keys)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        html; <td colspan="2">&lt
        latex; \\multicolumn{2}{|l|}{<\\&\\_}
        cals; nameend="c2"
        wiki; &#95
        """)
    void sourceKeepsTextAsText(String language, String part) {
        TestEditor editor = editing("+---+/|<&_|/+-+-+/|a|b|/+-+-+");
        String source = editor.lisp
                .eval(editor.lisp.read(
                        "(with-current-buffer (table-generate-source '" + language + ") (buffer-string))"))
                .toString();
        assertTrue(source.contains(part), source);
    }
}
