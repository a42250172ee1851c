package stipple.core.window;

import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowChanges_Calls.runWindowScrollFunctions;
import static stipple.core.window.WindowHistory_Calls.otherBuffer;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Commands that show a buffer and select its window. */
@Feature("window")
public final class BufferSwitching {
    /** Non-nil means that switch-to-buffer shows a buffer where the window last had it. */
    @Defvar("t")
    static final String PRESERVE_WINDOW_POINT = "switch-to-buffer-preserve-window-point";

    /** Non-nil makes switch-to-buffer go by display-buffer-alist and the other display actions. */
    @Defvar
    public static final String OBEY_ACTIONS = "switch-to-buffer-obey-display-actions";

    /** What C-x b does in a strongly dedicated window: nil refuses, prompt asks, pop uses another window, and t uses it all the same. */
    @Defvar
    static final String IN_DEDICATED_WINDOW = "switch-to-buffer-in-dedicated-window";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Prompts prompts;

    BufferSwitching(Lisp lisp, Buffers buffers, Windows windows, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.prompts = prompts;
    }

    /**
     * Show BUFFER in the selected window, make it current and return it. A new name makes a new buffer. With NORECORD it
     * does not count as recently used. If the window cannot be used, another is, unless FORCE-SAME-WINDOW.
     */
    @Command(reader = "readHere", keys = "C-x b")
    public Buffer switchToBuffer(Object buffer, @Opt boolean norecord, boolean forceSameWindow) {
        Buffer target = named(buffer);
        if (lisp.isTrue(OBEY_ACTIONS)) return BufferSwitching_Calls.popToBufferSameWindow(lisp, target, norecord);
        Window window = windows.selected();
        if (!window.shows(target) && (window.isMinibuffer() || window.dedicated == T)) {
            if (!forceSameWindow) return BufferSwitching_Calls.popToBuffer(lisp, target, NIL, norecord);
            throw LispError.userError(
                    "Cannot switch buffers in " + (window.isMinibuffer() ? "minibuffer window" : "a dedicated window"));
        }
        Window.Visit last = window.shows(target) || !target.isTrue(PRESERVE_WINDOW_POINT)
                ? null
                : Windows.lastVisit(window, target);
        if (!window.shows(target)) BufferSwitching_Calls.setWindowBuffer(lisp, window, target);
        if (last != null && window.shows(target)) {
            window.setStart(last.start().position(), false);
            window.setPoint(last.point().position());
        }
        selectWindow(lisp, window, norecord);
        return target;
    }

    /** Show BUFFER as display-buffer does with ACTION, select its window and return the buffer. NORECORD is as in switch-to-buffer. */
    @Command("BPop to buffer: ")
    public Buffer popToBuffer(Object buffer, @Opt Object action, boolean norecord) {
        Buffer target = named(buffer);
        if (toLisp(displayBuffer(lisp, target, action)) instanceof Window window) selectWindow(lisp, window, norecord);
        else buffers.setCurrent(target);
        return target;
    }

    /** As pop-to-buffer with BUFFER and NORECORD, but in the selected window for choice. */
    @Defun
    public Buffer popToBufferSameWindow(Object buffer, @Opt boolean norecord) {
        return BufferSwitching_Calls.popToBuffer(
                lisp,
                buffer,
                list(lisp.intern("display-buffer-same-window"), list(lisp.intern("inhibit-same-window"))),
                norecord);
    }

    /** Show BUFFER in another window and select that. NORECORD is as in switch-to-buffer. */
    @Command(reader = "readOtherWindow", keys = "C-x 4 b")
    public Buffer switchToBufferOtherWindow(Object buffer, @Opt boolean norecord) {
        try (Restore splitting = lisp.bind(BufferDisplay.POP_UP_WINDOWS, T)) {
            return BufferSwitching_Calls.popToBuffer(lisp, buffer, T, norecord);
        }
    }

    /** Show BUFFER in another frame and select that. NORECORD is as in switch-to-buffer. */
    @Command(reader = "readOtherFrame", keys = "C-x 5 b")
    Buffer switchToBufferOtherFrame(Object buffer, @Opt boolean norecord) {
        return BufferSwitching_Calls.popToBuffer(
                lisp, buffer, list(lisp.intern("display-buffer-pop-up-frame")), norecord);
    }

    /** Make WINDOW show BUFFER. It gets the margins that the buffer asks for, unless KEEP-MARGINS. */
    @Defun
    void setWindowBuffer(Object window, Object buffer, @Opt boolean keepMargins) {
        Window target = windows.live(window);
        Buffer shown = buffers.resolve(buffer);
        int left = target.leftMargin;
        int right = target.rightMargin;
        target.checkShowable(shown);
        if (!target.shows(shown)) {
            BufferSwitching_Calls.recordWindowBuffer(lisp, target);
            windows.replaceBuffer(windows.live(target), shown);
        }
        target.resetMargins();
        if (keepMargins) {
            target.leftMargin = left;
            target.rightMargin = right;
        }
        if (shown.isTrue("window-scroll-functions")) runWindowScrollFunctions(lisp, target);
    }

    /** Put WINDOW's buffer, with its start and point, first among the buffers that it has shown. */
    @Defun
    void recordWindowBuffer(@Opt Object window) {
        Windows.remember(windows.live(window));
    }

    /** Read the name of a buffer to switch to, with PROMPT. The default is the last other buffer. */
    @Defun
    Object readBufferToSwitch(String prompt) {
        Buffer here = buffers.current();
        JavaFunction isOther =
                new JavaFunction("other-buffer-p", entry -> !(entry[0] instanceof Cons pair && pair.cdr == here));
        return prompts.readBuffer(prompt, named(NIL).name(), NIL, isOther);
    }

    List<Object> readHere() {
        if (windows.selected().isMinibuffer()) throw LispError.userError("Cannot switch buffers in minibuffer window");
        Window window = windows.selected();
        Object policy = window.dedicated == T && !lisp.isTrue(OBEY_ACTIONS)
                ? lisp.value(IN_DEDICATED_WINDOW)
                : lisp.intern("pop");
        if (policy == NIL
                || (isSymbol(policy, "prompt")
                        && !prompts.yOrNP(
                                "Window is dedicated to " + window.buffer().name() + "; undedicate it? ")))
            throw LispError.userError("Cannot switch buffers in a dedicated window");
        Object name = BufferSwitching_Calls.readBufferToSwitch(lisp, "Switch to buffer: ");
        if (!isSymbol(policy, "pop")) window.dedicated = NIL;
        return List.of(name);
    }

    List<Object> readOtherWindow() {
        return List.of(BufferSwitching_Calls.readBufferToSwitch(lisp, "Switch to buffer in other window: "));
    }

    List<Object> readOtherFrame() {
        return List.of(BufferSwitching_Calls.readBufferToSwitch(lisp, "Switch to buffer in other frame: "));
    }

    /** Return the buffer that BUFFER stands for: itself, the one of that name, made if need be, or for nil the last other buffer. */
    @Defun("window-normalize-buffer-to-switch-to")
    @Primitive
    Buffer named(Object buffer) {
        if (buffer == NIL) return buffers.resolve(otherBuffer(lisp, buffers.current()));
        return buffer instanceof Buffer given ? given : buffers.getOrCreate(toText(buffer));
    }
}
