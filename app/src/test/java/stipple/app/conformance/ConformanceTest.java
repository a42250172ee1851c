package stipple.app.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.RecordedCases.text;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.launch.cli.BatchResult;
import stipple.core.testkit.RecordedCases;
import stipple.core.testkit.RecordedChecks;

/** The recorded command lines, and the other recorded cases that need a feature of this module. */
class ConformanceTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> lisp() throws IOException {
        return RecordedChecks.lisp(folder);
    }

    @TestFactory
    Stream<DynamicTest> screens() throws IOException {
        return RecordedChecks.screens(folder, "screens");
    }

    @TestFactory
    Stream<DynamicTest> scripts() throws IOException {
        return RecordedCases.each("scripts", "name", recorded -> {
            Path directory = Files.createDirectory(folder.resolve(text(recorded, "name")));
            for (Map.Entry<String, JsonElement> file :
                    recorded.getAsJsonObject("files").entrySet()) {
                Files.createDirectories(directory.resolve(file.getKey()).getParent());
                Files.writeString(
                        directory.resolve(file.getKey()), file.getValue().getAsString());
            }
            String[] arguments = recorded.getAsJsonArray("args").asList().stream()
                    .map(JsonElement::getAsString)
                    .toArray(String[]::new);
            BatchResult result = BatchResult.of(directory, text(recorded, "stdin"), arguments);
            assertEquals(text(recorded, "want_stdout"), result.out(), result.err());
            assertEquals(recorded.get("want_exit").getAsInt(), result.status(), result.err());
            for (Map.Entry<String, JsonElement> file :
                    recorded.getAsJsonObject("want_files").entrySet()) {
                assertEquals(file.getValue().getAsString(), Files.readString(directory.resolve(file.getKey())));
            }
        });
    }
}
