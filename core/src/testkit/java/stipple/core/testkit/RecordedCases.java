package stipple.core.testkit;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Cases with the results that GNU Emacs 28.2 gave for them. Their inputs are model-written or generated. */
public final class RecordedCases {
    private RecordedCases() {}

    public interface Check {
        void run(JsonObject recorded) throws Exception;
    }

    public static Stream<JsonObject> all(String suite) throws IOException {
        try (InputStream in = RecordedCases.class.getResourceAsStream("/conformance/" + suite + ".jsonl")) {
            return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n"))
                    .map(line -> JsonParser.parseString(line).getAsJsonObject());
        }
    }

    public static Stream<DynamicTest> each(String suite, String nameField, Check check) throws IOException {
        // Emacs disables this command and takes the next keys for answers; Stipple has no disabled commands.
        return all(suite)
                .filter(recorded -> !text(recorded, nameField).contains("M-x narrow-to-region"))
                .map(recorded ->
                        DynamicTest.dynamicTest(suite + " " + text(recorded, nameField), () -> check.run(recorded)));
    }

    public static String text(JsonObject recorded, String field) {
        return recorded.get(field).getAsString();
    }
}
