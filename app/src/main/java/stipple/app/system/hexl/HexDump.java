package stipple.app.system.hexl;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import stipple.core.lisp.value.LispError;
import stipple.core.text.Rope;
import stipple.core.text.RopeBuilder;
import stipple.core.text.RopeReader;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** The layout of a hex dump: on each line an address, sixteen bytes in hex, and the same as characters. */
final class HexDump {
    static final int BYTES_PER_LINE = 16;

    private static final int HEX_COLUMN = 10;
    private static final int TEXT_COLUMN = 51;
    private static final int LINE_LENGTH = TEXT_COLUMN + BYTES_PER_LINE + 1;
    private static final HexFormat HEX = HexFormat.of();

    private HexDump() {}

    /** The index of a byte's first digit. */
    static long indexOfDigits(long address) {
        long column = address % BYTES_PER_LINE;
        return address / BYTES_PER_LINE * LINE_LENGTH + HEX_COLUMN + 2 * column + column / 2;
    }

    static long indexOfCharacter(long address) {
        return address / BYTES_PER_LINE * LINE_LENGTH + TEXT_COLUMN + address % BYTES_PER_LINE;
    }

    /** The address of the byte that is shown at the index, or near it. */
    static long addressAt(long index) {
        long column = index % LINE_LENGTH;
        long inHex = Math.max(0, column - HEX_COLUMN);
        long offset = column >= TEXT_COLUMN ? column - TEXT_COLUMN : (inHex - inHex / 5) / 2;
        return index / LINE_LENGTH * BYTES_PER_LINE + Math.min(offset, BYTES_PER_LINE - 1);
    }

    static long byteCount(Rope dump) {
        return dump.length() / LINE_LENGTH * BYTES_PER_LINE
                + Math.max(0, dump.length() % LINE_LENGTH - TEXT_COLUMN - 1);
    }

    static String digits(int b) {
        return HEX.toHexDigits((byte) b);
    }

    static char character(int b) {
        return b >= ' ' && b <= '~' ? (char) b : '.';
    }

    /** The dump of the text's bytes in the coding system. */
    static Rope of(Rope text, Coding coding) {
        RopeBuilder dump = new RopeBuilder();
        ByteBuffer line = ByteBuffer.allocate(BYTES_PER_LINE);
        long[] address = {0};
        TextEncoder.forEachBlock(text, coding, (bytes, length) -> {
            for (int i = 0; i < length; i++) {
                if (line.put(bytes[i]).hasRemaining()) continue;
                appendLine(dump, address[0], line);
                address[0] += BYTES_PER_LINE;
            }
        });
        if (line.position() > 0) appendLine(dump, address[0], line);
        return dump.build();
    }

    /** The text that the dump's bytes spell. */
    static TextDecoder.Decoded parse(Rope dump, Coding coding) {
        TextDecoder decoder = new TextDecoder(coding);
        RopeReader reader = dump.reader();
        byte[] line = new byte[BYTES_PER_LINE];
        long count = byteCount(dump);
        long lastLine = count % BYTES_PER_LINE;
        if (dump.length() % LINE_LENGTH != (lastLine == 0 ? 0 : TEXT_COLUMN + lastLine + 1))
            throw damaged(dump.newlineCount());
        for (long start = 0; start < count; start += BYTES_PER_LINE) {
            int length = (int) Math.min(BYTES_PER_LINE, count - start);
            if (reader.charAt(indexOfCharacter(start) + length) != '\n') throw damaged(start / BYTES_PER_LINE + 1);
            for (int i = 0; i < length; i++) {
                int high = reader.charAt(indexOfDigits(start + i));
                int low = reader.charAt(indexOfDigits(start + i) + 1);
                if (!HexFormat.isHexDigit(high) || !HexFormat.isHexDigit(low))
                    throw damaged(start / BYTES_PER_LINE + 1);
                line[i] = (byte) (HexFormat.fromHexDigit(high) << 4 | HexFormat.fromHexDigit(low));
            }
            decoder.feed(line, 0, length);
        }
        return decoder.finish();
    }

    private static LispError damaged(long line) {
        return LispError.userError("The hex dump is damaged near line " + line + "; undo the change");
    }

    private static void appendLine(RopeBuilder dump, long address, ByteBuffer line) {
        dump.append(HEX.toHexDigits((int) address)).append(": ");
        for (int i = 0; i < BYTES_PER_LINE; i++)
            dump.append(i < line.position() ? digits(line.get(i)) : "  ").append(i % 2 == 1 ? " " : "");
        dump.append(' ');
        for (int i = 0; i < line.position(); i++) dump.append(character(line.get(i)));
        dump.append('\n');
        line.clear();
    }
}
