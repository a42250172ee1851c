package stipple.core.edit.search;

import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.edit.search.HiddenMatches_Calls.isearchCleanOverlays;
import static stipple.core.edit.search.IsearchState_Calls.isearchStringPropertize;
import static stipple.core.edit.search.IsearchState_Calls.isearchUpdateFromStringProperties;
import static stipple.core.edit.search.LazyHighlights_Calls.isearchLazyHighlightNewLoop;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Keyboard;
import stipple.core.loop.Messages;
import stipple.core.loop.TerminalConnections;
import stipple.core.text.Chars;
import stipple.core.window.Windows;

/** Starts, shows and ends incremental searches. While one runs, its keymap comes first, and any other key ends it. */
@Feature("isearch")
public final class Isearch {
    /** The keys of an incremental search. Any other key ends the search and then does its usual work. */
    @Defmap
    static final String MAP = "isearch-mode-map";
    /** What the mode line shows during an incremental search; nil at other times. */
    @Defvar(local = true)
    static final String MODE = "isearch-mode";
    /** Functions run when an incremental search starts. */
    @Defvar("(multi-isearch-setup)")
    static final String START_HOOK = "isearch-mode-hook";
    /** Functions run when an incremental search ends. */
    @Defvar
    static final String END_HOOK = "isearch-mode-end-hook";
    /** The strings that were searched for, newest first. */
    @Defvar
    static final String RING = "search-ring";
    /** The regexps that were searched for, newest first. */
    @Defvar
    static final String REGEXP_RING = "regexp-search-ring";
    /** How many searches `search-ring' keeps. */
    @Defvar("16")
    static final String RING_SIZE = "search-ring-max";
    /** How many searches `regexp-search-ring' keeps. */
    @Defvar("16")
    static final String REGEXP_RING_SIZE = "regexp-search-ring-max";
    /** Functions run whenever an incremental search has been shown anew. */
    @Defvar
    static final String UPDATE_HOOK = "isearch-update-post-hook";
    /** Non-nil while `isearch-mode-end-hook' runs for a search that was quit. */
    @Defvar
    static final String WAS_QUIT = "isearch-mode-end-hook-quit";

    private static final String BEFORE_COMMAND = "isearch-pre-command-hook";
    private static final long CONTROL_X = 0x18;

    private final JavaFunction ending = JavaFunction.running("isearch-done", this::endIfRunning);
    /** Where the running search began; null if none runs. */
    private @Nullable Buffer home;

    private Object mapBefore = NIL;
    private final Lisp lisp;
    private final Caret caret;
    private final CommandLoop commandLoop;
    private final Messages messages;
    private final Lazy<Windows> windows;
    private final IsearchState state;
    private final IsearchSession session;
    private final HiddenMatches hidden;
    private final IsearchPrompt prompt;

    Isearch(
            Lisp lisp,
            Keymaps keymaps,
            Caret caret,
            CommandLoop commandLoop,
            Messages messages,
            Lazy<Windows> windows,
            IsearchState state,
            IsearchSession session,
            IsearchPrompt prompt,
            HiddenMatches hidden) {
        this.lisp = lisp;
        this.caret = caret;
        this.commandLoop = commandLoop;
        this.messages = messages;
        this.windows = windows;
        this.state = state;
        this.session = session;
        this.hidden = hidden;
        this.prompt = prompt;
        Cons printing = keymaps.makeKeymap(NIL);
        for (Cons range : List.of(cons(' ', '~'), cons(0x80, Chars.MAX)))
            keymaps.define(printing, List.of(range), lisp.intern("isearch-printing-char"));
        for (long key = ' '; key <= '~'; key++)
            keymaps.define(printing, List.of(CONTROL_X, (long) '8', key), lisp.intern("isearch-composed-char"));
        keymaps.setKeymapParent(lisp.value(MAP), printing);
        lisp.set("minor-mode-alist", cons(list(lisp.intern(MODE), lisp.intern(MODE)), lisp.value("minor-mode-alist")));
    }

    boolean isRunning() {
        return home != null;
    }

    void requireRunning() {
        if (!isRunning()) throw LispError.userError("No incremental search is running");
    }

    IsearchSession session() {
        requireRunning();
        return session;
    }

    void start(SearchPatterns.Kind kind, boolean forward, boolean wait) {
        Isearch_Calls.isearchMode(
                lisp, forward, kind == SearchPatterns.Kind.REGEXP, NIL, wait, kind.regexpFunction(lisp));
    }

    /**
     * Start an incremental search, FORWARD or backward, for a string or a REGEXP. AFTER-STEP is called whenever it has
     * moved on. With WAIT, return only when it has ended. REGEXP-FUNCTION becomes `isearch-regexp-function'; without it
     * or REGEXP, `search-default-mode' decides.
     */
    @Defun
    Object isearchMode(boolean forward, @Opt boolean regexp, Object afterStep, boolean wait, Object regexpFunction) {
        if (regexpFunction != NIL && regexpFunction != T && !lisp.isFunction(regexpFunction))
            throw LispError.wrongType("functionp", regexpFunction);
        endIfRunning();
        Object usual = regexp || regexpFunction != NIL ? NIL : lisp.value(IsearchCommands.DEFAULT_MODE);
        state.begin(forward, regexp || usual == T, lisp.isFunction(usual) ? usual : regexpFunction, caret.point());
        lisp.set(IsearchState.AFTER_STEP, afterStep);
        lisp.set(IsearchState.AWAITED, wait);
        lisp.set(IsearchRings.POINTER, NIL);
        lisp.set(IsearchRings.REGEXP_POINTER, NIL);
        enter();
        if (!isRunning()) return NIL;
        session.remember();
        update();
        if (wait) commandLoop.runWhile(this::isRunning);
        return lisp.value(IsearchState.SUCCESS);
    }

