package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;

/** Tells the change hooks what has happened to the windows of a frame since it was last drawn. */
public final class WindowChanges {
    /** Functions called with a frame whose windows have been made, deleted or given other buffers. A buffer's own value is called with each of its windows that has. */
    @Defvar
    public static final String BUFFER_CHANGE = "window-buffer-change-functions";

    /** Functions called with a frame whose windows have changed size or buffer. A buffer's own value is called with each of its windows that has. */
    @Defvar
    public static final String SIZE_CHANGE = "window-size-change-functions";

    /** Functions called with a frame whose windows have been selected or deselected. A buffer's own value is called with each of its windows that has. */
    @Defvar
    public static final String SELECTION_CHANGE = "window-selection-change-functions";

    /** Functions called with a frame whose windows have changed buffer, size or selection. A buffer's own value is called with each of its windows that has. */
    @Defvar
    public static final String STATE_CHANGE = "window-state-change-functions";

    /** Functions run when windows have been made, deleted or resized, or show other buffers. A buffer's own value is run with each of its windows selected. */
    @Defvar
    public static final String CONFIGURATION_CHANGE = "window-configuration-change-hook";

    /** Functions run after `window-state-change-functions'. */
    @Defvar
    public static final String STATE_HOOK = "window-state-change-hook";

    /** Calls one function of a hook. */
    public interface Caller {
        void call(String hook, Object function, Object... arguments);
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;

