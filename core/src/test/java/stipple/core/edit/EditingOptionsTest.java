package stipple.core.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import stipple.core.testkit.TestEditor;

/** Options, hooks and advice change what the editing commands do. */
class EditingOptionsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvFileSource(resources = "editing-options.tsv", delimiter = '\t', quoteCharacter = '¬')
    void keysObeyTheSetUp(String setUp, String before, String keys, String after) {
        TestEditor editor =
                new TestEditor(directory).text(before.replace('⏎', '\n').replace('→', '\t'));
        assertEquals("t", editor.eval("(progn " + setUp + " t)"), setUp);
        assertEquals(
                after,
                editor.keys(keys).marked().replace("^", "").replace('\n', '⏎').replace('\t', '→'),
                setUp);
    }
}
