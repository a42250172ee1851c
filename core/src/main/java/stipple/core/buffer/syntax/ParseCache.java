package stipple.core.buffer.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;
import stipple.core.lisp.value.CharTable;

/** A buffer's parse states at intervals from its start. A change drops those after it. */
final class ParseCache implements ChangeListener {
    private static final int INTERVAL = 4096;

    /** After a leap, parsing starts about this far before the place that was asked for. */
    private static final int RUN_UP = 40_000;

    private final Buffer buffer;
    private final List<ParseState> states = new ArrayList<>();
    private @Nullable ParseState latest;
    private @Nullable Basis basis;

    /** Where parsing starts after a leap longer than syntax-parse-limit; else 0. */
    private long guessedOrigin;

    /** What the states hold for. */
    private record Basis(CharTable table, int changes, long begin, boolean looksUpProperties) {
        boolean holdsFor(SyntaxReader syntax) {
            return table == syntax.table
                    && changes == table.changes()
                    && begin == syntax.buffer().begin()
                    && looksUpProperties == syntax.looksUpProperties();
        }
    }

    private ParseCache(Buffer buffer) {
        this.buffer = buffer;
        buffer.contents().addListener(this);
    }

    static ParseCache of(Buffer buffer) {
        return buffer.attachment(ParseCache.class, ParseCache::new);
    }

    /** The state after parsing from the start of the narrowing. */
    ParseState stateAt(SyntaxReader syntax, long position) {
        if (basis == null || !basis.holdsFor(syntax)) {
            basis = new Basis(syntax.table, syntax.table.changes(), buffer.begin(), syntax.looksUpProperties());
            dropAfter(0);
        }
        if (position < origin()) return new ParseState(position);
        if (states.isEmpty()) states.add(new ParseState(origin()));
        ParseState nearest = states.get((int) Math.min(states.size() - 1, (position - origin()) / INTERVAL));
        if (latest != null && latest.position <= position && latest.position > nearest.position) nearest = latest;
        ParseState state = nearest.copy();
        PartialParser parser = new PartialParser(syntax, state);
        for (long next = nextCheckpoint(); next <= position && next > state.position; next = nextCheckpoint()) {
            parser.parseTo(next);
            if (next == nextCheckpoint()) states.add(state.copy());
        }
        parser.parseTo(position);
        latest = state;
        return state;
    }

    /** Where the text is taken to be outside all lists, strings and comments. */
    long origin() {
        return guessedOrigin == 0 ? buffer.begin() : buffer.clamp(guessedOrigin);
    }

    long guessedOrStart() {
        return Math.max(1, guessedOrigin);
    }

    /** Moves the origin if the position is before it, or too far past the states that are known. */
    void approach(long position) {
        approach(position, nextCheckpoint());
    }

    void approach(long position, long known) {
        if (!(buffer.value(Parsing.LIMIT) instanceof Long limit)
                || (position >= origin() && position - known <= limit)
                || buffer.value(SyntaxPropertizer.DONE).equals(Long.MAX_VALUE)) return;
        guessedOrigin = position - buffer.begin() <= Math.max(limit, RUN_UP) ? 0 : likelyTopLevel(position - RUN_UP);
        dropAfter(0);
        buffer.setLocal(SyntaxPropertizer.DONE, origin());
    }

    /** Soon after the position: an unindented line after an empty one, else any line, else the end of a list. */
    private long likelyTopLevel(long from) {
        long line = 0;
        long listEnd = 0;
        for (long at = from; at < from + RUN_UP / 2; at++) {
            int before = buffer.charBefore(at);
            if (before == '\n' && buffer.charBefore(at - 1) == '\n' && buffer.charAfter(at) > ' ') return at;
            if (before == '\n' && line == 0) line = at;
            if ((before == '}' || before == ']') && buffer.charAfter(at) == ',' && listEnd == 0) listEnd = at;
        }
        return line != 0 ? line : listEnd != 0 ? listEnd : from;
    }

    /** Forgets all that is known of the text from the position on. */
    void flush(long position) {
        long stale = position < guessedOrigin ? 0 : position;
        if (stale == 0) guessedOrigin = 0;
        dropAfter(stale);
        if (buffer.value(SyntaxPropertizer.DONE) instanceof Long done && done > stale)
            buffer.setLocal(SyntaxPropertizer.DONE, lineStartNear(stale));
    }

    /** A change can alter the syntax of what comes before it on its line. */
    private long lineStartNear(long position) {
        long index = Math.max(0, Math.min(position - 1, buffer.size()));
        return Math.max(buffer.rope().lineStart(index), index - INTERVAL) + 1;
    }

    @Override
    public void textChanged(long from, long oldEnd, long newEnd) {
        flush(from);
    }

    @Override
    public void propertiesChanged(long from, long to) {
        if (basis != null && basis.looksUpProperties()) dropAfter(from);
    }

    private long nextCheckpoint() {
        return origin() + (long) states.size() * INTERVAL;
    }

    private void dropAfter(long position) {
        while (!states.isEmpty() && states.get(states.size() - 1).position > position) states.remove(states.size() - 1);
        if (latest != null && latest.position > position) latest = null;
    }
}
