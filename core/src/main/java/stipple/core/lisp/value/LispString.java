package stipple.core.lisp.value;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.LispType;
import stipple.core.text.CharSource;
import stipple.core.text.Chars;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.RopeReader;

/**
 * A string, with its text properties. The characters are bytes while they fit, ints when they do not, and a rope while
 * they have only been cut from a buffer, so that killing and undoing a huge region copies nothing.
 */
@LispType("stringp")
public final class LispString implements CharSource {
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

    private static final int SHORT = 32;

    private final int length;
    private byte @Nullable [] narrow;
    private int @Nullable [] wide;
    private @Nullable Rope rope;
    private @Nullable String text;
    private @Nullable PropertyRuns properties;
    private boolean multibyte;

    private LispString(long length, boolean multibyte) {
        this.length = checkLength(length);
        this.multibyte = multibyte;
    }

    public static int checkLength(long length) {
        if (length > MAX_LENGTH) throw LispError.error("Maximum string size exceeded");
        return (int) length;
    }

    /** As with a literal, the string is multibyte only if it has to be. */
    public static LispString of(String text) {
        boolean ascii = true;
        for (int i = 0; ascii && i < text.length(); i++) ascii = text.charAt(i) < 0x80;
        LispString string;
        if (ascii) {
            string = ofBytes(text.getBytes(StandardCharsets.ISO_8859_1));
        } else {
            int[] chars = new int[text.codePointCount(0, text.length())];
            for (int i = 0, at = 0; i < chars.length; i++) {
                int codePoint = text.codePointAt(at);
                chars[i] = Chars.fromJava(codePoint);
                at += Character.charCount(codePoint);
            }
            string = ofChars(chars, true);
        }
        string.text = text;
        return string;
    }

    public static LispString of(Rope rope) {
        LispString string = new LispString(rope.length(), true);
        // An undo list may hold millions of short strings, and the rope would be a third of each one's memory.
        string.narrow = rope.length() <= SHORT ? rope.asciiCopy() : null;
        if (string.narrow == null) string.rope = rope;
        return string;
    }

    /** A unibyte string that owns the array. */
    public static LispString ofBytes(byte[] bytes) {
        LispString string = new LispString(bytes.length, false);
        string.narrow = bytes;
        return string;
    }

    /** A string that owns the array. Unless it is multibyte, its characters must be below 256. */
    public static LispString ofChars(int[] chars, boolean multibyte) {
        LispString string = new LispString(chars.length, multibyte);
        string.wide = chars;
        return string;
    }

    public static LispString ofChar(int c) {
        return ofChars(new int[] {c}, c >= 0x80);
    }

    public int length() {
        return length;
    }

    @Override
    public long size() {
        return length;
    }

    public boolean isMultibyte() {
        return multibyte;
    }

    /** The element as aref gives it: in a unibyte string, a byte. */
    public int get(int index) {
        if (narrow != null) return narrow[index] & 0xFF;
        if (wide != null) return wide[index];
        flatten();
        return get(index);
    }

    /** The character as a buffer would hold it: in a unibyte string, a byte past ASCII is a raw byte. */
    @Override
    public int charAt(long index) {
        int c = get((int) index);
        return multibyte ? c : Chars.ofByte(c);
    }

    public void set(int index, int c) {
        if (get(index) == c) return;
        if (c > 0xFF && (narrow != null || !multibyte)) {
            int[] chars = new int[length];
            for (int i = 0; i < length; i++) chars[i] = charAt(i);
            wide = chars;
            narrow = null;
            multibyte = true;
        }
        if (narrow != null) narrow[index] = (byte) c;
        else Objects.requireNonNull(wide)[index] = c;
        rope = null;
        text = null;
    }

    public boolean hasProperties() {
        return properties != null;
    }

    public PropertyRuns properties() {
        return properties != null ? properties : PropertyRuns.plain(length);
    }

    /** Changes this string's properties, and returns it. */
    public LispString setProperties(PropertyRuns runs) {
        properties = runs.isPlain() ? null : runs;
        return this;
    }

