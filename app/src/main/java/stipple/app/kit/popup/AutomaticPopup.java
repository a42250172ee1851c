package stipple.app.kit.popup;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runWithIdleTimer;
import static stipple.core.minibuffer.Completer_Calls.completionCapfWrapper;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Plists;

/** Pops completions up without being asked, after a pause in typing. */
@Feature("completion-popup")
final class AutomaticPopup {
    /** For how many seconds typing must pause before `completion-popup-auto-mode' offers completions. */
    @Defvar("0.2")
    static final String DELAY = "completion-popup-delay";

    /** How many characters of a name must be typed before `completion-popup-auto-mode' offers completions. */
    @Defvar("3")
    static final String LEAST = "completion-popup-prefix-length";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Hooks hooks;
    private final CompletionPopup popup;
    private Object timer = NIL;

    AutomaticPopup(Lisp lisp, Buffers buffers, Hooks hooks, CompletionPopup popup) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.hooks = hooks;
        this.popup = popup;
    }

    /** Pop up the completions of the name at point whenever typing pauses. */
    @MinorMode
    void completionPopupAutoMode(boolean on) {
        if (on)
            addHook(lisp, lisp.intern("post-self-insert-hook"), lisp.intern("completion-popup--schedule"), NIL, true);
        else removeHook(lisp, lisp.intern("post-self-insert-hook"), lisp.intern("completion-popup--schedule"), true);
    }

    /** Have completions offered here after a pause, unless anything happens first. */
    @Defun("completion-popup--schedule")
    void schedule() {
        if (timer != NIL) cancelTimer(lisp, timer);
        Buffer buffer = buffers.current();
        long point = buffer.point();
        Object command = lisp.value("this-command");
        timer = runWithIdleTimer(lisp, lisp.value(DELAY), NIL, JavaFunction.running("completion-popup", () -> {
            if (buffers.current() == buffer
                    && buffer.point() == point
                    && lisp.value("last-command") == command
                    && !popup.isOpen()) offer();
        }));
    }

    /** Pop up the completions at point, if enough has been typed. */
    @Defun("completion-popup--offer")
    void offer() {
        for (Object function : hooks.functions(lisp.intern("completion-at-point-functions"))) {
            Object source = cdr(completionCapfWrapper(lisp, function, lisp.intern("safe")));
            if (source == NIL) continue;
            Object length = Plists.get(cdr(cddr(source)), lisp.intern(":company-prefix-length"));
            if (length == T
                    || (length instanceof Long given ? given : buffers.current().point() - toLong(car(source)))
                            >= lisp.longValue(LEAST)) popup.offer(source);
            return;
        }
    }
}
