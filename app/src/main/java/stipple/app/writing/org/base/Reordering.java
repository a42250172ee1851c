package stipple.app.writing.org.base;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Puts stretches of whole lines in another order. What lies between them stays, and their folds go with them. */
public final class Reordering {
    public record Piece(long begin, long end) {}

    private Reordering() {}

    /** @param order which piece comes to each place; the result is where each place now starts */
    public static long[] apply(OrgText text, Folds folds, List<Piece> pieces, List<Integer> order) {
        Buffer buffer = text.buffer();
        long from = pieces.get(0).begin;
        long last = pieces.get(pieces.size() - 1).end;
        buffer.checkRange(from, last);
        long to = text.endLine(last);
        long[] starts = new long[pieces.size()];
        List<LispString> parts = new ArrayList<>();
        List<Runnable> followers = new ArrayList<>();
        long at = from;
        for (int place = 0; place < starts.length; place++) {
            Piece piece = pieces.get(order.get(place));
            long end = piece.end == last ? to : piece.end;
            long start = at;
            List<long[]> hidden = folds.within(piece.begin, end);
            followers.add(() -> folds.restore(hidden, start));
            for (Marker marker : buffer.contents().markersBetween(piece.begin, end - 1)) {
                long moved = marker.position() - piece.begin + start;
                Buffer owner = marker.buffer();
                if (owner != null && marker.position() < end) followers.add(() -> marker.set(owner, moved));
            }
            starts[place] = start;
            parts.add(
                    text.document().end() > buffer.end() && end > buffer.end()
                            ? LispString.of(text.document().text(piece.begin, end))
                            : buffer.substring(piece.begin, end));
            at += end - piece.begin;
            if (place + 1 == starts.length) break;
            parts.add(buffer.substring(pieces.get(place).end, pieces.get(place + 1).begin));
            at += pieces.get(place + 1).begin - pieces.get(place).end;
        }
        try (Restore back = text.visit(NIL)) {
            buffer.replace(from, to, LispString.concat(parts.toArray(LispString[]::new)));
            folds.show(from, to);
            followers.forEach(Runnable::run);
        }
        return starts;
    }
}
