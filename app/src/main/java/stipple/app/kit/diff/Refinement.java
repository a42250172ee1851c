package stipple.app.kit.diff;

import static stipple.core.lisp.value.Values.T;

import com.github.difflib.algorithm.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** Finds the words that differ between two stretches of text. */
public final class Refinement {
    /** Non-nil does not mark blanks that only differ in their kind or number, among the words that have changed. */
    @Feature("smerge-mode")
    @Defvar("t")
    static final String IGNORE_BLANKS = "smerge-refine-ignore-whitespace";

    /** Longer stretches are not compared, since this runs while the screen is drawn. */
    public static final int LONGEST = 20_000;

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}\\p{M}]+|[ \t]+|.", Pattern.DOTALL);

    private Refinement() {}

    /** Words, runs of blanks and single other characters, which together are the text. */
    public static List<String> words(String text) {
        return WORD.matcher(text).results().map(found -> found.group()).toList();
    }

    /** Lays overlays with the faces on what differs, and returns them. Each stretch is a list of pieces of a buffer. */
    public static List<Overlay> mark(Lisp lisp, List<Piece> old, String oldFace, List<Piece> fresh, String freshFace) {
        List<Overlay> overlays = new ArrayList<>();
        if (size(old) + size(fresh) > LONGEST) return overlays;
        List<Piece> oldWords = split(old);
        List<Piece> freshWords = split(fresh);
        for (Change change : LineChanges.between(texts(lisp, oldWords), texts(lisp, freshWords))) {
            cover(lisp, oldWords.subList(change.startOriginal, change.endOriginal), oldFace, overlays);
            cover(lisp, freshWords.subList(change.startRevised, change.endRevised), freshFace, overlays);
        }
        return overlays;
    }

    /** Some of a buffer's text. */
    public record Piece(Buffer buffer, long start, long end) {
        public String text() {
            return buffer.rope().slice(start - 1, end - 1).toString();
        }
    }

    private static long size(List<Piece> pieces) {
        return pieces.stream().mapToLong(piece -> piece.end - piece.start).sum();
    }

    private static List<String> texts(Lisp lisp, List<Piece> pieces) {
        boolean blanksAreAlike = lisp.isTrue(IGNORE_BLANKS);
        return pieces.stream()
                .map(Piece::text)
                .map(word -> blanksAreAlike && word.isBlank() && !word.equals("\n") ? " " : word)
                .toList();
    }

    private static List<Piece> split(List<Piece> pieces) {
        List<Piece> words = new ArrayList<>();
        for (Piece piece : pieces) {
            long[] at = TextLines.positions(words(piece.text()), piece.start);
            for (int i = 1; i < at.length; i++) words.add(new Piece(piece.buffer, at[i - 1], at[i]));
        }
        return words;
    }

    private static void cover(Lisp lisp, List<Piece> words, String face, List<Overlay> overlays) {
        for (int first = 0, next = 1; next <= words.size(); next++) {
            if (next < words.size() && words.get(next).start == words.get(next - 1).end) continue;
            Piece word = words.get(first);
            overlays.add(word.buffer
                    .overlays()
                    .add(word.start, words.get(next - 1).end)
                    .put(lisp.intern("face"), lisp.intern(face))
                    .put(lisp.intern("priority"), 200L)
                    .put(lisp.intern("evaporate"), T));
            first = next;
        }
    }
}
