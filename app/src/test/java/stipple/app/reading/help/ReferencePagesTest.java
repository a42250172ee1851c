package stipple.app.reading.help;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

/** When this fails, run: app/stipple -Q --batch --eval '(write-reference-pages "docs")' */
class ReferencePagesTest {
    @ParameterizedTest
    @CsvSource({"keys.md, key-reference", "functions.md, function-reference"})
    void thePageIsWhatTheEditorGenerates(String page, String generator) throws IOException {
        assertTrue(
                Files.readString(Path.of("../docs", page))
                        .equals(new TestEditor().lisp.call(generator).toString()),
                page + " is out of date");
    }
}
