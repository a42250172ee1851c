package stipple.core.edit.search;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.loop.Keyboard_Calls.thisCommandKeysVector;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Keyboard;
import stipple.core.loop.Messages;
import stipple.core.loop.TerminalConnections;
import stipple.core.loop.ThisCommand;
import stipple.core.regex.Regex;
import stipple.core.text.Chars;
import stipple.core.window.Windows;

/** Starts, shows and ends incremental searches. While one runs, its keymap comes first, and any other key ends it. */
public final class Isearch {
    /** The keys of an incremental search. Any other key ends the search and then does its usual work. */
    @Defmap
    static final String MAP = "isearch-mode-map";
    /** What the mode line shows during an incremental search; nil at other times. */
    @Defvar(local = true)
    static final String MODE = "isearch-mode";
    /** Functions run when an incremental search starts. */
    @Defvar
    static final String START_HOOK = "isearch-mode-hook";
    /** Functions run when an incremental search ends. */
    @Defvar
    static final String END_HOOK = "isearch-mode-end-hook";
    /** The text of the current or last incremental search. */
    @Defvar("\"\"")
    static final String TEXT = "isearch-string";
    /** The strings that were searched for, newest first. */
    @Defvar
    static final String RING = "search-ring";
    /** The regexps that were searched for, newest first. */
    @Defvar
    static final String REGEXP_RING = "regexp-search-ring";
    /** How many searches each of `search-ring' and `regexp-search-ring' keeps. */
    @Defvar("16")
    static final String RING_SIZE = "search-ring-max";
    /** Non-nil lets a space in an incremental search match `search-whitespace-regexp'. */
    @Defvar("t")
    static final String LAX_SPACES = "isearch-lax-whitespace";
    /** Non-nil lets a space in an incremental regexp search match `search-whitespace-regexp'. */
    @Defvar
    static final String REGEXP_LAX_SPACES = "isearch-regexp-lax-whitespace";
    /** Non-nil shows the number of the current match, and how many there are, before the prompt. */
    @Defvar("t")
    static final String SHOW_COUNT = "isearch-lazy-count";
    /** Non-nil lets scrolling commands run without ending an incremental search. */
    @Defvar
    static final String ALLOW_SCROLL = "isearch-allow-scroll";
    /** Non-nil makes M-<, M->, C-v and M-v go to the first, last, next screen's and previous screen's match. */
    @Defvar
    static final String ALLOW_MOTION = "isearch-allow-motion";

    /** Non-nil makes a motion by characters, words, expressions or to the line's end add the text passed to the search. */
    @Defvar
    static final String YANK_ON_MOVE = "isearch-yank-on-move";

    /** The part of the search text that does not match. */
    @Defface(
            "((((class color) (min-colors 88) (background light)) :background \"RosyBrown1\") (((class color)) :background \"red\") (t :inverse-video t))")
    static final String FAIL_FACE = "isearch-fail";

    private static final long CONTROL_X = 0x18;
    private static final Set<String> TRANSPARENT =
            Set.of("universal-argument", "universal-argument-more", "digit-argument", "negative-argument", "ignore");
    private static final Set<String> SCROLLING = Set.of(
            "scroll-up-command",
            "scroll-down-command",
            "recenter-top-bottom",
            "recenter",
            "mwheel-scroll",
            "scroll-other-window");

    private static final Map<String, String> MOTIONS = Map.of(
            "beginning-of-buffer",
            "isearch-beginning-of-buffer",
            "end-of-buffer",
            "isearch-end-of-buffer",
            "scroll-up-command",
            "isearch-next-screen",
            "scroll-down-command",
            "isearch-previous-screen");
    private static final Map<String, String> YANKS = Map.of(
            "forward-char",
            "isearch-yank-char",
            "right-char",
            "isearch-yank-char",
            "forward-word",
            "isearch-yank-word",
            "right-word",
            "isearch-yank-word",
            "forward-sexp",
            "isearch-yank-symbol-or-char",
            "move-end-of-line",
            "isearch-yank-line",
            "backward-char",
            "isearch-del-char",
            "left-char",
            "isearch-del-char");

    private final MatchCounter counter;
    private final Lisp lisp;
    private final Caret caret;
    private final ThisCommand thisCommand;
    private final CommandLoop commandLoop;
    private final Messages messages;
    private final Lazy<Windows> windows;
    private final SearchTools tools;
    private final JavaFunction beforeCommand = JavaFunction.running("isearch-pre-command-hook", this::beforeCommand);
    private final JavaFunction ending = JavaFunction.running("isearch-done", () -> finish(true));
    private @Nullable IsearchSession session;
    private Object mapBefore = NIL;
    /** The search that last went into each history, whose case and word settings come back with its text. */
    private final Map<String, IsearchState> lastStates = new HashMap<>();

