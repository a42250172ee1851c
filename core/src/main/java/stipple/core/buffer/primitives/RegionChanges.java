package stipple.core.buffer.primitives;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLispString;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.regex.CaseFold;
import stipple.core.text.RopeBuilder;
import stipple.core.text.RopeReader;

/** Changes text in place, so that markers and properties are disturbed as little as can be. */
public final class RegionChanges {
    private final Lisp lisp;
    private final Buffers buffers;
    private final EditPath editPath;

    RegionChanges(Lisp lisp, Buffers buffers, EditPath editPath) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.editPath = editPath;
    }

    /** Replace each OLD character from START to END with REPLACEMENT. With NO-UNDO, leave no record of the change. */
    @Defun
    void substCharInRegion(long start, long end, Object old, Object replacement, @Opt boolean noUndo) {
        int from = toChar(old);
        int to = toChar(replacement);
        Buffer buffer = buffers.current();
        boolean modified = buffer.isModified();
        try (Restore undo = noUndo ? lisp.bind(UndoRecorder.UNDO_LIST, T) : () -> {}) {
            map(start, end, c -> c == from ? to : c);
        }
        if (noUndo && !modified) buffer.contents().setModified(false);
    }

    /** Replace each character from START to END by its entry in TABLE, a string or a char-table. Return how many changed. */
    @Command("r\nsTranslation table: ")
    long translateRegion(long start, long end, Object table) {
        if (table instanceof CharTable entries)
            return map(start, end, c -> entries.get(c) instanceof Long ? toChar(entries.get(c)) : c);
        LispString entries = toLispString(table);
        return map(start, end, c -> c < entries.length() ? entries.charAt(c) : c);
    }

    /** Exchange the text from START1 to END1 with that from START2 to END2. Markers go along, unless LEAVE-MARKERS. */
    @Defun
    public void transposeRegions(long start1, long end1, long start2, long end2, @Opt boolean leaveMarkers) {
        Buffer buffer = buffers.current();
        buffer.checkRange(start1, end1);
        buffer.checkRange(start2, end2);
        if (Math.max(start2, end2) < Math.max(start1, end1)) transposeRegions(start2, end2, start1, end1, leaveMarkers);
        else
            exchange(
                    Math.min(start1, end1),
                    Math.max(start1, end1),
                    Math.min(start2, end2),
                    Math.max(start2, end2),
                    leaveMarkers);
    }

    /** Make this buffer's text that of SOURCE, changing only what differs, and return t. If comparing takes more than MAX-SECONDS, replace all that lies between the first and last difference, and return nil. */
    @Command("bSource buffer: ")
    @Primitive
    public boolean replaceBufferContents(Object source, @Nullable Double maxSeconds, Object unusedMaxCosts) {
        Buffer from = buffers.resolveLive(source);
        if (from == buffers.current()) throw LispError.error("Cannot replace a buffer with itself");
        return replaceDifferences(
                buffers.current().begin(),
                buffers.current().end(),
                from.substring(from.begin(), from.end()),
                maxSeconds);
    }

    /** Replace the text from START to END, where it differs, with the string or buffer that FUNCTION returns for it. MAX-SECONDS and the value are as in `replace-buffer-contents'. */
    @Defun
    boolean replaceRegionContents(
            long start, long end, Object function, @Nullable Double maxSeconds, Object unusedMaxCosts) {
        Buffer buffer = buffers.current();
        try (Restore point = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction()) {
            buffer.narrow(start, end);
            buffer.setPoint(buffer.begin());
            Object result = lisp.funcall(function);
            buffers.setCurrent(buffer);
            if (result instanceof Buffer) return replaceBufferContents(result, maxSeconds, NIL);
            return replaceDifferences(buffer.begin(), buffer.end(), toLispString(result), maxSeconds);
        }
    }

    /**
     * Compare BUFFER1 from START1 to END1 with BUFFER2 from START2 to END2; nil stands for this buffer or an end. Return 0
     * if they are equal, or else one more than the length that agrees: negated if the first sorts earlier.
     */
    @Defun
    long compareBufferSubstrings(
            Object buffer1,
            @Nullable Long start1,
            @Nullable Long end1,
            Object buffer2,
            @Nullable Long start2,
            @Nullable Long end2) {
        RopeReader first = slice(buffers.resolveLive(buffer1), start1, end1);
        RopeReader second = slice(buffers.resolveLive(buffer2), start2, end2);
        boolean folds = lisp.isTrue("case-fold-search");
        long shared = Math.min(first.size(), second.size());
        for (long i = 0; i < shared; i++) {
            lisp.pollQuit();
            int order = folds
                    ? CaseFold.fold(first.charAt(i)) - CaseFold.fold(second.charAt(i))
                    : first.charAt(i) - second.charAt(i);
            if (order != 0) return Integer.signum(order) * (i + 1);
        }
        return Long.signum(first.size() - second.size()) * (shared + 1);
    }

    /** Evaluate BODY, which changes only the text from START to END, and run the change hooks once for all of it. */
    @Defmacro(properties = "lisp-indent-function 2")
    Object combineChangeCalls(Object start, Object end, Object... body) {
        return list(
                lisp.intern("combine-change-calls-1"), start, end, cons(lisp.intern("lambda"), cons(NIL, list(body))));
    }

    /** Call FUNCTION as `combine-change-calls' evaluates its body, for the text from START to END. */
    @Defun("combine-change-calls-1")
    Object callAsOneChange(long start, long end, Object function) {
        return editPath.asOneChange(buffers.current(), start, end, () -> lisp.funcall(function));
    }

    /** Returns false if there was no time to find the fewest changes. */
    private boolean replaceDifferences(long start, long end, LispString text, @Nullable Double maxSeconds) {
        Buffer buffer = buffers.current();
        long began = System.nanoTime();
        TextDifference difference = new TextDifference(buffer.slice(start, end).reader(), text, () -> {
            lisp.pollQuit();
            return maxSeconds == null || System.nanoTime() - began < maxSeconds * 1e9;
        });
        List<TextDifference.Hunk> hunks = difference.hunks();
        if (hunks.isEmpty()) return true;
        editPath.asOneChange(buffer, start, end, () -> {
            for (TextDifference.Hunk hunk : hunks) {
                buffer.delete(start + hunk.oldStart(), start + hunk.oldEnd());
                buffer.replace(
                        start + hunk.oldStart(), start + hunk.oldStart(), text.substring((int) hunk.newStart(), (int)
                                hunk.newEnd()));
            }
            return NIL;
        });
        return !difference.wasCutShort();
    }

    private void exchange(long firstStart, long firstEnd, long secondStart, long secondEnd, boolean leaveMarkers) {
        if (secondStart < firstEnd) throw LispError.error("Transposed regions overlap");
        Buffer buffer = buffers.current();
        buffer.overwrite(
                firstStart,
                LispString.concat(
                        buffer.substring(secondStart, secondEnd),
                        buffer.substring(firstEnd, secondStart),
                        buffer.substring(firstStart, firstEnd)));
        if (leaveMarkers) return;
        LongUnaryOperator moved = at -> at < firstStart || at >= secondEnd
                ? at
                : at < firstEnd
                        ? at + secondEnd - firstEnd
                        : at < secondStart
                                ? at + (secondEnd - secondStart) - (firstEnd - firstStart)
                                : at - (secondStart - firstStart);
        buffer.setPoint(moved.applyAsLong(buffer.point()));
        for (Marker marker : buffer.contents().markersBetween(firstStart, secondEnd)) {
            Buffer home = marker.buffer();
            if (home != null) marker.set(home, moved.applyAsLong(marker.position()));
        }
        for (Overlay overlay : buffer.overlays().touching(firstStart, secondEnd)) {
            long end = moved.applyAsLong(overlay.end());
            overlay.move(buffer, Math.min(end, moved.applyAsLong(overlay.start())), end);
        }
    }

    /** Returns how many characters changed. */
    private long map(long start, long end, IntUnaryOperator change) {
        RopeReader old = buffers.current().slice(start, end).reader();
        RopeBuilder text = new RopeBuilder();
        long changed = 0;
        long first = 0;
        long last = 0;
        for (long i = 0; i < old.size(); i++) {
            lisp.pollQuit();
            int c = change.applyAsInt(old.charAt(i));
            text.append(c);
            if (c == old.charAt(i)) continue;
            if (changed++ == 0) first = i;
            last = i + 1;
        }
        buffers.current().overwrite(Math.min(start, end) + first, text.build().slice(first, last));
        return changed;
    }

    private static RopeReader slice(Buffer buffer, @Nullable Long start, @Nullable Long end) {
        return buffer.slice(start == null ? buffer.begin() : start, end == null ? buffer.end() : end)
                .reader();
    }
}
