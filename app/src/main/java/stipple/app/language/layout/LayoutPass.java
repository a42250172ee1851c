package stipple.app.language.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.app.language.lexer.LexedText;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Scan;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;
import stipple.core.buffer.primitives.Columns;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.lisp.runtime.Lisp;

/** Runs a {@link Layout} over a buffer's lines, and places those in and after comments, which are alike in all languages. */
public final class LayoutPass {
    /** Breaking a minified file's one line must not fill the new line with millions of spaces. */
    private static final int DEEPEST = 1000;

    private static final int INTERVAL = 4096;

    private final Lisp lisp;
    private final LexedText lexed;
    private final CodeLines lines;
    private final Layout layout;

    /** The last line that had any text, and the last that did not start inside a literal. */
    private @Nullable CodeLine above;

    private @Nullable CodeLine opening;

    /** A line whose text starts at the position belongs in the column. */
    public record Move(long textStart, long column) {}

    /** Layouts as they were at some lines, so that TAB need not read from the top. */
    private static final class Memory implements ChangeListener {
        final TreeMap<Long, Layout> layouts = new TreeMap<>();
        List<Object> basis = List.of();

        Memory(Buffer buffer) {
            buffer.contents().addListener(this);
        }

        @Override
        public void textChanged(long from, long oldEnd, long newEnd) {
            layouts.tailMap(from, false).clear();
        }
    }

    /** Reads up to the line that starts at the position. The buffer must be widened. */
    public LayoutPass(Lisp lisp, Buffer buffer, Lexer lexer, Layout fresh, long line) {
        this.lisp = lisp;
        lexed = LexedText.of(lisp, buffer, lexer);
        long origin = buffer.lineStart(Math.min(line, Parsing.origin(buffer)));
        Memory memory = buffer.attachment(Memory.class, Memory::new);
        List<Object> basis = List.of(lexer, fresh.settings(), origin, Columns.tabWidth(buffer));
        if (!basis.equals(memory.basis)) memory.layouts.clear();
        memory.basis = basis;
        Map.Entry<Long, Layout> known = memory.layouts.lowerEntry(line);
        layout = known == null ? fresh : known.getValue().copy();
        lines = new CodeLines(buffer, lexed, known == null ? origin : known.getKey());
        for (long next = lines.position() + INTERVAL; lines.position() < line; ) {
            long start = lines.position();
            CodeLine read = lines.next(false);
            if (start >= next && read.inside() == null && !read.text().isEmpty()) {
                memory.layouts.put(start, layout.copy());
                next = start + INTERVAL;
            }
            advance(read);
        }
    }

    /** The column of the next line, and the others that it could have. */
    public record Placement(long column, List<Long> choices) {}

    public Placement placeNext() {
        CodeLine line = lines.next(false);
        return new Placement(column(line), line.inside() == null ? layout.choices(line) : List.of());
    }

    /** The lines that start before the end and must move. */
    public List<Move> movesUpTo(long end) {
        List<Move> moves = new ArrayList<>();
        while (lines.position() < end) {
            CodeLine line = lines.next(true);
            long column = line.text().isEmpty() ? Layout.KEEP : column(line);
            if (column != Layout.KEEP && column != line.had()) {
                line.moveTo(column);
                moves.add(new Move(line.start(), column));
            }
            advance(line);
        }
        return moves;
    }

    private void advance(CodeLine line) {
        lisp.pollQuit();
        if (line.text().isEmpty()) return;
        layout.advance(line);
        above = line;
        if (line.inside() == null
                || line.inside().end() < line.start() + line.text().length()) opening = line;
    }

    private long column(CodeLine line) {
        Literal inside = line.inside();
        long column = inside != null ? within(inside, line) : outside(line);
        return column > DEEPEST ? Layout.KEEP : Math.max(Layout.KEEP, column);
    }

    private long outside(CodeLine line) {
        Literal first = line.at(0) > ' ' || line.text().isEmpty() ? null : lexed.around(line.start() + 1);
        if (first != null && first.kind() == Literal.Kind.INERT) return Layout.KEEP;
        if (first != null && above != null && line.code().isEmpty() && line.had() > above.had()) {
            // A comment that goes on from one after code stays under it.
            Literal before = lexed.around(above.start() + above.text().length() - 1);
            int index = before == null || !before.isComment() ? -1 : (int) (before.start() - above.start());
            if (index > 0 && above.columnOf(index) - above.shift() == line.had()) return above.columnOf(index);
        } else if (first != null
                && above != null
                && line.inRegion()
                && line.code().isEmpty()) {
            boolean goesOn = above.code().isEmpty() && above.inside() == null && above.had() == line.had();
            if (goesOn
                    && line.start() - line.had() <= above.start() + above.text().length() + 1) return above.indent();
        }
        return layout.column(line);
    }

    private long within(Literal literal, CodeLine line) {
        if (above == null || opening == null) return Layout.KEEP;
        if (literal.kind() != Literal.Kind.COMMENT)
            return line.text().isEmpty() && literal.kind() == Literal.Kind.DOCSTRING ? above.indent() : Layout.KEEP;
        int index = (int) Math.max(0, Math.min(opening.text().length(), literal.start() - opening.start()));
        boolean second = above == opening;
        boolean starred = opening.text().startsWith("/*", index)
                && (second || above.text().startsWith("*"));
        boolean placed = line.inRegion() && line.had() > 0 && line.had() >= opening.columnOf(index) - opening.shift();
        if (starred && line.text().startsWith("*") && !line.text().startsWith("**") && !placed)
            return opening.columnOf(index) + 1;
        if (!line.text().isEmpty())
            return opening.shift() == 0 ? Layout.KEEP : Math.max(0, line.had() + opening.shift());
        if (!second) return above.indent();
        int words = index;
        while (words < opening.text().length() && !Scan.isName(opening.text().charAt(words))) words++;
        return words == opening.text().length() ? opening.columnOf(index) + (starred ? 1 : 0) : opening.columnOf(words);
    }
}
