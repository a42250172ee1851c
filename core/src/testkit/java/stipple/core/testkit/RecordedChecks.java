package stipple.core.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.testkit.RecordedCases.text;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import stipple.core.buffer.Buffer;
import stipple.core.display.FrameMatrix;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Runs the recorded cases that lie in the resources of the module under test. */
public final class RecordedChecks {
    private RecordedChecks() {}

    public static Stream<DynamicTest> lisp(Path folder) throws IOException {
        return lisp(folder, "lisp");
    }

    /** The forms in conformance/SUITE.jsonl. */
    public static Stream<DynamicTest> lisp(Path folder, String suite) throws IOException {
        return RecordedCases.each(suite, "form", recorded -> {
            Lisp lisp = new TestEditor(folder).lisp;
            String result;
            try {
                result = printed(
                        lisp, lisp.eval(list(lisp.intern("with-temp-buffer"), lisp.read(text(recorded, "form")))));
            } catch (LispError error) {
                result = "ERROR " + printed(lisp, error.value(lisp));
            }
            assertEquals(text(recorded, "want"), result, text(recorded, "form"));
        });
    }

    public static Stream<DynamicTest> keys(Path folder) throws IOException {
        return keys(folder, "keys");
    }

    /** The key sequences in conformance/SUITE.jsonl. */
    public static Stream<DynamicTest> keys(Path folder, String suite) throws IOException {
        Map<String, String> textsByArea = RecordedCases.all(suite)
                .collect(Collectors.groupingBy(
                        each -> text(each, "area"),
                        Collectors.mapping(each -> text(each, "text"), Collectors.joining(" "))));
        return RecordedCases.each(suite, "keys", recorded -> {
            TestEditor editor = new TestEditor(folder).text("");
            // Emacs ran an area's cases from one file, and M-/ found words in the buffer that held it.
            editor.editor.buffers().generate(" *cases*").insert(textsByArea.get(text(recorded, "area")));
            Buffer buffer = editor.buffer();
            editor.lisp.call(text(recorded, "mode"));
            buffer.insert(text(recorded, "text"));
            buffer.setPoint(recorded.get("point").getAsLong());
            buffer.setLocal("buffer-undo-list", NIL);
            String outcome = "ok";
            try {
                editor.keys(text(recorded, "keys"));
            } catch (LispError error) {
                outcome = "error";
            }
            Object state = list(
                    buffer.text(buffer.begin(), buffer.end()),
                    buffer.point(),
                    buffer.mark().isSet() ? buffer.mark().position() : NIL,
                    editor.lisp.intern(outcome));
            assertEquals(text(recorded, "want"), printed(editor.lisp, state), text(recorded, "keys"));
        });
    }

    /** The menu bar and the echo area are left out, and a mode line counts only by its place. */
    public static Stream<DynamicTest> screens(Path folder, String suite) throws IOException {
        return RecordedCases.each(suite, "keys", recorded -> {
            Path file = Files.writeString(
                    Files.createTempDirectory(folder, "screen").resolve("case.txt"), text(recorded, "text"));
            FrameMatrix frame = ScriptedTerminal.type(file, 40, 14, text(recorded, "keys"));
            List<String> rows = IntStream.range(1, frame.rows() - 1)
                    .mapToObj(frame::rowText)
                    .map(row -> row.matches("-\\S*[-*%]{2}.* case.*") ? "(mode line)" : row)
                    .toList();
            assertEquals(
                    recorded.getAsJsonArray("want_rows").asList().stream()
                            .map(JsonElement::getAsString)
                            .toList(),
                    rows);
            assertEquals(
                    recorded.get("want_cursor").toString(), "[" + frame.cursorRow() + "," + frame.cursorColumn() + "]");
        });
    }

    private static String printed(Lisp lisp, Object value) {
        try (Restore newlines = lisp.bind("print-escape-newlines", T)) {
            return lisp.call("prin1-to-string", value).toString();
        }
    }
}