    Isearch(
            Lisp lisp,
            Keymaps keymaps,
            MatchCounter counter,
            Caret caret,
            ThisCommand thisCommand,
            CommandLoop commandLoop,
            Messages messages,
            Lazy<Windows> windows,
            SearchTools tools) {

        this.counter = counter;
        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
        this.commandLoop = commandLoop;
        this.messages = messages;
        this.windows = windows;
        this.tools = tools;
        Cons printing = keymaps.makeKeymap(NIL);
        for (Cons range : List.of(cons(' ', '~'), cons(0x80, Chars.MAX)))
            keymaps.define(printing, List.of(range), lisp.intern("isearch-printing-char"));
        for (long key = ' '; key <= '~'; key++)
            keymaps.define(printing, List.of(CONTROL_X, (long) '8', key), lisp.intern("isearch-composed-char"));
        keymaps.setKeymapParent(lisp.value(MAP), printing);
        lisp.set("minor-mode-alist", cons(list(lisp.intern(MODE), lisp.intern(MODE)), lisp.value("minor-mode-alist")));
    }

    IsearchSession session() {
        if (session == null) throw LispError.userError("No incremental search is running");
        return session;
    }

    IsearchSession start(SearchPatterns.Kind kind, boolean forward) {
        Isearch_Calls.isearchMode(
                lisp, forward, kind == SearchPatterns.Kind.REGEXP, NIL, false, kind.regexpFunction(lisp));
        return session();
    }

    /**
     * Start an incremental search, FORWARD or backward, for a string or a REGEXP. AFTER-STEP is called whenever it has
     * moved on. With WAIT, return only when it has ended. REGEXP-FUNCTION is t for words, `isearch-symbol-regexp' for
     * symbols or `char-fold-to-regexp' to ignore accents.
     */
    @Defun
    void isearchMode(boolean forward, @Opt boolean regexp, Object afterStep, boolean wait, Object regexpFunction) {
        SearchPatterns.Kind plain = regexp ? SearchPatterns.Kind.REGEXP : SearchPatterns.Kind.LITERAL;
        SearchPatterns.Kind kind = regexpFunction == NIL ? plain : SearchPatterns.Kind.ofFunction(regexpFunction);
        if (kind == null) throw LispError.error("Unknown kind of search: " + regexpFunction);
        if (session != null) finish(true);
        IsearchSession started = new IsearchSession(lisp, kind, forward, caret, tools);
        started.afterStep = afterStep;
        enter(started);
        started.remember();
        lisp.runHook(START_HOOK);
        update();
        if (wait) awaitEnd();
    }

    /** Lets the user go on with the search, and returns when it has ended. */
    void awaitEnd() {
        commandLoop.runWhile(() -> session != null);
    }

    /** Makes the session the running one. */
    void enter(IsearchSession resumed) {
        session = resumed;
        resumed.originBuffer.setLocal(MODE, " Isearch");
        mapBefore = lisp.value(ActiveKeymaps.OVERRIDING_TERMINAL_MAP);
        lisp.set(ActiveKeymaps.OVERRIDING_TERMINAL_MAP, lisp.value(MAP));
        addHook(lisp, lisp.intern("pre-command-hook"), beforeCommand);
        addHook(lisp, lisp.intern("kbd-macro-termination-hook"), ending);
        addHook(lisp, lisp.intern(TerminalConnections.LEAVE_HOOK), ending);
    }

    /** Ends the search where it is. With {@code remembered}, its text goes into the history. */
    IsearchSession finish(boolean remembered) {
        IsearchSession ended = session();
        Isearch_Calls.isearchDone(lisp, !remembered);
        return ended;
    }

    /** End the incremental search where it is. Unless FORGET, its text goes into the history. */
    @Defun
    void isearchDone(@Opt boolean forget, Object unusedEdit) {
        IsearchSession ended = session;
        if (ended == null) return;
        session = null;
        lisp.set(ActiveKeymaps.OVERRIDING_TERMINAL_MAP, mapBefore);
        removeHook(lisp, lisp.intern("pre-command-hook"), beforeCommand);
        removeHook(lisp, lisp.intern("kbd-macro-termination-hook"), ending);
        removeHook(lisp, lisp.intern(TerminalConnections.LEAVE_HOOK), ending);
        ended.originBuffer.setLocal(MODE, NIL);
        MatchHighlights_Calls.isearchDehighlight(lisp);
        counter.stop();
        tools.hidden().finish(caret.point());
        messages.clear();
        if (!forget && !ended.state.text.isEmpty()) {
            Isearch_Calls.isearchUpdateRing(lisp, ended.state.text, ended.state.isRegexp());
            lastStates.put(ringOf(ended.state), ended.state);
        }
        lisp.runHook(END_HOOK);
        if (caret.buffer() == ended.originBuffer && caret.point() != ended.origin && !regionActiveP(lisp)) {
            pushMark(lisp, ended.origin, true);
            if (isWatched() && !windows.get().isMinibufferActive()) lisp.message("Mark saved where search started");
        }
    }

