package stipple.core.text.coding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.core.testkit.TestEditor;
import stipple.core.text.Rope;

/** Whatever the bytes, decoding and encoding gives them back, and an edit changes only what was edited. */
class RoundTripTest {
    private static final List<String> PIECES = List.of(
            "61",
            "7a20",
            "0a",
            "0a",
            "0d0a",
            "0d0a",
            "0d",
            "00",
            "c3a9",
            "e697a5",
            "f09f9880",
            "efbbbf",
            "fffe",
            "feff",
            "e9",
            "80",
            "81",
            "c0af",
            "eda080",
            "f4908080",
            "e697",
            "3dd8",
            "00dc",
            "0a00",
            "0d000a00",
            "93fa",
            "8790",
            "1b");

    private static byte[] randomBytes(Random random) {
        List<String> menu = random.ints(1 + random.nextInt(6), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .toList();
        StringBuilder hex =
                new StringBuilder(List.of("", "", "efbbbf", "fffe", "feff").get(random.nextInt(5)));
        for (int n = random.nextInt(random.nextInt(40) == 0 ? 6000 : 12); n > 0; n--)
            hex.append(menu.get(random.nextInt(menu.size())));
        return HexFormat.of().parseHex(hex);
    }

    private static TextDecoder.Decoded decodeInPieces(byte[] bytes, Coding coding, Random random) {
        TextDecoder decoder = new TextDecoder(coding);
        for (int at = 0; at < bytes.length; ) {
            int end = Math.min(bytes.length, at + 1 + random.nextInt(7));
            decoder.feed(bytes, at, end);
            at = end;
        }
        return decoder.finish();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "undecided",
                "utf-8",
                "utf-16le",
                "utf-16be",
                "windows-1252",
                "us-ascii",
                "shift_jis",
                "cp932",
                "euc-jp",
                "gb18030",
                "big5",
                "utf-32le",
                "binary"
            })
    void anyBytesComeBack(String name) {
        Random random = new Random(name.hashCode());
        for (int i = 0; i < 600; i++) {
            byte[] bytes = randomBytes(random);
            String hex = HexFormat.of().formatHex(bytes);
            TextDecoder.Decoded whole = TextDecoder.decode(bytes, Codings.named(name));
            assertEquals(hex, HexFormat.of().formatHex(TextEncoder.encode(whole.text(), whole.coding())));
            assertEquals(-1, TextEncoder.firstUnencodable(whole.text(), whole.coding()), hex);
            assertEquals(
                    whole.text().toString(),
                    decodeInPieces(bytes, Codings.named(name), random).text().toString(),
                    hex);
        }
    }

    @Test
    void savingChangesOnlyTheEditedBytes(@TempDir Path directory) throws IOException {
        Random random = new Random(7);
        TestEditor editor = new TestEditor(directory);
        for (int i = 0; i < 150; i++) {
            byte[] before = randomBytes(random);
            Path file = Files.write(directory.resolve("sample" + i), before);
            String edit =
                    "(progn (find-file %s) (goto-char (1+ (%% %d (1+ (buffer-size))))) (insert ?X) (save-buffer) (kill-buffer))";
            assertEquals("t", editor.eval(edit.formatted("\"" + file + "\"", random.nextInt(10_000))));
            byte[] after = Files.readAllBytes(file);
            int added = after.length - before.length;
            int at = Arrays.mismatch(before, after);
            String hex = HexFormat.of().formatHex(before);
            assertTrue(added == 1 || added == 2, hex);
            assertTrue(Arrays.equals(before, at, before.length, after, at + added, after.length), hex);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "610a,undecided-unix",
        "610d0a,undecided-dos",
        "610d,undecided-mac",
        "610d0a620a,undecided-unix",
        "610d620d0a,undecided-dos",
        "c3a9ff0a,utf-8-unix",
        "63e90a,iso-latin-1-unix",
        "9361940a,windows-1252-unix",
        "00ff0a,no-conversion",
        "efbbbf610d0a,utf-8-with-signature-dos",
        "fffe61000a00,utf-16le-with-signature-unix",
        "feff0061000d000a,utf-16be-with-signature-dos"
    })
    void detects(String hex, String coding) {
        assertEquals(
                coding,
                TextDecoder.decode(HexFormat.of().parseHex(hex), Coding.UNDECIDED)
                        .coding()
                        .name());
    }

    @Test
    void aCharsetWithShiftStatesEndsInItsFirstState() {
        byte[] bytes = TextEncoder.encode(Rope.of("a日本"), Codings.named("iso-2022-jp"));
        assertArrayEquals("a日本".getBytes(Charset.forName("ISO-2022-JP")), bytes);
        assertEquals(
                "a日本",
                TextDecoder.decode(bytes, Codings.named("iso-2022-jp")).text().toString());
    }

    @Test
    void givingUpEarlyOnUtf8KeepsEveryByte() {
        Random random = new Random(11);
        for (String alphabet : List.of("ab\351\n", "a\351\0", "a\223\351\r", "\303\251\377\376\201x")) {
            for (String ending : List.of("", "\r\n", "\n\r\n\200\0", "\303")) {
                StringBuilder text = new StringBuilder("plain ".repeat(20_000));
                for (int i = 0; i < 20_000; i++) text.append(alphabet.charAt(random.nextInt(alphabet.length())));
                byte[] bytes = (text + ending).getBytes(StandardCharsets.ISO_8859_1);
                TextDecoder decoder = new TextDecoder(Coding.UNDECIDED);
                for (int at = 0; at < bytes.length; at += 999) {
                    decoder.feed(bytes, at, Math.min(bytes.length, at + 999));
                    decoder.settleIfEightBit();
                }
                assertNotEquals(
                        Coding.Family.UNDECIDED, decoder.soFar().coding().family());
                TextDecoder.Decoded decoded = decoder.finish();
                assertArrayEquals(
                        bytes,
                        TextEncoder.encode(
                                decoded.text(), Codings.named(decoded.coding().name())));
            }
        }
    }
}
