package stipple.core.edit.search;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.buffer.properties.TextProperties_Calls.textPropertiesAt;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toChar;

import java.util.List;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Chars;

/** Where an incremental search stands. All of it is in Lisp variables, which packages read, set and bind. */
@Feature("isearch")
final class IsearchState {
    /** The text of the current or last incremental search. */
    @Defvar("\"\"")
    static final String TEXT = "isearch-string";
    /** The text of the search as the prompt shows it. */
    @Defvar("\"\"")
    static final String MESSAGE = "isearch-message";
    /** Non-nil if the search goes forward. */
    @Defvar
    static final String FORWARD = "isearch-forward";
    /** Non-nil if the text of the search is a regexp. */
    @Defvar
    static final String REGEXP = "isearch-regexp";
    /** The function that makes a regexp of the text, given also whether that may be unfinished; t for words; or nil. */
    @Defvar
    static final String FUNCTION = "isearch-regexp-function";
    /** Non-nil unless the search is failing. */
    @Defvar("t")
    static final String SUCCESS = "isearch-success";
    /** What is wrong with the text of the search, or nil. */
    @Defvar
    static final String ERROR = "isearch-error";
    /** Non-nil once the search has gone on from the other end of the buffer. */
    @Defvar
    static final String WRAPPED = "isearch-wrapped";
    /** The end of the match that point is not at; nil before any match. */
    @Defvar
    static final String OTHER_END = "isearch-other-end";
    /** Where the search began. */
    @Defvar("0")
    static final String ORIGIN = "isearch-opoint";
    /** Where the search was last repeated from. */
    @Defvar("0")
    static final String BARRIER = "isearch-barrier";
    /** Whether the search ignores case: nil never, `yes' always, and t unless the text has a capital. */
    @Defvar
    static final String FOLD = "isearch-case-fold-search";
    /** What stands for `search-invisible' in this search. */
    @Defvar("open")
    static final String INVISIBLE = "isearch-invisible";
    /** The steps of the search so far, newest first. */
    @Defvar
    static final String STEPS = "isearch-cmds";
    /** The match data of the current match. */
    @Defvar
    static final String MATCH = "isearch-match-data";
    /** Non-nil until the search has first looked for its text. */
    @Defvar
    static final String JUST_STARTED = "isearch-just-started";
    /** Non-nil if point has been put where the changed text is to be sought from. */
    @Defvar
    static final String ADJUSTED = "isearch-adjusted";
    /** Non-nil while text that was yanked is being added to the search. */
    @Defvar
    static final String YANKED = "isearch-yank-flag";
    /** Non-nil if the search reads all of its text first, and ends at the first match. */
    @Defvar
    static final String AT_ONCE = "isearch-nonincremental";
    /** A function to call whenever the search has moved on, or nil. */
    @Defvar
    static final String AFTER_STEP = "isearch-op-fun";
    /** Non-nil if the caller of `isearch-mode' is waiting for the search to end. */
    @Defvar
    static final String AWAITED = "isearch-recursive-edit";
    /** Nil, or a function called as each step is kept. It returns a function that is given that step on coming back to it. */
    @Defvar
    static final String PUSH_FUNCTION = "isearch-push-state-function";
    /** Non-nil lets a space in an incremental search match `search-whitespace-regexp'. */
    @Defvar("t")
    static final String LAX_SPACES = "isearch-lax-whitespace";
    /** Non-nil lets a space in an incremental regexp search match `search-whitespace-regexp'. */
    @Defvar
    static final String REGEXP_LAX_SPACES = "isearch-regexp-lax-whitespace";

    /** What a step keeps, and DEL brings back. */
    static final List<String> OF_A_STEP =
            List.of(TEXT, MESSAGE, SUCCESS, FORWARD, OTHER_END, FUNCTION, ERROR, WRAPPED, BARRIER, FOLD, MATCH);
    /** The rest of what belongs to one search. */
    static final List<String> OF_A_SEARCH =
            List.of(REGEXP, ORIGIN, INVISIBLE, STEPS, JUST_STARTED, ADJUSTED, YANKED, AT_ONCE, AFTER_STEP, AWAITED);

    private final Lisp lisp;
    private final SearchPatterns patterns;

