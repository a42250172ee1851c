package stipple.core.file.coding;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.currentBuffer;
import static stipple.core.buffer.primitives.BufferText_Calls.bufferSubstringNoProperties;
import static stipple.core.buffer.primitives.BufferText_Calls.deleteRegion;
import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.buffer.primitives.PointMotion_Calls.gotoChar;
import static stipple.core.buffer.primitives.PointMotion_Calls.point;
import static stipple.core.file.coding.CodingConversions_Calls.encodeCodingString;
import static stipple.core.file.coding.CodingSystems_Calls.codingSystemP;
import static stipple.core.lisp.builtin.StringFunctions_Calls.substringNoProperties;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.builtin.Bytes;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Base 64 and message digests. */
final class Encodings {
    private static final int LINE_LENGTH = 76;
    private final Lisp lisp;

    Encodings(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Return the bytes of STRING in base 64, in lines of 76 characters unless NO-LINE-BREAK. */
    @Defun("base64-encode-string")
    static LispString encodeString(LispString string, @Opt boolean noLineBreak) {
        return encode(
                string, noLineBreak ? Base64.getEncoder() : Base64.getMimeEncoder(LINE_LENGTH, new byte[] {'\n'}));
    }
    /** Return the bytes of STRING in the base 64 of URLs. NO-PAD leaves out the final equals signs. */
    @Defun("base64url-encode-string")
    static LispString encodeForUrl(LispString string, @Opt boolean noPad) {
        return encode(string, noPad ? Base64.getUrlEncoder().withoutPadding() : Base64.getUrlEncoder());
    }

    private static LispString encode(LispString string, Base64.Encoder encoder) {
        for (int i = 0; i < string.length(); i++)
            if (string.get(i) > 0xFF && !Chars.isRawByte(string.get(i)))
                throw LispError.error("Multibyte character in data for base64 encoding");
        byte[] bytes = new byte[string.length()];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) Chars.toByte(string.get(i));
        return LispString.ofBytes(encoder.encode(bytes));
    }
    /** Return the bytes that STRING holds in base 64, or with URL in the base 64 of URLs. */
    @Defun("base64-decode-string")
    static LispString decodeString(String string, @Opt boolean url) {
        String digits = string.replaceAll("\\s", "");
        if (!url && digits.length() % 4 != 0) throw invalid();
        try {
            return LispString.ofBytes((url ? Base64.getUrlDecoder() : Base64.getDecoder()).decode(digits));
        } catch (IllegalArgumentException malformed) {
            throw invalid();
        }
    }

    private static LispError invalid() {
        return LispError.error("Invalid base64 data");
    }
    /** Replace the text from START to END with its base 64, in lines unless NO-LINE-BREAK. Return the new length. */
    @Command("r")
    long base64EncodeRegion(long start, long end, @Opt boolean noLineBreak) {
        return replace(start, end, text -> encodeString(text, noLineBreak));
    }
    /** Replace the base 64 from START to END, of URLs if URL, with its bytes. Return the new length. */
    @Command("r")
    long base64DecodeRegion(long start, long end, @Opt boolean url) {
        return replace(start, end, text -> decodeString(text.toString(), url));
    }

    private long replace(long start, long end, UnaryOperator<LispString> change) {
        LispString changed = change.apply(bufferSubstringNoProperties(lisp, start, end));
        long point = point(lisp);
        deleteRegion(lisp, start, end);
        gotoChar(lisp, Math.min(start, end));
        insert(lisp, changed);
        gotoChar(
                lisp,
                point >= Math.max(start, end)
                        ? point + changed.length() - Math.abs(end - start)
                        : Math.min(point, Math.min(start, end)));
        return changed.length();
    }
    /** Return the MD5 digest of OBJECT, a string or buffer, from START to END. The text is encoded with CODING, or as UTF-8, which with NO-ERROR also stands in for an unknown CODING. */
    @Defun
    Object md5(Object object, @Opt Object start, Object end, Object coding, boolean noError) {
        boolean encodes = coding != NIL && !(noError && !codingSystemP(lisp, coding));
        LispString text = textOf(object, start, end);
        return secureHash(lisp.intern("md5"), encodes ? encodeCodingString(lisp, text, coding) : text, NIL, NIL, false);
    }
    /** Return the SHA-1 digest of OBJECT. START, END and BINARY are as for `secure-hash'. */
    @Defun
    Object sha1(Object object, @Opt Object start, Object end, boolean binary) {
        return secureHash(lisp.intern("sha1"), object, start, end, binary);
    }
    /** Return the SHA-1 digest of the text of BUFFER, or of the current buffer. */
    @Defun
    Object bufferHash(@Opt Object buffer) {
        return Encodings_Calls.sha1(lisp, buffer == NIL ? currentBuffer(lisp) : toLisp(getBuffer(lisp, buffer)));
    }
    /** Return the algorithms that `secure-hash' knows. */
    @Defun
    Object secureHashAlgorithms() {
        return lisp.read("(md5 sha1 sha224 sha256 sha384 sha512)");
    }
    /** Return the digest by ALGORITHM of OBJECT, a string or buffer, from START to END: in hexadecimal, or as bytes if BINARY. */
    @Defun
    @Primitive
    Object secureHash(Symbol algorithm, Object object, @Opt Object start, Object end, boolean binary) {
        try {
            byte[] digest = MessageDigest.getInstance(algorithm.name().replace("sha", "SHA-"))
                    .digest(Bytes.utf8(textOf(object, start, end)));
            return binary ? LispString.ofBytes(digest) : HexFormat.of().formatHex(digest);
        } catch (NoSuchAlgorithmException unknown) {
            throw LispError.error("Invalid algorithm arg: " + algorithm);
        }
    }

    private LispString textOf(Object object, Object start, Object end) {
        if (object instanceof LispString) return toLispString(substringNoProperties(lisp, object, start, end));
        if (!(object instanceof Buffer buffer)) throw LispError.signal("error", "Invalid object argument", object);
        if (!buffer.isLive()) throw LispError.error("Selecting deleted buffer");
        long from = start == NIL ? buffer.begin() : toLong(start);
        long to = end == NIL ? buffer.end() : toLong(end);
        buffer.checkRange(Math.min(from, to), Math.max(from, to));
        return buffer.plainSubstring(Math.min(from, to), Math.max(from, to));
    }
}
