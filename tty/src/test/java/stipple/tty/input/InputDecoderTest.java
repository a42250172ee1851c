package stipple.tty.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.keymap.InputEvent;
import stipple.core.text.Chars;

class InputDecoderTest {
    private static final int LONG_SILENCE = 5000;

    private final DecodedInput input = new DecodedInput();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EE[D                  | M-<left>
            EE[3~                 | M-<delete>
            EEE                   | ESC ESC ESC
            EEx                   | ESC ESC x
            E^                    | ESC ^
            E[97;5u               | C-a
            E[97;6u               | C-S-a
            E[59;7u               | ESC C-;
            E[13;2u               | S-<return>
            E[27u                 | ESC
            E[97;5:3ux            | reply x
            E[[A                  | <f1>
            E[999;1;2zx           | reply x
            E]52;c;aGk=E\\x       | reply x
            E_Gi=1;OKE\\x         | reply x
            EPunheard ofE\\x      | reply x
            E[201~x               | x
            EE[<64;3;4M           | ESC wheel,4,3,4,
            E[32;300;4ME[35;300;4M| press,1,300,4, release,1,300,4,
            """)
    void decodesAtOnce(String bytes, String expected) {
        assertEquals(expected, input.feed(bytes.replace('E', '\033')).words());
    }

    @ParameterizedTest
    @CsvSource({"E, ESC", "EE, ESC ESC", "EO, ESC O", "E[, ESC [", "E], ESC ]", "EPab, ESC P a b", "E_E_, ESC _ ESC _"})
    void whatCouldStartASequenceIsTypingAfterASilence(String bytes, String expected) {
        assertEquals(
                expected,
                input.feed(bytes.replace('E', '\033')).silence(LONG_SILENCE).words());
    }

    @Test
    void escapeTypedByHandIsMeta() {
        assertEquals(
                "ESC x ESC O k",
                input.feed("\033")
                        .silence(700)
                        .feed("x\033")
                        .silence(700)
                        .feed("Ok")
                        .words());
    }

    @Test
    void aReportHeldUpBeyondAllPatienceIsStillNotText() {
        assertEquals(
                "ESC wheel,5,1,1,",
                input.feed("\033").silence(900).feed("[<65;1;1M").words());
        assertEquals(
                "wheel,5,1,1,",
                new DecodedInput()
                        .feed("\033[<65;")
                        .silence(60_000)
                        .feed("1;1M")
                        .words());
    }

    @Test
    void everyByteColumnLandsWhereItWasClicked() {
        for (int column = 1; column <= 223; column++) {
            String report = "\033[M " + (char) (column + 32) + "6";
            assertEquals(
                    "press,1," + column + ",22,",
                    new DecodedInput().feed(report).words());
        }
    }

    @Test
    void aLostReleaseEndsAtTheNextPressOrKey() {
        input.feed("\033[M !!\033[M@#!\033[M %!x");
        assertEquals("press,1,1,1, move,1,3,1, release,1,3,1, press,1,5,1, release,1,5,1, x", input.words());
    }

    @Test
    void quitGetsThroughAnUnfinishedSequenceOrPaste() {
        assertEquals("C-g", input.feed("\033[<0;1\007").words());
        assertEquals(
                "paste,61",
                new DecodedInput()
                        .feed("\033[200~a")
                        .silence(LONG_SILENCE)
                        .feed("\007")
                        .words());
    }

    @Test
    void aPasteIsLiteralAndSurvivesSilences() {
        input.feed("\033[200~a\r\nb\033[20").silence(LONG_SILENCE).feed("x\007\033\033[201~");
        assertEquals("paste,610a621b5b323078071b", input.words());
    }

    @Test
    void tenMegabytesAreOnePaste() {
        List<InputEvent> events = new ArrayList<>();
        byte[] bytes = ("\033[200~" + "nine é.\r".repeat(1_200_000) + "\033[201~").getBytes(StandardCharsets.UTF_8);
        new InputDecoder(events::add, unused -> {}).feed(bytes, 0, bytes.length);
        assertEquals(1, events.size());
        assertEquals(1_200_000, ((InputEvent.Paste) events.get(0)).text().newlineCount());
    }

    @Test
    void bytesThatAreNotUtf8AreKeptAsRawBytes() {
        List<InputEvent> events = new ArrayList<>();
        new InputDecoder(events::add, unused -> {}).feed(new byte[] {(byte) 0xE9, 'a', (byte) 0x9B}, 0, 3);
        assertEquals(
                Stream.of(0xE9, (int) 'a', 0x9B)
                        .map(b -> new InputEvent.Char(Chars.ofByte(b)))
                        .toList(),
                events);
    }

    @Test
    void noNoiseLeavesTheDecoderDeaf() {
        Random random = new Random(1);
        String alphabet = "\033\033\033[[O]P_<?;;-:01239Mm~u$\\x\u00C3\u00A9\u00FF";
        for (int round = 0; round < 3000; round++) {
            DecodedInput noisy = new DecodedInput();
            for (int i = 0; i < 20; i++) noisy.feed("" + alphabet.charAt(random.nextInt(alphabet.length())));
            assertTrue(noisy.silence(LONG_SILENCE).feed("\007\007\007z").words().endsWith("z"));
        }
    }

    @Test
    void theBackgroundIsToldByItsBrightness() {
        assertEquals(new Reply.Background(true), Replies.ofString("]11;rgb:1c1c/1c1c/2b2b"));
        assertEquals(new Reply.Background(false), Replies.ofString("]11;rgb:fd/f6/e3"));
        assertEquals(new Reply.Other(), Replies.ofString("]11;rgb:x/y/z"));
    }
}
