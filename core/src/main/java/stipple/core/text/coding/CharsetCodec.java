package stipple.core.text.coding;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;

/**
 * One of the JDK's multi-byte character sets. Some have two spellings for a character; the one that would not be
 * written back stays undecoded. That check is impossible where escape sequences switch between sets.
 */
final class CharsetCodec implements Codec {
    private static final int MAX_CHARACTER_BYTES = 16;

    private final CharsetDecoder decoder;
    private final CharsetEncoder encoder;
    private final CharsetEncoder checker;
    private final boolean hasShiftStates;
    private final CharBuffer character = CharBuffer.allocate(2);
    private final ByteBuffer spelling = ByteBuffer.allocate(MAX_CHARACTER_BYTES);

    private CharsetCodec(Charset charset) {
        decoder = charset.newDecoder();
        encoder = charset.newEncoder();
        checker = charset.newEncoder();
        hasShiftStates = hasShiftStates(charset);
    }

    static boolean hasShiftStates(Charset charset) {
        return "日日".getBytes(charset).length != 2 * "日".getBytes(charset).length;
    }

    static Codec of(Charset charset) {
        return charset.newEncoder().maxBytesPerChar() == 1 ? new SingleByteCodec(charset) : new CharsetCodec(charset);
    }

    @Override
    public int decode(byte[] bytes, int from, int to, boolean last, DecodedText text) {
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        while (in.hasRemaining()) {
            int start = in.position();
            CoderResult result = decoder.decode(in, character.clear().limit(1), false);
            if (result.isOverflow() && character.position() == 0) result = decoder.decode(in, character.clear(), false);
            character.flip();
            if (in.position() == start) {
                if (result.isUnderflow() && !last) break;
                text.addUndecoded(in.get());
            } else if (hasShiftStates || isSpelled(bytes, start, in.position())) {
                character.rewind().codePoints().forEach(text::add);
            } else {
                for (int at = start; at < in.position(); at++) text.addUndecoded(bytes[at]);
            }
        }
        return in.position();
    }

    @Override
    public boolean encode(int c, ByteBuffer out) {
        if (c > Character.MAX_CODE_POINT) return false;
        CharBuffer in = CharBuffer.wrap(Character.toChars(c));
        return !encoder.encode(in, out, false).isError() && !in.hasRemaining();
    }

    @Override
    public void finishEncoding(ByteBuffer out) {
        encoder.encode(CharBuffer.allocate(0), out, true);
        encoder.flush(out);
    }

    private boolean isSpelled(byte[] bytes, int from, int to) {
        checker.reset().encode(character, spelling.clear(), true);
        checker.flush(spelling);
        return Arrays.equals(spelling.array(), 0, spelling.position(), bytes, from, to);
    }
}