    WindowChanges(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** Runs the hooks for the selected frame. What they change themselves is not reported. */
    public void report(Caller caller) {
        Frame frame = windows.frame();
        List<Window> present = frame.windows();
        List<Window> refilled = new ArrayList<>();
        List<Window> resized = new ArrayList<>();
        List<Window> reselected = new ArrayList<>();
        List<Window> changed = new ArrayList<>();
        boolean switched = frame.screen.reported != frame;
        boolean selection = switched || frame.oldSelected != windows.selected();
        for (Window window : present) {
            boolean isRefilled = !frame.oldWindows.contains(window) || window.oldBuffer != window.buffer();
            boolean isResized = isRefilled
                    || window.oldWidth != window.width
                    || window.oldHeight != window.height
                    || window.oldBodyWidth != window.bodyWidth()
                    || window.oldBodyHeight != window.bodyHeight();
            boolean isReselected = selection && (window.isSelected() || window == frame.oldSelected);
            if (isRefilled) refilled.add(window);
            if (isResized) resized.add(window);
            if (isReselected) reselected.add(window);
            if (isResized || isReselected) changed.add(window);
        }
        boolean deleted = !present.containsAll(frame.oldWindows);
        boolean rearranged = deleted || !resized.isEmpty();
        boolean any = rearranged || selection || frame.stateChanged;
        try (Restore current = buffers.select(windows.selected().buffer())) {
            for (Window window : changed) {
                if (refilled.contains(window)) runLocal(caller, BUFFER_CHANGE, window, window);
                if (resized.contains(window)) runLocal(caller, SIZE_CHANGE, window, window);
                if (reselected.contains(window)) runLocal(caller, SELECTION_CHANGE, window, window);
                runLocal(caller, STATE_CHANGE, window, window);
            }
            if (deleted || !refilled.isEmpty()) runDefault(caller, BUFFER_CHANGE, frame);
            if (!resized.isEmpty()) runDefault(caller, SIZE_CHANGE, frame);
            if (selection) runDefault(caller, SELECTION_CHANGE, frame);
            if (any) runDefault(caller, STATE_CHANGE, frame);
            if (rearranged) runConfigurationHook(caller, frame);
            if (any) {
                runLocal(caller, STATE_HOOK, windows.selected());
                runDefault(caller, STATE_HOOK);
            }
        } finally {
            if (frame == windows.frame()) frame.noteReported(windows);
        }
    }

    /** Run `window-configuration-change-hook' for FRAME. */
    @Defun
    void runWindowConfigurationChangeHook(@Opt Object frame) {
        runConfigurationHook((hook, function, arguments) -> lisp.funcall(function, arguments), windows.frameOf(frame));
    }

    /** Run `window-scroll-functions' for WINDOW, in its buffer. */
    @Defun
    void runWindowScrollFunctions(@Opt Object window) {
        Window scrolled = windows.live(window);
        try (Restore current = buffers.select(scrolled.buffer())) {
            lisp.runHook("window-scroll-functions", scrolled, scrolled.start());
        }
    }

    /** Return the buffer that WINDOW showed when the change hooks last ran; nil if it is newer, t if it has been brought back since. */
    @Defun
    Object windowOldBuffer(@Opt Object window) {
        Window asked = window == NIL ? windows.selected() : as(Window.class, "windowp", window);
        if (asked.oldBuffer == null) return NIL;
        return asked.frame.oldWindows.contains(asked) ? asked.oldBuffer : T;
    }

    /** Return the width that WINDOW had when the change hooks last ran. */
    @Defun({"window-old-pixel-width", "window-pixel-width-before-size-change"})
    int windowOldPixelWidth(@Opt Object window) {
        return windows.valid(window).oldWidth;
    }

    /** Return the height that WINDOW had when the change hooks last ran. */
    @Defun({"window-old-pixel-height", "window-pixel-height-before-size-change"})
    int windowOldPixelHeight(@Opt Object window) {
        return windows.valid(window).oldHeight;
    }

    /** Return the width that WINDOW's text had when the change hooks last ran. */
    @Defun
    int windowOldBodyPixelWidth(@Opt Object window) {
        return windows.live(window).oldBodyWidth;
    }

    /** Return the height that WINDOW's text had when the change hooks last ran. */
    @Defun
    int windowOldBodyPixelHeight(@Opt Object window) {
        return windows.live(window).oldBodyHeight;
    }

    /** Return the frame that was selected when the change hooks last ran. */
    @Defun
    Frame oldSelectedFrame() {
        return Objects.requireNonNullElse(windows.screen().reported, windows.frame());
    }

    /** Return the window that was selected in FRAME when the change hooks last ran, or nil. */
    @Defun
    @Nullable
    Window frameOldSelectedWindow(@Opt Object frame) {
        return windows.frameOf(frame).oldSelected;
    }

    /** Return the window that was selected when the change hooks last ran. */
    @Defun
    Window oldSelectedWindow() {
        return Objects.requireNonNullElse(WindowChanges_Calls.oldSelectedFrame(lisp).oldSelected, windows.selected());
    }

    /** Return t if `window-state-change-functions' will be called for FRAME whatever has changed. */
    @Defun
    boolean frameWindowStateChange(@Opt Object frame) {
        return windows.frameOf(frame).stateChanged;
    }

    /** With FLAG, have `window-state-change-functions' called when FRAME is next drawn. Return FLAG. */
    @Defun
    boolean setFrameWindowStateChange(@Opt Object frame, boolean flag) {
        windows.frameOf(frame).stateChanged = flag;
        return flag;
    }

    private void runConfigurationHook(Caller caller, Frame frame) {
        for (Window window : frame.windows()) {
            if (!window.isLive() || !window.buffer().locals().has(lisp.intern(CONFIGURATION_CHANGE))) continue;
            try (Restore selection = windows.selectTemporarily(window)) {
                runLocal(caller, CONFIGURATION_CHANGE, window);
            }
        }
        runDefault(caller, CONFIGURATION_CHANGE);
    }

    private void runLocal(Caller caller, String hook, Window window, Object... arguments) {
        if (window.isLive() && window.buffer().locals().has(lisp.intern(hook)))
            run(caller, hook, window.buffer().value(hook), arguments);
    }

    private void runDefault(Caller caller, String hook, Object... arguments) {
        run(caller, hook, Objects.requireNonNullElse(lisp.variables().findDefault(lisp.intern(hook)), NIL), arguments);
    }

    private void run(Caller caller, String hook, Object functions, Object... arguments) {
        if (functions == NIL) return;
        if (!(functions instanceof Cons) || lisp.isFunction(functions)) {
            caller.call(hook, functions, arguments);
            return;
        }
        // A list that is circular or ends oddly must not stop the frame from being drawn.
        Set<Cons> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Object rest = functions; rest instanceof Cons cell && seen.add(cell); rest = cell.cdr)
            if (cell.car != T) caller.call(hook, cell.car, arguments);
    }
}
