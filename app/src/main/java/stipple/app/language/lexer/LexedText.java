package stipple.app.language.lexer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.buffer.syntax.TableReading;
import stipple.core.lisp.runtime.Lisp;

/** A buffer's strings and comments, as far as they have been asked for. A change drops those that it could affect. */
public final class LexedText implements ChangeListener {
    private static final int INTERVAL = 512;

    private final Buffer buffer;
    private final Findings found = new Findings();
    private final List<Scan.Checkpoint> checkpoints = new ArrayList<>();
    private @Nullable Lexer lexer;
    private @Nullable Scan scan;
    private long origin;
    private Runnable poll = () -> {};

    /** Gives a character a syntax of its own. */
    @FunctionalInterface
    public interface Marks {
        void put(long position, String descriptor);
    }

    private LexedText(Buffer buffer) {
        this.buffer = buffer;
        buffer.contents().addListener(this);
    }

    public static LexedText of(Lisp lisp, Buffer buffer, Lexer lexer) {
        LexedText text = buffer.attachment(LexedText.class, LexedText::new);
        long origin = Parsing.origin(buffer);
        if (text.lexer != lexer || text.origin != origin) {
            text.lexer = lexer;
            text.origin = origin;
            text.poll = lisp::pollQuit;
            text.checkpoints.clear();
            text.checkpoints.add(new Scan.Checkpoint(origin, 0, 0, false, null));
            text.scan = null;
        }
        return text;
    }

    @Override
    public void textChanged(long from, long oldEnd, long newEnd) {
        if (checkpoints.isEmpty()) return;
        int kept = Math.max(1, Findings.firstFrom(checkpoints, Scan.Checkpoint::reach, from));
        checkpoints.subList(kept, checkpoints.size()).clear();
        scan = null;
        if (from < origin) origin = 0;
        else Parsing.flush(buffer, checkpoints.get(kept - 1).position());
    }

    private void readPast(long position) {
        Scan.Checkpoint last = checkpoints.get(checkpoints.size() - 1);
        if (scan == null) {
            found.dropFrom(checkpoints.size() == 1 ? 0 : last.position());
            scan = new Scan(Objects.requireNonNull(lexer), buffer.rope(), found, last);
        }
        long next = last.position() + INTERVAL;
        for (long limit = Math.min(position, buffer.size()); scan.position() <= limit; ) {
            scan.step();
            Scan.Checkpoint here = scan.position() >= next ? scan.checkpoint() : null;
            if (here == null) continue;
            checkpoints.add(here);
            next = here.position() + INTERVAL;
            poll.run();
        }
    }

    /** The literals that overlap or touch the text between the positions. The list is good until the next call. */
    public List<Literal> between(long start, long end) {
        readPast(end);
        int first = Findings.firstFrom(found.literals, Literal::end, start);
        return found.literals.subList(
                first, Math.max(first, Findings.firstFrom(found.literals, Literal::start, end + 1)));
    }

    /** The literal that the position is inside: after its first character, and not after its closing. */
    public @Nullable Literal around(long position) {
        for (Literal literal : between(position, position))
            if (literal.start() < position && (position < literal.end() || !literal.closed())) return literal;
        return null;
    }

    /** Tells of the characters between the positions that the rules gave a syntax of their own. */
    public void ownSyntax(long start, long end, Marks marks) {
        readPast(end);
        for (int i = Findings.firstFrom(found.marks, Findings.Mark::position, start); i < found.marks.size(); i++) {
            Findings.Mark mark = found.marks.get(i);
            if (mark.position() >= end) break;
            marks.put(mark.position(), mark.descriptor());
        }
    }

    /** Marks the characters between the positions that the syntax table alone would misread. */
    public void mark(TableReading table, long start, long end, Marks all) {
        Marks marks = (position, descriptor) -> {
            if (position >= start && position < end) all.put(position, descriptor);
        };
        List<Literal> literals = between(start, end);
        long code = start;
        for (int i = 0; i <= literals.size(); i++) {
            long codeEnd = i < literals.size() ? literals.get(i).start() : end;
            for (long at = code; at < codeEnd; at++) if (table.opensAt(at)) marks.put(at, ".");
            if (i == literals.size()) break;
            Literal literal = literals.get(i);
            if (codeEnd > code && table.escapesAt(codeEnd - 1)) marks.put(codeEnd - 1, ".");
            // A here-document starts with the line end that would have closed a comment.
            boolean closed = literal.closed()
                    || (i + 1 < literals.size() && literals.get(i + 1).start() == literal.end());
            long last = closed ? literal.end() - 1 : literal.end();
            if (literal.start() >= start || last <= end) fence(table, literal, last, marks);
            code = Math.max(code, last + 1);
        }
        ownSyntax(start, end, marks);
    }

    private void fence(TableReading table, Literal literal, long last, Marks marks) {
        boolean ends = last <= buffer.size();
        if (table.reads(literal.start(), ends ? last + 1 : last, literal.isComment(), ends)) return;
        String fence = last == literal.start() ? "." : literal.isComment() ? "!" : "|";
        marks.put(literal.start(), fence);
        if (!ends) return;
        if (last - 1 > literal.start() && table.escapesAt(last - 1)) marks.put(last - 1, ".");
        marks.put(last, fence);
    }
}
