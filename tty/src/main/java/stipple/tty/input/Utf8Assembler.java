package stipple.tty.input;

import java.util.function.IntConsumer;
import stipple.core.text.Chars;
import stipple.core.text.Utf8;

/** Decodes UTF-8 a byte at a time. Bytes that are not part of a character come out as raw-byte characters. */
final class Utf8Assembler {
    private final IntConsumer characters;
    private final byte[] held = new byte[4];
    private int length;

    Utf8Assembler(IntConsumer characters) {
        this.characters = characters;
    }

    void add(int b) {
        if (length > 0 && !continuesWith(b)) flush();
        if (length == 0 && (b < 0xC2 || b > 0xF4)) {
            characters.accept(Chars.ofByte(b));
            return;
        }
        held[length++] = (byte) b;
        if (length == Utf8.lengthFromLead(held[0])) {
            length = 0;
            characters.accept(Utf8.decode(held, 0));
        }
    }

    boolean isMidCharacter() {
        return length > 0;
    }

    /** Gives up on an unfinished character. */
    void flush() {
        for (int i = 0; i < length; i++) characters.accept(Chars.ofByte(held[i]));
        length = 0;
    }

    /** The second byte's range rules out overlong forms, surrogates and what lies beyond Unicode. */
    private boolean continuesWith(int b) {
        int lead = length == 1 ? held[0] & 0xFF : 0;
        int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        int highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        return b >= lowest && b <= highest;
    }
}
