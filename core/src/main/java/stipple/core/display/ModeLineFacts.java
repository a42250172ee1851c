package stipple.core.display;

import stipple.core.buffer.Buffer;

/** The port through which a mode line learns what higher layers know. */
public interface ModeLineFacts {
    /** The column at which the position is. */
    long column(Buffer buffer, long position);

    /** How many recursive edits are in progress, not counting minibuffers. */
    long recursiveEdits();

    String processStatus(Buffer buffer);

    /** The letter of the current buffer's coding, and then the sign of its line ends. */
    String codingMnemonics();
}