    /** Put STRING first in the history of searches, or with REGEXP in that of regexp searches. */
    @Defun
    void isearchUpdateRing(LispString string, @Opt boolean regexp) {
        addToHistory(lisp, lisp.intern(regexp ? REGEXP_RING : RING), string, lisp.value(RING_SIZE));
    }

    static String ringOf(IsearchState state) {
        return state.isRegexp() ? REGEXP_RING : RING;
    }

    /** Takes up the last search's text, if there was one. */
    void recall(IsearchState state) {
        if (car(lisp.value(ringOf(state))) instanceof LispString last) {
            state.text = last.toString();
            IsearchState earlier = lastStates.get(ringOf(state));
            if (earlier == null || !earlier.text.equals(state.text)) return;
            state.folds = earlier.folds;
            state.kind = earlier.kind;
        } else {
            state.problem = "No previous search string";
        }
    }

    void update() {
        Isearch_Calls.isearchUpdate(lisp);
    }

    /** Show the running incremental search as it now stands. */
    @Defun
    void isearchUpdate() {
        update("");
    }

    /** Shows the search, with a note in brackets after it unless that is empty. */
    void update(String note) {
        IsearchSession current = session();
        IsearchState state = current.state;
        lisp.set(TEXT, state.text);
        if (lisp.isUnattended()) current.requireMatch();
        lisp.set("disable-point-adjustment", T);
        tools.highlights().clear();
        counter.stop();
        long start = state.otherEnd == 0 ? caret.point() : Math.min(caret.point(), state.otherEnd);
        long end = Math.max(caret.point(), state.otherEnd);
        if (current.hiddenPolicy != T) tools.hidden().reveal(caret.buffer(), start, end);
        if (!isWatched()) return;
        show(current, "", note);
        Regex regex = state.problem != null || state.text.isEmpty()
                ? null
                : current.compile(!state.complete && state.kind != SearchPatterns.Kind.SYMBOL);
        if (regex == null) return;
        MatchHighlights_Calls.isearchHighlight(lisp, start, end);
        tools.highlights().showOthers(caret.buffer(), regex);
        if (lisp.isTrue(SHOW_COUNT))
            counter.start(
                    caret.buffer(),
                    regex,
                    state.found || state.otherEnd != 0 ? start : 0,
                    count -> show(current, count + " ", note));
    }

    /** Such as "Failing regexp I-search backward: ". */
    String prompt(IsearchSession shown, boolean incremental) {
        IsearchState state = shown.state;
        boolean passedOrigin = state.forward ? caret.point() > shown.origin : caret.point() < shown.origin;
        String words = (state.found ? "" : "failing ")
                + (state.wrapped ? (passedOrigin ? "overwrapped " : "wrapped ") : "")
                + state.kind.label
                + (shown.series.isEmpty() ? "" : "multi-buffer ")
                + (incremental ? "I-search" : "search")
                + (state.forward ? ": " : " backward: ");
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    private boolean isWatched() {
        return !lisp.isTrue(Keyboard.EXECUTING_MACRO) && !lisp.host().batch();
    }

    private void show(IsearchSession shown, String count, String note) {
        IsearchState state = shown.state;
        int matched = state.isGood() ? state.text.length() : shown.matchedLength();
        String remark = state.problem != null ? state.problem : note;
        messages.show(LispString.concat(
                faced(count + prompt(shown, true), "minibuffer-prompt"),
                        LispString.of(visible(state.text.substring(0, matched))),
                faced(visible(state.text.substring(matched)), FAIL_FACE),
                        LispString.of(remark.isEmpty() ? "" : " [" + remark + "]")));
    }

    private static String visible(String text) {
        return text.replace("\n", "^J").replace("\t", "^I");
    }

    private LispString faced(String text, String face) {
        return propertize(lisp, text, lisp.intern("face"), lisp.intern(face));
    }

    private void beforeCommand() {
        if (session == null) return;
        String command = symbolName(lisp.value(CommandLoop.THIS_COMMAND));
        Object own = lookupKey(lisp, lisp.value(MAP), thisCommandKeysVector(lisp));
        if (own != NIL && !(own instanceof Long)) return;
        String standIn = lisp.isTrue(ALLOW_MOTION) ? MOTIONS.get(command) : null;
        if (standIn == null && lisp.isTrue(YANK_ON_MOVE)) standIn = YANKS.get(command);
        if (standIn != null) {
            thisCommand.countAs(standIn);
            return;
        }
        if (TRANSPARENT.contains(command) || (lisp.isTrue(ALLOW_SCROLL) && SCROLLING.contains(command))) return;
        finish(true);
    }

    /** Gives the action the running search as a regexp, while searches fold case as that one does. */
    public void withRegexp(Consumer<String> action) {
        try (Restore folding = lisp.bind(Search.CASE_FOLD, session().foldsCase());
                Restore capitals = lisp.bind(SearchPatterns.UPPER_CASE, NIL)) {
            action.accept(session().regexp(false));
        }
    }
}