    public LispString substring(int from, int to) {
        LispString part = substringWithoutProperties(from, to);
        return properties == null
                ? part
                : part.setProperties(properties.slice(from, to).withListsReversed());
    }

    public LispString substringWithoutProperties(int from, int to) {
        LispString part = new LispString(to - from, multibyte);
        if (narrow != null) part.narrow = Arrays.copyOfRange(narrow, from, to);
        else if (wide != null) part.wide = Arrays.copyOfRange(wide, from, to);
        else part.rope = toRope().slice(from, to);
        return part;
    }

    public static LispString concat(LispString... parts) {
        long total = 0;
        boolean multibyte = false;
        boolean allNarrow = true;
        boolean anyLargeRope = false;
        boolean anyProperties = false;
        for (LispString part : parts) {
            total += part.length;
            multibyte |= part.multibyte;
            anyProperties |= part.hasProperties();
            boolean isRope = part.narrow == null && part.wide == null;
            if (isRope && part.length > 1 << 16) anyLargeRope = true;
            else if (isRope) part.flatten();
            allNarrow &= part.narrow != null;
        }
        LispString whole = new LispString(total, multibyte);
        if (anyLargeRope) whole.joinRopes(parts);
        else if (!allNarrow || !whole.joinNarrow(parts)) whole.joinWide(parts);
        if (anyProperties) {
            PropertyRuns runs = PropertyRuns.plain(0);
            for (LispString part : parts) runs = runs.concat(part.properties());
            whole.setProperties(runs.withListsReversed());
        }
        return whole;
    }

    private void joinRopes(LispString[] parts) {
        RopeBuilder builder = new RopeBuilder();
        for (LispString part : parts) builder.append(part.toRope());
        rope = builder.build();
    }

    private boolean joinNarrow(LispString[] parts) {
        byte[] all = new byte[length];
        int at = 0;
        for (LispString part : parts) {
            if (multibyte && !part.multibyte && !part.isAscii()) return false;
            System.arraycopy(Objects.requireNonNull(part.narrow), 0, all, at, part.length);
            at += part.length;
        }
        narrow = all;
        return true;
    }

    private void joinWide(LispString[] parts) {
        int[] all = new int[length];
        int at = 0;
        for (LispString part : parts)
            for (int i = 0; i < part.length; i++) all[at++] = multibyte ? part.charAt(i) : part.get(i);
        wide = all;
    }

    public boolean isAscii() {
        if (rope != null) return rope.byteLength() == length;
        for (int i = 0; i < length; i++) if (get(i) >= 0x80) return false;
        return true;
    }

    /** Whether the characters are the same; properties do not count. */
    public boolean contentEquals(LispString other) {
        if (length != other.length) return false;
        if (narrow != null && other.narrow != null && multibyte == other.multibyte)
            return Arrays.equals(narrow, other.narrow);
        for (int i = 0; i < length; i++) if (charAt(i) != other.charAt(i)) return false;
        return multibyte == other.multibyte || isAscii();
    }

    public Rope toRope() {
        if (rope != null) return rope;
        RopeBuilder builder = new RopeBuilder();
        if (narrow != null && isAscii())
            return builder.appendEncoded(narrow, 0, length).build();
        for (int i = 0; i < length; i++) builder.append(charAt(i));
        return builder.build();
    }

    /** The characters, with raw bytes as {@link Chars#toJava} has them. */
    @Override
    public String toString() {
        if (text != null) return text;
        StringBuilder builder = new StringBuilder(length);
        for (int i = 0; i < length; i++) builder.appendCodePoint(Chars.toJava(charAt(i)));
        text = builder.toString();
        return text;
    }

    private void flatten() {
        RopeReader reader = Objects.requireNonNull(rope).reader();
        if (isAscii()) {
            byte[] bytes = new byte[length];
            for (int at = 0; at < length; at += reader.chunk().length) {
                reader.seek(at);
                System.arraycopy(reader.chunk(), 0, bytes, at, reader.chunk().length);
            }
            narrow = bytes;
        } else {
            int[] chars = new int[length];
            for (int i = 0; i < length; i++) chars[i] = reader.charAt(i);
            wide = chars;
        }
    }
}
