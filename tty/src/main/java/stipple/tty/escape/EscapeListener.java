package stipple.tty.escape;

/** Is told what an {@link EscapeParser} finds, in order. */
public interface EscapeListener {
    /** The kinds of control string. */
    enum StringKind {
        /** DCS, whose text includes its parameters and final character. */
        DEVICE_CONTROL,
        /** OSC. */
        OPERATING_SYSTEM,
        /** SOS. */
        PLAIN,
        /** PM. */
        PRIVACY,
        /** APC. */
        APPLICATION
    }

    /** A character to show. */
    void print(int c);

    /** A control character other than ESC. As on a terminal, it may come from the middle of a sequence. */
    default void control(int c) {}

    /** ESC, then characters from space to slash, then a last one: ESC ( B has "(" and 'B'. */
    default void escape(String intermediates, int last) {}

    /** A CSI sequence. The object is used again after the call. */
    default void sequence(ControlSequence sequence) {}

    default void string(StringKind kind, String text) {}
}
