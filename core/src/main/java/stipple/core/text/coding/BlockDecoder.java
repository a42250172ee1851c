package stipple.core.text.coding;

import stipple.core.text.ByteWords;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.TextSummary;
import stipple.core.text.Utf8;

/** Decodes the blocks of a file each by itself, in any order and on any thread, where its coding system allows that. */
public final class BlockDecoder {
    /** How many bytes {@link #cutNear} looks at on either side. */
    public static final int MARGIN = 4;

    private final Coding characters;
    private final LineEnd lineEnd;

    public BlockDecoder(Coding coding) {
        characters = coding.family() == Coding.Family.UNDECIDED || coding.family() == Coding.Family.UTF_8
                ? Coding.UTF_8
                : coding.unsigned();
        lineEnd = coding.lineEnd() == LineEnd.UNDECIDED ? LineEnd.UNIX : coding.lineEnd();
    }

    /** Whether the start of a character can be told from the bytes around it. */
    public static boolean supports(Coding coding) {
        return coding.isUtf16() || Codec.of(coding).keepsAscii();
    }

    /** The nearest offset, at or before this one, that splits neither a character nor a line end. */
    public int cutNear(byte[] bytes, int at) {
        if (characters.isUtf16()) {
            char before = new Utf16Codec(characters.family() == Coding.Family.UTF_16_BE).unitAt(bytes, at - 2);
            return before == '\r' || Character.isHighSurrogate(before) ? at - 2 : at;
        }
        if (bytes[at - 1] == '\r') return at - 1;
        int lead = at;
        while (lead > at - (MARGIN - 1) && Utf8.isContinuation(bytes[lead])) lead--;
        return bytes[lead] < 0 && !Utf8.isContinuation(bytes[lead]) ? lead : at;
    }

    /** Whether both make the same text of ASCII. */
    public boolean readsAsciiLike(BlockDecoder other) {
        return lineEnd == other.lineEnd;
    }

    public boolean readsLike(BlockDecoder other) {
        return readsAsciiLike(other)
                && characters.family() == other.characters.family()
                && characters.charset().equals(other.characters.charset());
    }

    public Rope decode(byte[] block) {
        ByteWords words = new ByteWords();
        words.load(block, 0, block.length);
        return decode(block, 0, block.length, !characters.isUtf16() && words.skipAscii(0) == block.length);
    }

    private Rope decode(byte[] bytes, int from, int to, boolean isAscii) {
        if (isAscii && lineEnd == LineEnd.UNIX)
            return new RopeBuilder().appendEncoded(bytes, from, to).build();
        DecodedText text = new DecodedText(lineEnd);
        if (isAscii) text.add(bytes, from, to);
        else Codec.of(characters).decode(bytes, from, to, true, text);
        text.finish();
        return text.take();
    }

    /** What a block holds. */
    public record Survey(TextSummary summary, boolean isAscii) {}

    /** Sums up a block, and adds what it says about the file's coding system to the evidence. */
    public Survey survey(byte[] bytes, int from, int to, ByteWords words, CodingEvidence evidence) {
        words.load(bytes, from, to);
        int newlines = characters.isUtf16() ? -1 : words.newlinesIfAscii();
        boolean isAscii = newlines >= 0;
        boolean detects = evidence.needsLineEnds();
        if (isAscii && !detects && lineEnd == LineEnd.UNIX)
            return new Survey(TextSummary.ofAscii(bytes, from, to, newlines), true);
        if (isAscii && !words.contains('\r') && lineEnd != LineEnd.MAC) {
            if (newlines > 0) evidence.addLineEnd(LineEnd.UNIX);
            return new Survey(TextSummary.ofAscii(bytes, from, to, newlines), true);
        }
        DecodedText text = new DecodedText(detects ? LineEnd.UNDECIDED : lineEnd);
        Codec codec = Codec.of(isAscii ? Coding.UTF_8 : characters);
        codec.decode(bytes, from, to, true, text);
        text.finish();
        if (codec instanceof Utf8Codec counts) evidence.addCharacters(counts, bytes, from, to);
        if (detects) evidence.addLineEnd(text.lineEnd());
        boolean asAssumed = text.lineEnd() == lineEnd || text.lineEnd() == LineEnd.UNDECIDED;
        return new Survey(TextSummary.of(asAssumed ? text.take() : decode(bytes, from, to, isAscii)), isAscii);
    }
}
