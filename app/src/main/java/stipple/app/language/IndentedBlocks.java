package stipple.app.language;

import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;

/** For a language whose blocks are made by indentation: which line each line stands under. A change drops the answers after it. */
public final class IndentedBlocks implements ChangeListener {
    private final TreeMap<Long, Long> known = new TreeMap<>();
    private long begin;

    private IndentedBlocks(Buffer buffer) {
        buffer.contents().addListener(this);
    }

    /** The nearest line above that counts and is indented less, or 0. */
    public static long enclosing(SourceText text, long line, LongPredicate counts) {
        IndentedBlocks blocks = text.buffer().attachment(IndentedBlocks.class, IndentedBlocks::new);
        if (blocks.begin != text.buffer().begin()) blocks.known.clear();
        blocks.begin = text.buffer().begin();
        long depth = text.indentation(line);
        long outer = depth == 0 ? 0 : blocks.above(text, line);
        while (outer != 0 && (text.indentation(outer) >= depth || !counts.test(outer)))
            outer = blocks.above(text, outer);
        if (counts.test(line)) blocks.known.put(line, outer);
        return outer;
    }

    private long above(SourceText text, long line) {
        Long outer = known.get(line);
        return outer != null ? outer : text.previousLine(line);
    }

    @Override
    public void textChanged(long from, long oldEnd, long newEnd) {
        known.tailMap(Objects.requireNonNullElse(known.floorKey(from), from)).clear();
    }
}
