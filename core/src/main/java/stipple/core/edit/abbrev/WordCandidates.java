package stipple.core.edit.abbrev;

import static stipple.core.buffer.MatchData_Calls.matchBeginning;
import static stipple.core.buffer.MatchData_Calls.matchEnd;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchBackward;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.buffer.search.RegexpText_Calls.regexpQuote;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** The words that start with an abbreviation, nearest first: before point, after it, and then in other buffers. */
final class WordCandidates {

    /** A word, and the place after it, from which more words can be copied. */
    record Candidate(String word, Marker end) {}

    private record Leg(Marker from, boolean backward) {}

    private final Lisp lisp;
    private final boolean exactCase;
    private final Marker origin;
    private final Buffers buffers;
    private final LongPredicate startsWord;
    private final String regexp;
    private final Deque<Leg> legs = new ArrayDeque<>();
    private final Set<String> offered = new HashSet<>();

    /** A positive direction searches only backward and a negative one only forward. */
    WordCandidates(
            Lisp lisp,
            Buffers buffers,
            LongPredicate startsWord,
            String abbreviation,
            long start,
            long direction,
            boolean otherBuffers) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.startsWord = startsWord;
        regexp = regexpQuote(lisp, abbreviation) + DynamicAbbrevs.constituent(lisp) + "+";
        Buffer here = buffers.current();
        if (direction >= 0) legs.add(new Leg(new Marker(here, start, false), true));
        exactCase = lisp.isTrue(CandidateSources.UPCASE_IS_EXACT)
                && !abbreviation.equals(abbreviation.toLowerCase(Locale.ROOT));
        origin = new Marker(here, start, false);
        if (direction < 0 || (direction == 0 && !lisp.isTrue(CandidateSources.BACKWARD_ONLY)))
            legs.add(new Leg(new Marker(here, here.point(), true), false));
        if (direction != 0 || !otherBuffers) return;
        for (Buffer other : CandidateSources.otherBuffers(lisp, buffers))
            legs.add(new Leg(new Marker(other, 1, false), false));
    }

    /** Null when there are no more. Words that differ only in case count as one if searches ignore case. */
    @Nullable
    Candidate next() {
        boolean folds = !exactCase && DynamicAbbrevs.foldsCase(lisp);
        boolean merges = folds
                && lisp.isTrue(
                        isSymbol(lisp.value(CandidateSources.CASE_DISTINCTION), "case-replace")
                                ? "case-replace"
                                : CandidateSources.CASE_DISTINCTION);
        for (; !legs.isEmpty(); legs.remove()) {
            for (Candidate found = search(legs.element(), folds); found != null; found = search(legs.element(), folds))
                if (offered.add(merges ? found.word().toLowerCase(Locale.ROOT) : found.word())) return found;
        }
        return null;
    }

    private @Nullable Candidate search(Leg leg, boolean folds) {
        Buffer buffer = leg.from().buffer();
        if (buffer == null) return null;
        try (Restore current = buffers.select(buffer);
                Restore folding = lisp.bind("case-fold-search", folds);
                Restore excursion = buffers.saveExcursion()) {
            buffer.setPoint(leg.from().position());
            do {
                if ((leg.backward() ? reSearchBackward(lisp, regexp, NIL, T) : reSearchForward(lisp, regexp, NIL, T))
                        == null) return null;
            } while (!startsWord.test(toLong(toLisp(matchBeginning(lisp, 0)))));
            if (buffer == origin.buffer()
                    && lisp.value(CandidateSources.LIMIT) instanceof Long limit
                    && Math.abs(buffer.point() - origin.position()) > limit) return null;
            leg.from().set(buffer, buffer.point());
            long end = toLong(toLisp(matchEnd(lisp, 0)));
            return new Candidate(
                    buffer.text(toLong(toLisp(matchBeginning(lisp, 0))), end), new Marker(buffer, end, false));
        }
    }

    /** The next word after a candidate, with what lies between; or null. */
    static @Nullable Candidate following(Lisp lisp, Buffers buffers, Candidate candidate) {
        Buffer buffer = candidate.end().buffer();
        if (buffer == null) return null;

        try (Restore current = buffers.select(buffer);
                Restore excursion = buffers.saveExcursion()) {
            buffer.setPoint(candidate.end().position());
            long start = buffer.point();
            if (reSearchForward(lisp, DynamicAbbrevs.constituent(lisp) + "+", NIL, T) == null) return null;
            return new Candidate(buffer.text(start, buffer.point()), new Marker(buffer, buffer.point(), false));
        }
    }
}
