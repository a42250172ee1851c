package stipple.tty.escape;

import org.jspecify.annotations.Nullable;
import stipple.tty.escape.EscapeListener.StringKind;

/**
 * Divides a stream of characters into text, controls and escape sequences, by the grammar of ECMA-48 and DEC's
 * terminals. The stream may be cut anywhere, and memory stays bounded whatever it holds.
 *
 * <p>A sequence that is malformed or beyond a limit is read to its end and dropped. CAN, SUB and ESC break one off, and
 * outside strings so does a character beyond ASCII, which is kept. Only 7-bit introducers start a sequence.
 */
public final class EscapeParser {
    /** The most UTF-16 units in a control string. */
    public static final int LONGEST_STRING = 65_536;

    public static final int MOST_INTERMEDIATES = 4;

    private static final int BELL = 0x07;
    private static final int CANCEL = 0x18;
    private static final int SUBSTITUTE = 0x1A;
    private static final int ESCAPE = 0x1B;
    private static final int DELETE = 0x7F;

    private enum State {
        GROUND,
        ESCAPE,
        SEQUENCE,
        STRING,
        /** After an ESC in a string, which a backslash makes into its terminator. */
        STRING_END
    }

    private final EscapeListener listener;
    private final ControlSequence sequence = new ControlSequence();

    /** The intermediates, or the text of a string. */
    private final StringBuilder collected = new StringBuilder();

    private State state = State.GROUND;
    private StringKind kind = StringKind.PLAIN;
    private boolean spoiled;

    public EscapeParser(EscapeListener listener) {
        this.listener = listener;
    }

    public boolean isInSequence() {
        return state != State.GROUND;
    }

    /** Forgets an unfinished sequence. */
    public void reset() {
        state = State.GROUND;
    }

    public void accept(CharSequence text) {
        text.codePoints().forEach(this::accept);
    }

    /** Takes one character, which may be beyond Unicode, as the editor's raw bytes are. */
    public void accept(int c) {
        if (state == State.STRING_END) afterEscapeInString(c);
        else if (c == ESCAPE && state == State.STRING) state = State.STRING_END;
        else if (c == ESCAPE) enter(State.ESCAPE);
        else if (state == State.GROUND || c == CANCEL || c == SUBSTITUTE) inGround(c);
        else if (state == State.STRING) inString(c);
        else if (c < ' ') listener.control(c);
        else if (c > DELETE) inGround(c);
        else if (c < '0') collect(c, MOST_INTERMEDIATES);
        else if (c < DELETE && state == State.ESCAPE) endEscape(c);
        else if (c < DELETE) inSequence(c);
    }

    private void enter(State next) {
        state = next;
        collected.setLength(0);
        spoiled = false;
    }

    private void inGround(int c) {
        state = State.GROUND;
        if (Character.isISOControl(c)) listener.control(c);
        else listener.print(c);
    }

    private void collect(int c, int limit) {
        int character = Character.isValidCodePoint(c) ? c : 0xFFFD;
        spoiled |= collected.length() + Character.charCount(character) > limit;
        if (!spoiled) collected.appendCodePoint(character);
    }

    private void endEscape(int c) {
        StringKind opened = collected.isEmpty() ? stringOpenedBy(c) : null;
        if (opened != null) {
            kind = opened;
            enter(State.STRING);
        } else if (c == '[' && collected.isEmpty()) {
            sequence.clear();
            enter(State.SEQUENCE);
        } else {
            state = State.GROUND;
            if (!spoiled) listener.escape(collected.toString(), c);
        }
    }

    private static @Nullable StringKind stringOpenedBy(int c) {
        return switch (c) {
            case 'P' -> StringKind.DEVICE_CONTROL;
            case ']' -> StringKind.OPERATING_SYSTEM;
            case 'X' -> StringKind.PLAIN;
            case '^' -> StringKind.PRIVACY;
            case '_' -> StringKind.APPLICATION;
            default -> null;
        };
    }

    private void inSequence(int c) {
        if (c < '@') {
            spoiled = spoiled || !collected.isEmpty() || !sequence.add(c);
            return;
        }
        state = State.GROUND;
        sequence.finish(collected.toString(), c);
        if (!spoiled) listener.sequence(sequence);
    }

    /** As in xterm, BEL ends an OSC string, and other controls are left out of it. */
    private void inString(int c) {
        if (kind != StringKind.OPERATING_SYSTEM || c >= ' ') collect(c, LONGEST_STRING);
        else if (c == BELL) endString();
    }

    private void afterEscapeInString(int c) {
        if (c == '\\') {
            endString();
            return;
        }
        enter(State.ESCAPE);
        accept(c);
    }

    private void endString() {
        state = State.GROUND;
        if (!spoiled) listener.string(kind, collected.toString());
    }
}
