package stipple.core.ui;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.loop.ThisCommand.numeric;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Steps through whichever list of places was last in use: compiler messages, grep hits or an occur listing. */
@Feature("simple")
public final class NextError {
    /** The function that visits a place listed in this buffer. It gets a count and whether to start from the top. */
    @Defvar(local = true)
    public static final String FUNCTION = "next-error-function";

    /** The buffer whose places `next-error' visits. */
    @Defvar
    public static final String LAST_BUFFER = "next-error-last-buffer";

    /** Run at each place that `next-error' has visited. */
    @Defvar
    static final String HOOK = "next-error-hook";

    /** A function that may choose the buffer for `next-error'. It gets the arguments of `next-error-find-buffer'. */
    @Defvar("ignore")
    static final String FIND_FUNCTION = "next-error-find-buffer-function";

    /** A function that gets the list's buffer and the place's buffer when a place has been visited. */
    @Defvar("ignore")
    static final String FOUND_FUNCTION = "next-error-found-function";

    /** The buffer whose list led to this one. */
    @Defvar(local = true)
    static final String ORIGIN = "next-error-buffer";

    /** Where in its window a visited place is put: on this line, from the bottom if negative; (4) in the middle; nil anywhere. */
    @Defvar
    static final String RECENTER = "next-error-recenter";

    /** Non-nil makes `next-error' say which buffer's list it follows. */
    @Defvar("t")
    static final String VERBOSE = "next-error-verbose";

    /** As `next-error-highlight', for the commands that stay in their window. */
    @Defvar("0.5")
    static final String HIGHLIGHT_NO_SELECT = "next-error-highlight-no-select";

    /** Non-nil while the place wanted is the one at point in the list, and not the one last visited. */
    @Defvar
    public static final String AT_POINT = "next-error--at-point";

    /** Non-nil highlights the line of a list whose place was visited last; `keep' leaves the earlier ones highlighted. */
    @Defvar
    static final String MARK_MESSAGE = "next-error-message-highlight";

    /** The line of a list whose place has been visited. */
    @Defface("((t :inherit highlight :extend t))")
    static final String MESSAGE_FACE = "next-error-message";

    private @Nullable Overlay markedMessage;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Lazy<Windows> windows;

    NextError(Lisp lisp, Buffers buffers, Caret caret, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.windows = windows;
    }

    /**
     * Return t if BUFFER lists places for `next-error'. With AVOID-CURRENT, the current buffer does not. The functions
     * INCLUSIVE, which can admit a buffer, and EXCLUSIVE, which can refuse one, are called in it.
     */
    @Defun
    boolean nextErrorBufferP(Object buffer, @Opt boolean avoidCurrent, Object inclusive, Object exclusive) {
        if (!(buffer instanceof Buffer listing) || !listing.isLive() || (avoidCurrent && listing == caret.buffer()))
            return false;
        try (Restore current = buffers.select(listing)) {
            return listing.isTrue(FUNCTION)
                    ? exclusive == NIL || lisp.funcall(exclusive) != NIL
                    : inclusive != NIL && lisp.funcall(inclusive) != NIL;
        }
    }

    /**
     * Return the buffer whose places `next-error' would visit: this one, the last one used, or any that lists some.
     * AVOID-CURRENT makes this one the last resort. INCLUSIVE and EXCLUSIVE are as in `next-error-buffer-p'.
     */
    @Defun
    Buffer nextErrorFindBuffer(@Opt boolean avoidCurrent, Object inclusive, Object exclusive) {
        if (lisp.funcall(lisp.value(FIND_FUNCTION), avoidCurrent, inclusive, exclusive) instanceof Buffer chosen)
            return chosen;
        List<Object> candidates = new ArrayList<>(List.of(caret.buffer(), lisp.value(LAST_BUFFER)));
        candidates.addAll(buffers.all());
        for (Object candidate : candidates)
            if (NextError_Calls.nextErrorBufferP(lisp, candidate, avoidCurrent, inclusive, exclusive))
                return (Buffer) candidate;
        if (NextError_Calls.nextErrorBufferP(lisp, caret.buffer(), false, inclusive, exclusive)) return caret.buffer();
        throw LispError.userError("No buffers contain error message locations");
    }

    /** Record that the list in the buffer FROM has led to a place in the buffer TO, and run `next-error-hook'. */
    @Defun
    void nextErrorFound(@Nullable Buffer from, @Nullable Buffer to) {
        Buffer listing = from != null ? from : caret.buffer();
        lisp.set(LAST_BUFFER, listing);
        if (to != null) to.setLocal(ORIGIN, listing);
        if (lisp.isTrue(RECENTER)) scroll(windows.get().selected(), lisp.value(RECENTER));
        markMessage(listing);
        lisp.funcall(lisp.value(FOUND_FUNCTION), from, to);
        lisp.runHook(HOOK);
    }

    /** In a list of places, show the place at point in another window after each move. */
    @MinorMode(lighter = " Fol")
    void nextErrorFollowMinorMode(boolean on) {
        Symbol follow = lisp.intern("next-error--follow");
        if (on) addHook(lisp, lisp.intern("post-command-hook"), follow, NIL, true);
        else removeHook(lisp, lisp.intern("post-command-hook"), follow, true);
    }

