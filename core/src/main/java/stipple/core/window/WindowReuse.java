package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.WindowSelection_Calls.getBufferWindowList;
import static stipple.core.window.WindowSelection_Calls.getLargestWindow;
import static stipple.core.window.WindowSelection_Calls.getLruWindow;
import static stipple.core.window.WindowSelection_Calls.getMruWindow;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Symbol;

/** The display actions that use a window which is there already. */
@Feature("window")
final class WindowReuse {

    /** Non-nil makes display-buffer look for a buffer's window in all frames of the terminal. */
    @Defvar
    static final String REUSE_FRAMES = "display-buffer-reuse-frames";

    /** Non-nil makes a reused window as large as the selected one next to it, if it is smaller; height-only or width-only for that alone. */
    @Defvar("t")
    static final String EVEN_SIZES = "even-window-sizes";

    private final Lisp lisp;
    private final Windows windows;
    private final WindowTree tree;
    private final WindowSelection selection;
    private final WindowPlacement placement;

    WindowReuse(Lisp lisp, Windows windows, WindowTree tree, WindowSelection selection, WindowPlacement placement) {
        this.lisp = lisp;
        this.windows = windows;
        this.tree = tree;
        this.selection = selection;
        this.placement = placement;
    }

    /** Show BUFFER in the selected window, unless that is dedicated or ALIST has inhibit-same-window. */
    @Defun
    @Nullable
    Window displayBufferSameWindow(Buffer buffer, Object alist) {
        Window window = windows.selected();
        return window.isMinibuffer() || !isFree(window, alist) ? null : reuse(window, buffer, alist);
    }

    /** Return a window that already shows BUFFER, if ALIST allows it. Its reusable-frames says where to look. */
    @Defun
    @Nullable
    Window displayBufferReuseWindow(Buffer buffer, Object alist) {
        List<Window> showing = new ArrayList<>(getBufferWindowList(lisp, buffer, 0L, reusableFrames(alist)));
        showing.removeIf(window -> avoids(window, alist));
        showing.sort(Comparator.comparing(window -> window.frame != windows.frame()));
        return showing.isEmpty() ? null : reuse(showing.get(0), buffer, alist);
    }

    /** Show BUFFER in a window whose buffer is in the mode, or one of the modes, that ALIST gives as mode; by default BUFFER's own. A derived mode is the second choice. */
    @Defun
    @Nullable
    Window displayBufferReuseModeWindow(Buffer buffer, Object alist) {
        Object named = placement.option(alist, "mode", buffer.value("major-mode"));
        List<Object> modes = named instanceof Cons ? toList(named) : List.of(named);
        List<Window> fitting = selection.windowListFrom(NIL, 0L, reusableFrames(alist));
        fitting.removeIf(window -> avoids(window, alist)
                || (window.dedicated != NIL && !window.shows(buffer))
                || modes.stream().noneMatch(mode -> derives(lisp, window.buffer(), mode)));
        fitting.sort(Comparator.comparing(
                        (Window window) -> !modes.contains(window.buffer().value("major-mode")))
                .thenComparing(window -> window.frame != windows.frame()));
        return fitting.isEmpty() ? null : reuse(fitting.get(0), buffer, alist);
    }

    /** Show BUFFER in an existing window that ALIST allows. Its some-window is lru (the default), mru, or a function of BUFFER and ALIST; its lru-frames says where to look. */
    @Defun
    @Nullable
    Window displayBufferUseSomeWindow(Buffer buffer, Object alist) {
        boolean elsewhere = placement.option(alist, "inhibit-same-window") != NIL;
        Object choice = placement.option(alist, "some-window");
        Object frames = placement.option(alist, "lru-frames");
        Window window;
        if (isSymbol(choice, "mru")) window = getMruWindow(lisp, frames, false, true);
        else if (lisp.isFunction(choice))
            window = lisp.funcall(choice, buffer, alist) instanceof Window chosen ? chosen : null;
        else window = getLruWindow(lisp, frames, false, true);
        if (window == null) window = getLargestWindow(lisp, frames, false, elsewhere);
        if (window == null) window = getLargestWindow(lisp, 0L, false, elsewhere);
        if (window == null || !window.isLive()) return null;
        Window used = reuse(window, buffer, alist);
        if (used != null) evenWithSelected(used);
        return used;
    }

