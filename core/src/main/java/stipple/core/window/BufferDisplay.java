package stipple.core.window;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listed;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.WindowPopUps_Calls.displayBufferPopUpFrame;
import static stipple.core.window.WindowPopUps_Calls.displayBufferPopUpWindow;
import static stipple.core.window.WindowReuse_Calls.displayBufferReuseWindow;
import static stipple.core.window.WindowReuse_Calls.displayBufferSameWindow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Choosing a window for a buffer: which actions display-buffer tries. */
@Feature("window")
final class BufferDisplay {

    /** Entries (CONDITION . ACTION) for display-buffer; see `display-buffer-assq-regexp'. */
    @Defvar
    static final String DISPLAY_BUFFER_ALIST = "display-buffer-alist";

    /** An action that display-buffer tries before all others. */
    @Defvar("(nil)")
    static final String OVERRIDING_ACTION = "display-buffer-overriding-action";

    /** An action that display-buffer tries after the one that it is given. */
    @Defvar("(nil)")
    static final String BASE_ACTION = "display-buffer-base-action";

    /** The action that display-buffer tries last. */
    @Defvar(
            "((display-buffer--maybe-same-window display-buffer-reuse-window display-buffer--maybe-pop-up-frame-or-window display-buffer-in-previous-window display-buffer-use-some-window display-buffer-pop-up-frame))")
    static final String FALLBACK_ACTION = "display-buffer-fallback-action";

    /** A function that does all the work of display-buffer, or nil. It gets the buffer, and whether to avoid the selected window. */
    @Defvar
    static final String FUNCTION = "display-buffer-function";

    /** Non-nil lets display-buffer split a window when no action has shown the buffer. */
    @Defvar("t")
    static final String POP_UP_WINDOWS = "pop-up-windows";

    /** Non-nil makes display-buffer prefer a new frame to a new window; graphic-only counts as nil. */
    @Defvar
    static final String POP_UP_FRAMES = "pop-up-frames";

    /** The names of buffers that display-buffer shows in the selected window, unless an action says otherwise. */
    @Defvar
    static final String SAME_WINDOW_NAMES = "same-window-buffer-names";

    /** Regexps for the names of buffers that are treated like those of `same-window-buffer-names'. */
    @Defvar
    static final String SAME_WINDOW_REGEXPS = "same-window-regexps";

    private final Lisp lisp;
    private final Buffers buffers;

