package stipple.core.text.coding;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.HashMap;
import java.util.Map;

/** A code page with one byte a character. A byte that would not be written back as itself stays undecoded. */
final class SingleByteCodec implements Codec {
    private static final int NONE = -1;

    private final int[] characters = new int[256];
    private final Map<Integer, Byte> bytesOf = new HashMap<>();

    SingleByteCodec(Charset charset) {
        CharsetEncoder encoder = charset.newEncoder();
        for (int b = 0; b < characters.length; b++) {
            char c = new String(new byte[] {(byte) b}, charset).charAt(0);
            boolean usable = encoder.canEncode(c) && bytesOf.putIfAbsent((int) c, (byte) b) == null;
            characters[b] = usable ? c : NONE;
        }
    }

    @Override
    public boolean keepsAscii() {
        for (int c = 0; c < 0x80; c++) if (characters[c] != c) return false;
        return true;
    }

    @Override
    public int decode(byte[] bytes, int from, int to, boolean last, DecodedText text) {
        for (int at = from; at < to; at++) {
            int c = characters[bytes[at] & 0xFF];
            if (c == NONE) text.addUndecoded(bytes[at]);
            else text.add(c);
        }
        return to;
    }

    @Override
    public boolean encode(int c, ByteBuffer out) {
        Byte b = c < characters.length && characters[c] == c ? Byte.valueOf((byte) c) : bytesOf.get(c);
        if (b != null) out.put(b);
        return b != null;
    }
}
