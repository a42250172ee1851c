package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toChar;

import java.io.ByteArrayOutputStream;
import stipple.core.declare.Defun;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispStringBuilder;
import stipple.core.text.Chars;
import stipple.core.text.Utf8;

/** Strings as bytes, and the unibyte and multibyte forms of a string. */
public final class Bytes {
    private Bytes() {}
    /** The string in UTF-8, with each raw byte as itself. */
    public static byte[] utf8(LispString string) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(string.length());
        byte[] encoded = new byte[Utf8.MAX_LENGTH];
        for (int i = 0; i < string.length(); i++) {
            int c = string.charAt(i);
            if (c < 0x80 || Chars.isRawByte(c)) bytes.write(c);
            else bytes.write(encoded, 0, Utf8.encode(c, encoded, 0));
        }
        return bytes.toByteArray();
    }
    /** The multibyte string that the UTF-8 spells. What does not decode becomes raw bytes. */
    static LispString fromUtf8(byte[] bytes) {
        LispStringBuilder text = new LispStringBuilder().makeMultibyte(true);
        for (int at = 0; at < bytes.length; ) {
            int length = sequenceLength(bytes, at);
            text.append(length == 1 ? Chars.ofByte(bytes[at]) : Utf8.decode(bytes, at));
            at += length;
        }
        return text.build();
    }
    /** The length of the well-formed sequence that starts here, or 1. */
    private static int sequenceLength(byte[] bytes, int at) {
        int length = Utf8.lengthFromLead(bytes[at]);
        if (length == 1 || length > 4 || at + length > bytes.length) return 1;
        for (int i = 1; i < length; i++) if (!Utf8.isContinuation(bytes[at + i])) return 1;
        int c = Utf8.decode(bytes, at);
        return !Chars.isRawByte(c) && Utf8.encode(c, new byte[Utf8.MAX_LENGTH], 0) == length ? length : 1;
    }
    /** Return the number of bytes that STRING takes. */
    @Defun
    static long stringBytes(LispString string) {
        return string.isMultibyte() ? string.toRope().byteLength() : string.length();
    }
    /** Return t if OBJECT is a multibyte string. */
    @Defun
    static boolean multibyteStringP(Object object) {
        return object instanceof LispString string && string.isMultibyte();
    }
    /** Return a unibyte string of BYTES. */
    @Defun
    static LispString unibyteString(Object... bytes) {
        byte[] packed = new byte[bytes.length];
        for (int i = 0; i < packed.length; i++) {
            long value = as(Long.class, "integerp", bytes[i]);
            if (value < 0 || value > 0xFF) throw LispError.argsOutOfRange(value, 0, 0xFF);
            packed[i] = (byte) value;
        }
        return LispString.ofBytes(packed);
    }
    /** Return a unibyte string of VALUE alone. */
    @Defun
    static LispString byteToString(Object value) {
        return unibyteString(value);
    }
    /** Return STRING as a multibyte string, in which each byte past ASCII is a raw-byte character. */
    @Defun({"string-to-multibyte", "string-make-multibyte"})
    static LispString stringToMultibyte(LispString string) {
        return string.isMultibyte()
                ? string
                : new LispStringBuilder().makeMultibyte(true).append(string).build();
    }
    /** Return STRING, which holds only ASCII and raw bytes, as a unibyte string. */
    @Defun
    static LispString stringToUnibyte(LispString string) {
        for (int i = 0; i < string.length(); i++)
            if (string.charAt(i) >= 0x80 && !Chars.isRawByte(string.charAt(i)))
                throw LispError.error("Can’t convert the " + i + "th character to unibyte");
        return stringAsUnibyte(string);
    }
    /** Return a unibyte string of the low eight bits of each character of STRING. */
    @Defun
    static LispString stringMakeUnibyte(LispString string) {
        byte[] bytes = new byte[string.length()];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) string.get(i);
        return LispString.ofBytes(bytes);
    }
    /** Return a unibyte string of the bytes that make up STRING. */
    @Defun
    static LispString stringAsUnibyte(LispString string) {
        return LispString.ofBytes(utf8(string));
    }
    /** Return the multibyte string that the bytes of STRING spell. */
    @Defun
    public static LispString stringAsMultibyte(LispString string) {
        return string.isMultibyte() ? string : fromUtf8(utf8(string));
    }
    /** Return the byte that CHARACTER stands for, or -1 if there is none. */
    @Defun
    static long multibyteCharToUnibyte(Object character) {
        int c = toChar(character);
        return c <= 0xFF || Chars.isRawByte(c) ? Chars.toByte(c) : -1;
    }
    /** Return the character that stands for the byte VALUE in multibyte text. */
    @Defun
    static long unibyteCharToMultibyte(Object value) {
        if (toChar(value) > 0xFF) throw LispError.error("Not a unibyte character: " + value);
        return Chars.ofByte(toChar(value));
    }
}
