package stipple.core.edit.mode;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.lisp.builtin.ListFunctions_Calls.member;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.floatTime;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;

/** Killing the buffers that have not been looked at for days. */
@Feature("midnight")
final class StaleBuffers {
    /** After how many days out of sight `clean-buffer-list' kills a buffer. */
    @Defvar("3")
    static final String DAYS = "clean-buffer-list-delay-general";

    /** The names of the buffers that `clean-buffer-list' spares. */
    @Defvar("(\"*scratch*\" \"*Messages*\")")
    static final String SPARED = "clean-buffer-list-kill-never-buffer-names";

    /** Functions that `midnight-mode' runs each midnight. */
    @Defvar("(clean-buffer-list)")
    static final String HOOK = "midnight-hook";

    private static final long DAY_SECONDS = 24 * 60 * 60;

    private final Lisp lisp;
    private final Buffers buffers;

    private Object timer = NIL;

    StaleBuffers(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Kill the unmodified buffers without a process that were last shown over `clean-buffer-list-delay-general' days ago. */
    @Command
    void cleanBufferList() {
        double oldest = floatTime(lisp) - toDouble(lisp.value(DAYS)) * DAY_SECONDS;
        for (Buffer buffer : List.copyOf(buffers.all())) {
            if (!buffer.isLive() || buffer.name().startsWith(" ") || buffer.isModified()) continue;
            Object shown = buffer.value("buffer-display-time");
            if (shown != NIL
                    && floatTime(lisp, shown) < oldest
                    && member(lisp, buffer.name(), lisp.value(SPARED)) == NIL
                    && getBufferWindow(lisp, buffer, T) == null
                    && getBufferProcess(lisp, buffer) == null) killBuffer(lisp, buffer);
        }
    }

    /** Toggle running `midnight-hook' each midnight. */
    @MinorMode(global = true)
    void midnightMode(boolean on) {
        if (timer != NIL) cancelTimer(lisp, timer);
        long wait = DAY_SECONDS
                - java.time.LocalTime.now(java.time.ZoneId.systemDefault()).toSecondOfDay();
        timer = on ? runAtTime(lisp, wait, DAY_SECONDS, lisp.intern("run-hooks"), lisp.intern(HOOK)) : NIL;
    }
}
