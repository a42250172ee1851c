package stipple.core.file.coding;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class PreferredCodingsTest extends FileFixture {
    private void checkReads(String hex, String expected) throws IOException {
        Files.write(directory.resolve("f.x"), HexFormat.of().parseHex(hex));
        check(
                "(with-temp-buffer (insert-file-contents \"f.x\") (list (buffer-substring 1 (line-end-position)) buffer-file-coding-system))",
                expected);
    }

    @Test
    void aPreferenceDecidesWhatIsNotUtf8() throws IOException {
        run("(prefer-coding-system 'shift_jis)");
        checkReads("82a082a20d0a", "(\"あい\" japanese-shift-jis-dos)");
        checkReads("636166e9200a", "(\"café \" iso-latin-1-unix)");
        checkReads("c3a90a", "(\"é\" utf-8-unix)");
    }

    @Test
    void aLanguageHasSeveral() throws IOException {
        run("(set-language-environment \"Japanese\")");
        checkReads("a4a2a4a40a", "(\"あい\" japanese-iso-8bit-unix)");
        checkReads("82a082a20a", "(\"あい\" japanese-shift-jis-unix)");
        check("(set-language-environment \"Klingon\")", "ERROR (error \"Language environment not defined: Klingon\")");
    }

    @Test
    void aFilesNameMayDecide() throws IOException {
        run("(modify-coding-system-alist 'file \"\\\\.x\\\\'\" 'koi8-r)");
        checkReads("c4c10a", "(\"да\" cyrillic-koi8-unix)");
        run("(write-region \"да\" nil \"g.x\") (find-file \"h.x\") (insert \"да\") (save-buffer)");
        assertEquals("c4c1", hexOf("g.x"));
        assertEquals("c4c1", hexOf("h.x"));
    }
}
