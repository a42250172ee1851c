package stipple.core.text;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * The CRC-32 and then the CRC-32C of a text's {@link Utf8} bytes: 64 bits, at the speed of memory under any compiler.
 * Text on disk is not read for it, since the sum of a whole follows from the sums and lengths of its parts.
 */
public final class TextChecksum {
    private final Polynomial high = new Polynomial(0xEDB88320);
    private final Polynomial low = new Polynomial(0x82F63B78);
    private long sum;

    private TextChecksum() {}

    public static long of(Rope text) {
        if (text.isStored()) {
            TextChecksum whole = new TextChecksum();
            whole.append(text);
            return whole.sum;
        }
        CRC32 high = new CRC32();
        CRC32C low = new CRC32C();
        text.forEachChunk(chunk -> {
            high.update(chunk);
            low.update(chunk);
        });
        return high.getValue() << Integer.SIZE | low.getValue();
    }

    static long of(byte[] bytes, int from, int to) {
        CRC32 high = new CRC32();
        CRC32C low = new CRC32C();
        high.update(bytes, from, to - from);
        low.update(bytes, from, to - from);
        return high.getValue() << Integer.SIZE | low.getValue();
    }

    private void append(Rope part) {
        if (part instanceof RopeBranch branch && part.isStored()) {
            for (Rope child : branch.children) append(child);
            return;
        }
        long shifted = (long) high.shift((int) (sum >>> Integer.SIZE), part.bytes) << Integer.SIZE
                | Integer.toUnsignedLong(low.shift((int) sum, part.bytes));
        sum = shifted ^ (part instanceof StoredLeaf leaf ? leaf.checksum : of(part));
    }

    /** Arithmetic modulo a CRC's polynomial, in the CRC's order of bits: the highest stands for 1. */
    private static final class Polynomial {
        private static final int X_TO_THE_EIGHTH = 1 << 23;

        private final int modulus;

        /** What 1, 2, 4 and so on bytes multiply a sum by. */
        private final int[] factors = new int[Long.SIZE];

        Polynomial(int modulus) {
            this.modulus = modulus;
            factors[0] = X_TO_THE_EIGHTH;
            for (int i = 1; i < factors.length; i++) factors[i] = times(factors[i - 1], factors[i - 1]);
        }

        /** What a sum contributes once so many more bytes follow. */
        int shift(int sum, long bytes) {
            int shifted = sum;
            for (long rest = bytes; rest != 0; rest &= rest - 1)
                shifted = times(shifted, factors[Long.numberOfTrailingZeros(rest)]);
            return shifted;
        }

        private int times(int one, int other) {
            int product = 0;
            int term = other;
            for (int bits = one; bits != 0; bits <<= 1) {
                product ^= term & (bits >> 31);
                term = (term >>> 1) ^ (modulus & -(term & 1));
            }
            return product;
        }
    }
}
