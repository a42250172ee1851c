package stipple.core.file.coding;

import static stipple.core.lisp.builtin.Bytes_Calls.stringToMultibyte;
import static stipple.core.lisp.builtin.StringFunctions_Calls.substring;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.Codings;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Encoding and decoding strings and regions. */
public final class CodingConversions {
    private final Lisp lisp;
    private final Buffers buffers;
    private final CodingSystems codings;

    CodingConversions(Lisp lisp, Buffers buffers, CodingSystems codings) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.codings = codings;
    }

    /** The bytes that text of ASCII and raw bytes stands for. Any other character gives its UTF-8. */
    public static byte[] bytesOf(Rope text) {
        return TextEncoder.encode(text, Coding.BINARY);
    }

    /** Return the bytes of STRING in CODING. With BUFFER, insert them there after point and return how many. */
    @Defun
    Object encodeCodingString(LispString string, Object coding, @Opt Object unusedNoCopy, Object buffer) {
        return deliver(coding == NIL ? string : encode(string.toRope(), coding), buffer == NIL ? T : buffer);
    }

    /** Return the text that the bytes of STRING spell in CODING. With BUFFER, insert it there and return its length. */
    @Defun
    Object decodeCodingString(LispString string, Object coding, @Opt Object unusedNoCopy, Object buffer) {
        return deliver(coding == NIL ? string : decode(string.toRope(), coding), buffer == NIL ? T : buffer);
    }

    /**
     * Replace the text from START to END by its bytes in CODING, and return how many. If DESTINATION is a buffer, put
     * them there instead; if it is t, return them.
     */
    @Command("r\nzCoding system: ")
    Object encodeCodingRegion(long start, long end, Object coding, @Opt Object destination) {
        return deliver(encode(buffers.current().slice(start, end), coding), start, end, destination);
    }

    /** Replace the bytes from START to END by the text that they spell in CODING. DESTINATION is as for encoding. */
    @Command("r\nzCoding system: ")
    Object decodeCodingRegion(long start, long end, Object coding, @Opt Object destination) {
        return deliver(decode(buffers.current().slice(start, end), coding), start, end, destination);
    }

    /** Decode the text from START to END by NEW-CODING, after it was wrongly decoded by OLD-CODING. */
    @Command("r\nzText was really in: \nzBut was interpreted as: ")
    void recodeRegion(long start, long end, Object newCoding, Object oldCoding) {
        Rope text = buffers.current().slice(start, end);
        if (TextEncoder.firstUnencodable(text, CodingSystems.of(oldCoding)) >= 0)
            throw LispError.userError("The region cannot have been decoded as " + oldCoding);
        buffers.current().replace(start, end, decode(encode(text, oldCoding).toRope(), newCoding));
    }

    /** Return a list of the coding system that the bytes of STRING seem to be in; with HIGHEST, just that one. */
    @Defun
    @Primitive
    Object detectCodingString(LispString string, @Opt boolean highest) {
        Symbol found = codings.symbol(
                TextDecoder.decode(bytesOf(string.toRope()), Coding.UNDECIDED).coding());
        return highest ? found : list(found);
    }

    /** Like `detect-coding-string' with HIGHEST, for the bytes from START to END. */
    @Defun
    Object detectCodingRegion(long start, long end, @Opt boolean highest) {
        return detectCodingString(buffers.current().substring(start, end), highest);
    }

    /** Return the first position from START to END, in STRING or this buffer, whose character CODING cannot hold; or nil. With COUNT, return a list of up to that many. */
    @Defun
    Object unencodableCharPosition(
            long start, long end, Object coding, @Opt Object count, @Nullable LispString string) {
        List<Object> found = new ArrayList<>();
        long to = Math.max(start, end);
        for (long from = Math.min(start, end); found.size() < (count == NIL ? 1 : toLong(count)); ) {
            Rope text = string == null
                    ? buffers.current().slice(from, to)
                    : toLispString(substring(lisp, string, from, to)).toRope();
            long index = TextEncoder.firstUnencodable(text, CodingSystems.of(coding));
            if (index < 0) break;
            found.add(from + index);
            from += index + 1;
        }
        return count == NIL ? car(listOf(found)) : listOf(found);
    }

    /** Return the coding systems that can hold STRING, `utf-8' first; or (undecided) if it is ASCII. */
    @Defun
    List<Object> findCodingSystemsString(LispString string) {
        if (string.isAscii()) return List.of(codings.symbol(Coding.UNDECIDED));
        Rope text = string.toRope();
        Set<Object> found = new LinkedHashSet<>(List.of(codings.symbol(Coding.UTF_8)));
        for (String name : Codings.names()) {
            Coding coding = Codings.named(name);
            if (coding.family() != Coding.Family.UNDECIDED && TextEncoder.firstUnencodable(text, coding) < 0)
                found.add(codings.symbol(coding));
        }
        return List.copyOf(found);
    }

    /** Like `find-coding-systems-string', for the text from START to END. */
    @Defun
    List<Object> findCodingSystemsRegion(long start, long end) {
        return CodingConversions_Calls.findCodingSystemsString(
                lisp, buffers.current().substring(start, end));
    }

    /** Return the bytes of CHARACTER in CODING, or nil if it cannot hold it. */
    @Defun
    Object encodeCodingChar(Object character, Object coding) {
        Rope text = LispString.ofChar(toChar(character)).toRope();
        return TextEncoder.firstUnencodable(text, CodingSystems.of(coding)) >= 0 ? NIL : encode(text, coding);
    }

    private LispString encode(Rope text, Object coding) {
        LispString bytes = LispString.ofBytes(TextEncoder.encode(text, CodingSystems.of(coding)));
        lisp.set(CodingSystems.LAST_USED, coding);
        return bytes;
    }

    private LispString decode(Rope text, Object name) {
        Coding coding = CodingSystems.of(name);
        // Characters that are already decoded stay as they are.
        Coding spelling = coding.family() == Coding.Family.CHARSET
                        && TextEncoder.firstUnencodable(text, coding) < 0
                        && text.byteLength() > text.length()
                ? coding.with(LineEnd.UNIX)
                : Coding.BINARY;
        TextDecoder.Decoded decoded = TextDecoder.decode(TextEncoder.encode(text, spelling), coding);
        codings.noteUsed(decoded.coding());
        if (coding.family() == Coding.Family.RAW) return LispString.ofBytes(bytesOf(decoded.text()));
        return stringToMultibyte(lisp, LispString.of(decoded.text()));
    }

    private Object deliver(LispString result, long start, long end, Object destination) {
        if (destination != NIL) return deliver(result, destination);
        buffers.current().replace(start, end, result);
        return result.size();
    }

    private Object deliver(LispString result, Object destination) {
        if (destination == T) return result;
        Buffer buffer = buffers.resolve(destination);
        buffer.replace(buffer.point(), buffer.point(), result);
        return result.size();
    }
}
