package stipple.core.edit.search;

import static stipple.core.buffer.primitives.BufferState_Calls.undoBoundary;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionBounds;
import static stipple.core.edit.mark.RegionMark_Calls.regionNoncontiguousP;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.search.ReplacePrompts_Calls.queryReplaceReadArgs;
import static stipple.core.edit.search.ReplacePrompts_Calls.queryReplaceReadTo;
import static stipple.core.edit.search.ReplaceSteps_Calls.replaceDehighlight;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.minibuffer.TextReading_Calls.readRegexp;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Failures;
import stipple.core.loop.Keyboard;
import stipple.core.loop.ThisCommand;
import stipple.core.ui.Reports;

/** The commands that replace matches, with or without asking. */
@Feature("replace")
@Provides(preloaded = true)
final class ReplaceCommands {
    /** Non-nil makes a replacement follow the capitals of the text that it replaces. */
    @Defvar("t")
    static final String CASE_REPLACE = "case-replace";
    /** Non-nil lets a space in the text to replace match `search-whitespace-regexp'. */
    @Defvar
    static final String LAX_SPACES = "replace-lax-whitespace";
    /** Non-nil lets a space in the regexp to replace match `search-whitespace-regexp'. */
    @Defvar
    static final String REGEXP_LAX_SPACES = "replace-regexp-lax-whitespace";
    /** Non-nil lets the text to replace match accented letters too. */
    @Defvar
    static final String CHAR_FOLD = "replace-char-fold";
    /** Non-nil makes the replace commands skip matches in read-only text. */
    @Defvar
    static final String SKIP_READ_ONLY = "query-replace-skip-read-only";
    /** Non-nil makes a query replace show each replacement with its groups filled in. */
    @Defvar("t")
    static final String SHOWS_REPLACEMENT = "query-replace-show-replacement";
    /** The answers to a query replace. Its bindings are the names of answers, not commands. */
    @Defmap(
            answers = true,
            keys = {
                "SPC = act",
                "y = act",
                "Y = act",
                "DEL = skip",
                "<delete> = skip",
                "<deletechar> = skip",
                "<backspace> = skip",
                "n = skip",
                "N = skip",
                ", = act-and-show",
                ". = act-and-exit",
                "! = automatic",
                "q = exit",
                "RET = exit",
                "<return> = exit",
                "^ = backup",
                "u = undo",
                "U = undo-all",
                "e = edit-replacement",
                "E = edit-replacement-exact-case",
                "C-r = edit",
                "C-w = delete-and-edit",
                "C-l = recenter",
                "C-v = scroll-up",
                "<next> = scroll-up",
                "M-v = scroll-down",
                "<prior> = scroll-down",
                "C-M-v = scroll-other-window",
                "M-<next> = scroll-other-window",
                "M-<prior> = scroll-other-window-down",
                "? = help",
                "C-h = help",
                "<f1> = help",
                "C-g = quit",
                "C-] = quit"
            })
    static final String MAP = "query-replace-map";

    /** The answers to a query replace in several buffers. */
    @Defmap(
            answers = true,
            parent = MAP,
            keys = {"Y = automatic-all", "N = exit-current"})
    static final String MULTI_MAP = "multi-query-replace-map";

    private final RegionMark region;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final ThisCommand thisCommand;
    private final Reports reports;
    private final SearchTools tools;
    private final Lazy<Keyboard> keyboard;
    private final Lazy<Failures> failures;

    ReplaceCommands(
            Lisp lisp,
            RegionMark region,
            Caret caret,
            Excursions excursions,
            ThisCommand thisCommand,
            Reports reports,
            SearchTools tools,
            Lazy<Keyboard> keyboard,
            Lazy<Failures> failures) {

        this.region = region;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.thisCommand = thisCommand;
        this.reports = reports;
        this.tools = tools;
        this.keyboard = keyboard;
        this.failures = failures;
    }

    /**
     * Replace FROM with TO after point, or in the active region, asking about each match. Type ? then for the answers.
     *
     * <p>If FROM has no capital, case is ignored and TO follows the capitals of each match. With a prefix argument, only
     * whole words match; with a minus sign it goes backward.
     *
     * <p>From Lisp, the SCOPE is up to five values: non-nil for whole words, the start, the end, non-nil to go backward,
     * and non-nil if the start and end are the corners of the region's rectangle.
     */
    @Command(value = "*", reader = "readQuery", keys = "M-%")
    void queryReplace(String from, Object to, Object... scope) {
        replaceIn(from, to, true, false, list(scope));
    }

