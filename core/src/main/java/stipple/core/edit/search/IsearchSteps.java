package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toChar;

import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** The steps of an incremental search, as the Lisp functions that its commands call. */
@Feature("isearch")
final class IsearchSteps {
    private final Lisp lisp;
    private final Isearch isearch;

    IsearchSteps(Lisp lisp, Isearch isearch) {
        this.lisp = lisp;
        this.isearch = isearch;
    }

    /** Add CHARACTER to the search, COUNT times, as if it was typed. */
    @Defun
    void isearchProcessSearchChar(Object character, @Opt(1) long count) {
        isearch.session().type(toChar(character), count);
    }

    /** Add STRING to the search, search for the longer text, and show the result. */
    @Defun
    void isearchProcessSearchString(String string, Object unusedMessage) {
        isearch.session().extend(string);
    }

    /** Search for the text as it now stands, from the start of the present match, and show the result. */
    @Defun
    void isearchSearchAndUpdate() {
        IsearchSession session = isearch.session();
        session.searchLonger();
        if (session.afterStep != NIL) lisp.funcall(session.afterStep);
        isearch.update();
    }

    /** Go to the next match in DIRECTION, `forward' or `backward', or to the COUNTth. */
    @Defun
    void isearchRepeat(Object direction, @Opt(1) long count) {
        IsearchSession session = isearch.session();
        boolean forward = isSymbol(direction, "forward");
        if (session.state.text.isEmpty() && session.state.forward == forward) isearch.recall(session.state);
        session.repeat(forward, count);
        if (session.afterStep != NIL) lisp.funcall(session.afterStep);
        isearch.update();
    }

    /** Search from point for the text of the incremental search. */
    @Defun
    void isearchSearch() {
        isearch.session().search();
    }

    /** Keep the state of the search, so that DEL can come back to it. */
    @Defun
    void isearchPushState() {
        isearch.session().pushStep();
    }

    /** Go back to the state of the search before the last one that was kept. */
    @Defun
    void isearchPopState() {
        isearch.session().popStep();
    }
}
