package stipple.core.buffer.primitives;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;
import stipple.core.buffer.CharProperties;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.CharWidth;
import stipple.core.text.Chars;

/** Counts the columns along a line. On a long line it leaves checkpoints, so that the next count starts nearby. */
final class ColumnScanner implements ChangeListener {
    private static final int INTERVAL = 1 << 14;
    /** A shorter stretch is quicker to count than to look up. */
    private static final int SHORT = 256;

    private static final int RECENT_COUNT = 4;

    private final Buffer buffer;
    private final List<Place> checkpoints = new ArrayList<>();
    /** Where the last counts ended. A command that edits along a line goes on from one of them. */
    private final Deque<Place> recent = new ArrayDeque<>();

    private List<Object> basis = List.of();

    record Place(long position, long column) {
        boolean isBefore(long end, long goal) {
            return position <= end && column < goal;
        }
    }

    ColumnScanner(Buffer buffer) {
        this.buffer = buffer;
        buffer.contents().addListener(this);
    }

    /** Goes along the line until it reaches the position {@code end}, or reaches or passes the column {@code goal}. */
    Place scan(CharProperties properties, Lisp lisp, @Nullable CharTable glyphs, long lineStart, long end, long goal) {
        int tabWidth = Columns.tabWidth(buffer);

        Place place = new Place(lineStart, 0);
        boolean isLong = end - lineStart > SHORT;
        if (isLong)
            place = nearest(
                    List.of(
                            lineStart,
                            tabWidth,
                            buffer.overlays().tick(),
                            buffer.value(CharProperties.INVISIBILITY_SPEC),
                            glyphs == null ? NIL : List.of(glyphs, glyphs.changes())),
                    place,
                    end,
                    goal);
        boolean plain =
                buffer.contents().properties().isPlain() && buffer.overlays().isEmpty();
        while (place.position() < end && place.column() < goal) {
            lisp.pollQuit();
            long at = place.position();
            long stop = CharProperties.nextChange(buffer, at, Math.min(end, at + INTERVAL));
            Place special = plain ? null : crossSpecial(properties, lisp.intern("display"), place, stop, end);
            place = special != null ? special : crossText(place, stop, goal, tabWidth, glyphs);
            long last = checkpoints.isEmpty()
                    ? lineStart
                    : checkpoints.get(checkpoints.size() - 1).position();
            if (isLong && place.position() >= last + INTERVAL && place.position() < end) checkpoints.add(place);
        }
        if (isLong && plain) {
            if (recent.size() == RECENT_COUNT) recent.remove();
            recent.add(place);
        }
        return place;
    }

    @Override
    public void textChanged(long from, long oldEnd, long newEnd) {
        propertiesChanged(from, newEnd);
    }

    @Override
    public void propertiesChanged(long from, long to) {
        for (int left = recent.size(); left > 0; left--) {
            Place place = recent.remove();
            if (place.position() <= from) recent.add(place);
        }
        while (!checkpoints.isEmpty() && checkpoints.get(checkpoints.size() - 1).position() > from)
            checkpoints.remove(checkpoints.size() - 1);
    }

    private Place nearest(List<Object> newBasis, Place start, long end, long goal) {
        if (!newBasis.equals(basis)) {
            checkpoints.clear();
            recent.clear();
        }
        basis = newBasis;
        Place best = start;
        for (Place place : recent) if (place.position() > best.position() && place.isBefore(end, goal)) best = place;
        for (int i = checkpoints.size() - 1; i >= 0 && checkpoints.get(i).position() > best.position(); i--)
            if (checkpoints.get(i).isBefore(end, goal)) return checkpoints.get(i);
        return best;
    }

    private Place crossText(Place from, long stop, long goal, int tabWidth, @Nullable CharTable glyphs) {
        long column = from.column();
        long at = from.position();
        for (; at < stop && column < goal; at++) {
            int c = buffer.charAfter(at);
            if (glyphs != null && glyphs.get(c) instanceof LispVector shown)
                for (Object glyph : shown.items) column = after(column, characterOf(glyph), tabWidth);
            else column = after(column, c, tabWidth);
        }
        return new Place(at, column);
    }

    private static long after(long column, int c, int tabWidth) {
        return column + (c >= ' ' && c < 0x7F ? 1 : c == '\t' ? tabWidth - column % tabWidth : CharWidth.of(c));
    }

    /** A glyph is a character with its face: as a pair, or in the bits above it. */
    private static int characterOf(Object glyph) {
        return (glyph instanceof Cons pair ? pair.car : glyph) instanceof Long code && code >= 0
                ? (int) (code & Chars.MAX)
                : ' ';
    }

    /** Crosses text that is hidden or shown as a space of given width; null if this is not such text. */
    private @Nullable Place crossSpecial(CharProperties properties, Symbol display, Place from, long stop, long end) {
        long at = from.position();
        if (properties.visibilityAt(buffer, at) == CharProperties.Visibility.HIDDEN)
            return new Place(stop, from.column());
        Object shown = properties.get(buffer, at, display);
        if (!isForm(shown, "space")) return null;
        for (Cons cell : Plists.keyCells(cdr(shown))) {
            boolean aligns = isSymbol(cell.car, ":align-to");
            if ((aligns || isSymbol(cell.car, ":width")) && cadr(cell) instanceof Number size) {
                long columns = Math.round(size.doubleValue());
                return new Place(
                        properties.nextChangeOf(buffer, at, display, end),
                        Math.max(from.column(), aligns ? columns : from.column() + columns));
            }
        }
        return null;
    }
}
