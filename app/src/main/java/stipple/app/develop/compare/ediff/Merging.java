package stipple.app.develop.compare.ediff;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.compare.ediff.Session.Difference;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.app.kit.diff.ThreeWay;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Writes the first draft of a merge, and combines the two sides of a difference. */
@Feature("ediff")
final class Merging {
    /** What a merge starts with where A and B clash: `default-A', `default-B' or `combined'. */
    @Defvar("combined")
    static final String DEFAULT_VARIANT = "ediff-default-variant";

    /** How clashing versions are combined: a list of marker lines and the symbols A, B and Ancestor, each after its marker. */
    @Defvar("(\"<<<<<<< variant A\" A \"||||||| Ancestor\" Ancestor \"=======\" B \">>>>>>> variant B\")")
    static final String PATTERN = "ediff-combination-pattern";

    private final Lisp lisp;
    private final Buffers buffers;

    Merging(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Fills the empty buffer from A, B and perhaps their ancestor, and notes the differences. */
    void draft(Session session, List<Piece> sources, Buffer result) {
        Piece a = sources.get(Session.A);
        List<List<Piece>> found = session.compare(sources);
        try (Restore current = buffers.select(result)) {
            long at = a.start();
            for (List<Piece> places : found) {
                result.insert(a.buffer().slice(at, places.get(Session.A).start()));
                long start = result.point();
                result.insert(firstChoice(
                        places.get(Session.A).text(),
                        places.get(Session.B).text(),
                        places.size() > 2 ? places.get(2).text() : null));
                places.add(Session.C, new Piece(result, start, result.point()));
                at = places.get(Session.A).end();
            }
            result.insert(a.buffer().slice(at, a.end()));
        }
        found.forEach(session::add);
    }

    private String firstChoice(String a, String b, @Nullable String ancestor) {
        String chosen = ThreeWay.choose(a, b, ancestor);
        if (chosen != null) return chosen;
        Object variant = lisp.value(DEFAULT_VARIANT);
        return isSymbol(variant, "default-A") ? a : isSymbol(variant, "default-B") ? b : combined(a, b, ancestor);
    }

    String combined(Difference difference) {
        return combined(
                difference.text(Session.A),
                difference.text(Session.B),
                difference.places.size() > Session.ANCESTOR ? difference.text(Session.ANCESTOR) : null);
    }

    private String combined(String a, String b, @Nullable String ancestor) {
        StringBuilder out = new StringBuilder();
        for (Object rest = listOf(toList(lisp.value(PATTERN))); rest != NIL; rest = cddr(rest)) {
            Object side = cadr(rest);
            String text = side == NIL ? "" : isSymbol(side, "A") ? a : isSymbol(side, "B") ? b : ancestor;
            if (text != null) out.append(toText(car(rest)) + "\n" + ended(text));
        }
        return out.toString();
    }

    static String ended(String text) {
        return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
    }

    /** How many conflicts are still marked in a buffer. */
    static long unresolved(Buffer buffer) {
        String text = "\n" + buffer.rope();
        return Math.max(count(text, "\n<<<<<<< "), count(text, "\n>>>>>>> "));
    }

    private static long count(String text, String marker) {
        long count = 0;
        for (int at = text.indexOf(marker); at >= 0; at = text.indexOf(marker, at + 1)) count++;
        return count;
    }
}
