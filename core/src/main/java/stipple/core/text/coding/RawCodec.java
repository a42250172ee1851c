package stipple.core.text.coding;

import stipple.core.text.Chars;

/** No decoding: each byte past ASCII is a raw byte. Other characters are written as UTF-8. */
final class RawCodec extends Utf8Codec {
    @Override
    public int decode(byte[] bytes, int from, int to, boolean last, DecodedText text) {
        for (int at = from; at < to; at++) text.add(Chars.ofByte(bytes[at]));
        return to;
    }
}