    /** Makes the search that the variables describe the running one. */
    void enter() {
        home = caret.buffer();
        home.setLocal(MODE, " Isearch");
        prompt.setNote("");
        mapBefore = lisp.value(ActiveKeymaps.OVERRIDING_TERMINAL_MAP);
        lisp.set(ActiveKeymaps.OVERRIDING_TERMINAL_MAP, lisp.value(MAP));
        addHook(lisp, lisp.intern("pre-command-hook"), lisp.intern(BEFORE_COMMAND));
        addHook(lisp, lisp.intern("kbd-macro-termination-hook"), ending);
        addHook(lisp, lisp.intern(TerminalConnections.LEAVE_HOOK), ending);
        lisp.runHook(START_HOOK);
    }

    void endIfRunning() {
        if (isRunning()) finish(true);
    }

    /** Ends the search where it is. With {@code remembered}, its text goes into the history. */
    void finish(boolean remembered) {
        requireRunning();
        Isearch_Calls.isearchDone(lisp, !remembered);
    }

    /** End the incremental search where it is. Unless FORGET, its text goes into the history. EDIT says that it will be taken up again. */
    @Defun
    void isearchDone(@Opt boolean forget, boolean edit) {
        Buffer began = home;
        if (began == null) return;
        home = null;
        lisp.set(ActiveKeymaps.OVERRIDING_TERMINAL_MAP, mapBefore);
        removeHook(lisp, lisp.intern("pre-command-hook"), lisp.intern(BEFORE_COMMAND));
        removeHook(lisp, lisp.intern("kbd-macro-termination-hook"), ending);
        removeHook(lisp, lisp.intern(TerminalConnections.LEAVE_HOOK), ending);
        if (began.isLive()) began.setLocal(MODE, NIL);
        MatchHighlights_Calls.isearchDehighlight(lisp);
        LazyHighlights_Calls.lazyHighlightCleanup(lisp);
        isearchCleanOverlays(lisp);
        messages.clear();
        if (!forget && !state.text().isEmpty()) Isearch_Calls.isearchUpdateRing(lisp, state.text(), state.isRegexp());
        try (Restore quit = lisp.bind(WAS_QUIT, forget && !edit)) {
            lisp.runHook(END_HOOK);
        }
        if (caret.buffer() == began && caret.point() != state.origin() && !regionActiveP(lisp)) {
            pushMark(lisp, state.origin(), true);
            if (isWatched() && !windows.get().isMinibufferActive()) lisp.message("Mark saved where search started");
        }
    }

    /** Put STRING first in the history of searches, or with REGEXP in that of regexp searches. */
    @Defun
    void isearchUpdateRing(LispString string, @Opt boolean regexp) {
        String ring = regexp ? REGEXP_RING : RING;
        // The same text may come with other settings, which its properties hold.
        if (Equality.equal(car(lisp.value(ring)), string)) lisp.set(ring, cdr(lisp.value(ring)));
        addToHistory(
                lisp,
                lisp.intern(ring),
                isearchStringPropertize(lisp, string),
                lisp.value(regexp ? REGEXP_RING_SIZE : RING_SIZE));
    }

    /** Takes up the last search's text, if there was one. */
    void recall() {
        if (car(lisp.value(state.ring())) instanceof LispString last) {
            state.setText(last.toString());
            isearchUpdateFromStringProperties(lisp, last);
        } else {
            lisp.set(IsearchState.ERROR, "No previous search string");
        }
    }

    void update() {
        Isearch_Calls.isearchUpdate(lisp);
    }

    /** Shows the search, with a note in brackets after it. */
    void update(String note) {
        prompt.setNote(note);
        update();
    }

    /** Show the incremental search as it now stands. */
    @Defun
    void isearchUpdate() {
        lisp.set(IsearchState.ADJUSTED, NIL);
        lisp.set(IsearchState.YANKED, NIL);
        if (lisp.isUnattended()) session.requireMatch();
        lisp.set("disable-point-adjustment", T);
        long otherEnd = state.otherEnd() == 0 ? caret.point() : state.otherEnd();
        long start = Math.min(caret.point(), otherEnd);
        long end = Math.max(caret.point(), otherEnd);
        if (isSymbol(lisp.value(IsearchState.INVISIBLE), "open")) hidden.reveal(caret.buffer(), start, end);
        if (isWatched()) {
            if (lisp.isTrue(IsearchState.ERROR) || state.otherEnd() == 0)
                MatchHighlights_Calls.isearchDehighlight(lisp);
            else MatchHighlights_Calls.isearchHighlight(lisp, start, end, lisp.value(IsearchState.MATCH));
            isearchLazyHighlightNewLoop(lisp);
            prompt.show();
        }
        lisp.runHook(UPDATE_HOOK);
    }

    private boolean isWatched() {
        return !lisp.isTrue(Keyboard.EXECUTING_MACRO) && !lisp.host().batch();
    }

    /** Gives the action the running search as a regexp, while searches fold case as that one does. */
    public void withRegexp(Consumer<String> action) {
        requireRunning();
        try (Restore folding = lisp.bind(Search.CASE_FOLD, state.foldsCase());
                Restore capitals = lisp.bind(SearchPatterns.UPPER_CASE, NIL)) {
            action.accept(state.regexp(state.text(), false));
        }
    }
}
