package stipple.core.lisp.value;

import java.util.Arrays;
import stipple.core.text.Chars;

/** Collects characters for a string, which is multibyte only if one of them needs that. */
public final class LispStringBuilder {
    private int[] chars = new int[32];
    private int length;
    private boolean multibyte;

    public int length() {
        return length;
    }
    /** A byte past ASCII is given as a raw-byte character. */
    public LispStringBuilder append(int c) {
        if (length == chars.length) chars = Arrays.copyOf(chars, LispString.checkLength(length + length / 2L));
        chars[length++] = c;
        multibyte |= c >= 0x80 && !Chars.isRawByte(c);
        return this;
    }
    /** Appends its characters, but not its properties. */
    public LispStringBuilder append(LispString text) {
        multibyte |= text.isMultibyte();
        for (int i = 0; i < text.length(); i++) append(text.charAt(i));
        return this;
    }

    public LispStringBuilder repeat(int c, long count) {
        LispString.checkLength(length + count);
        for (long i = 0; i < count; i++) append(c);
        return this;
    }

    public LispStringBuilder makeMultibyte(boolean wanted) {
        multibyte |= wanted;
        return this;
    }

    public LispString build() {
        if (multibyte) return LispString.ofChars(Arrays.copyOf(chars, length), true);
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) bytes[i] = (byte) chars[i];
        return LispString.ofBytes(bytes);
    }
}
