package stipple.tty.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import stipple.core.keymap.KeyNotation;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.testkit.TestEditor;

/** Decodes what real terminals sent, with the bytes held up for 300 ms at every place in turn. */
class CapturesTest {
    private static final Reply.CellSize CELL = new Reply.CellSize(6, 13);

    private final Lisp lisp = new TestEditor().lisp;

    @TestFactory
    Stream<DynamicTest> everyCapture() throws IOException {
        try (InputStream table = Objects.requireNonNull(CapturesTest.class.getResourceAsStream("captures.tsv"))) {
            return new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split("\t", -1))
                    .map(fields -> DynamicTest.dynamicTest(fields[0] + ": " + fields[3], () -> check(fields)));
        }
    }

    private void check(String[] fields) {
        byte[] bytes = fields[4].equals("-") ? new byte[0] : HexFormat.of().parseHex(fields[4]);
        String sent = new String(bytes, StandardCharsets.ISO_8859_1);
        // The editor never sets mode 1, under which PuTTY's Control arrows are other terminals' plain ones.
        String events =
                fields[0].startsWith("pterm") && fields[1].equals("1") ? fields[5].replace("C-<", "<") : fields[5];
        String expected = events.equals("-") ? "" : expected(events.split(" ", -1));
        for (int cut = 0; cut <= sent.length(); cut++) {
            DecodedInput input = prepared(fields);
            input.feed(sent.substring(0, cut))
                    .silence(300)
                    .feed(sent.substring(cut))
                    .silence(5000);
            assertEquals(expected, input.words(), "cut after " + cut);
        }
        DecodedInput trickled = prepared(fields);
        for (int i = 0; i < sent.length(); i++)
            trickled.feed(sent.substring(i, i + 1)).silence(300);
        assertEquals(expected, trickled.silence(5000).words());
    }

    private static DecodedInput prepared(String[] fields) {
        DecodedInput input = new DecodedInput();
        input.expectPixels(CELL);
        input.decoder().setPutty(fields[0].startsWith("pterm") && !fields[1].equals("1"));
        input.decoder().setUtf8Mouse(fields[2].equals("utf8"));
        if (fields[2].equals("sgr-pixels") && !fields[5].contains("reply")) input.countPixels();
        if (fields[3].contains("application keypad")) input.useApplicationKeypad();
        return input;
    }

    private String expected(String[] events) {
        List<String> words = new ArrayList<>();
        String[] press = {};
        for (String event : events) {
            String[] parts = event.split(",", -1);
            switch (parts[0]) {
                case "key" -> words.addAll(keys(event.substring("key,".length())));
                case "reply" -> words.add("reply");
                case "paste" -> words.add(event.replace("0d", "0a"));
                case "focus-in", "focus-out" -> words.add(event);
                case "move" -> words.add(event.replace("?", "0"));
                case "press" -> {
                    // A second press ends the first. One that tells no column is dropped, with its release.
                    if (press.length > 0) words.add(String.join(",", press).replace("press", "release"));
                    press = parts[2].equals("?") ? new String[0] : parts;
                    if (press.length > 0) words.add(event);
                }
                case "drag", "release" -> {
                    if (press.length == 0 || !(parts[1].equals("?") || parts[1].equals(press[1]))) continue;
                    words.add(following(press, parts));
                    if (parts[0].equals("release")) press = new String[0];
                }
                default -> words.add(event.replaceFirst("wheel-[a-z]+", "wheel"));
            }
        }
        return String.join(" ", words);
    }

    /** A drag or a release has its press's button and modifiers, and an unknown column is the first beyond 223. */
    private static String following(String[] press, String[] event) {
        String[] parts = event.clone();
        parts[0] = event[0].equals("drag") ? "move" : "release";
        parts[1] = press[1];
        parts[2] = event[2].replace("?", "224");
        parts[4] = press[4];
        return String.join(",", parts);
    }

    private List<String> keys(String key) {
        if (key.length() == 1) return List.of(DecodedInput.character(key.charAt(0)));
        if (key.equals("<insert>") || key.equals("<delete>")) return List.of(key.replace(">", "char>"));
        if (key.matches(".*<.+>")) return List.of(key);
        List<Object> events = lisp.service(Keymaps.class)
                .withoutMeta(lisp.service(KeyNotation.class).parse(key));
        return events.stream()
                .map(event -> DecodedInput.character((Long) event))
                .toList();
    }
}
