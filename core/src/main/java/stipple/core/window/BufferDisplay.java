package stipple.core.window;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.WindowSelection_Calls.getBufferWindowList;
import static stipple.core.window.WindowSelection_Calls.getLargestWindow;
import static stipple.core.window.WindowSelection_Calls.getLruWindow;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
import stipple.core.lisp.value.LispString;

/** Choosing a window for a buffer: display-buffer and its actions. */
@Feature("window")
final class BufferDisplay {
    /** Entries (CONDITION . ACTION) for display-buffer. CONDITION is a regexp for the buffer's name, or a function of the name and the action. */
    @Defvar
    static final String DISPLAY_BUFFER_ALIST = "display-buffer-alist";

    /** An action that display-buffer tries before all others. */
    @Defvar("(nil)")
    static final String OVERRIDING_ACTION = "display-buffer-overriding-action";

    /** An action that display-buffer tries after the one that it is given. */
    @Defvar("(nil)")
    static final String BASE_ACTION = "display-buffer-base-action";

    /** Non-nil lets display-buffer split a window. */
    @Defvar("t")
    static final String POP_UP_WINDOWS = "pop-up-windows";

    /** The least height of a window that display-buffer splits into one above the other; nil means never. */
    @Defvar("80")
    static final String SPLIT_HEIGHT_THRESHOLD = "split-height-threshold";

    /** The least width of a window that display-buffer splits into two side by side; nil means never. */
    @Defvar("160")
    static final String SPLIT_WIDTH_THRESHOLD = "split-width-threshold";

    /** The function with which display-buffer splits a window. It returns the new window, or nil. */
    @Defvar("split-window-sensibly")
    static final String SPLIT_FUNCTION = "split-window-preferred-function";

    /** The names of buffers that display-buffer shows in the selected window, unless an action says otherwise. */
    @Defvar
    static final String SAME_WINDOW_NAMES = "same-window-buffer-names";

    /** Regexps for the names of buffers that are treated like those of `same-window-buffer-names'. */
    @Defvar
    static final String SAME_WINDOW_REGEXPS = "same-window-regexps";

    private static final List<String> LAST_RESORTS =
            List.of("display-buffer-reuse-window", "display-buffer-pop-up-window", "display-buffer-use-some-window");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final WindowTree tree;
    private final WindowSelection selection;
    private final WindowPlacement placement;
    private final FrameFunctions frameFunctions;

