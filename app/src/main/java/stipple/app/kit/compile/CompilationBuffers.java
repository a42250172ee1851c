package stipple.app.kit.compile;

import stipple.core.buffer.Buffer;

/** Buffers of a tool's messages, which `next-error' steps through. */
public interface CompilationBuffers {
    /** Runs the shell command in `default-directory', as `compilation-start' does, and returns its buffer. */
    Buffer start(String command, Object mode, Object namer);

    /** Puts the current buffer, which holds messages, in `compilation-mode'. */
    void enterMode();

    /** Lets `next-error' visit the messages in the current buffer, which is a conversation with a program. */
    void enterShellMode();
}
