package stipple.core.buffer.caret;

import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Work that takes point elsewhere in the current buffer, and the markers that bound it. */
public final class Excursions {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;

    Excursions(Lisp lisp, Buffers buffers, Caret caret) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    public Marker markerAt(long position) {
        return new Marker(caret.buffer(), position, false);
    }

    /** A marker that stays after text inserted at it. */
    public Marker advancingMarkerAt(long position) {
        return new Marker(caret.buffer(), position, true);
    }

    /** The end of a loop that edits: a marker that point can reach, even if the position is outside the narrowing. */
    public Marker limitAt(long position, boolean advances) {
        return new Marker(caret.buffer(), caret.buffer().clamp(position), advances);
    }

    /** Moves so many times, or until the motion gets no further. */
    public void repeatMotion(long count, Runnable motion) {
        for (long left = count, before = 0; left > 0 && caret.point() != before; left--) {
            lisp.pollQuit();
            before = caret.point();
            motion.run();
        }
    }

    /** Where a motion would leave point. */
    public long positionAfter(Runnable motion) {
        long origin = caret.point();
        try {
            motion.run();
            return caret.point();
        } finally {
            caret.goTo(origin);
        }
    }

    /** Runs the action, which may edit, and then puts point back by the same text. */
    public void keepingPoint(Runnable action) {
        try (Restore excursion = buffers.saveExcursion()) {
            action.run();
        }
    }

    /** Runs the action with the buffer narrowed. */
    public void narrowedTo(long from, long to, Runnable action) {
        try (Restore restriction = buffers.saveRestriction()) {
            caret.buffer().narrow(from, to);
            action.run();
        }
    }

    /** Runs the action at the start position, and at the start of each later line before the end. Point stays. */
    public void forEachLine(long start, long end, Runnable action) {
        Marker limit = limitAt(end, false);
        keepingPoint(() -> {
            for (caret.goTo(start); caret.point() < caret.buffer().clamp(limit.position()); caret.forwardLine(1))
                action.run();
        });
        limit.clear();
    }

    /** The position, or as near to it as point's field reaches. */
    public long inField(long position) {
        return positionAfter(() -> {
            long origin = caret.point();
            caret.goTo(position);
            caret.stayInField(origin);
        });
    }
}