    BufferDisplay(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /**
     * Show BUFFER in some window, without selecting it, and return the window. ACTION is (FUNCTIONS . ALIST): each
     * function is tried with the buffer and ALIST until one gives a window. ACTION t avoids the selected window. A
     * window that shows BUFFER already is looked for in the frames that FRAME names, as ALL-FRAMES does elsewhere.
     */
    @Command(value = "BDisplay buffer: \nP", keys = "C-x 4 C-o")
    @Nullable
    Window displayBuffer(Object buffer, @Opt Object action, Object frame) {
        Buffer shown = buffers.resolve(buffer);
        boolean elsewhere = action != NIL && !(action instanceof Cons given && !(given.car instanceof Long));
        if (lisp.isTrue(FUNCTION))
            return lisp.funcall(lisp.value(FUNCTION), shown, bool(elsewhere)) instanceof Window window ? window : null;
        Object userAction = BufferDisplay_Calls.displayBufferAssqRegexp(
                lisp, LispString.of(shown.name()), lisp.value(DISPLAY_BUFFER_ALIST), action);
        Object given = elsewhere ? list(NIL, cons(lisp.intern("inhibit-same-window"), T)) : action;
        Object frames = frame == NIL ? NIL : list(NIL, cons(lisp.intern("reusable-frames"), frame));
        List<Object> functions = new ArrayList<>();
        List<Object> alist = new ArrayList<>();
        for (Object each : List.of(
                lisp.value(OVERRIDING_ACTION),
                userAction,
                given,
                frames,
                lisp.value(BASE_ACTION),
                lisp.value(FALLBACK_ACTION))) {
            functions.addAll(lisp.isFunction(car(each)) ? List.of(car(each)) : toList(car(each)));
            alist.addAll(toList(cdr(each)));
        }
        for (Object function : functions) {
            Object result = lisp.funcall(function, shown, alist);
            if (result != NIL) return result instanceof Window window ? window : null;
        }
        return null;
    }

    /**
     * Return the action of the first entry of ALIST whose condition holds for the buffer called NAME. A condition is t, a
     * regexp, a function of NAME and ACTION, (major-mode . MODE), (derived-mode . MODE), (category . SYMBOL), or
     * (and ...), (or ...) or (not ...) of conditions.
     */
    @Defun
    Object displayBufferAssqRegexp(Object name, Object alist, Object action) {
        for (Object entry : toList(alist)) if (holds(car(entry), name, action)) return cdr(entry);
        return NIL;
    }

    /** Return t if `same-window-buffer-names' or `same-window-regexps' has the buffer called NAME. */
    @Defun
    boolean sameWindowP(Object name) {
        if (!(name instanceof LispString)) return false;
        for (Object listed : toArray(lisp.value(SAME_WINDOW_NAMES))) if (Equality.equal(listed, name)) return true;
        for (Object regexp : toArray(lisp.value(SAME_WINDOW_REGEXPS)))
            if (regexp instanceof LispString && holds(regexp, name, NIL)) return true;
        return false;
    }

    /** Show BUFFER where it is already or in the selected window, as ALIST allows, if `same-window-p' says so. */
    @Defun("display-buffer--maybe-same-window")
    @Nullable
    Window maybeSameWindow(Buffer buffer, Object alist) {
        if (!BufferDisplay_Calls.sameWindowP(lisp, LispString.of(buffer.name()))) return null;
        Window window = displayBufferReuseWindow(lisp, buffer, alist);
        return window != null ? window : displayBufferSameWindow(lisp, buffer, alist);
    }

    /** Show BUFFER with ALIST in a new frame or a new window, as `pop-up-frames' and `pop-up-windows' allow. */
    @Defun("display-buffer--maybe-pop-up-frame-or-window")
    @Nullable
    Window maybePopUp(Buffer buffer, Object alist) {
        Window window = popsUpFrames(lisp) ? displayBufferPopUpFrame(lisp, buffer, alist) : null;
        return window != null || !lisp.isTrue(POP_UP_WINDOWS) ? window : displayBufferPopUpWindow(lisp, buffer, alist);
    }

    /** Show the buffer nowhere, if ALIST has allow-no-window. */
    @Defun
    Object displayBufferNoWindow(Object unusedBuffer, Object alist) {
        return Window.valueIn(alist, "allow-no-window") == NIL ? NIL : lisp.intern("fail");
    }

    static boolean popsUpFrames(Lisp lisp) {
        return lisp.isTrue(POP_UP_FRAMES) && !isSymbol(lisp.value(POP_UP_FRAMES), "graphic-only");
    }

    private boolean holds(Object condition, Object name, Object action) {
        lisp.pollQuit();
        if (condition == T || condition == NIL) return condition == T;
        if (condition instanceof LispString) return stringMatchP(lisp, toText(condition), toText(name)) != null;
        if (!(condition instanceof Cons form) || lisp.isFunction(condition))
            return lisp.funcall(condition, name, action) != NIL;
        return switch (symbolName(form.car)) {
            case "and" -> toList(form.cdr).stream().allMatch(part -> holds(part, name, action));
            case "or" -> toList(form.cdr).stream().anyMatch(part -> holds(part, name, action));
            case "not" -> !holds(cadr(form), name, action);
            case "category" -> action instanceof Cons given && Window.valueIn(given.cdr, "category") == form.cdr;
            case "major-mode" -> buffers.resolve(name).value("major-mode") == form.cdr;
            case "derived-mode" -> WindowReuse.derives(lisp, buffers.resolve(name), form.cdr);
            default -> throw LispError.signal("error", "Invalid buffer condition", condition);
        };
    }
}
