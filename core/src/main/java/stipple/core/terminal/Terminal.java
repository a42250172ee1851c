package stipple.core.terminal;

import org.jspecify.annotations.Nullable;
import stipple.core.display.FrameMatrix;
import stipple.core.lisp.value.Restore;

/** The port that a terminal implements. The editor's thread calls it. It posts its input, with itself as the source, to the event queue. */
public interface Terminal {
    default String name() {
        return "/dev/tty";
    }

    /** Its TERM, if it has one. */
    default @Nullable String type() {
        return null;
    }

    int columns();

    int rows();

    /** 0, 8, 16, 256 or 16777216. */
    int colorCount();

    /** Makes the screen show the matrix, which the caller never changes again. It does not wait for a slow link. */
    void show(FrameMatrix frame);

    /** As {@link #show}, for a frame from the middle of a command, when the editor is not yet waiting for input. */
    default void showProgress(FrameMatrix frame) {
        show(frame);
    }

    /** Makes the next frame be painted from nothing. */
    void invalidate();

    void beep();

    /** Sends a control sequence as it is. False if this kind of terminal has none. */
    default boolean send(String sequence) {
        return false;
    }

    void setMouseEnabled(boolean enabled);

    /** Has the pointer reported even while no button is held, until the result is closed. That is dear on a slow link. */
    default Restore reportHovering() {
        return () -> {};
    }

    /**
     * Asks for mouse reports that tell the place within a cell, under a pointer of this look; or, given null, for cells
     * again. A terminal does as much of that as it can do exactly.
     */
    default void setFinePointer(@Nullable PointerLook look) {}

    void setClipboard(String text);

    /** The text that another program has put on the clipboard since the last call; null if none, or if that cannot be known. */
    default @Nullable String clipboardNews() {
        return null;
    }

    /** Whether the far end has stopped answering. Finding out takes seconds, so this is not for the editor's thread. */
    default boolean isStalled() {
        return false;
    }

    /** Gives the terminal back to the shell, and returns once the editor has it again. */
    void suspend();

    /** Whether it is a client's, so that {@link #suspend} stops only that client and returns at once. */
    default boolean isClients() {
        return false;
    }

    /** The action is run on the editor's thread each time that a stopped client has been continued. */
    default void onResume(Runnable action) {}

    /** Gives the terminal back as it was found. */
    void close();
}
