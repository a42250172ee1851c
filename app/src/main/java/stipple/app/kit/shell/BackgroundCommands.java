package stipple.app.kit.shell;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.process.ProcessFunctions_Calls.processCommand;
import static stipple.core.process.ProcessFunctions_Calls.processFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessSentinel;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import stipple.app.kit.comint.Comint;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.process.Programs;

/** Shell commands that the editor does not wait for. */
@Feature("simple")
final class BackgroundCommands {
    /** The buffer that shows the output of a command that runs in the background. */
    @Defvar("\"*Async Shell Command*\"")
    static final String ASYNC_BUFFER = "shell-command-buffer-name-async";

    /**
     * What M-& does if its buffer is in use: `new-buffer', `rename-buffer', or after asking `confirm-new-buffer',
     * `confirm-rename-buffer' or `confirm-kill-process'.
     */
    @Defvar("confirm-new-buffer")
    static final String WHEN_BUSY = "async-shell-command-buffer";

    /** Nil shows the buffer of a background command only once it has output. */
    @Defvar("t")
    static final String SHOWS_AT_ONCE = "async-shell-command-display-buffer";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Programs programs;
    private final Comint comint;
    private final ShellBuffers shellBuffers;
    private final OutputBuffers outputBuffers;

    BackgroundCommands(
            Lisp lisp,
            Buffers buffers,
            Programs programs,
            Comint comint,
            ShellBuffers shellBuffers,
            OutputBuffers outputBuffers) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.programs = programs;
        this.comint = comint;
        this.shellBuffers = shellBuffers;
        this.outputBuffers = outputBuffers;
    }

    Object start(String command, Object output) {
        Buffer target = outputBuffers.prepared(freeBuffer(output == NIL ? lisp.value(ASYNC_BUFFER) : output), false);
        try (Restore current = buffers.select(target)) {
            shellBuffers.enterMode();
            LispProcess process = comint.start("Shell", programs.shellCommand(command));
            if (!lisp.isTrue(SHOWS_AT_ONCE)) showOnOutput(process, target);
            setProcessSentinel(lisp, process, lisp.intern("shell-command-sentinel"));
        }
        return lisp.isTrue(SHOWS_AT_ONCE) ? toLisp(displayBuffer(lisp, target)) : NIL;
    }

    private void showOnOutput(LispProcess process, Buffer target) {
        Object filter = toLisp(processFilter(lisp, process));
        boolean[] shown = {false};
        setProcessFilter(lisp, process, new JavaFunction("show-on-output", arguments -> {
            if (!shown[0] && target.isLive()) displayBuffer(lisp, target);
            shown[0] = true;
            return lisp.funcall(filter, arguments);
        }));
    }

    private Buffer freeBuffer(Object bufferOrName) {
        Buffer buffer = (Buffer) getBufferCreate(lisp, bufferOrName);
        Object running = toLisp(getBufferProcess(lisp, buffer));
        if (running == NIL) return buffer;
        String policy = symbolName(lisp.value(WHEN_BUSY));
        String name = buffer.name();
        String question = policy.endsWith("new-buffer")
                ? "Use a new buffer? "
                : policy.endsWith("rename-buffer") ? "Rename it? " : "Kill it? ";
        if (policy.startsWith("confirm-")
                && !yesOrNoP(lisp, "A command is running in the default buffer.  " + question))
            throw LispError.userError("Shell command in progress");
        if (policy.endsWith("new-buffer")) return buffers.generate(name);
        if (policy.endsWith("rename-buffer")) buffers.rename(buffer, buffers.unusedName(name));
        else deleteProcess(lisp, running);
        return buffers.getOrCreate(name);
    }

    /** Say in the echo area that the background command PROCESS has ended with EVENT. */
    @Defun
    void shellCommandSentinel(LispProcess process, String event) {
        if (!process.isLive()) lisp.message(nth(2, processCommand(lisp, process)) + ": " + event.strip() + ".");
    }
}