    /**
     * Replace matches for REGEXP with TO, asking about each. SCOPE is as in `query-replace'.
     *
     * <p>In TO, \& is the match, \N its group N, \# the count so far, and \? a place to edit each time. \, is followed by a
     * Lisp form, in which \& and \N are strings and \#& and \#N numbers.
     */
    @Command(value = "*", reader = "readQueryRegexp", keys = "C-M-%")
    void queryReplaceRegexp(String regexp, Object to, Object... scope) {
        replaceIn(regexp, to, true, true, list(scope));
    }

    /** Replace every FROM with TO after point, or in the active region. SCOPE is as in `query-replace'. */
    @Command(value = "*", reader = "readPlain")
    void replaceString(String from, Object to, Object... scope) {
        replaceIn(from, to, false, false, list(scope));
    }

    /** Replace every match for REGEXP with TO after point, or in the active region. For TO and SCOPE, see `query-replace-regexp'. */
    @Command(value = "*", reader = "readPlainRegexp")
    void replaceRegexp(String regexp, Object to, Object... scope) {
        replaceIn(regexp, to, false, true, list(scope));
    }

    private void replaceIn(String from, Object to, boolean query, boolean regexp, Object scope) {
        apply(lisp, lisp.intern("perform-replace"), from, to, query, regexp, car(scope), NIL, NIL, cdr(scope));
    }

    /**
     * Replace FROM, a regexp if REGEXP is non-nil, with TO; if QUERY, ask by the keymap ANSWERS. TO may be a string, a list
     * of strings to use by turns, each REPEAT-COUNT times, or (FUNCTION . DATA), called with DATA and the count so far. The rest is as in
     * `query-replace'. Return nil if the user stopped early.
     */
    @Defun
    boolean performReplace(
            String from,
            Object to,
            boolean query,
            boolean regexp,
            Object words,
            @Opt(1) long repeatCount,
            Object answers,
            @Nullable Long start,
            @Nullable Long end,
            boolean backward,
            boolean rectangle) {
        boolean folds = lisp.isTrue(Search.CASE_FOLD) && tools.patterns().mayFold(from, regexp);
        ReplaceRequest request = new ReplaceRequest(
                from,
                regexp,
                ReplaceSteps.regexpFunction(lisp, regexp, words),
                folds,
                lisp.isTrue(regexp ? REGEXP_LAX_SPACES : LAX_SPACES),
                backward);
        // The answer that asks for all the rest of several buffers is still the last input when the next one is begun.
        boolean answered = answers != NIL
                && isSymbol(lookupKey(lisp, answers, new LispVector(lisp.value("last-input-event"))), "automatic-all");
        return replace(
                request,
                to,
                Math.max(1, repeatCount),
                !query || answered ? NIL : answers == NIL ? lisp.value(MAP) : answers,
                start,
                end,
                rectangle);
    }

    /**
     * Replace matches for REGEXP, asking about each, with the words of the string REPLACEMENTS by turns, each COUNT times.
     * REPLACEMENTS may also be a list. START, END and RECTANGLE are as in `query-replace'.
     */
    @Command(value = "*", reader = "readByTurns")
    void mapQueryReplaceRegexp(
            String regexp,
            Object replacements,
            @Opt(1) long count,
            @Nullable Long start,
            @Nullable Long end,
            boolean rectangle) {
        Object texts = replacements instanceof LispString words
                ? toLisp(List.of(words.toString().split(" ", -1)))
                : replacements;
        ReplaceCommands_Calls.performReplace(
                lisp, regexp, texts, true, true, NIL, count, NIL, start, end, false, rectangle);
    }

