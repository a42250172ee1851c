package stipple.core.edit.search;

import static stipple.core.edit.search.IsearchSession_Calls.isearchFallback;
import static stipple.core.lisp.builtin.Cases_Calls.downcase;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Texts;
import stipple.core.regex.Regex;
import stipple.core.text.Chars;

/** The steps of an incremental search, as the Lisp functions that its commands call. */
@Feature("isearch")
final class IsearchSteps {
    private final Lisp lisp;
    private final Isearch isearch;
    private final IsearchState state;

    IsearchSteps(Lisp lisp, Isearch isearch, IsearchState state) {
        this.lisp = lisp;
        this.isearch = isearch;
        this.state = state;
    }

    /** Add CHARACTER to the search, COUNT times, as if it was typed. */
    @Defun
    void isearchProcessSearchChar(Object character, @Opt(1) long count) {
        isearch.requireRunning();
        int c = toChar(character);
        if (c == '*' || c == '?') isearchFallback(lisp, false);
        else if (c == '}' || c == '|') isearchFallback(lisp, true, c == '}', c == '|');
        add(Texts.repeat(Character.toString(Chars.toJava(c)), count));
    }

    /** Add STRING to the running search. */
    @Defun
    void isearchYankString(String string) {
        isearch.requireRunning();
        boolean lowers = lisp.isTrue(IsearchState.FOLD) && isSymbol(lisp.value(SearchPatterns.UPPER_CASE), "not-yanks");
        String added = lowers ? toText(downcase(lisp, string)) : string;
        lisp.set(IsearchState.YANKED, T);
        add(state.isRegexp() ? Regex.quote(added) : added);
    }

    private void add(String text) {
        IsearchSteps_Calls.isearchProcessSearchString(lisp, text, state.described(text));
    }

    /** Add STRING to the search and MESSAGE to its prompt, search for the longer text, and show the result. */
    @Defun
    void isearchProcessSearchString(String string, LispString message) {
        isearch.requireRunning();
        lisp.set(IsearchState.TEXT, state.text() + string);
        lisp.set(IsearchState.MESSAGE, LispString.concat(toLispString(lisp.value(IsearchState.MESSAGE)), message));
        IsearchSteps_Calls.isearchSearchAndUpdate(lisp);
    }

    /** Search for the text as it now stands, from the start of the present match, and show the result. */
    @Defun
    void isearchSearchAndUpdate() {
        isearch.session().searchLonger();
        moved();
    }

    /** Go to the next match in DIRECTION, `forward' or `backward', or to the COUNTth. */
    @Defun
    void isearchRepeat(Object direction, @Opt(1) long count) {
        IsearchSession session = isearch.session();
        boolean forward = isSymbol(direction, "forward");
        if (state.text().isEmpty() && state.isForward() == forward) isearch.recall();
        session.repeat(forward, count);
        moved();
    }

    private void moved() {
        if (lisp.isTrue(IsearchState.AFTER_STEP)) lisp.funcall(lisp.value(IsearchState.AFTER_STEP));
        isearch.update();
    }

    /** Return the text of the search at STEP, an element of `isearch-cmds'. */
    @Defun("isearch--state-string")
    static String stepText(Object step) {
        return IsearchStep.of(step).text();
    }

    /** Return where point was at STEP, an element of `isearch-cmds'. */
    @Defun("isearch--state-point")
    static long stepPoint(Object step) {
        return IsearchStep.of(step).point();
    }

    /** Return whether the search had a match at STEP, an element of `isearch-cmds'. */
    @Defun("isearch--state-success")
    static Object stepSuccess(Object step) {
        return IsearchStep.of(step).get(IsearchState.SUCCESS);
    }

    /** Return the function to call on coming back to STEP, an element of `isearch-cmds'. */
    @Defun("isearch--state-pop-fun")
    static Object stepFunction(Object step) {
        return IsearchStep.of(step).onReturn();
    }
}
