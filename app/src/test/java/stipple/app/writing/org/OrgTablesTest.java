package stipple.app.writing.org;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.RecordedChecks;
import stipple.core.testkit.TestEditor;

class OrgTablesTest {
    @TempDir
    Path folder;

    private TestEditor editor;

    @BeforeEach
    void start() {
        editor = new TestEditor(folder);
    }

    private void open(String text) {
        editor.eval("(erase-buffer) (org-mode)");
        editor.buffer().insert(text);
        editor.buffer().setPoint(Math.max(0, text.indexOf("| ")) + 3);
    }

    private String text() {
        return editor.buffer().rope().toString();
    }

    @TestFactory
    Stream<DynamicTest> recorded() throws IOException {
        return RecordedChecks.keys(folder, "org-table");
    }

    @Test
    void referencesNamesAndFlags() {
        String[][] cases = {
            {"$a*$k", "6"},
            {"$up+$c", "9"},
            {"remote(other,@1$2)", "8"},
            {"vsum(remote(other,A1..B1))", "15"},
            {"@2$4+@2$4;T", "03:00:00"},
            {"@2$4*2;t", "3.00"},
            {"@2$4+60;U", "01:31"},
            {"$a/4;F", "1:2"},
            {"$a/3;%.1f%%", "0.7%"},
            {"vmean(@2$2..@2$3);EN", "1"},
            {"@2$3;E", "nan"},
            {"@I$2", "5"},
            {"@-I-1$2", "2"},
            {"<2020-03-04 Wed>+1", "[2020-03-05 Thu]"},
            {"1+", "#ERROR"}
        };
        for (String[] each : cases) {
            open(
                    "#+CONSTANTS: c=4\n| ! | a | b | |\n| # | 2 | | 1:30 |\n|-\n| | 5 | | |\n| ^ | up | | |\n| $ | k=3 | | |\n#+TBLFM: @3$3="
                            + each[0].replace("$a", "@2$a") + "\n\n#+NAME: other\n| 7 | 8 |\n");
            assertEquals('"' + each[1] + '"', editor.eval("(org-table-recalculate t) (org-table-get 3 3)"), each[0]);
        }
    }

    @Test
    void lispRunsOnlyAfterAYesAndAFieldCannotSlipCodeIn() {
        String table = "| 1 | |\n| 2 | |\n#+TBLFM: $2='(setq ran (+ 1 $1));L\n";
        open(table);
        editor.eval(
                "(setq asked 0 ran nil answer nil) (fset 'yes-or-no-p (lambda (_) (setq asked (1+ asked)) answer))");
        assertEquals("(1 nil)", editor.eval("(ignore-errors (org-table-recalculate t)) (list asked ran)"));
        assertEquals(table, text());
        assertEquals("(2 3)", editor.eval("(setq answer t) (org-table-recalculate t) (list asked ran)"));
        assertEquals(
                "(3 3)",
                editor.eval(
                        "(setq answer nil) (org-table-put 1 1 \"(setq ran 9)\") (ignore-errors (org-table-recalculate t)) (list asked ran)"));
    }

    @Test
    void iteratesUntilStable() {
        open("| 0 | 0 | 5 |\n#+TBLFM: $1=$2::$2=$3\n");
        editor.keys("C-u C-u C-c *");
        assertTrue(text().startsWith("| 5 | 5 | 5 |"), text());
    }

    @Test
    void formulasAndFieldsAreEditedInTheirOwnBuffers() {
        open("| 2 | |\n");
        editor.keys("C-c ' $2 SPC = SPC A1+$1 S-<right> S-<left> C-u C-c C-c");
        assertEquals("| 2 | 4 |\n#+TBLFM: $2=@1$1+$1\n", text());
        editor.keys("C-c ` a RET b | C-c C-c");
        assertTrue(text().startsWith("| a b\\vert{}2 | 4 |"), text());
    }

    @Test
    void linksCountAsShownAndColumnsShrink() {
        open("| [[file:long][ab]] | x |\n| <3> | y |\n| abcde | z |\n");
        editor.keys("C-c C-c C-c TAB C-c }");
        assertTrue(text().startsWith("| [[file:long][ab]]    | x |\n| <3>   | y |"), text());
        assertEquals("\" abc…\"", editor.eval("(get-char-property (- (point-max) 10) 'display)"));
        editor.keys("C-u C-u C-c TAB C-c }");
        assertEquals("nil", editor.eval("(overlays-in 1 (point-max))"));
    }

    @Test
    void regionsAreCutPastedAndWrapped() {
        open("| a b | 1 |\n| | 2 |\n");
        editor.eval("(transient-mark-mode 1)");
        editor.keys("C-SPC C-n C-b M-RET");
        assertEquals("| a | 1 |\n| b | 2 |\n", text());
        editor.eval(
                "(deactivate-mark) (org-table-cut-region 3 13) (org-table-goto-column 3) (org-table-goto-column 2) (org-table-paste-rectangle)");
        assertEquals("|   | a |\n|   | b |\n", text());
    }

    @Test
    void importsAndExports() throws IOException {
        String csv = "name,n\n\"a, \"\"b\"\" | <c>\",2\n";
        Files.writeString(folder.resolve("in.csv"), csv);
        open("");
        editor.eval(
                "(org-table-import \"in.csv\" nil) (dolist (to '(\"csv\" \"html\" \"tex\")) (org-table-export (concat \"out.\" to)))");
        assertEquals(csv, Files.readString(folder.resolve("out.csv")));
        assertTrue(Files.readString(folder.resolve("out.html")).contains("| &lt;c&gt;</td><td>2"));
        assertTrue(Files.readString(folder.resolve("out.tex")).contains("name & n\\\\"));
    }

    @Test
    void importsASpreadsheetWithSemicolonsAndATitle() throws IOException {
        Files.writeString(folder.resolve("in.csv"), "Tides\r\nport;height\r\nLe Havre;7,5\r\n");
        open("");
        editor.eval("(org-table-import \"in.csv\" nil)");
        assertEquals("| Tides    |        |\n| port     | height |\n| Le Havre | 7,5    |\n", text());
    }

    @Test
    void otherModesGetTheEditorAndRadioTables() {
        open("BEGIN RECEIVE ORGTBL t\nEND RECEIVE ORGTBL t\n#+ORGTBL: SEND t orgtbl-to-csv :skip 1\n| a|b\n|cc|d\n");
        editor.eval("(text-mode) (orgtbl-mode 1)");
        editor.keys("TAB x C-c C-c M-> y RET");
        assertEquals(
                "BEGIN RECEIVE ORGTBL t\ncc,d\nEND RECEIVE ORGTBL t\n#+ORGTBL: SEND t orgtbl-to-csv :skip 1\n| a  | x |\n| cc | d |\ny\n",
                text());
    }

    @Test
    void plotsAsTheKeywordSays() {
        open(
                "#+PLOT: title:\"My tides\" ind:1 deps:(3) with:points set:\"yrange [0:]\"\n| x | y | z |\n|-\n| 1 | 2 | 3 |\n| 2 | 4 | 9 |\n");
        editor.keys("M-< C-c C-c");
        assertTrue(text().contains("My tides"), text());
    }
}