    BufferDisplay(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            WindowTree tree,
            WindowSelection selection,
            WindowPlacement placement,
            FrameFunctions frameFunctions) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.tree = tree;
        this.selection = selection;
        this.placement = placement;
        this.frameFunctions = frameFunctions;
    }

    /**
     * Show BUFFER in some window, without selecting it, and return the window. ACTION is (FUNCTIONS . ALIST): each
     * function is tried with the buffer and ALIST until one gives a window. ACTION t avoids the selected window. A
     * window that shows BUFFER already is looked for in the frames that FRAME names, as ALL-FRAMES does elsewhere.
     */
    @Command(value = "BDisplay buffer: ", keys = "C-x 4 C-o")
    @Nullable
    Window displayBuffer(Object buffer, @Opt Object action, Object frame) {
        Buffer shown = buffers.resolve(buffer);
        Object given = action == NIL || action instanceof Cons
                ? action
                : list(NIL, cons(lisp.intern("inhibit-same-window"), T));
        List<Object> functions = new ArrayList<>();
        List<Object> alist = new ArrayList<>();
        for (Object each :
                List.of(lisp.value(OVERRIDING_ACTION), userAction(shown, action), given, lisp.value(BASE_ACTION))) {
            functions.addAll(lisp.isFunction(car(each)) ? List.of(car(each)) : toList(car(each)));
            alist.addAll(toList(cdr(each)));
        }
        if (frame != NIL) alist.add(cons(lisp.intern("reusable-frames"), frame));
        if (prefersSameWindow(shown)) {
            functions.add(lisp.intern("display-buffer-reuse-window"));
            functions.add(lisp.intern("display-buffer-same-window"));
        }
        for (String name : LAST_RESORTS) functions.add(lisp.intern(name));
        for (Object function : functions) {
            Object result = lisp.funcall(function, shown, alist);
            if (result != NIL) return result instanceof Window window ? window : null;
        }
        return null;
    }

    /** Show BUFFER in the selected window, unless that is dedicated or ALIST has inhibit-same-window. */
    @Defun
    @Nullable
    Window displayBufferSameWindow(Buffer buffer, Object alist) {
        Window window = windows.selected();
        return avoids(window, alist) || window.isMinibuffer() || window.dedicated != NIL
                ? null
                : placement.use(window, buffer, alist, false);
    }

    /** Return a window that already shows BUFFER, if ALIST allows it. Its reusable-frames says where to look. */
    @Defun
    @Nullable
    Window displayBufferReuseWindow(Buffer buffer, Object alist) {
        for (Window window : getBufferWindowList(lisp, buffer, 0L, placement.option(alist, "reusable-frames")))
            if (!avoids(window, alist)) return placement.use(window, buffer, alist, false);
        return null;
    }

    /** Show BUFFER in a new window split from the largest or the least recently used one. ALIST may give its size. */
    @Defun
    @Nullable
    Window displayBufferPopUpWindow(Buffer buffer, Object alist) {
        if (!lisp.isTrue(POP_UP_WINDOWS) || isUnsplittable()) return null;
        for (Window old : Arrays.asList(getLargestWindow(lisp, NIL, true), getLruWindow(lisp, NIL, true)))
            if (lisp.funcall(lisp.value(SPLIT_FUNCTION), old) instanceof Window made)
                return placement.use(made, buffer, alist, true);
        return null;
    }

    /** Show BUFFER in an existing window that ALIST allows, the least recently used for choice. */
    @Defun({"display-buffer-use-some-window", "display-buffer-use-least-recent-window"})
    @Nullable
    Window displayBufferUseSomeWindow(Buffer buffer, Object alist) {
        Window window = getLruWindow(lisp, NIL, false, true);
        if (window == null) window = getLruWindow(lisp);
        return window == null ? null : placement.use(window, buffer, alist, false);
    }

    /** Show BUFFER in the previous-window of ALIST, or in a window that has shown it before, if ALIST allows. */
    @Defun
    @Nullable
    Window displayBufferInPreviousWindow(Buffer buffer, Object alist) {
        if (placement.option(alist, "previous-window") instanceof Window named
                && named.isLive()
                && named.dedicated == NIL
                && !avoids(named, alist)) return placement.use(named, buffer, alist, false);
        for (Window window : selection.windowListFrom(NIL, 0L, placement.option(alist, "reusable-frames")))
            if (window.dedicated == NIL && !avoids(window, alist) && Windows.lastVisit(window, buffer) != null)
                return placement.use(window, buffer, alist, false);
        return null;
    }

    /** Show BUFFER below the selected window, in a new window if there is room. ALIST may give its size. */
    @Defun
    @Nullable
    Window displayBufferBelowSelected(Buffer buffer, Object alist) {
        Window above = windows.selectedOrdinary();
        Window below = windows.at(above.left, above.top + above.height);
        if (below != null && below.shows(buffer)) return below;
        long least = placement.option(alist, "window-min-height") instanceof Long rows ? rows : 0;
        if (hasRoom(above, false) && above.height / 2 >= least)
            return placement.use(splitWindow(lisp, above), buffer, alist, true);
        return below == null || below.isMinibuffer() || below.dedicated != NIL || below.height < least
                ? null
                : placement.use(below, buffer, alist, false);
    }

    /** Show BUFFER at the bottom of the frame, in a new window if there is room. ALIST may give its size. */
    @Defun
    @Nullable
    Window displayBufferAtBottom(Buffer buffer, Object alist) {
        Window main = windows.frame().mainWindow();
        Window bottom = Objects.requireNonNullElse(
                windows.at(main.left, main.top + main.height - 1), windows.selectedOrdinary());
        if (bottom.shows(buffer)) return bottom;
        if (hasRoom(main, false)) return placement.use(splitWindow(lisp, main), buffer, alist, true);
        return bottom.dedicated != NIL ? null : placement.use(bottom, buffer, alist, false);
    }

    /**
     * Show BUFFER in a new window in the direction that ALIST names: left, above, right or below of its window, which
     * is the selected one by default and may be main or root; or leftmost, top, rightmost or bottom of the main window.
     */
    @Defun
    @Nullable
    Window displayBufferInDirection(Buffer buffer, Object alist) {
        String direction = symbolName(placement.option(alist, "direction"));
        if (placement.option(alist, "direction") == NIL) return null;
        Window existing = BufferDisplay_Calls.displayBufferReuseWindow(lisp, buffer, alist);
        if (existing != null) return existing;
        String side = switch (direction) {
            case "left", "leftmost" -> "left";
            case "right", "rightmost" -> "right";
            case "top", "up", "above" -> "above";
            default -> "below";
        };
        Object named = placement.option(alist, "window");
        Window old = named instanceof Window window && window.isValid() ? window : windows.selectedOrdinary();
        if (isSymbol(named, "main")
                || List.of("leftmost", "top", "rightmost", "bottom").contains(direction))
            old = windows.frame().mainWindow();
        else if (isSymbol(named, "root")) old = windows.frame().root;
        if (!hasRoom(old, side.equals("left") || side.equals("right"))) return null;
        return placement.use(splitWindow(lisp, old, NIL, lisp.intern(side)), buffer, alist, true);
    }

    /** Show BUFFER in a new frame, which has the pop-up-frame-parameters of ALIST. */
    @Defun
    Window displayBufferPopUpFrame(Buffer buffer, Object alist) {
        Frame made = frameFunctions.makeFrameOn(buffer, placement.option(alist, "pop-up-frame-parameters"));
        return placement.use(made.selected, buffer, alist, true);
    }

    /** Show the buffer nowhere, if ALIST has allow-no-window. */
    @Defun
    Object displayBufferNoWindow(Object unusedBuffer, Object alist) {
        return placement.option(alist, "allow-no-window") == NIL ? NIL : lisp.intern("fail");
    }

    /** Split WINDOW if it passes split-height-threshold or split-width-threshold, or is the only one. Return the new window or nil. */
    @Defun
    @Nullable
    Window splitWindowSensibly(@Opt Object window) {
        Window old = windows.live(window);
        boolean tall = BufferDisplay_Calls.windowSplittableP(lisp, old);
        if (!tall && BufferDisplay_Calls.windowSplittableP(lisp, old, true)) return splitWindow(lisp, old, NIL, T);
        return tall || (isOnlyUsable(old) && hasRoom(old, false)) ? splitWindow(lisp, old) : null;
    }

    /** Return t if WINDOW passes split-height-threshold; with HORIZONTAL, split-width-threshold. */
    @Defun
    boolean windowSplittableP(Object window, @Opt boolean horizontal) {
        Window old = windows.live(window);
        return lisp.value(horizontal ? SPLIT_WIDTH_THRESHOLD : SPLIT_HEIGHT_THRESHOLD) instanceof Long threshold
                && old.size(horizontal) >= threshold
                && hasRoom(old, horizontal);
    }

    private boolean hasRoom(Window window, boolean horizontal) {
        return window.side() == NIL
                && !isUnsplittable()
                && window.size(horizontal) >= 2 * WindowSizes.minimum(window, horizontal, tree.limits(horizontal));
    }

    private boolean isUnsplittable() {
        return windows.frame().parameter("unsplittable") != NIL;
    }

    private static boolean isOnlyUsable(Window window) {
        for (Window other : window.frame.windows()) if (other != window && other.dedicated == NIL) return false;
        return !window.isMinibuffer();
    }

    private Object userAction(Buffer buffer, Object action) {
        for (Object entry : toList(lisp.value(DISPLAY_BUFFER_ALIST))) {
            Object matched = car(entry) instanceof LispString
                    ? toLisp(stringMatchP(lisp, toText(car(entry)), buffer.name()))
                    : lisp.funcall(car(entry), buffer.name(), action);
            if (matched != NIL) return cdr(entry);
        }
        return NIL;
    }

    private boolean prefersSameWindow(Buffer buffer) {
        for (Object name : toArray(lisp.value(SAME_WINDOW_NAMES)))
            if (name instanceof LispString && toText(name).equals(buffer.name())) return true;
        for (Object regexp : toArray(lisp.value(SAME_WINDOW_REGEXPS)))
            if (regexp instanceof LispString && stringMatchP(lisp, toText(regexp), buffer.name()) != null) return true;
        return false;
    }

    private boolean avoids(Window window, Object alist) {
        return window.isSelected() && placement.option(alist, "inhibit-same-window") != NIL;
    }
}
