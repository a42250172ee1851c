package stipple.app.language;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.TestEditor;

class EditorConfigTest {
    private static final String GUESSED_TWO = "{\n  \"a\": {\n    \"b\": [\n      1\n    ]\n  }\n}\n";

    @TempDir
    Path folder;

    private TestEditor visit(String config, String name, String text) throws IOException {
        Files.writeString(folder.resolve(".editorconfig"), "root = true\n" + config);
        Files.writeString(folder.resolve(name), text);
        TestEditor editor = new TestEditor().text("");
        editor.eval("(find-file \"" + folder.resolve(name) + "\")");
        return editor;
    }

    @Test
    void beatsTheGuess() throws IOException {
        assertEquals(
                "(5 5 t 99)",
                visit(
                                "[*]\nindent_size = 3\nmax_line_length = 99\n[*.{js,json}]\nindent_size = 5\nindent_style = Tab\n",
                                "a.json",
                                GUESSED_TWO)
                        .eval("(list json-indent-offset tab-width indent-tabs-mode fill-column)"));
    }

    @Test
    void yieldsToTheFile() throws IOException {
        assertEquals(
                "(7 5)",
                visit("[*]\nindent_size = 5\n", "a.lua", "-- -*- lua-indent-level: 7 -*-\n")
                        .eval("(list lua-indent-level tab-width)"));
    }

    @Test
    void nearerFilesWin() throws IOException {
        Files.createDirectory(folder.resolve("b"));
        Files.writeString(folder.resolve("b/.editorconfig"), "[/a.lua]\nindent_size = unset\n");
        assertEquals(
                "(3 60)",
                visit("[b/*.lua]\nindent_size = 5\nmax_line_length = 60\n", "b/a.lua", "")
                        .eval("(list lua-indent-level fill-column)"));
    }

    @Test
    void shapesWhatIsSaved() throws IOException {
        visit(
                        "[*]\nend_of_line = crlf\ncharset = utf-8-bom\ntrim_trailing_whitespace = true\ninsert_final_newline = true\n",
                        "a",
                        "")
                .eval("(insert \"a  \\nb\") (save-buffer)");
        assertEquals("\uFEFFa\r\nb\r\n", Files.readString(folder.resolve("a")));
    }

    @Test
    void badFilesDoNotStopAVisit() throws IOException {
        for (String config : List.of(
                "[*\n=",
                "[*]\nindent_size = -1\n",
                "[[z-a]{]\nindent_size = 5\n",
                "[" + "*a".repeat(30) + "b]\nindent_size = 5\n"))
            assertEquals(
                    "(lua-mode 3)",
                    visit(config, "a".repeat(60) + ".lua", "").eval("(list major-mode lua-indent-level)"));
    }
}
