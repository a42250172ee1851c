package stipple.app.conformance;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Cases with the results that GNU Emacs 28.2 gave for them. Their inputs are model-written or generated. */
final class RecordedCases {
    private RecordedCases() {}

    interface Check {
        void run(JsonObject recorded) throws Exception;
    }

    static Stream<JsonObject> all(String suite) throws IOException {
        try (InputStream in = RecordedCases.class.getResourceAsStream("/conformance/" + suite + ".jsonl")) {
            return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n"))
                    .map(line -> JsonParser.parseString(line).getAsJsonObject());
        }
    }

    static Stream<DynamicTest> each(String suite, String nameField, Check check) throws IOException {
        // Emacs disables this command and takes the next keys for answers; Stipple has no disabled commands.
        return all(suite)
                .filter(recorded -> !text(recorded, nameField).contains("M-x narrow-to-region"))
                .map(recorded ->
                        DynamicTest.dynamicTest(suite + " " + text(recorded, nameField), () -> check.run(recorded)));
    }

    static String text(JsonObject recorded, String field) {
        return recorded.get(field).getAsString();
    }
}
