package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.WindowSplitting_Calls.splitWindowNoError;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Groups of windows that are split and deleted as one. */
@Feature("window")
final class AtomicWindows {

    private final Lisp lisp;
    private final Windows windows;
    private final WindowPlacement placement;

    AtomicWindows(Lisp lisp, Windows windows, WindowPlacement placement) {
        this.lisp = lisp;
        this.windows = windows;
        this.placement = placement;
    }

    /** Return the root of the atomic window that WINDOW is part of, or nil. */
    @Defun
    @Nullable
    Window windowAtomRoot(@Opt Object window) {
        return WindowLinks.atomRoot(windows.valid(window));
    }

    /** Make the internal window WINDOW atomic, so that splitting or deleting any part acts on the whole. Return WINDOW. */
    @Defun
    Window windowMakeAtom(Object window) {
        Window root = windows.valid(window);
        if (root.isLive()) throw LispError.error("Window #<" + root.describe() + "> is not an internal window");
        for (Window part : WindowLinks.subtree(root))
            if (part.parameterNamed(WindowLinks.ATOM) == NIL) part.setParameter(lisp.intern(WindowLinks.ATOM), T);
        return root;
    }

    /** Show BUFFER in a new window that forms an atomic window with the window of ALIST, by default the selected one. Its side is below, above, left or right. */
    @Defun
    @Nullable
    Window displayBufferInAtomWindow(Buffer buffer, Object alist) {
        Window old = windows.valid(placement.option(alist, "window"));
        Object side = placement.option(alist, "side") == NIL ? lisp.intern("below") : placement.option(alist, "side");
        if (old.side() != NIL) return null;
        Window made;
        try (Restore plain = lisp.bind(WindowTree.IGNORE_PARAMETERS, T);
                Restore nested = lisp.bind(WindowTree.COMBINATION_LIMIT, T)) {
            made = splitWindowNoError(lisp, old, NIL, side);
        }
        if (made == null || made.parent == null) return null;
        if (old.parameterNamed(WindowLinks.ATOM) == NIL)
            old.setParameter(lisp.intern(WindowLinks.ATOM), lisp.intern("main"));
        made.setParameter(lisp.intern(WindowLinks.ATOM), side);
        AtomicWindows_Calls.windowMakeAtom(lisp, made.parent);
        return placement.use(made, buffer, alist, "window");
    }
}
