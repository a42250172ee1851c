package stipple.core.edit.undo;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;

/**
 * Picks from an undo list the changes that lie in a region. The changes outside it stay done, so the positions of all
 * older entries are moved past them.
 */
final class RegionUndoList {
    /** Undoing a change would add so many characters at the position; a negative number removes them. */
    private record Shift(long position, long growth) {}

    /** The two differ at an insertion that stays done: a start goes after the new text, and an end stays before it. */
    private final PositionMap starts = new PositionMap();

    private final PositionMap ends = new PositionMap();
    private boolean anyKept;

    private final List<Object> selected = new ArrayList<>();
    private final long start;
    private long end;

    private RegionUndoList(long start, long end) {
        this.start = start;
        this.end = end;
    }

    /** The result begins with a boundary. */
    static Object select(Lisp lisp, Object entries, long start, long end) {
        RegionUndoList selection = new RegionUndoList(start, end);
        selection.selected.add(NIL);
        boolean deletionSelected = false;
        for (Cons cell : cells(entries)) {
            lisp.pollQuit();
            if (!(cell.car instanceof Cons entry && entry.car instanceof Marker))
                deletionSelected = selection.consider(cell.car);
            else if (deletionSelected) selection.selected.add(entry);
        }
        return listOf(selection.selected);
    }

    private boolean consider(Object entry) {
        if (entry == NIL) {
            if (selected.get(selected.size() - 1) != NIL) selected.add(NIL);
            return false;
        }
        if (entry instanceof Cons change && change.car == T) {
            // The saved text can come back only if nothing stays done.
            return !anyKept && selected.add(entry);
        }
        Object moved = movedIntoRegion(entry);
        if (moved == null) {
            keep(shiftOf(entry));
            return false;
        }
        end += shiftOf(moved).growth();
        return selected.add(moved);
    }

    /** The entry with today's positions, or null if they lie outside the region. */
    private @Nullable Object movedIntoRegion(Object entry) {
        if (entry instanceof Long position) return contains(position) ? moved(position, true) : null;
        if (!(entry instanceof Cons change)) return null;
        if (change.car instanceof LispString) {
            long position = toLong(change.cdr);
            return contains(Math.abs(position))
                    ? cons(change.car, Long.signum(position) * moved(Math.abs(position), true))
                    : null;
        }
        if (change.car instanceof Long) return movedRange(change);
        Cons range = change.car == NIL ? movedRange(cdr(cddr(change))) : null;
        return range == null ? null : listOf(List.of(NIL, nth(1, change), nth(2, change)), range);
    }

    private boolean contains(long oldPosition) {
        long position = moved(oldPosition, true);
        return position >= start && position <= end;
    }

    private @Nullable Cons movedRange(Object range) {
        long from = moved(toLong(car(range)), true);
        long to = Math.max(from, moved(toLong(cdr(range)), false));
        return from >= start && to <= end ? cons(from, to) : null;
    }

    private long moved(long oldPosition, boolean advances) {
        return (advances ? starts : ends).get(oldPosition);
    }

    private void keep(Shift shift) {
        anyKept = true;
        if (shift.growth() > 0) {
            starts.add(shift.position(), shift.growth());
            ends.add(shift.position(), shift.growth());
        } else if (shift.growth() < 0) {
            starts.remove(shift.position(), -shift.growth());
            ends.remove(shift.position() + 1, -shift.growth());
        }
    }

    private static Shift shiftOf(Object entry) {
        if (entry instanceof Cons change && change.car instanceof LispString text)
            return new Shift(Math.abs(toLong(change.cdr)), text.length());
        if (entry instanceof Cons change && change.car instanceof Long from)
            return new Shift(from, from - toLong(change.cdr));
        return new Shift(0, 0);
    }
}
