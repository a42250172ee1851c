package stipple.core.window;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.assq;
import static stipple.core.lisp.Values.car;
import static stipple.core.lisp.Values.cdr;
import static stipple.core.lisp.Values.cons;
import static stipple.core.lisp.Values.list;
import static stipple.core.lisp.Values.symbolName;
import static stipple.core.lisp.Values.toList;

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
import stipple.core.declare.Opt;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;

/** Choosing a window for a buffer: display-buffer and its actions. */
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

    private static final List<String> LAST_RESORTS =
            List.of("display-buffer-reuse-window", "display-buffer-pop-up-window", "display-buffer-use-some-window");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final WindowTree tree;
    private final WindowSelection selection;

    BufferDisplay(Lisp lisp, Buffers buffers, Windows windows, WindowTree tree, WindowSelection selection) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.tree = tree;
        this.selection = selection;
    }

    /**
     * Show BUFFER in some window, without selecting it, and return the window. ACTION is (FUNCTIONS . ALIST): each
     * function is tried with the buffer and ALIST until one gives a window. ACTION t avoids the selected window.
     */
    @Command(value = "BDisplay buffer: ", keys = "C-x 4 C-o")
    @Nullable
    Window displayBuffer(Object buffer, @Opt Object action, Object unusedFrame) {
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
                : use(window, buffer, alist, false);
    }

    /** Return a window that already shows BUFFER, if ALIST allows it. */
    @Defun
    @Nullable
    Window displayBufferReuseWindow(Buffer buffer, Object alist) {
        for (Window window : selection.getBufferWindowList(buffer, 0L, NIL)) if (!avoids(window, alist)) return window;
        return null;
    }

    /** Show BUFFER in a new window split from the largest or the least recently used one. ALIST may give its size. */
    @Defun
    @Nullable
    Window displayBufferPopUpWindow(Buffer buffer, Object alist) {
        if (!lisp.isTrue(POP_UP_WINDOWS)) return null;
        for (Window old :
                Arrays.asList(selection.getLargestWindow(NIL, true, false), selection.getLruWindow(NIL, true, false)))
            if (lisp.funcall(lisp.value(SPLIT_FUNCTION), old) instanceof Window made)
                return use(made, buffer, alist, true);
        return null;
    }

    /** Show BUFFER in an existing window that ALIST allows, the least recently used for choice. */
    @Defun({"display-buffer-use-some-window", "display-buffer-use-least-recent-window"})
    @Nullable
    Window displayBufferUseSomeWindow(Buffer buffer, Object alist) {
        Window window = selection.getLruWindow(NIL, false, true);
        if (window == null) window = selection.getLruWindow(NIL, false, false);
        return window == null ? null : use(window, buffer, alist, false);
    }

    /** Show BUFFER in a window that has shown it before, if ALIST allows. */
    @Defun
    @Nullable
    Window displayBufferInPreviousWindow(Buffer buffer, Object alist) {
        for (Window window : windows.frame().windows())
            if (window.dedicated == NIL && !avoids(window, alist) && Windows.lastVisit(window, buffer) != null)
                return use(window, buffer, alist, false);
        return null;
    }

    /** Show BUFFER below the selected window, in a new window if there is room. ALIST may give its size. */
    @Defun
    @Nullable
    Window displayBufferBelowSelected(Buffer buffer, Object alist) {
        Window above = windows.selectedOrdinary();
        Window below = windows.at(above.left, above.top + above.height);
        if (below != null && below.shows(buffer)) return below;
        if (hasRoom(above, false)) return use(tree.splitWindow(above, NIL, NIL, NIL), buffer, alist, true);
        return below == null || below.isMinibuffer() || below.dedicated != NIL
                ? null
                : use(below, buffer, alist, false);
    }

    /** Show BUFFER at the bottom of the frame, in a new window if there is room. ALIST may give its size. */
    @Defun
    @Nullable
    Window displayBufferAtBottom(Buffer buffer, Object alist) {
        Window root = windows.frame().root;
        Window bottom = Objects.requireNonNull(windows.at(0, root.top + root.height - 1));
        if (bottom.shows(buffer)) return bottom;
        if (hasRoom(root, false)) return use(tree.splitWindow(root, NIL, NIL, NIL), buffer, alist, true);
        return bottom.dedicated != NIL ? null : use(bottom, buffer, alist, false);
    }

    /** Show BUFFER in a new window on the side of the frame that side or direction in ALIST names. */
    @Defun({"display-buffer-in-direction", "display-buffer-in-side-window"})
    @Nullable
    Window displayBufferInDirection(Buffer buffer, Object alist) {
        Window existing = displayBufferReuseWindow(buffer, alist);
        if (existing != null) return existing;
        boolean ofFrame = option(alist, "direction") == NIL;
        String side = switch (symbolName(option(alist, ofFrame ? "side" : "direction"))) {
            case "left", "leftmost" -> "left";
            case "right", "rightmost" -> "right";
            case "top", "up", "above" -> "above";
            default -> "below";
        };
        Window old = ofFrame ? windows.frame().root : windows.selectedOrdinary();
        if (!hasRoom(old, side.equals("left") || side.equals("right"))) return null;
        return use(tree.splitWindow(old, NIL, lisp.intern(side), NIL), buffer, alist, true);
    }

    /** Show BUFFER in a new frame. */
    @Defun
    Window displayBufferPopUpFrame(Buffer buffer, Object unusedAlist) {
        return windows.newFrame(buffer).root;
    }

    /** Show the buffer nowhere, if ALIST has allow-no-window. */
    @Defun
    Object displayBufferNoWindow(Object unusedBuffer, Object alist) {
        return option(alist, "allow-no-window") == NIL ? NIL : lisp.intern("fail");
    }

    /** Split WINDOW if it passes split-height-threshold or split-width-threshold, or is the only one. Return the new window or nil. */
    @Defun
    @Nullable
    Window splitWindowSensibly(@Opt Object window) {
        Window old = windows.live(window);
        boolean tall = windowSplittableP(old, false);
        if (!tall && windowSplittableP(old, true)) return tree.splitWindow(old, NIL, T, NIL);
        return tall || (old == old.frame.root && hasRoom(old, false)) ? tree.splitWindow(old, NIL, NIL, NIL) : null;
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
        return window.size(horizontal) >= 2 * WindowSizes.minimum(window, horizontal, tree.leafMinimum(horizontal));
    }

    private Object userAction(Buffer buffer, Object action) {
        for (Object entry : toList(lisp.value(DISPLAY_BUFFER_ALIST))) {
            Object matched = car(entry) instanceof LispString
                    ? lisp.call("string-match-p", car(entry), buffer.name())
                    : lisp.funcall(car(entry), buffer.name(), action);
            if (matched != NIL) return cdr(entry);
        }
        return NIL;
    }

    private boolean avoids(Window window, Object alist) {
        return window.isSelected() && option(alist, "inhibit-same-window") != NIL;
    }

    private Object option(Object alist, String name) {
        return cdr(assq(lisp.intern(name), alist));
    }

    private Window use(Window window, Buffer buffer, Object alist, boolean isNew) {
        if (isNew || !window.shows(buffer)) {
            Object former = isNew
                    ? lisp.intern("window")
                    : list(window.buffer(), window.start(), window.point(), window.height);
            window.setParameter(
                    lisp.intern("quit-restore"),
                    list(lisp.intern(isNew ? "window" : "other"), former, windows.selected(), buffer));
        }
        windows.setBuffer(window, buffer);
        window.dedicated = option(alist, "dedicated");
        for (Object entry : toList(option(alist, "window-parameters"))) window.setParameter(car(entry), cdr(entry));
        if (isNew) {
            window.previousBuffers.clear();
            applySize(window, false, option(alist, "window-height"));
            applySize(window, true, option(alist, "window-width"));
        }
        return window;
    }

    private void applySize(Window window, boolean horizontal, Object wanted) {
        if (wanted instanceof Number number) {
            int size = wanted instanceof Double part
                    ? (int) Math.round(part * window.frame.root.size(horizontal))
                    : number.intValue();
            tree.resize(window, horizontal, size - window.size(horizontal), WindowTree.SAFE_MINIMUM);
        } else if (lisp.isFunction(wanted)) {
            lisp.funcall(wanted, window);
        }
    }
}
