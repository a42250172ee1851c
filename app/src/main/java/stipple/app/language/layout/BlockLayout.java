package stipple.app.language.layout;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Indents by {@link Blocks}. However many a line opens, the next is one level deeper. */
final class BlockLayout implements Layout {
    private static final int LONGEST_ENDING = 16;

    private final Blocks blocks;
    private final long offset;
    private @Nullable Open open;
    private boolean unfinished;
    private @Nullable CodeLine above;

    /** The indentation of the statement's first line, and how far that has moved. */
    private long statement;

    private long shift;

    private record Open(
            long base,
            long inner,
            boolean bracket,
            long statement,
            long shift,
            @Nullable Open outer) {}

    BlockLayout(Blocks blocks, long offset) {
        this.blocks = blocks;
        this.offset = offset;
    }

    @Override
    public long column(CodeLine line) {
        boolean[] closes = {false};
        blocks.reader.read(
                line,
                (role, start, end) -> closes[0] |=
                        start == line.skipBlanks(0) && (role == Blocks.Role.CLOSE || role == Blocks.Role.MIDDLE));
        if (closes[0]) return open == null ? 0 : open.base();
        long inner = open == null ? 0 : open.inner();
        boolean continues = continues(line);
        if (line.inRegion() && above != null && (continues || (open != null && open.bracket()))) {
            long chosen = line.had() + shift;
            long least = continues ? statement : Objects.requireNonNull(open).base() + 1;
            if (line.had() > 0 && chosen >= least && (above.hasTokenAt(chosen) || continues)) return chosen;
        }
        return continues ? inner + offset : inner;
    }

    private boolean continues(CodeLine line) {
        return unfinished
                || (blocks.resuming != null
                        && blocks.resuming.matcher(line.code()).lookingAt());
    }

    @Override
    public void advance(CodeLine line) {
        if (line.code().isEmpty()) return;
        if (line.inside() == null && !continues(line)) {
            statement = line.indent();
            shift = line.shift();
        }
        long[] base = {line.inside() == null ? line.indent() : statement};
        int[] lastOpening = {-1};
        blocks.reader.read(line, (role, start, end) -> {
            if (role == Blocks.Role.CLOSE && open != null) {
                base[0] = Math.min(base[0], open.base());
                statement = open.statement();
                shift = open.shift();
                open = open.outer();
            } else if (role == Blocks.Role.OPEN || role == Blocks.Role.OPEN_FLAT) {
                boolean bracket = end == start + 1 && Blocks.bracket(line.at(start)) != null;
                boolean aligns =
                        bracket && blocks.alignsArguments && end < line.code().length() && end < 1000;
                long inner = aligns
                        ? line.columnOf(line.skipBlanks(end))
                        : base[0] + (role == Blocks.Role.OPEN ? offset : 0);
                // A word's block goes by its statement, though the word be on a later line of that.
                boolean late = !bracket
                        && unfinished
                        && end == line.code().length()
                        && line.inside() == null
                        && start > 0
                        && isHeadWord(line, start);
                open = late
                        ? new Open(statement, statement + offset, false, statement, shift, open)
                        : new Open(base[0], inner, bracket, statement, shift, open);
                lastOpening[0] = end;
            }
        });
        int length = line.code().length();
        unfinished = blocks.unfinished != null
                && lastOpening[0] != length
                && blocks.unfinished
                        .matcher(line.code())
                        .region(Math.max(0, length - LONGEST_ENDING), length)
                        .useTransparentBounds(true)
                        .find();
        above = line;
    }

    private static boolean isHeadWord(CodeLine line, int start) {
        return line.code().startsWith("then", start) || line.code().startsWith("do", start);
    }

    @Override
    public Layout copy() {
        BlockLayout copy = new BlockLayout(blocks, offset);
        copy.open = open;
        copy.unfinished = unfinished;
        copy.above = above;
        copy.statement = statement;
        copy.shift = shift;
        return copy;
    }

    @Override
    public Object settings() {
        return offset;
    }
}