    /** Show the place that this line lists, if it lists one. */
    @Defun("next-error--follow")
    void follow() {
        try (Restore quiet = lisp.bind(VERBOSE, NIL);
                Restore point = buffers.saveExcursion();
                Restore here = lisp.bind(AT_POINT, T)) {
            lisp.succeeds("error", () -> NextError_Calls.nextErrorNoSelect(lisp, 0));
        }
    }

    /** Visit the place of the next message, or of the COUNTth. With RESET, or a plain C-u, start again from the first. */
    @Command(
            value = "P",
            keys = {"C-x `", "M-g n", "M-g M-n"})
    void nextError(@Opt Object count, boolean reset) {
        boolean restart = reset || count instanceof Cons;
        long steps = count instanceof Cons ? 1 : numeric(count);
        Buffer listing = NextError_Calls.nextErrorFindBuffer(lisp);
        visitFrom(listing, steps, restart);
        String which = restart ? "First" : steps == 0 ? "Current" : steps < 0 ? "Previous" : "Next";
        if (lisp.isTrue(VERBOSE)) lisp.message(which + " locus from " + listing.name());
    }

    /** Visit the place at point in this buffer's list. */
    @Defun
    void nextErrorInternal() {
        try (Restore here = lisp.bind(AT_POINT, T)) {
            if (!lisp.isTrue(FUNCTION)) throw LispError.userError("This buffer lists no places");
            visitFrom(caret.buffer(), 0, false);
        }
    }

    /** Return the buffer that lists places, if the frame shows just one. The arguments are as in `next-error-buffer-p'. */
    @Defun
    Object nextErrorBufferOnSelectedFrame(@Opt boolean avoidCurrent, Object inclusive, Object exclusive) {
        Set<Buffer> shown = new HashSet<>();
        for (Buffer buffer : buffers.all())
            if (windows.get().showing(buffer) != null
                    && NextError_Calls.nextErrorBufferP(lisp, buffer, avoidCurrent, inclusive, exclusive))
                shown.add(buffer);
        return shown.size() == 1 ? shown.iterator().next() : NIL;
    }

    /** Return this buffer if it lists places and no other list has led to it. The arguments are as in `next-error-buffer-p'. */
    @Defun
    Object nextErrorBufferUnnavigatedCurrent(@Opt boolean avoidCurrent, Object inclusive, Object exclusive) {
        return !lisp.isTrue(ORIGIN)
                        && NextError_Calls.nextErrorBufferP(lisp, caret.buffer(), avoidCurrent, inclusive, exclusive)
                ? caret.buffer()
                : NIL;
    }

    private void visitFrom(Buffer listing, long count, boolean reset) {
        Buffer origin = caret.buffer();
        lisp.set(LAST_BUFFER, listing);
        buffers.setCurrent(listing);
        try {
            lisp.funcall(listing.value(FUNCTION), count, reset);
        } catch (LispError failure) {
            if (origin.isLive()) buffers.setCurrent(origin);
            throw failure;
        }
        NextError_Calls.nextErrorFound(lisp, listing, caret.buffer());
    }

    /** Visit the place of the previous message, or of the COUNTth before. */
    @Command(
            value = "p",
            keys = {"M-g p", "M-g M-p"})
    void previousError(@Opt(1) long count) {
        NextError_Calls.nextError(lisp, -count);
    }

    /** Visit the place of the first message, or of the COUNTth. */
    @Command("p")
    void firstError(@Opt(1) long count) {
        NextError_Calls.nextError(lisp, count, true);
    }

    /** Show the place of the next message, or of the COUNTth, and stay in this window. */
    @Command("p")
    void nextErrorNoSelect(@Opt(1) long count) {
        Windows windows = this.windows.get();
        try (Restore selected = windows.selectTemporarily(windows.selected());
                Restore manner = lisp.bind(Locations.HIGHLIGHT, lisp.value(HIGHLIGHT_NO_SELECT))) {
            NextError_Calls.nextError(lisp, count);
        }
    }

    /** Show the place of the previous message, or of the COUNTth before, and stay in this window. */
    @Command("p")
    void previousErrorNoSelect(@Opt(1) long count) {
        NextError_Calls.nextErrorNoSelect(lisp, -count);
    }

    /** Make `next-error' visit the places that BUFFER lists. */
    @Command("bSelect next-error buffer: ")
    void nextErrorSelectBuffer(Object buffer) {
        Buffer listing = buffers.resolveLive(buffer);
        if (!NextError_Calls.nextErrorBufferP(lisp, listing))
            throw LispError.userError("Buffer " + listing.name() + " lists no places");
        lisp.set(LAST_BUFFER, listing);
    }

    private void scroll(Window window, Object where) {
        if (!window.shows(caret.buffer())) return;
        long above =
                where instanceof Long line ? (line < 0 ? window.bodyHeight() + line : line) : window.bodyHeight() / 2;
        window.setStart(caret.buffer().lineStart(caret.point(), -Math.max(0, above)), false);
    }

    private void markMessage(Buffer listing) {
        if (markedMessage != null && !isSymbol(lisp.value(MARK_MESSAGE), "keep")) markedMessage.delete();
        if (lisp.isTrue(MARK_MESSAGE) && listing.isLive())
            markedMessage = listing.overlays()
                    .add(listing.lineStart(listing.point(), 0), listing.lineStart(listing.point(), 1))
                    .put(lisp.intern("face"), lisp.intern(MESSAGE_FACE));
    }
}
