package stipple.core.text.coding;

import java.nio.ByteBuffer;
import stipple.core.text.ByteWords;
import stipple.core.text.Utf8;

/** UTF-8. It counts what it decodes, as evidence of whether the text is UTF-8 at all. */
class Utf8Codec implements Codec {
    private static final int CUT_OFF = -1;
    private static final int MANY_STRAY_BYTES = 1000;

    private final byte[] spelling = new byte[Utf8.MAX_LENGTH];
    private final ByteWords words = new ByteWords();
    private long sequences;
    private long strayBytes;

    boolean sawOnlyAscii() {
        return sequences + strayBytes == 0;
    }

    /** Text in an 8-bit code page seldom forms a valid sequence, so each outweighs several stray bytes. */
    boolean isPlausible() {
        return sequences * 3 >= strayBytes;
    }

    boolean sawStrayBytes() {
        return strayBytes > 0;
    }

    void addCounts(Utf8Codec other) {
        sequences += other.sequences;
        strayBytes += other.strayBytes;
    }

    @Override
    public boolean keepsAscii() {
        return true;
    }

    boolean isRefuted() {
        return strayBytes >= MANY_STRAY_BYTES && !isPlausible();
    }

    @Override
    public int decode(byte[] bytes, int from, int to, boolean last, DecodedText text) {
        words.load(bytes, from, to);
        int start = from;
        int at = from;
        while (at < to) {
            if (bytes[at] >= 0) {
                at = words.skipAscii(at);
                continue;
            }
            int length = sequenceLength(bytes, at, to);
            if (length > 0) {
                sequences++;
                at += length;
            } else if (length == CUT_OFF && !last) {
                break;
            } else {
                strayBytes++;
                if (start < at) text.add(bytes, start, at);
                text.addUndecoded(bytes[at++]);
                start = at;
            }
        }
        text.add(bytes, start, at);
        return at;
    }

    @Override
    public boolean encode(int c, ByteBuffer out) {
        out.put(spelling, 0, Utf8.encode(c, spelling, 0));
        return true;
    }

    /** Zero for an invalid sequence: overlong, a surrogate, or past Unicode. */
    private static int sequenceLength(byte[] bytes, int at, int to) {
        int lead = bytes[at] & 0xFF;
        if (lead < 0xC2 || lead > 0xF4) return 0;
        int length = Utf8.lengthFromLead(bytes[at]);
        int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        for (int i = 1; i < length; i++) {
            if (at + i == to) return CUT_OFF;
            int next = bytes[at + i] & 0xFF;
            if (next < least || next > most) return 0;
            least = 0x80;
            most = 0xBF;
        }
        return length;
    }
}
