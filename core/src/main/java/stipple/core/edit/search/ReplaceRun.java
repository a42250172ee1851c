package stipple.core.edit.search;

import static stipple.core.buffer.properties.PropertyChanges_Calls.textPropertyNotAll;
import static stipple.core.buffer.search.MatchReplacement_Calls.replaceMatch;
import static stipple.core.edit.search.ReplaceSteps_Calls.replaceMatchMaybeEdit;
import static stipple.core.edit.search.ReplaceSteps_Calls.replaceSearch;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLispString;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.search.Search;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.regex.Regex;

/** Goes from match to match through the text, replacing as it is told. */
final class ReplaceRun {
    private final Predicate<Match> accepted;
    /** Whether the steps need not go through their Lisp functions. */
    private final boolean direct;

    private final boolean skipsReadOnly;

    private final Search search;
    private final MatchData matchData;
    private final Marker limit;
    final ReplaceRequest request;
    final Regex regex;
    private final Lisp lisp;
    private final Caret caret;
    /** A string, a list of strings to use by turns, or (FUNCTION . DATA). */
    private Object replacement;
    /** What the replacement came to for the current match. It is computed once, since its forms may have side effects. */
    private @Nullable LispString computed;
    /** The pieces of a rectangular region, as pairs of markers; empty for any other. */
    final List<Marker[]> pieces = new ArrayList<>();

    /** The bounds that were given, or nil. */
    Object start = NIL;

    Object end = NIL;
    /** The last match that was found. */
    Match found = new Match(0, 0);

    long count;
    boolean hasMatched;
    long skipped;
    long readOnly;
    /** How often each of a list of replacements is used before the next. */
    long usesOfEach = 1;

    private boolean mayMatchHere = true;

    ReplaceRun(
            Lisp lisp,
            ReplaceRequest request,
            Object replacement,
            @Nullable Long limit,
            Caret caret,
            Excursions excursions,
            SearchTools tools) {

        this.request = request;
        this.replacement = replacement;
        this.lisp = lisp;
        this.caret = caret;
        this.limit = limit == null ? new Marker() : excursions.markerAt(limit);
        search = tools.search();
        accepted = tools.hidden().quietTest();
        direct = ReplaceSteps.areUsual(lisp);
        skipsReadOnly = lisp.isTrue(ReplaceCommands.SKIP_READ_ONLY);
        matchData = tools.matchData();
        String regexp = tools.patterns()
                .regexp(request.text(), request.isRegexp(), request.function(), request.laxSpaces(), false);
        regex = search.regexp(regexp, request.folds());
    }

    /** Moves to the next match that may be replaced and returns it; null if there is none. */
    @Nullable
    Match next() {
        for (Match match = find(); match != null; match = find()) {
            matchData.set(match, caret.buffer());
            computed = null;
            if (!isInPieces(match)) continue;
            if (skipsReadOnly
                    && toLisp(textPropertyNotAll(lisp, match.start(), match.end(), lisp.intern("read-only"), NIL))
                            != NIL) {
                readOnly++;
                continue;
            }
            if (accepted.test(match)) {
                hasMatched = true;
                found = match;
                return match;
            }
            skipped++;
        }
        return null;
    }

    /** Goes back to a match, to go on from there. */
    void returnTo(Match match) {
        caret.goTo(request.backward() ? match.start() : match.end());
        matchData.set(match, caret.buffer());
        mayMatchHere = !match.isEmpty();
        computed = null;
    }

    /** The replacement for the current match, before its groups are filled in. */
    LispString template() {
        if (computed == null) computed = compute();
        return computed;
    }

    void setReplacement(Object text) {
        replacement = text;
        computed = null;
    }

    private LispString compute() {
        if (!(replacement instanceof Cons first)) return toLispString(replacement);
        if (first.car instanceof LispString) return toLispString(nth(count / usesOfEach % length(first), first));
        try (Restore counted = lisp.bind(ReplacementTemplates.COUNT, count)) {
            return toLispString(lisp.funcall(first.car, first.cdr, count));
        }
    }

    /** Returns where the new text lies. */
    Match replace(Match match, LispString template, boolean exactCase) {
        LispString text = direct && request.isRegexp() ? ReplaceSteps.filledByUser(lisp, template) : template;
        matchData.set(match, caret.buffer());
        boolean fixedCase = exactCase || !request.folds() || !lisp.isTrue(ReplaceCommands.CASE_REPLACE);
        long following = caret.pointMax() - match.end();
        if (direct) replaceMatch(lisp, text, fixedCase, !request.isRegexp());
        else
            replaceMatchMaybeEdit(
                    lisp,
                    text,
                    fixedCase,
                    !request.isRegexp(),
                    false,
                    matchData.matchData(true, NIL, false),
                    request.backward());
        Match replaced = new Match(match.start(), request.backward() ? caret.pointMax() - following : caret.point());
        if (request.backward()) caret.goTo(match.start());
        count++;
        return replaced;
    }

    void replaceRest() {
        for (Match match = next(); match != null; match = next()) replace(match, template(), false);
    }

    private @Nullable Match find() {
        lisp.pollQuit();
        int step = request.backward() ? -1 : 1;
        long bound = caret.buffer().clamp(limit.isSet() ? limit.position() : step * Long.MAX_VALUE);
        long from = mayMatchHere ? caret.point() : caret.point() + step;
        if ((bound - from) * step <= 0) return null;
        Match match = !direct
                ? findByFunction(from, bound)
                : step > 0
                        ? search.forward(caret.buffer(), regex, from, bound)
                        : search.backward(caret.buffer(), regex, from, bound);
        if (match == null) return null;
        caret.goTo(step > 0 ? match.end() : match.start());
        mayMatchHere = !match.isEmpty()
                && (!request.isRegexp()
                        || step < 0
                        || (!direct && lisp.isTrue(ReplaceSteps.REGEXP_SEARCH))
                        || touchesAnother());
        return match;
    }

    private @Nullable Match findByFunction(long from, long bound) {
        long before = caret.point();
        caret.goTo(from);
        Object last = limit.isSet() ? bound : NIL;
        if (replaceSearch(
                        lisp,
                        request.text(),
                        last,
                        request.isRegexp(),
                        request.function(),
                        bool(request.folds()),
                        request.backward())
                != NIL) return matchData.last();
        caret.goTo(before);
        return null;
    }

    /** An empty match right after another does not count, and neither does one that only the replacement makes. */
    private boolean touchesAnother() {
        Match adjacent = search.lookingAt(caret.buffer(), regex, caret.point());
        return adjacent != null && !adjacent.isEmpty();
    }

    private boolean isInPieces(Match match) {
        int after = 0;
        for (int before = pieces.size(); after < before; ) {
            int middle = (after + before) >>> 1;
            if (pieces.get(middle)[0].position() <= match.start()) after = middle + 1;
            else before = middle;
        }
        return pieces.isEmpty() || (after > 0 && match.end() <= pieces.get(after - 1)[1].position());
    }
}
