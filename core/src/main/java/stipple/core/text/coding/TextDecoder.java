package stipple.core.text.coding;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;

/**
 * Decodes bytes that arrive in pieces, and detects whatever its coding system leaves open. Encoding the text in the
 * coding system that it reports gives the same bytes again, whatever they are, unless a line end or a byte-order mark
 * was demanded that they do not have.
 */
public final class TextDecoder {
    public static final int BLOCK_BYTES = 64 * 1024;

    private static final List<String> SIGNED =
            List.of("utf-8-with-signature", "utf-16le-with-signature", "utf-16be-with-signature");
    private static final int LONGEST_SIGNATURE = 3;

    private final DecodedText text;
    private Coding coding;
    private @Nullable Codec codec;
    private byte[] held = {};
    private boolean startsWithNuls;
    private int signatureBytes;

    /** A text, and the coding system that it turned out to be in. */
    public record Decoded(Rope text, Coding coding) {}

    public TextDecoder(Coding coding) {
        this.coding = coding;
        text = new DecodedText(coding.lineEnd());
    }

    public static Decoded decode(byte[] bytes, Coding coding) {
        TextDecoder decoder = new TextDecoder(coding);
        decoder.feed(bytes, 0, bytes.length);
        return decoder.finish();
    }

    /** The coding system whose byte-order mark the bytes start with, or null. */
    public static @Nullable Coding bySignature(byte[] bytes, int from, int to) {
        if (from == to || bytes[from] >= 0) return null;
        for (String name : SIGNED) {
            byte[] mark = TextEncoder.encode(Rope.empty(), Codings.named(name));
            if (Arrays.equals(mark, 0, mark.length, bytes, from, Math.min(to, from + mark.length)))
                return Codings.named(name);
        }
        return null;
    }

    public void feed(byte[] bytes, int from, int to) {
        if (held.length == 0) {
            convert(bytes, from, to, false);
        } else {
            byte[] joined = Arrays.copyOf(held, held.length + to - from);
            System.arraycopy(bytes, from, joined, held.length, to - from);
            convert(joined, 0, joined.length, false);
        }
    }

    /**
     * Gives up on UTF-8 now if the evidence against it is strong. Waiting for the end would mean decoding a large text twice, and holding both versions.
     */
    public void settleIfEightBit() {
        if (coding.family() != Coding.Family.UNDECIDED
                || !(codec instanceof Utf8Codec evidence)
                || !evidence.isRefuted()) return;
        Rope decoded = text.take();
        boolean binary = eightBitCoding(decoded).family() == Coding.Family.RAW;
        // The rest may yet need Windows-1252, or show that line ends are to be converted.
        coding = !binary
                ? Codings.named("windows-1252")
                : text.lineEnd() == LineEnd.UNIX ? Coding.BINARY : Codings.named("raw-text");
        codec = Codec.of(coding);
        text.putBack(redecode(decoded, coding));
    }

    /** The text so far, by the evidence so far. */
    public Decoded soFar() {
        Rope decoded = text.text();
        return new Decoded(decoded, coding.with(text.lineEnd()));
    }

    /** What the bytes so far have shown, for going on with a {@link BlockDecoder}. */
    public CodingEvidence evidence() {
        return new CodingEvidence(soFar().coding(), text.isDetecting(), startsWithNuls);
    }

    /** The length of the byte-order mark that the bytes started with. */
    public int signatureBytes() {
        return signatureBytes;
    }

    /** Hands over the text so far, which later evidence then cannot revise. */
    public Rope take() {
        return text.take();
    }

    /** Ends the input, and returns the text that has not been taken. */
    public Decoded finish() {
        convert(held, 0, held.length, true);
        text.finish();
        Rope decoded = text.take();
        if (coding.family() == Coding.Family.UNDECIDED && codec instanceof Utf8Codec evidence) {
            if (!evidence.isPlausible()) {
                coding = eightBitCoding(decoded);
                decoded = redecode(decoded, coding);
            } else if (!evidence.sawOnlyAscii()) {
                coding = Coding.UTF_8;
            } else if (startsWithNuls) {
                coding = binaryCoding(text.lineEnd());
            }
        }
        return new Decoded(decoded, coding.with(text.lineEnd()));
    }

    private void convert(byte[] bytes, int from, int to, boolean last) {
        int at = from;
        if (codec == null) {
            if (!last && to - from < LONGEST_SIGNATURE && (from == to || bytes[from] < 0) && maySign()) {
                held = Arrays.copyOfRange(bytes, from, to);
                return;
            }
            signatureBytes = readSignature(bytes, from, to);
            at += signatureBytes;
            codec = Codec.of(coding);
            startsWithNuls =
                    ByteScan.indexOf(bytes, '\0', at, Math.min(to, at + BLOCK_BYTES)) < Math.min(to, at + BLOCK_BYTES);
        }
        held = Arrays.copyOfRange(bytes, codec.decode(bytes, at, to, last, text), to);
    }

    private boolean maySign() {
        return coding.signature()
                || coding.family() == Coding.Family.UNDECIDED
                || coding.base().equals("utf-8-auto");
    }

    /** Returns the length of the byte-order mark. */
    private int readSignature(byte[] bytes, int from, int to) {
        Coding signed = maySign() ? bySignature(bytes, from, to) : null;
        if (signed == null || (coding.family() != Coding.Family.UNDECIDED && signed.isUtf16() != coding.isUtf16()))
            return 0;
        coding = signed;
        return signed.isUtf16() ? 2 : LONGEST_SIGNATURE;
    }

    /** Latin-1 is the name for Windows-1252 that uses none of the bytes in which they differ. */
    private Coding eightBitCoding(Rope decoded) {
        boolean[] seen = new boolean[256];
        TextEncoder.forEachBlock(decoded, Coding.UTF_8_UNIX, (bytes, length) -> {
            for (int i = 0; i < length; i++) seen[bytes[i] & 0xFF] = true;
        });
        if (seen[0]) return binaryCoding(text.lineEnd());
        for (int b = 0x80; b < 0xA0; b++) if (seen[b]) return Codings.named("windows-1252");
        return Codings.named("iso-latin-1");
    }

    static Coding binaryCoding(LineEnd lineEnd) {
        return lineEnd == LineEnd.DOS || lineEnd == LineEnd.MAC ? Codings.named("raw-text") : Coding.BINARY;
    }

    /** Stretches of ASCII are shared with the first version, so they take no more memory. */
    private static Rope redecode(Rope decoded, Coding coding) {
        TextDecoder again = new TextDecoder(coding.with(LineEnd.UNIX));
        RopeBuilder result = new RopeBuilder();
        for (long from = 0; from < decoded.length(); from += BLOCK_BYTES) {
            Rope stretch = decoded.slice(from, Math.min(decoded.length(), from + BLOCK_BYTES));
            if (stretch.length() < stretch.byteLength()) {
                TextEncoder.forEachBlock(stretch, Coding.UTF_8_UNIX, (bytes, length) -> again.feed(bytes, 0, length));
                stretch = again.take();
            }
            result.append(stretch);
        }
        return result.build();
    }
}