    List<Object> readByTurns() {
        long count = numeric(thisCommand.prefix());
        Object history = lisp.value(ReplacePrompts.FROM_HISTORY);
        Object regexp = readRegexp(lisp, "Map query replace (regexp): ", NIL, history);
        Object words = readString(
                lisp,
                "Query replace " + regexp + " with (space-separated strings): ",
                NIL,
                lisp.value(ReplacePrompts.TO_HISTORY));
        return useRegionP(lisp)
                ? List.of(
                        regexp,
                        words,
                        count,
                        region.regionBeginning(),
                        region.regionEnd(),
                        bool(regionNoncontiguousP(lisp)))
                : List.of(regexp, words, count);
    }

    /** Asks what to put in the place of what an incremental search has found, and then about each match. */
    void queryReplaceSearched(ReplaceRequest request) {
        boolean regexp = request.isRegexp();
        Object to = queryReplaceReadTo(
                lisp,
                request.text(),
                ("Query replace " + tools.patterns().label(regexp, request.function())).strip(),
                regexp);
        boolean inRegion = useRegionP(lisp);
        try (Restore folding = lisp.bind(Search.CASE_FOLD, request.folds());
                Restore capitals = lisp.bind(SearchPatterns.UPPER_CASE, NIL);
                Restore accents = lisp.bind(CHAR_FOLD, NIL);
                Restore spaces = lisp.bind(regexp ? REGEXP_LAX_SPACES : LAX_SPACES, request.laxSpaces())) {
            ReplaceCommands_Calls.performReplace(
                    lisp,
                    request.text(),
                    to,
                    true,
                    regexp,
                    request.function(),
                    NIL,
                    NIL,
                    inRegion ? region.regionBeginning() : null,
                    inRegion ? region.regionEnd() : null,
                    request.backward());
        }
    }

    List<Object> readQuery() {
        return read("Query replace", "", false);
    }

    List<Object> readQueryRegexp() {
        return read("Query replace", " regexp", true);
    }

    List<Object> readPlain() {
        return read("Replace", " string", false);
    }

    List<Object> readPlainRegexp() {
        return read("Replace", " regexp", true);
    }

    private List<Object> read(String verb, String what, boolean regexp) {
        boolean inRegion = useRegionP(lisp);
        String manner = thisCommand.prefix() == NIL ? "" : isSymbol(thisCommand.prefix(), "-") ? " backward" : " word";
        List<Object> read = queryReplaceReadArgs(lisp, verb + manner + what + (inRegion ? " in region" : ""), regexp);
        return List.of(
                read.get(0),
                read.get(1),
                read.get(2),
                inRegion ? (Object) region.regionBeginning() : NIL,
                inRegion ? (Object) region.regionEnd() : NIL,
                read.get(3),
                bool(inRegion && regionNoncontiguousP(lisp)));
    }

    private boolean replace(
            ReplaceRequest request,
            Object to,
            long usesOfEach,
            Object answers,
            @Nullable Long start,
            @Nullable Long end,
            boolean rectangle) {
        Long origin = request.backward() ? end : start;
        Long limit = request.backward() ? start : end;
        ReplaceRun run = new ReplaceRun(lisp, request, to, limit, caret, excursions, tools);
        run.usesOfEach = usesOfEach;
        if (start != null) run.start = excursions.markerAt(start);
        if (end != null) run.end = excursions.markerAt(end);
        if (rectangle)
            for (Object piece : toArray(regionBounds(lisp)))
                run.pieces.add(
                        new Marker[] {excursions.markerAt(toLong(car(piece))), excursions.markerAt(toLong(cdr(piece)))
                        });
        if (origin != null) {
            caret.goTo(origin);
            deactivateMark(lisp);
        }
        pushMark(lisp);
        undoBoundary(lisp);
        boolean finished = true;
        if (answers == NIL) {
            run.replaceRest();
            replaceDehighlight(lisp);
        } else
            finished = new ReplaceDialogue(
                            lisp, run, caret, excursions, thisCommand, reports, tools, keyboard.get(), failures.get())
                    .converse(answers);
        if (lisp.isUnattended() && !run.hasMatched) throw LispError.signal("search-failed", request.text());
        if (!lisp.isTrue(Keyboard.UNREAD_EVENTS))
            lisp.message("Replaced " + SearchPatterns.counted(run.count, "occurrence", "occurrences")
                    + (run.skipped == 0 ? "" : " (skipped " + run.skipped + " hidden)")
                    + (run.readOnly == 0 ? "" : " (skipped " + run.readOnly + " read-only)"));
        return finished;
    }
}
