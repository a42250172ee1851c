package stipple.core.buffer.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;
import stipple.core.lisp.CharTable;

/** A buffer's parse states at intervals from its start. A change drops those after it. */
final class ParseCache implements ChangeListener {
    private static final int INTERVAL = 4096;

    private final Buffer buffer;
    private final List<ParseState> states = new ArrayList<>();
    private @Nullable ParseState latest;
    private @Nullable Basis basis;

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
        if (states.isEmpty()) states.add(new ParseState(buffer.begin()));
        ParseState nearest = states.get((int) Math.min(states.size() - 1, (position - buffer.begin()) / INTERVAL));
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

    /** Forgets all that is known of the text from the position on. */
    void flush(long position) {
        dropAfter(position);
        if (buffer.value(SyntaxPropertizer.DONE) instanceof Long done && done > position)
            buffer.setLocal(SyntaxPropertizer.DONE, position);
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
        return buffer.begin() + (long) states.size() * INTERVAL;
    }

    private void dropAfter(long position) {
        while (!states.isEmpty() && states.get(states.size() - 1).position > position) states.remove(states.size() - 1);
        if (latest != null && latest.position > position) latest = null;
    }
}
