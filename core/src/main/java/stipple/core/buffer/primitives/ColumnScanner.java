package stipple.core.buffer.primitives;

import static stipple.core.lisp.Values.cadr;
import static stipple.core.lisp.Values.cddr;
import static stipple.core.lisp.Values.cdr;
import static stipple.core.lisp.Values.isForm;
import static stipple.core.lisp.Values.isSymbol;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.ChangeListener;
import stipple.core.buffer.CharProperties;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Symbol;
import stipple.core.text.CharWidth;

/** Counts the columns along a line. On a long line it leaves checkpoints, so that the next count starts nearby. */
final class ColumnScanner implements ChangeListener {
    private static final int INTERVAL = 1 << 14;

    private final Buffer buffer;
    private final List<Place> checkpoints = new ArrayList<>();
    private List<Object> basis = List.of();

    record Place(long position, long column) {}

    ColumnScanner(Buffer buffer) {
        this.buffer = buffer;
        buffer.contents().addListener(this);
    }

    /** Goes along the line until it reaches the position {@code end}, or reaches or passes the column {@code goal}. */
    Place scan(CharProperties properties, Lisp lisp, long lineStart, long end, long goal) {
        int tabWidth = Columns.tabWidth(buffer);
        Place place = new Place(lineStart, 0);
        boolean isLong = end - lineStart > INTERVAL;
        if (isLong)
            place = nearest(
                    List.of(
                            lineStart,
                            tabWidth,
                            buffer.overlays().tick(),
                            buffer.value(CharProperties.INVISIBILITY_SPEC)),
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
            place = special != null ? special : crossText(place, stop, goal, tabWidth);
            long last = checkpoints.isEmpty()
                    ? lineStart
                    : checkpoints.get(checkpoints.size() - 1).position();
            if (isLong && place.position() >= last + INTERVAL && place.position() < end) checkpoints.add(place);
        }
        return place;
    }

    @Override
    public void textChanged(long from, long oldEnd, long newEnd) {
        propertiesChanged(from, newEnd);
    }

    @Override
    public void propertiesChanged(long from, long to) {
        while (!checkpoints.isEmpty() && checkpoints.get(checkpoints.size() - 1).position() > from)
            checkpoints.remove(checkpoints.size() - 1);
    }

    private Place nearest(List<Object> newBasis, Place start, long end, long goal) {
        if (!newBasis.equals(basis)) checkpoints.clear();
        basis = newBasis;
        for (int i = checkpoints.size() - 1; i >= 0; i--)
            if (checkpoints.get(i).position() <= end && checkpoints.get(i).column() < goal) return checkpoints.get(i);
        return start;
    }

    private Place crossText(Place from, long stop, long goal, int tabWidth) {
        long column = from.column();
        long at = from.position();
        for (; at < stop && column < goal; at++) {
            int c = buffer.charAfter(at);
            column += c >= ' ' && c < 0x7F ? 1 : c == '\t' ? tabWidth - column % tabWidth : CharWidth.of(c);
        }
        return new Place(at, column);
    }

    /** Crosses text that is hidden or shown as a space of given width; null if this is not such text. */
    private @Nullable Place crossSpecial(CharProperties properties, Symbol display, Place from, long stop, long end) {
        long at = from.position();
        if (properties.visibilityAt(buffer, at) == CharProperties.Visibility.HIDDEN)
            return new Place(stop, from.column());
        Object shown = properties.get(buffer, at, display);
        if (!isForm(shown, "space")) return null;
        for (Object rest = cdr(shown); rest instanceof Cons cell; rest = cddr(cell)) {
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
