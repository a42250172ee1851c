package stipple.core.text.coding;

import java.nio.ByteBuffer;

/** UTF-16. Lone surrogates and an odd last byte are kept. */
final class Utf16Codec implements Codec {
    private final boolean bigEndian;

    Utf16Codec(boolean bigEndian) {
        this.bigEndian = bigEndian;
    }

    @Override
    public int decode(byte[] bytes, int from, int to, boolean last, DecodedText text) {
        int at = from;
        for (; at + 1 < to; at += 2) {
            char unit = unitAt(bytes, at);
            boolean hasNext = at + 3 < to;
            if (Character.isHighSurrogate(unit) && !hasNext && !last) return at;
            if (hasNext && Character.isSurrogatePair(unit, unitAt(bytes, at + 2))) {
                at += 2;
                text.add(Character.toCodePoint(unit, unitAt(bytes, at)));
            } else {
                text.add(unit);
            }
        }
        if (last && at < to) text.addUndecoded(bytes[at++]);
        return at;
    }

    @Override
    public boolean encode(int c, ByteBuffer out) {
        if (c > Character.MAX_CODE_POINT) return false;
        for (char unit : Character.toChars(c)) out.putChar(bigEndian ? unit : Character.reverseBytes(unit));
        return true;
    }

    char unitAt(byte[] bytes, int at) {
        char unit = (char) ((bytes[at] << 8) | (bytes[at + 1] & 0xFF));
        return bigEndian ? unit : Character.reverseBytes(unit);
    }
}
