package stipple.core.text.coding;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** Converts between one character set's bytes and characters. One instance serves one text. */
interface Codec {
    static Codec of(Coding coding) {
        return switch (coding.family()) {
            case UNDECIDED, UTF_8 -> new Utf8Codec();
            case UTF_16_LE, UTF_16_BE -> new Utf16Codec(coding.family() == Coding.Family.UTF_16_BE);
            case RAW -> new RawCodec();
            case CHARSET -> CharsetCodec.of(Charset.forName(coding.charset()));
        };
    }

    /** Returns where it stopped, which is before a character that is cut off, unless the bytes are the last. */
    int decode(byte[] bytes, int from, int to, boolean last, DecodedText text);

    /** Writes the character's bytes, or returns false if it has none. */
    boolean encode(int c, ByteBuffer out);

    /** Whether each ASCII character is the byte of its number, and no such byte is part of another. */
    default boolean keepsAscii() {
        return false;
    }

    /** Writes what must follow the last character. */
    default void finishEncoding(ByteBuffer out) {}
}
