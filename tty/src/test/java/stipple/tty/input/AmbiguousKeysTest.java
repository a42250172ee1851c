package stipple.tty.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmbiguousKeysTest {
    @ParameterizedTest
    @CsvSource({
        "true, ^[H^Ow, <home> <end>",
        "false, ^Ow, <end>",
        "true, ^^Ow, M-<end>",
        "false, ^Oq^Ow, <kp-1> <kp-7>",
        "true, ^Oq^Ow, <kp-1> <end>",
        "true, ^OT^OW^OX^OY^O[, <f5> <f8> <f9> <f10> <f12>",
        "false, ^OX, <kp-equal>",
        "true, ^[G^OG, <begin> C-<begin>"
    })
    void aSequenceMeansWhatThisTerminalSendsItFor(boolean putty, String sent, String keys) {
        DecodedInput input = new DecodedInput();
        input.decoder().setPutty(putty);
        assertEquals(keys, input.feed(sent.replace('^', '\033')).words());
    }
}
