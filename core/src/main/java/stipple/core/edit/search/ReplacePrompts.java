package stipple.core.edit.search;

import static stipple.core.buffer.primitives.BufferState_Calls.barfIfBufferReadOnly;
import static stipple.core.buffer.primitives.BufferText_Calls.bufferSubstringNoProperties;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.search.NearbySymbol_Calls.findTagDefault;
import static stipple.core.edit.search.ReplacementTemplates_Calls.queryReplaceCompileReplacement;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;
import static stipple.core.minibuffer.TextReading_Calls.readRegexp;

import java.util.List;
import java.util.stream.Stream;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;

/** Reads what to replace, and with what. */
@Feature("replace")
final class ReplacePrompts {
    /** The texts that the replace commands have read. */
    @Defvar
    static final String HISTORY = "query-replace-history";
    /** The history variable for the texts to replace. */
    @Defvar("query-replace-history")
    static final String FROM_HISTORY = "query-replace-from-history-variable";
    /** The history variable for the replacements. */
    @Defvar("query-replace-history")
    static final String TO_HISTORY = "query-replace-to-history-variable";
    /** The earlier replacements, newest first, each as (FROM . TO). */
    @Defvar
    static final String DEFAULTS = "query-replace-defaults";
    /** What stands between the two texts of an earlier replacement in the history; nil leaves those out of it. */
    @Defvar("\" → \"")
    static final String SEPARATOR = "query-replace-from-to-separator";

    private final Lisp lisp;
    private final ThisCommand thisCommand;
    private final IsearchState isearch;

    ReplacePrompts(Lisp lisp, ThisCommand thisCommand, IsearchState isearch) {
        this.lisp = lisp;
        this.thisCommand = thisCommand;
        this.isearch = isearch;
    }

    /** Read what to replace and with what, after PROMPT. Return (FROM TO WORDS BACKWARD). With REGEXP, FROM is one. Unless NO-ERROR, a read-only buffer is an error. */
    @Defun
    List<Object> queryReplaceReadArgs(String prompt, boolean regexp, @Opt boolean noError) {
        if (!noError) barfIfBufferReadOnly(lisp);
        Object argument = thisCommand.prefix();
        Object from = ReplacePrompts_Calls.queryReplaceReadFrom(lisp, prompt, regexp);
        Cons pair = from instanceof Cons both
                ? both
                : cons(from, ReplacePrompts_Calls.queryReplaceReadTo(lisp, toText(from), prompt, regexp));
        return List.of(
                pair.car, pair.cdr, bool(argument != NIL && !isSymbol(argument, "-")), bool(isSymbol(argument, "-")));
    }

    /** Read what to replace after PROMPT; with REGEXP, it is one. Return it, or (FROM . TO) if a whole earlier replacement was chosen. */
    @Defun
    Object queryReplaceReadFrom(String prompt, boolean regexp) {
        Object last = car(lisp.value(DEFAULTS));
        String separator = lisp.isTrue(SEPARATOR) ? lisp.textValue(SEPARATOR) : "";
        String offer = last == NIL
                ? ""
                : " (default " + described(car(last)) + (separator.isEmpty() ? " -> " : separator)
                        + described(cdr(last)) + ")";
        String from = readFrom(prompt + offer + ": ", regexp, separator);
        int split = separator.isEmpty() ? -1 : from.indexOf(separator);
        if (split < 0 && !from.isEmpty()) addToHistory(lisp, toSymbol(lisp.value(FROM_HISTORY)), from);
        if (split < 0 && !(from.isEmpty() && last != NIL)) return LispString.of(from);
        Object pair = split < 0 ? last : cons(from.substring(0, split), from.substring(split + separator.length()));
        return cons(car(pair), remember(pair, regexp));
    }

    /** Read what to put in the place of FROM, after PROMPT. With REGEXP, FROM is one. */
    @Defun
    Object queryReplaceReadTo(String from, String prompt, boolean regexp) {
        Object to = readFromMinibuffer(
                lisp, prompt + " " + from + " with: ", NIL, NIL, false, lisp.value(TO_HISTORY), from, true);
        return remember(cons(from, to), regexp);
    }

    /** Return the texts that M-n offers to replace: the active region, the symbol at point and the last search. */
    @Defun
    List<Object> queryReplaceReadFromSuggestions() {
        Object region = useRegionP(lisp)
                ? toLisp(bufferSubstringNoProperties(lisp, regionBeginning(lisp), regionEnd(lisp)))
                : NIL;
        return Stream.of(region, toLisp(findTagDefault(lisp)), car(lisp.value(Isearch.RING)))
                .filter(text -> text != NIL)
                .toList();
    }

    /** Return STRING as a prompt shows it. See `isearch-text-char-description'. */
    @Defun
    LispString queryReplaceDescr(String string) {
        return isearch.described(string);
    }

    private String described(Object text) {
        return ReplacePrompts_Calls.queryReplaceDescr(lisp, String.valueOf(text))
                .toString();
    }

    /** The history offers whole earlier replacements, as FROM → TO, before the single texts. */
    private String readFrom(String prompt, boolean regexp, String separator) {
        List<Object> offers = toList(separator.isEmpty() ? NIL : lisp.value(DEFAULTS));
        offers.replaceAll(pair -> LispString.of(car(pair) + separator + cdr(pair)));
        Symbol history = toSymbol(lisp.value(FROM_HISTORY));
        try (Restore offered = lisp.bind(history.name(), listOf(offers, lisp.value(history.name())))) {
            return toText(
                    regexp
                            ? readRegexp(lisp, prompt, NIL, history)
                            : readFromMinibuffer(
                                    lisp,
                                    prompt,
                                    NIL,
                                    NIL,
                                    false,
                                    history,
                                    listOf(ReplacePrompts_Calls.queryReplaceReadFromSuggestions(lisp)),
                                    true));
        }
    }

    /** Makes the pair the default, and returns its replacement ready for use. */
    private Object remember(Object pair, boolean regexp) {
        List<Object> pairs = toList(lisp.value(DEFAULTS));
        pairs.removeIf(other -> Equality.equal(other, pair));
        lisp.set(DEFAULTS, cons(pair, listOf(pairs)));
        return queryReplaceCompileReplacement(lisp, toLispString(cdr(pair)), regexp);
    }
}
