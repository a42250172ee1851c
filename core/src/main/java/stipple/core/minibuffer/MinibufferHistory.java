package stipple.core.minibuffer;

import static stipple.core.buffer.primitives.PointMotion_Calls.gotoChar;
import static stipple.core.buffer.search.RegexpText_Calls.regexpQuote;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Minibuffers_Calls.deleteMinibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferPromptEnd;
import static stipple.core.minibuffer.TextReading_Calls.formatPrompt;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.allCompletions;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.PrefixArguments;

/** Earlier answers, and defaults, brought into the minibuffer. */
@Feature("simple")
final class MinibufferHistory {
    /** The earlier answers to questions that have no history of their own. */
    @Defvar
    static final String GENERAL = "minibuffer-history";
    /** The history variable of this minibuffer. */
    @Defvar("minibuffer-history")
    static final String VARIABLE = "minibuffer-history-variable";
    /** Which answer is shown: 1 for the newest, 0 for what was typed, and below 0 for the defaults. */
    @Defvar("0")
    static final String POSITION = "minibuffer-history-position";
    /** What was typed before moving through the history. */
    @Defvar(local = true)
    static final String TYPED = "minibuffer-text-before-history";
    /** How many elements a history keeps, or t for all. A variable's `history-length' property overrides it. */
    @Defvar("100")
    static final String LENGTH = "history-length";
    /** Non-nil removes earlier copies of what is added to a history. */
    @Defvar
    static final String DELETE_DUPLICATES = "history-delete-duplicates";
    /** Nil keeps answers out of the history. */
    @Defvar("t")
    static final String ADD_INPUT = "history-add-new-input";
    /** The regexps with which histories were searched. */
    @Defvar
    static final String SEARCHES = "minibuffer-history-search-history";

    /** A function that returns more defaults when M-n has passed the last, or nil. They replace `minibuffer-default'. */
    @Defvar("minibuffer-default-add-completions")
    static final String ADD_DEFAULTS = "minibuffer-default-add-function";

    /** Non-nil once `minibuffer-default-add-function' has been called in this minibuffer. */
    @Defvar(local = true)
    static final String DEFAULTS_ADDED = "minibuffer-default-add-done";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Minibuffers minibuffers;

