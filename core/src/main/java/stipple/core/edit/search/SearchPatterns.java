package stipple.core.edit.search;

import static stipple.core.buffer.primitives.BufferState_Calls.currentBuffer;
import static stipple.core.buffer.search.RegexpText_Calls.wordSearchRegexp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readBuffer;
import static stipple.core.minibuffer.TextReading_Calls.readRegexp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.search.RegexpText;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;

/** Turns what a user typed into the regexp to search for. */
@Feature("menu-bar")
public final class SearchPatterns {
    /** Non-nil makes a search mind case when its text has a capital. With `not-yanks', yanked text is made lower case. */
    @Defvar("not-yanks")
    static final String UPPER_CASE = "search-upper-case";
    /** What a run of spaces matches when a search is lax about whitespace. */
    @Defvar("\"[ \t]+\"")
    static final String WHITESPACE = "search-whitespace-regexp";

    private final Lisp lisp;
    private final Search search;

    /** How a search that is starting understands its text. */
    enum Kind {
        LITERAL,
        REGEXP,
        WORD,
        SYMBOL;

        /** How Lisp names this kind: by the function that makes a regexp of the text. It is nil for strings and regexps. */
        Object regexpFunction(Lisp lisp) {
            return switch (this) {
                case WORD -> T;
                case SYMBOL -> lisp.intern("isearch-symbol-regexp");
                case LITERAL, REGEXP -> NIL;
            };
        }
    }

    SearchPatterns(Lisp lisp, Search search) {
        this.lisp = lisp;
        this.search = search;
    }

    /** Binds each variable to its value. */
    static Restore bindAll(Lisp lisp, Map<String, Object> values) {
        Deque<Restore> bindings = new ArrayDeque<>();
        values.forEach((variable, value) -> bindings.push(lisp.bind(variable, value)));
        return () -> bindings.forEach(Restore::close);
    }

    /** The word that a prompt has for this kind of search, and a space; or nothing. */
    String label(boolean isRegexp, Object function) {
        if (function == NIL) return isRegexp ? "regexp " : "";
        return function instanceof Symbol name && lisp.get(name, "isearch-message-prefix") instanceof LispString own
                ? own.toString()
                : "word ";
    }

    /** The function, if any, makes the regexp; t is for words. With {@code unfinished}, the last word may be the start of a longer one. */
    String regexp(String text, boolean isRegexp, Object function, boolean laxSpaces, boolean unfinished) {
        String regexp;
        if (function == NIL) regexp = isRegexp ? text : Regex.quote(text);
        else if (lisp.isFunction(function)) regexp = toText(lisp.funcall(function, text, unfinished));
        else regexp = wordSearchRegexp(lisp, text, unfinished);
        return laxSpaces && lisp.isTrue(WHITESPACE)
                ? RegexpText.withSpacesAs(regexp, lisp.textValue(WHITESPACE))
                : regexp;
    }

    /** Whether to ignore case in searching for the text, when that is the default. */
    boolean mayFold(String text, boolean isRegexp) {
        return !lisp.isTrue(UPPER_CASE) || !RegexpText.hasCapitals(text, isRegexp);
    }

    /** Compiles a regexp that a user typed: it ignores case unless it has a capital. */
    public Regex typed(String regexp) {
        return search.regexp(regexp, search.foldsCase() && mayFold(regexp, true));
    }

    /** Switch between ignoring and minding case in this buffer's searches. */
    @Command
    void toggleCaseFoldSearch() {
        lisp.set(Search.CASE_FOLD, !search.foldsCase());
        lisp.message("Searches " + (search.foldsCase() ? "ignore" : "mind") + " case in this buffer");
    }

    public String askWithoutDefault(String prompt) {
        return toText(readRegexp(lisp, prompt));
    }

    /** Reads a regexp, with the last one as the default. */
    public String ask(String prompt) {
        return toText(readRegexp(lisp, prompt, car(lisp.value("regexp-history"))));
    }

    public static String counted(long count, String singular, String plural) {
        return count + " " + (count == 1 ? singular : plural);
    }

    /** Asks for the names of buffers to search, until an empty one. */
    public List<Object> askForBuffers() {
        List<Object> names = new ArrayList<>();
        for (Object name = readBuffer(lisp, "First buffer to search: ", currentBuffer(lisp), true);
                !name.toString().isEmpty();
                name = readBuffer(lisp, "Next buffer to search (RET to end): ", NIL, true)) names.add(name);
        return names;
    }
}
