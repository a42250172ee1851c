package stipple.core.buffer.caret;

import static stipple.core.buffer.MatchData_Calls.matchBeginning;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchBackward;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.buffer.MatchData_Calls;
import stipple.core.buffer.search.BufferSearches_Calls;
import stipple.core.buffer.search.RegexpText_Calls;
import stipple.core.lisp.runtime.Lisp;

/** Regexp matches at point or in a string, which set the match data. */
public final class Matching {
    private final Lisp lisp;
    private final Caret caret;

    Matching(Lisp lisp, Caret caret) {
        this.lisp = lisp;
        this.caret = caret;
    }

    public boolean lookingAt(Object regexp) {
        return BufferSearches_Calls.lookingAt(lisp, toText(regexp));
    }

    /** Moves to the end of the next match that ends by the limit, if there is one. */
    public boolean searchForward(Object regexp, long limit) {
        return limit >= caret.point() && reSearchForward(lisp, toText(regexp), limit, T) != null;
    }

    public boolean searchBackward(Object regexp, long limit) {
        return limit <= caret.point() && reSearchBackward(lisp, toText(regexp), limit, T) != null;
    }

    public boolean matches(Object regexp, Object text) {
        return stringMatch(lisp, toText(regexp), text) != null;
    }

    public boolean matched(int group) {
        return matchBeginning(lisp, group) != null;
    }

    public long matchStart(int group) {
        return toLong(toLisp(matchBeginning(lisp, group)));
    }

    public long matchEnd(int group) {
        return toLong(toLisp(MatchData_Calls.matchEnd(lisp, group)));
    }

    public String regexpQuote(String text) {
        return RegexpText_Calls.regexpQuote(lisp, text);
    }
}