    MinibufferHistory(Lisp lisp, Buffers buffers, Minibuffers minibuffers) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.minibuffers = minibuffers;
    }

    /**
     * Put ELEMENT first in the history VARIABLE, keeping at most LIMIT elements. Unless KEEP-ALL, an empty string or a
     * repetition of the newest element is not added.
     */
    @Defun
    Object addToHistory(Symbol variable, Object element, @Opt Object limit, boolean keepAll) {
        List<Object> history = elements(variable);
        boolean empty = element instanceof LispString text && text.length() == 0;
        if (!keepAll && (empty || (!history.isEmpty() && Equality.equal(history.get(0), element))))
            return listOf(history);
        if (lisp.isTrue(DELETE_DUPLICATES)) history.removeIf(old -> Equality.equal(old, element));
        history.add(0, element);
        Object most = limit != NIL
                ? limit
                : lisp.get(variable, LENGTH) != NIL ? lisp.get(variable, LENGTH) : lisp.value(LENGTH);
        Object kept = listOf(
                most instanceof Long count && count < history.size()
                        ? history.subList(0, (int) Math.max(0, count))
                        : history);
        lisp.variables().set(variable, kept);
        return kept;
    }

    private List<Object> elements(Object variable) {
        return toList(
                variable instanceof Symbol symbol
                                && lisp.variables()
                                                .find(symbol, lisp.variables().locals())
                                        instanceof Cons list
                        ? list
                        : NIL);
    }

    /** Return the earlier answers to this minibuffer's question, newest first. */
    @Defun
    List<Object> minibufferHistoryValue() {
        return elements(lisp.value(VARIABLE));
    }

    /** Show the answer that is COUNT earlier in the history. */
    @Command(
            value = "p",
            keys = {"minibuffer-local-map: M-p", "minibuffer-local-map: <prior>"})
    void previousHistoryElement(long count) {
        MinibufferHistory_Calls.gotoHistoryElement(lisp, lisp.longValue(POSITION) + count);
    }

    /** Show the answer that is COUNT later in the history. After the newest come the defaults. */
    @Command(
            value = "p",
            keys = {"minibuffer-local-map: M-n", "minibuffer-local-map: <next>"})
    void nextHistoryElement(long count) {
        MinibufferHistory_Calls.previousHistoryElement(lisp, -count);
    }

    /** Show the answer at POSITION in the history. */
    @Command("p")
    void gotoHistoryElement(long position) {
        if (-position > defaults().size()
                && !lisp.isTrue(DEFAULTS_ADDED)
                && lisp.isFunction(lisp.value(ADD_DEFAULTS))) {
            lisp.set(DEFAULTS_ADDED, T);
            lisp.set(Minibuffers.DEFAULT, lisp.funcall(lisp.value(ADD_DEFAULTS)));
        }
        List<Object> defaults = defaults();
        List<Object> history = MinibufferHistory_Calls.minibufferHistoryValue(lisp);
        if (position > history.size()) throw LispError.userError("Beginning of history; no preceding item");
        if (-position > defaults.size())
            throw LispError.userError(
                    defaults.isEmpty() ? "End of history; no default available" : "End of defaults; no next item");
        if (lisp.longValue(POSITION) == 0) lisp.set(TYPED, minibuffers.minibufferContentsNoProperties());
        Object element = position > 0
                ? history.get((int) position - 1)
                : position < 0 ? defaults.get((int) -position - 1) : lisp.value(TYPED);
        lisp.set(POSITION, position);
        deleteMinibufferContents(lisp);
        buffers.current().setPoint(buffers.current().end());
        if (element != NIL)
            buffers.current().insert(element instanceof LispString text ? text : LispString.of(Printer.print(element)));
    }

    private List<Object> defaults() {
        Object given = lisp.value(Minibuffers.DEFAULT);
        return given == NIL || given instanceof Cons ? toList(given) : List.of(given);
    }

    /** Return the defaults of this minibuffer, followed by its other completions. */
    @Defun
    List<Object> minibufferDefaultAddCompletions() {
        List<Object> all = new ArrayList<>(defaults());
        for (Object name :
                allCompletions(lisp, "", lisp.value(CompletingRead.TABLE), lisp.value(CompletingRead.PREDICATE)))
            if (defaults().stream().noneMatch(given -> Equality.equal(given, name))) all.add(name);
        return all;
    }

    /** Show the COUNTth earlier answer that starts with the text before point. */
    @Command("p")
    void previousCompleteHistoryElement(long count) {
        Buffer buffer = buffers.current();
        long point = Math.max(buffer.point(), minibuffers.minibufferPromptEnd());
        MinibufferHistory_Calls.previousMatchingHistoryElement(
                lisp, "\\`" + regexpQuote(lisp, buffer.text(minibuffers.minibufferPromptEnd(), point)), count);
        gotoChar(lisp, point);
    }

    /** Show the COUNTth later answer that starts with the text before point. */
    @Command("p")
    void nextCompleteHistoryElement(long count) {
        MinibufferHistory_Calls.previousCompleteHistoryElement(lisp, -count);
    }

    /** Show the COUNTth earlier answer that matches REGEXP. */
    @Command(reader = "readEarlierSearch", keys = "minibuffer-local-map: M-r")
    void previousMatchingHistoryElement(String regexp, long count) {
        List<Object> history = MinibufferHistory_Calls.minibufferHistoryValue(lisp);
        long position = Math.max(0, lisp.longValue(POSITION));
        try (Restore folding = lisp.bind("case-fold-search", regexp.equals(regexp.toLowerCase(Locale.ROOT)))) {
            for (long left = Math.abs(count); left > 0; ) {
                position += Long.signum(count);
                if (position < 1 || position > history.size())
                    throw LispError.userError(
                            count < 0 ? "No later matching history item" : "No earlier matching history item");
                if (history.get((int) position - 1) instanceof LispString text
                        && stringMatchP(lisp, regexp, text) != null) left--;
            }
        }
        MinibufferHistory_Calls.gotoHistoryElement(lisp, position);
        try (Restore folding = lisp.bind("case-fold-search", regexp.equals(regexp.toLowerCase(Locale.ROOT)))) {
            if (toLisp(stringMatchP(lisp, regexp, minibufferContents(lisp))) instanceof Long index)
                gotoChar(lisp, minibufferPromptEnd(lisp) + index);
        }
    }

    /** Show the COUNTth later answer that matches REGEXP. */
    @Command(reader = "readLaterSearch", keys = "minibuffer-local-map: M-s")
    void nextMatchingHistoryElement(String regexp, long count) {
        MinibufferHistory_Calls.previousMatchingHistoryElement(lisp, regexp, -count);
    }

    List<Object> readEarlierSearch() {
        return readSearch("Previous element matching regexp");
    }

    List<Object> readLaterSearch() {
        return readSearch("Next element matching regexp");
    }

    private List<Object> readSearch(String prompt) {
        Object last = car(lisp.value(SEARCHES));
        try (Restore nested = lisp.bind(Minibuffers.ENABLE_RECURSIVE, T)) {
            Object regexp = readString(lisp, formatPrompt(lisp, prompt, last), NIL, lisp.intern(SEARCHES), last);
            if (toText(regexp).isEmpty()) throw LispError.userError("No history search regexp");
            return List.of(regexp, PrefixArguments.prefixNumericValue(lisp.value(PrefixArguments.CURRENT_PREFIX_ARG)));
        }
    }
}
