package stipple.core.display;

/** What is to be assumed of a terminal that is sent right-to-left text, which is in visual order already. */
public enum TerminalReordering {
    /** It is told not to reorder, unless it says that it is PuTTY. */
    DETECT,
    /** It is PuTTY, which cannot be told. */
    PUTTY
}
