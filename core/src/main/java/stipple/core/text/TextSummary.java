package stipple.core.text;

/** What a rope must know of a block that it leaves on disk. The checksum is {@link TextChecksum}'s. */
public record TextSummary(long bytes, long chars, long newlines, long checksum) {
    public static TextSummary of(Rope text) {
        return new TextSummary(text.bytes, text.chars, text.newlines, TextChecksum.of(text));
    }

    public static TextSummary ofAscii(byte[] bytes, int from, int to, int newlines) {
        return new TextSummary(to - from, to - from, newlines, TextChecksum.of(bytes, from, to));
    }
}
