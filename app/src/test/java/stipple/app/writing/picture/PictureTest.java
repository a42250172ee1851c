package stipple.app.writing.picture;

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

class PictureTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> recorded() throws IOException {
        return RecordedChecks.keys(folder, "picture");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        |日本x # a # a| 本x
        |abcd # 日 # 日|cd
        |abc # C-c C-d # |bc
        |a b c # C-c TAB TAB TAB # a b |c
        """)
    void textToTheRightStaysInPlace(String before, String keys, String after) {
        assertEquals(
                after,
                new TestEditor()
                        .text(before)
                        .keys("M-x picture-mode RET " + keys)
                        .marked());
    }

    @Test
    void twoColumnsAreSplitAndMerged() {
        TestEditor editor = new TestEditor().text("one        :|uno\na heading that is wide\ntwo        :dos\n");
        editor.eval("(setq indent-tabs-mode nil)");
        assertEquals(
                "\"one\\na heading that is wide\\ntwo\\n\"",
                editor.keys("C-x 6 s")
                        .eval("(let ((print-escape-newlines t)) (read (prin1-to-string (buffer-string))))")
                        .replace("\n", "\\n"));
        editor.keys("C-x 6 o X C-x 6 } C-x 6 { C-x 6 1");
        assertEquals("|one        :Xuno\na heading that is wide\ntwo        :dos\n", editor.marked());
    }

    @Test
    void aNewlineGoesIntoBothColumns() {
        TestEditor editor = new TestEditor().text("|a\n");
        editor.eval("(setq 2C-window-width 12 indent-tabs-mode nil)");
        assertEquals(
                "\n|a           b\n",
                editor.keys("C-x 6 2 C-x o b C-x o C-x 6 RET C-x 6 1").marked());
    }
}
