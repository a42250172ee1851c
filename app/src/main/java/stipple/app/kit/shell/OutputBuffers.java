package stipple.app.kit.shell;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The buffers that take the output of shell commands. */
@Feature("simple")
final class OutputBuffers {
    /** Non-nil adds the output of a shell command to what its buffer has, unless it is `erase'. Point then goes to the start of the new output for `beg-last-out', stays for `save-point', and else goes to its end. */
    @Defvar
    static final String KEEPS_OUTPUT = "shell-command-dont-erase-buffer";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Windows> windows;

    OutputBuffers(Lisp lisp, Buffers buffers, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** The buffer of this name, ready for the output of a command that runs in the current buffer's directory. */
    Buffer prepared(Object bufferOrName, boolean mustBeEmpty) {
        Buffer target = (Buffer) getBufferCreate(lisp, bufferOrName);
        target.setLocal(Buffers.DEFAULT_DIRECTORY, lisp.value(Buffers.DEFAULT_DIRECTORY));
        try (Restore current = buffers.select(target);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            lisp.set("buffer-read-only", NIL);
            if (target.name().startsWith("*")) bufferDisableUndo(lisp);
            if (mustBeEmpty || !keeps()) eraseBuffer(lisp);
        }
        return target;
    }

    private boolean keeps() {
        return lisp.isTrue(KEEPS_OUTPUT) && !isSymbol(lisp.value(KEEPS_OUTPUT), "erase");
    }

    /** Moves point in a buffer that has kept its earlier output, given where point was and where the new output starts. */
    void placePoint(Buffer target, long before, long start) {
        if (!keeps()) return;
        Object choice = lisp.value(KEEPS_OUTPUT);
        long place = target.clamp(
                isSymbol(choice, "save-point") ? before : isSymbol(choice, "beg-last-out") ? start : target.end());
        target.setPoint(place);
        for (Window window : windows.get().all()) if (window.shows(target)) window.setPoint(place);
    }
}
