package stipple.core.text.coding;

import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.Utf8;

/** Gathers decoded characters into a rope. It converts their line ends, which it detects unless they are given. */
final class DecodedText {
    private static final int PENDING_BYTES = 4096;

    private final boolean detecting;
    private final byte[] pending = new byte[PENDING_BYTES];
    private int pendingSize;
    private byte[] withoutReturns = {};
    private RopeBuilder builder = new RopeBuilder();
    private LineEnd lineEnd;
    private boolean afterReturn;

    DecodedText(LineEnd lineEnd) {
        this.lineEnd = lineEnd;
        detecting = lineEnd == LineEnd.UNDECIDED;
    }

    LineEnd lineEnd() {
        return lineEnd;
    }

    boolean isDetecting() {
        return detecting;
    }

    void add(int c) {
        if (pendingSize + Utf8.MAX_LENGTH > pending.length) flush();
        pendingSize = Utf8.encode(c, pending, pendingSize);
    }

    /** Adds a byte that is no part of a character, so that it is written back as it is. */
    void addUndecoded(byte b) {
        add(TextEncoder.FIRST_UNDECODED + (b & 0xFF));
    }

    /** Adds whole characters in {@link Utf8}. */
    void add(byte[] bytes, int from, int to) {
        flush();
        convert(bytes, from, to);
    }

    Rope text() {
        flush();
        return builder.build();
    }

    Rope take() {
        Rope text = text();
        builder = new RopeBuilder();
        return text;
    }

    /** Starts again from another version of the text that was just taken. */
    void putBack(Rope taken) {
        builder.append(taken);
    }

    void finish() {
        flush();
        if (afterReturn) loneReturn();
    }

    private void flush() {
        convert(pending, 0, pendingSize);
        pendingSize = 0;
    }

    private void convert(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && lineEnd != LineEnd.UNIX) {
            if (afterReturn) {
                if (bytes[at] == '\n' && (detecting || lineEnd == LineEnd.DOS)) {
                    if (lineEnd == LineEnd.MAC) keepLineEnds();
                    afterReturn = false;
                    lineEnd = LineEnd.DOS;
                    builder.append(bytes[at++]);
                    continue;
                }
                loneReturn();
            }
            if (lineEnd == LineEnd.DOS) at = convertDosLines(bytes, at, to);
            int end = ByteScan.indexOf(bytes, '\r', at, to);
            if (detecting && ByteScan.indexOf(bytes, '\n', at, end) < end) {
                keepLineEnds();
                break;
            }
            builder.appendEncoded(bytes, at, end);
            afterReturn = end < to;
            at = Math.min(to, end + 1);
        }
        builder.appendEncoded(bytes, at, to);
    }

    /** The quick way through a DOS file. It stops at a newline with no return before it, or at a return that is last. */
    private int convertDosLines(byte[] bytes, int from, int to) {
        if (withoutReturns.length < to - from) withoutReturns = new byte[to - from];
        int size = 0;
        int at = from;
        for (; at < to; at++) {
            byte b = bytes[at];
            if (b == '\n' || (b == '\r' && at + 1 == to)) break;
            if (b == '\r' && bytes[at + 1] == '\n') b = bytes[++at];
            withoutReturns[size++] = b;
        }
        builder.appendEncoded(withoutReturns, 0, size);
        return at;
    }

    private void loneReturn() {
        afterReturn = false;
        if (lineEnd == LineEnd.UNDECIDED) lineEnd = LineEnd.MAC;
        builder.append(lineEnd == LineEnd.MAC ? '\n' : '\r');
    }

    /** Mixed line ends survive only if none is converted, so this takes back the conversions so far. */
    private void keepLineEnds() {
        if (lineEnd != LineEnd.UNDECIDED) {
            RopeBuilder original = new RopeBuilder();
            builder.build().forEachChunk(chunk -> {
                byte[] restored = TextEncoder.withLineEnds(chunk, lineEnd);
                original.appendEncoded(restored, 0, restored.length);
            });
            builder = original;
        }
        lineEnd = LineEnd.UNIX;
    }
}