    /** As display-buffer-use-some-window with BUFFER and ALIST, but never in the selected window; and the window then counts as recently used. */
    @Defun
    @Nullable
    Window displayBufferUseLeastRecentWindow(Buffer buffer, Object alist) {
        return WindowReuse_Calls.displayBufferUseSomeWindow(
                lisp,
                buffer,
                cons(cons(lisp.intern("inhibit-same-window"), T), cons(cons(lisp.intern("bump-use-time"), T), alist)));
    }

    /** Show BUFFER in the previous-window of ALIST, or in a window that has shown it before, if ALIST allows. The selected window is the last choice. */
    @Defun
    @Nullable
    Window displayBufferInPreviousWindow(Buffer buffer, Object alist) {
        Object named = placement.option(alist, "previous-window");
        if (named instanceof Symbol variable && lisp.variables().findDefault(variable) != null)
            named = lisp.variables().get(variable);
        Window preferred = named instanceof Window window && window.isLive() ? window : null;
        List<Window> fitting = selection.windowListFrom(NIL, 0L, reusableFrames(alist));
        fitting.removeIf(window -> Windows.lastVisit(window, buffer) == null);
        fitting.sort(Comparator.comparing(Window::isSelected));
        if (preferred != null) fitting.add(0, preferred);
        for (Window window : fitting) if (isFree(window, alist)) return reuse(window, buffer, alist);
        return null;
    }

    /** Show BUFFER in a frame that the frame-predicate of ALIST accepts; by default any other frame of the terminal. */
    @Defun
    @Nullable
    Window displayBufferUseSomeFrame(Buffer buffer, Object alist) {
        Object predicate = placement.option(alist, "frame-predicate");
        for (Frame frame : windows.framesOn(windows.screen())) {
            if (predicate == NIL ? frame == windows.frame() : lisp.funcall(predicate, frame) == NIL) continue;
            Window window = getLruWindow(lisp, frame, false, placement.option(alist, "inhibit-same-window") != NIL);
            if (window != null) return reuse(window, buffer, alist);
        }
        return null;
    }

    /** Show BUFFER with ALIST in the only window of the frame, deleting the others. */
    @Defun
    @Nullable
    Window displayBufferFullFrame(Buffer buffer, Object alist) {
        Window window = WindowReuse_Calls.displayBufferReuseWindow(lisp, buffer, alist);
        if (window == null) window = WindowReuse_Calls.displayBufferSameWindow(lisp, buffer, alist);
        if (window == null) window = WindowReuse_Calls.displayBufferUseSomeWindow(lisp, buffer, alist);
        if (window != null) deleteOtherWindows(lisp, window);
        return window;
    }

    static boolean derives(Lisp lisp, Buffer buffer, Object ancestor) {
        Set<Symbol> seen = new HashSet<>();
        for (Object mode = buffer.value("major-mode");
                mode != NIL && mode instanceof Symbol name && seen.add(name);
                mode = lisp.get(name, "derived-mode-parent")) if (mode == ancestor) return true;
        return false;
    }

    private void evenWithSelected(Window window) {
        Window selected = windows.selected();
        if (window.parent == null || window.parent != selected.parent || window.parent.children.size() != 2) return;
        boolean horizontal = window.parent.sideBySide;
        if (!lisp.isTrue(EVEN_SIZES) || isSymbol(lisp.value(EVEN_SIZES), horizontal ? "height-only" : "width-only"))
            return;
        int lacking = (selected.size(horizontal) - window.size(horizontal)) / 2;
        if (lacking > 0) tree.resize(window, horizontal, lacking, tree.limits(horizontal));
    }

    private @Nullable Window reuse(Window window, Buffer buffer, Object alist) {
        return placement.use(window, buffer, alist, "reuse");
    }

    private Object reusableFrames(Object alist) {
        return placement.option(
                alist, "reusable-frames", BufferDisplay.popsUpFrames(lisp) || lisp.isTrue(REUSE_FRAMES) ? 0L : NIL);
    }

    private boolean isFree(Window window, Object alist) {
        return window.dedicated == NIL && !avoids(window, alist);
    }

    private boolean avoids(Window window, Object alist) {
        return window.isSelected() && placement.option(alist, "inhibit-same-window") != NIL;
    }
}
