package stipple.core.buffer.caret;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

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
        return lisp.call("looking-at", regexp) != NIL;
    }

    /** Moves to the end of the next match that ends by the limit, if there is one. */
    public boolean searchForward(Object regexp, long limit) {
        return limit >= caret.point() && lisp.call("re-search-forward", regexp, limit, T) != NIL;
    }

    public boolean searchBackward(Object regexp, long limit) {
        return limit <= caret.point() && lisp.call("re-search-backward", regexp, limit, T) != NIL;
    }

    public boolean matches(Object regexp, Object text) {
        return lisp.call("string-match", regexp, text) != NIL;
    }

    public boolean matched(int group) {
        return lisp.call("match-beginning", group) != NIL;
    }

    public long matchStart(int group) {
        return toLong(lisp.call("match-beginning", group));
    }

    public long matchEnd(int group) {
        return toLong(lisp.call("match-end", group));
    }

    public String regexpQuote(String text) {
        return toText(lisp.call("regexp-quote", text));
    }
}
