package stipple.core.regex;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import stipple.core.text.RopeReader;
import stipple.core.text.Utf8;

/** Finds the places where a match could start, by looking at a rope's bytes without decoding them. */
final class StartScanner {
    private static final int MAX_PREFIX = 32;
    private static final int FIRST_LEAD_BYTE = 0xC0;

    /** The bytes that a match's first character can begin with. */
    private final boolean[] firstBytes = new boolean[256];
    /** The ASCII characters that every match starts with, folded if case is ignored. */
    private final byte[] prefix;
    /** How far the prefix can slide on when its last byte lies over this one, after Horspool. */
    private final byte[] slides = new byte[256];

    private final boolean folds;
    private boolean anywhere;

    StartScanner(RegexStep first, int stepCount, boolean folds) {
        this.folds = folds;
        prefix = prefixOf(first);
        Arrays.fill(slides, (byte) prefix.length);
        for (int i = 0; i < prefix.length - 1; i++) {
            slides[prefix[i]] = (byte) (prefix.length - 1 - i);
            if (folds) slides[CaseFold.upper(prefix[i])] = slides[prefix[i]];
        }
        boolean[] seen = new boolean[stepCount];
        Deque<RegexStep> pending = new ArrayDeque<>();
        for (RegexStep step = first; step != null; step = pending.poll()) {
            if (!seen[step.index]) noteFirstBytes(step, pending);
            seen[step.index] = true;
        }
    }

    /** Whether a match might be empty, so that no place can be ruled out. */
    boolean startsAnywhere() {
        return anywhere;
    }

    int prefixLength() {
        return prefix.length;
    }

    boolean mayStartWith(int c) {
        return c >= 0x80 || firstBytes[c];
    }

    /** The first likely index from {@code from} on in its chunk; else the chunk's end. */
    long next(RopeReader reader, long from) {
        int start = reader.seek(from);
        byte[] bytes = reader.chunk();
        int at = prefix.length > 1 ? slide(bytes, start) : start;
        while (at < bytes.length && !firstBytes[bytes[at] & 0xFF]) at++;
        return at == bytes.length ? reader.chunkEnd() : from + charactersBetween(reader, start, at);
    }

    /** The last likely index up to {@code from} in its chunk; else the index before the chunk. */
    long previous(RopeReader reader, long from) {
        int start = reader.seek(from);
        byte[] bytes = reader.chunk();
        int at = start;
        while (at >= 0 && !(firstBytes[bytes[at] & 0xFF] && mayHavePrefix(bytes, at))) at--;
        return at < 0 ? reader.chunkStart() - 1 : from - charactersBetween(reader, at, start);
    }

    private int slide(byte[] bytes, int from) {
        int last = prefix.length - 1;
        int at = from;
        while (at + last < bytes.length && !mayHavePrefix(bytes, at)) at += slides[bytes[at + last] & 0xFF];
        return at;
    }

    private boolean mayHavePrefix(byte[] bytes, int at) {
        for (int i = Math.min(prefix.length, bytes.length - at) - 1; i >= 0; i--) {
            int b = bytes[at + i];
            if (b != prefix[i] && !(folds && CaseFold.fold(b) == prefix[i])) return false;
        }
        return true;
    }

    private static int charactersBetween(RopeReader reader, int from, int to) {
        byte[] bytes = reader.chunk();
        if (bytes.length == reader.chunkEnd() - reader.chunkStart()) return to - from;
        int count = 0;
        for (int i = from; i < to; i++) if (!Utf8.isContinuation(bytes[i])) count++;
        return count;
    }

    private static byte[] prefixOf(RegexStep first) {
        byte[] bytes = new byte[MAX_PREFIX];
        int length = 0;
        for (RegexStep step = first; length < MAX_PREFIX; step = step.next) {
            if (step.kind == RegexStep.LITERAL && step.value < 0x80) bytes[length++] = (byte) step.value;
            else if (step.kind != RegexStep.SAVE && step.kind != RegexStep.ANCHOR) break;
        }
        return Arrays.copyOf(bytes, length);
    }

    private void noteFirstBytes(RegexStep step, Deque<RegexStep> pending) {
        switch (step.kind) {
            case RegexStep.ACCEPT, RegexStep.BACK_REFERENCE -> anywhere = true;
            case RegexStep.LITERAL -> noteLiteral(step.value);
            case RegexStep.ONE_OF, RegexStep.RUN -> {
                for (int c = 0; c < 0x80; c++) firstBytes[c] |= step.matcher.mayMatchAscii(c);
                if (step.matcher.mayMatchBeyondAscii()) Arrays.fill(firstBytes, FIRST_LEAD_BYTE, 256, true);
                if (step.kind == RegexStep.RUN && step.value == 0) pending.add(step.next);
            }
            default -> {
                pending.add(step.next);
                pending.add(step.other);
            }
        }
    }

    private void noteLiteral(int c) {
        if (c >= 0x80 && folds && (CaseFold.isLower(c) || CaseFold.isUpper(c)))
            Arrays.fill(firstBytes, FIRST_LEAD_BYTE, 256, true);
        byte[] encoded = new byte[Utf8.MAX_LENGTH];
        Utf8.encode(c, encoded, 0);
        firstBytes[encoded[0] & 0xFF] = true;
        if (folds && c < 0x80) firstBytes[CaseFold.upper(c)] = true;
    }
}
