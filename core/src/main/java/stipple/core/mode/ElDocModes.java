package stipple.core.mode;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferCharsModifiedTick;
import static stipple.core.buffer.primitives.BufferVariables_Calls.localVariableP;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runWithIdleTimer;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Turns ElDoc on and off. Its library is loaded only at the first pause in a buffer that has it on. */
@Feature("eldoc")
public final class ElDocModes {
    /** For how many seconds the editor must be idle before `eldoc-mode' shows its help. */
    @Defvar("0.5")
    static final String DELAY = "eldoc-idle-delay";

    /**
     * Functions that describe what is at point. Each gets a callback, and returns a string or nil; or it returns something
     * else and, now or later, calls back with a string or nil, and the properties :thing and :face.
     */
    @Defvar
    static final String FUNCTIONS = "eldoc-documentation-functions";

    /** What the mode line shows while `eldoc-mode' is on. */
    @Defvar("\" ElDoc\"")
    static final String LIGHTER = "eldoc-minor-mode-string";

    /** The idle timer of `eldoc-mode', once that has been on. */
    @Defvar
    static final String TIMER = "eldoc-timer";

    /** The delay with which `eldoc-timer' was started. */
    @Defvar
    static final String CURRENT_DELAY = "eldoc-current-idle-delay";

    /** What `buffer-chars-modified-tick' was at the last pause. */
    @Defvar(local = true)
    static final String EDITS_SEEN = "eldoc--edits-seen";

    private static final String MODE = "eldoc-mode";
    private static final String SCHEDULE = "eldoc-schedule-timer";

    private final Lisp lisp;
    private final Buffers buffers;

    ElDocModes(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** After a pause, show help about what is at point. */
    @MinorMode
    void eldocMode(boolean on) {
        lisp.set(EDITS_SEEN, bufferCharsModifiedTick(lisp));
        if (on) addHook(lisp, lisp.intern("post-command-hook"), lisp.intern(SCHEDULE), NIL, true);
        else removeHook(lisp, lisp.intern("post-command-hook"), lisp.intern(SCHEDULE), true);
    }

    /** Turn `eldoc-mode' on in each buffer that has help to give. */
    @MinorMode(global = true, on = true)
    void globalEldocMode(boolean on) {
        for (Buffer buffer : buffers.all())
            try (Restore current = buffers.select(buffer)) {
                if (on) ElDocModes_Calls.turnOnEldocMode(lisp);
                else if (lisp.isTrue(MODE)) ElDocModes_Calls.eldocMode(lisp, -1);
            }
    }

    /** Turn on `eldoc-mode' if this buffer has help to give. */
    @Defun
    void turnOnEldocMode() {
        if (lisp.isTrue(FUNCTIONS)
                || derivedModeP(lisp, lisp.intern("emacs-lisp-mode")) != NIL
                || localVariableP(lisp, lisp.intern("eldoc-documentation-strategy")))
            ElDocModes_Calls.eldocMode(lisp, 1);
    }

    /** Do what `global-eldoc-mode' asks for a buffer that has a new major mode, unless its hooks have turned `eldoc-mode' on or off. */
    @Defun
    void globalEldocModeEnableInBuffers() {
        if (lisp.isTrue("global-eldoc-mode") && !lisp.isTrue(EDITS_SEEN)) ElDocModes_Calls.turnOnEldocMode(lisp);
    }

    /** Make sure that `eldoc-timer' runs, with the delay that `eldoc-idle-delay' now has. */
    @Defun
    void eldocScheduleTimer() {
        if (lisp.value(DELAY).equals(lisp.value(CURRENT_DELAY))
                && memq(lisp.value(TIMER), lisp.value("timer-idle-list")) != NIL) return;
        if (lisp.isTrue(TIMER)) cancelTimer(lisp, lisp.value(TIMER));
        lisp.set(CURRENT_DELAY, lisp.value(DELAY));
        lisp.set(TIMER, runWithIdleTimer(lisp, lisp.value(DELAY), T, lisp.intern("eldoc--at-pause")));
    }

    /** The function that shows ElDoc's help at a pause. */
    @Defvar("eldoc--on-idle")
    static final String SHOW = "eldoc--pause-function";

    /** Show help, if this buffer wants it and has any text. */
    @Defun("eldoc--at-pause")
    void atPause() {
        if (lisp.isTrue(MODE) && buffers.current().size() > 0 && lisp.isFunction(lisp.value(SHOW)))
            lisp.funcall(lisp.value(SHOW));
    }
}
