package stipple.core.text.coding;

import java.util.List;

/** What the blocks of a file say about its coding system, in any order. The rules are {@link TextDecoder}'s. */
public final class CodingEvidence {
    /** A kind of line end that occurs anywhere rules out those before it. */
    private static final List<LineEnd> BY_WEIGHT = List.of(LineEnd.UNDECIDED, LineEnd.MAC, LineEnd.DOS, LineEnd.UNIX);

    private final Coding characters;
    private final boolean detectsLineEnds;
    private final boolean startsWithNuls;
    private final Utf8Codec counts = new Utf8Codec();
    private volatile LineEnd lineEnd;
    private boolean sawNul;
    private boolean sawWindowsByte;

    /** Starts from what the first block showed. */
    CodingEvidence(Coding soFar, boolean detectsLineEnds, boolean startsWithNuls) {
        characters = soFar;
        lineEnd = soFar.lineEnd();
        this.detectsLineEnds = detectsLineEnds && lineEnd != LineEnd.UNIX;
        this.startsWithNuls = startsWithNuls;
        sawNul = startsWithNuls;
    }

    /** For a coding system that no evidence changes. */
    public static CodingEvidence settled(Coding coding) {
        return new CodingEvidence(coding, false, false);
    }

    /** The coding system, by the blocks so far. */
    public synchronized Coding verdict() {
        if (characters.family() != Coding.Family.UNDECIDED) return characters.with(lineEnd);
        if (counts.isPlausible() && !counts.sawOnlyAscii()) return Coding.UTF_8.with(lineEnd);
        if (counts.sawOnlyAscii() ? startsWithNuls : sawNul)
            return TextDecoder.binaryCoding(lineEnd).with(lineEnd);
        if (counts.sawOnlyAscii()) return characters.with(lineEnd);
        return Codings.named(sawWindowsByte || counts.isRefuted() ? "windows-1252" : "iso-latin-1")
                .with(lineEnd);
    }

    /** Whether bytes were seen that are no UTF-8, by a decoder that took them for that. */
    public synchronized boolean sawStrayBytes() {
        return counts.sawStrayBytes();
    }

    boolean needsLineEnds() {
        return detectsLineEnds;
    }

    synchronized void addLineEnd(LineEnd found) {
        if (detectsLineEnds && BY_WEIGHT.indexOf(found) > BY_WEIGHT.indexOf(lineEnd)) lineEnd = found;
    }

    synchronized void addCharacters(Utf8Codec block, byte[] bytes, int from, int to) {
        counts.addCounts(block);
        if (block.isPlausible()) return;
        for (int at = from; at < to; at++) {
            sawNul |= bytes[at] == 0;
            sawWindowsByte |= bytes[at] < (byte) 0xA0;
        }
    }
}
