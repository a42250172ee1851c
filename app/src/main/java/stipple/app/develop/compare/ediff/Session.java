package stipple.app.develop.compare.ediff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.LineChanges;
import stipple.app.kit.diff.Refinement;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.app.kit.diff.TextLines;
import stipple.app.kit.diff.ThreeWay;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Overlay;
import stipple.core.lisp.value.LispError;
import stipple.core.window.Window;
import stipple.core.window.WindowConfiguration;

/** One comparison or merge. Its texts are A, B, perhaps C and perhaps an ancestor, in that order; in a merge, C is the result. */
final class Session {
    static final int A = 0;
    static final int B = 1;
    static final int C = 2;
    static final int ANCESTOR = 3;

    /** An overlay over each text, which may be only part of its buffer. */
    final List<Overlay> texts = new ArrayList<>();

    final List<Difference> differences = new ArrayList<>();
    final List<Overlay> refinements = new ArrayList<>();
    final List<Window> windows = new ArrayList<>();
    final Buffer control;
    final boolean merges;

    /** The selected difference: -1 before the first, and their number after the last. */
    int current = -1;

    boolean byWords;
    boolean sideBySide;
    boolean skipsBlanks;
    boolean ignoresCase;
    boolean skipsSettled;
    boolean refines = true;
    boolean showsHelp;
    boolean showsAncestor;
    boolean asksToQuit = true;
    /** Whether the user works in the merge buffer, as in Emerge, and not in the control panel. */
    boolean inMerge;

    @Nullable
    WindowConfiguration before;
    /** Runs before the session ends, and may stop that by signalling. */
    Runnable finishing = () -> {};

    Runnable atQuit = () -> {};

    /** A place where the texts differ. */
    static final class Difference {
        final List<Overlay> places = new ArrayList<>();
        /** What each text had here before something was copied over it. */
        final Map<Integer, String> saved = new HashMap<>();

        Piece piece(int side) {
            return Session.piece(places.get(side));
        }

        String text(int side) {
            return piece(side).text();
        }

        boolean clashes() {
            return ThreeWay.choose(text(A), text(B), places.size() > ANCESTOR ? text(ANCESTOR) : null) == null;
        }
    }

    Session(Buffer control, boolean merges) {
        this.control = control;
        this.merges = merges;
    }

    static Piece piece(Overlay overlay) {
        Buffer buffer = overlay.buffer();
        if (buffer == null || !buffer.isLive())
            throw LispError.userError("A buffer of this session has been killed; type q");
        return new Piece(buffer, overlay.start(), overlay.end());
    }

    /** It takes in what is typed at either end. */
    static Overlay overlay(Piece piece) {
        Overlay overlay = new Overlay(false, true);
        overlay.move(piece.buffer(), piece.start(), piece.end());
        return overlay;
    }

    static Piece whole(Buffer buffer) {
        return new Piece(buffer, buffer.begin(), buffer.end());
    }

    static String label(int side) {
        return side == ANCESTOR ? "Ancestor" : String.valueOf((char) ('A' + side));
    }

    Buffer buffer(int side) {
        return piece(texts.get(side)).buffer();
    }

    boolean hasSelection() {
        return current >= 0 && current < differences.size();
    }

    Difference selected() {
        if (!hasSelection())
            throw LispError.userError(
                    differences.isEmpty() ? "There are no differences" : "No difference is selected; type n");
        return differences.get(current);
    }

    void add(List<Piece> places) {
        Difference difference = new Difference();
        for (Piece place : places) difference.places.add(overlay(place));
        differences.add(difference);
    }

    void forgetDifferences() {
        for (Difference difference : differences) difference.places.forEach(Overlay::delete);
        differences.clear();
        refinements.forEach(Overlay::delete);
        refinements.clear();
        current = -1;
    }

    /** Finds the differences between two or three texts. */
    List<List<Piece>> compare(List<Piece> pieces) {
        List<List<String>> parts = pieces.stream()
                .map(piece -> byWords ? Refinement.words(piece.text()) : TextLines.of(piece.text()))
                .toList();
        List<List<String>> keys = parts.stream()
                .map(list -> list.stream().map(this::key).toList())
                .toList();
        List<List<ThreeWay.Span>> spans = pieces.size() > 2
                ? ThreeWay.differences(keys.get(A), keys.get(B), keys.get(C))
                : LineChanges.between(keys.get(A), keys.get(B)).stream()
                        .map(change -> List.of(
                                new ThreeWay.Span(change.startOriginal, change.endOriginal),
                                new ThreeWay.Span(change.startRevised, change.endRevised)))
                        .toList();
        List<List<Piece>> found = new ArrayList<>();
        for (int i = 0; i < spans.size(); i++) found.add(new ArrayList<>());
        for (int side = 0; side < pieces.size(); side++) {
            long[] at = TextLines.positions(parts.get(side), pieces.get(side).start());
            for (int i = 0; i < spans.size(); i++)
                found.get(i)
                        .add(new Piece(
                                pieces.get(side).buffer(),
                                at[spans.get(i).get(side).start()],
                                at[spans.get(i).get(side).end()]));
        }
        return found;
    }

    private String key(String part) {
        return byWords && part.isBlank() ? " " : part;
    }

    boolean skips(Difference difference) {
        if (skipsSettled && !difference.clashes()) return true;
        if (!skipsBlanks && !ignoresCase) return false;
        return difference.places.stream()
                        .limit(merges ? 2 : 3)
                        .map(place -> piece(place).text())
                        .map(text -> skipsBlanks ? TextLines.withoutBlanks(text) : text)
                        .map(text -> ignoresCase ? text.toLowerCase(Locale.ROOT) : text)
                        .distinct()
                        .count()
                == 1;
    }
}