    IsearchState(Lisp lisp, SearchPatterns patterns) {
        this.lisp = lisp;
        this.patterns = patterns;
    }

    void begin(boolean forward, boolean regexp, Object function, long point) {
        for (String variable : OF_A_STEP) lisp.set(variable, NIL);
        for (String variable : OF_A_SEARCH) lisp.set(variable, NIL);
        lisp.set(TEXT, "");
        lisp.set(MESSAGE, "");
        lisp.set(SUCCESS, T);
        lisp.set(JUST_STARTED, T);
        lisp.set(FORWARD, forward);
        lisp.set(REGEXP, regexp);
        lisp.set(FUNCTION, function);
        lisp.set(ORIGIN, point);
        lisp.set(BARRIER, point);
        lisp.set(FOLD, lisp.value(Search.CASE_FOLD));
        lisp.set(INVISIBLE, lisp.value(HiddenMatches.INVISIBLE));
    }

    String text() {
        return lisp.textValue(TEXT);
    }

    void setText(String text) {
        lisp.set(TEXT, text);
        lisp.set(MESSAGE, described(text));
    }

    /** The text as a prompt shows it. */
    LispString described(String text) {
        return LispString.concat(text.codePoints()
                .mapToObj(c -> isearchTextCharDescription((long) Chars.fromJava(c)))
                .toArray(LispString[]::new));
    }

    /** Return CHARACTER as a string for the prompt of a search, where a control character shows as ^ and a letter. */
    @Defun
    @Primitive
    LispString isearchTextCharDescription(Object character) {
        int c = toChar(character);
        if (c >= ' ' && c != 0x7F) return LispString.ofChar(c);
        return propertize(
                lisp,
                LispString.ofChar(c),
                lisp.intern("display"),
                propertize(lisp, "^" + (char) (c ^ '@'), lisp.intern("face"), lisp.intern("escape-glyph")));
    }

    /** Return STRING with properties that keep how the search minds case and understands its text; or with PROPERTIES. */
    @Defun
    Object isearchStringPropertize(LispString string, @Opt Object properties) {
        Object own = list(lisp.intern(FOLD), lisp.value(FOLD));
        if (!isRegexp()) own = cons(lisp.intern(FUNCTION), cons(lisp.value(FUNCTION), own));
        return propertize(lisp, string, toArray(properties == NIL ? own : properties));
    }

    /** Make the search mind case and understand its text as the properties of STRING say. See `isearch-string-propertize'. */
    @Defun
    void isearchUpdateFromStringProperties(LispString string) {
        Object properties = string.length() == 0 ? NIL : textPropertiesAt(lisp, 0, string);
        for (; properties != NIL; properties = cddr(properties))
            if (isSymbol(car(properties), FOLD) || isSymbol(car(properties), FUNCTION))
                lisp.set(symbolName(car(properties)), cadr(properties));
    }

    boolean isForward() {
        return lisp.isTrue(FORWARD);
    }

    boolean isRegexp() {
        return lisp.isTrue(REGEXP);
    }

    boolean isFound() {
        return lisp.isTrue(SUCCESS);
    }

    boolean isGood() {
        return isFound() && !lisp.isTrue(ERROR);
    }

    /** Zero before any match. */
    long otherEnd() {
        return lisp.isTrue(OTHER_END) ? lisp.longValue(OTHER_END) : 0;
    }

    long barrier() {
        return lisp.longValue(BARRIER);
    }

    long origin() {
        return lisp.longValue(ORIGIN);
    }

    boolean foldsCase() {
        return lisp.value(FOLD) == T ? patterns.mayFold(text(), isRegexp()) : lisp.isTrue(FOLD);
    }

    String laxSpacesVariable() {
        return isRegexp() ? REGEXP_LAX_SPACES : LAX_SPACES;
    }

    String ring() {
        return isRegexp() ? Isearch.REGEXP_RING : Isearch.RING;
    }

    /** The regexp that the text stands for in this search. */
    String regexp(String text, boolean unfinished) {
        return patterns.regexp(text, isRegexp(), lisp.value(FUNCTION), lisp.isTrue(laxSpacesVariable()), unfinished);
    }
}
