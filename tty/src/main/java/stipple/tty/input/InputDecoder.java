package stipple.tty.input;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;

/**
 * Turns a terminal's bytes into events. It has no clock: its owner calls {@link #pause} once the input has been silent
 * for {@link #patienceMillis}. Where the bytes are cut makes no difference.
 */
public final class InputDecoder {
    private static final int ESC = 0x1B;
    private static final int BELL = 7;
    private static final int KEY_PATIENCE_MILLIS = 500;
    private static final int SEQUENCE_PATIENCE_MILLIS = 1000;
    private static final int MAX_STRING_KEPT = 4096;

    private enum State {
        GROUND,
        ESCAPE,
        /** ESC has been given out as a key, yet the rest of a sequence may still be on its way. */
        LATE_ESCAPE,
        LATE_CSI,
        CSI,
        SS3,
        LINUX_KEY,
        BYTE_MOUSE,
        STRING,
        STRING_ESCAPE,
        PASTE,
        STALLED_PASTE
    }

    private final Consumer<InputEvent> events;
    private final Consumer<Reply> replies;
    private final MouseReports mouse;
    private final Utf8Assembler text = new Utf8Assembler(this::character);
    private final ControlSequence sequence = new ControlSequence();
    private final StringBuilder string = new StringBuilder();
    private final int[] mouseValues = new int[3];
    private @Nullable PasteCollector paste;
    private State state = State.GROUND;
    private int mouseCount;
    private int mouseLead;

    /** An ESC came before the present sequence, which makes a key Meta. */
    private boolean metaPrefix;

    /** The keypad has sent a digit as a sequence, though the editor asks it not to. */
    private boolean applicationKeypad;

    private volatile @Nullable PointerUnits units;
    private volatile boolean utf8Mouse;
    private volatile boolean putty;

    public InputDecoder(Consumer<InputEvent> events, Consumer<Reply> replies) {
        this.events = events;
        this.replies = replies;
        mouse = new MouseReports(events);
    }

    /** Until this is called, SGR reports count cells. */
    public void setPointerUnits(PointerUnits pointerUnits) {
        units = pointerUnits;
    }

    /** Says whether byte reports are in UTF-8 (mode 1005), which the bytes alone cannot tell. */
    public void setUtf8Mouse(boolean enabled) {
        utf8Mouse = enabled;
    }

    /** Says whether the terminal is PuTTY, which sends Control with an arrow as others send the arrow alone. */
    public void setPutty(boolean isPutty) {
        putty = isPutty;
    }

    public void feed(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) accept(bytes[i] & 0xFF);
    }

    /** How long a silence settles what the bytes so far mean; 0 if there is nothing for a silence to settle. */
    public int patienceMillis() {
        return switch (state) {
            case GROUND -> text.isMidCharacter() ? SEQUENCE_PATIENCE_MILLIS : 0;
            case ESCAPE, LATE_CSI -> KEY_PATIENCE_MILLIS;
            case STRING, STRING_ESCAPE -> isCertainString() ? 0 : KEY_PATIENCE_MILLIS;
            case CSI, SS3 -> sequence.isEmpty() ? SEQUENCE_PATIENCE_MILLIS : 0;
            case LATE_ESCAPE, PASTE -> SEQUENCE_PATIENCE_MILLIS;
            case LINUX_KEY, BYTE_MOUSE, STALLED_PASTE -> 0;
        };
    }

    /** Takes what could still have become a sequence for typed keys. */
    public void pause() {
        if (patienceMillis() == 0) return;
        State paused = state;
        state = State.GROUND;
        switch (paused) {
            case ESCAPE -> {
                typed("\033");
                state = State.LATE_ESCAPE;
            }
            case LATE_CSI -> typed("[");
            case CSI -> typed("\033[");
            case SS3 -> typed("\033O");
            case STRING -> typed("\033" + string);
            case STRING_ESCAPE -> typed("\033" + string + "\033");
            case PASTE -> state = State.STALLED_PASTE;
            default -> text.flush();
        }
    }

    private void accept(int b) {
        switch (state) {
            case GROUND -> inGround(b);
            case ESCAPE -> afterEscape(b);
            case LATE_ESCAPE -> {
                if (b == '[') state = State.LATE_CSI;
                else inGround(b);
            }
            case LATE_CSI -> afterLateBracket(b);
            case CSI, SS3 -> inSequence(b);
            case LINUX_KEY -> {
                if (b < ' ') inGround(b);
                else finishKey(KeyDialects.ofLinuxConsole(b));
            }
            case BYTE_MOUSE -> inByteMouse(b);
            case STRING -> inString(b);
            case STRING_ESCAPE -> afterStringEscape(b);
            case PASTE, STALLED_PASTE -> inPaste(b);
        }
    }

    private void inGround(int b) {
        state = State.GROUND;
        releaseMetaPrefix();
        if (b == ESC) {
            text.flush();
            state = State.ESCAPE;
        } else {
            text.add(b);
        }
    }

    private void afterEscape(int b) {
        if (b == '[' || b == 'O') {
            sequence.clear();
            state = b == '[' ? State.CSI : State.SS3;
        } else if (b == ']' || b == 'P' || b == '_') {
            releaseMetaPrefix();
            string.setLength(0);
            string.append((char) b);
            state = State.STRING;
        } else if (b != ESC) {
            typed("\033");
            inGround(b);
        } else if (metaPrefix) {
            typed("\033\033");
            state = State.LATE_ESCAPE;
        } else {
            metaPrefix = true;
        }
    }

    private void afterLateBracket(int b) {
        if (b == '<' || b == '?' || b == '>' || b == 'M' || (b >= '0' && b <= '9') || (b >= 'A' && b <= 'D')) {
            afterEscape('[');
            inSequence(b);
        } else {
            typed("[");
            inGround(b);
        }
    }

    private void inSequence(int b) {
        boolean isCsi = state == State.CSI;
        boolean endsRxvtKey = b == '$' && isCsi && sequence.leader() == 0 && sequence.count() == 1;
        if (b < ' ' || b > '~') {
            if (sequence.isEmpty()) typed(isCsi ? "\033[" : "\033O");
            inGround(b);
        } else if (b < '@' && !endsRxvtKey) {
            sequence.add(b);
        } else if (isCsi) {
            finishCsi(b);
        } else {
            applicationKeypad |= b >= 'p' && b <= 'y' && b != 'w';
            finishKey(KeyDialects.ofSs3(sequence, b, putty, applicationKeypad));
        }
    }

    private void finishCsi(int last) {
        InputEvent key = KeyDialects.ofCsi(sequence, last);
        if (key != null) {
            finishKey(key);
            return;
        }
        if (last == '[' && sequence.isEmpty()) {
            state = State.LINUX_KEY;
            return;
        }
        state = State.GROUND;
        releaseMetaPrefix();
        if (last == 'M' && sequence.isEmpty()) {
            mouseCount = 0;
            mouseLead = 0;
            state = State.BYTE_MOUSE;
        } else if ((last == 'M' || last == 'm') && sequence.count() == 3) {
            numericMouse(last == 'm');
        } else if ((last == 'I' || last == 'O') && sequence.isEmpty()) {
            events.accept(new InputEvent.Focus(last == 'I'));
        } else if (last == '~' && sequence.get(0) == 200) {
            state = State.PASTE;
        } else if (last != '~') {
            replies.accept(Replies.ofCsi(sequence, last));
        }
    }

    private void finishKey(@Nullable InputEvent key) {
        state = State.GROUND;
        if (key instanceof InputEvent.FunctionKey named) {
            int meta = metaPrefix ? InputEvent.META : 0;
            metaPrefix = false;
            emitKey(KeyDialects.named(named.name(), named.modifiers() | meta));
            return;
        }
        releaseMetaPrefix();
        if (key instanceof InputEvent.Char typed) {
            if ((typed.code() & InputEvent.META) != 0) character(ESC);
            character(typed.code() & ~InputEvent.META);
        }
    }

    private void numericMouse(boolean released) {
        PointerUnits pointerUnits = units;
        int code = sequence.get(0);
        if (sequence.leader() == 0 && !released) mouse.cells(code - ' ', false, sequence.get(1), sequence.get(2));
        else if (sequence.leader() != '<') replies.accept(new Reply.Other());
        else if (pointerUnits == null) mouse.cells(code, released, sequence.get(1), sequence.get(2));
        else mouse.sgr(code, released, sequence.get(1), sequence.get(2), pointerUnits);
    }

    private void inByteMouse(int b) {
        if (b == ESC) {
            // rxvt cuts a report short at column 224.
            inGround(b);
        } else if (utf8Mouse && mouseLead == 0 && b >= 0xC2) {
            mouseLead = b;
        } else {
            mouseValues[mouseCount++] = (mouseLead == 0 ? b : ((mouseLead & 0x1F) << 6) | (b & 0x3F)) - ' ';
            mouseLead = 0;
            if (mouseCount < mouseValues.length) return;
            state = State.GROUND;
            mouse.cells(mouseValues[0], false, coordinate(mouseValues[1]), coordinate(mouseValues[2]));
        }
    }

    private static int coordinate(int value) {
        return value > 0 ? value : MouseReports.UNKNOWN;
    }

    private void inString(int b) {
        if (b == ESC) {
            state = State.STRING_ESCAPE;
        } else if (b == BELL && isCertainString()) {
            finishString();
        } else if (b < ' ' || (b > '~' && !isCertainString())) {
            abandonString();
            inGround(b);
        } else if (string.length() < MAX_STRING_KEPT) {
            string.append((char) b);
        }
    }

    private void afterStringEscape(int b) {
        if (b == '\\' && string.length() > 1) {
            finishString();
        } else {
            abandonString();
            state = State.ESCAPE;
            afterEscape(b);
        }
    }

    /** Whether the string has a reply's start, so that it cannot be M-], M-P or M-_ followed by typing. */
    private boolean isCertainString() {
        if (string.length() < 3) return false;
        char first = string.charAt(1);
        char second = string.charAt(2);
        return switch (string.charAt(0)) {
            case ']' -> Character.isDigit(first) && (second == ';' || Character.isDigit(second));
            case 'P' -> second == '|' || (Character.isDigit(first) && (second == '$' || second == '+'));
            default -> first == 'G' && string.indexOf("=") > 0;
        };
    }

    private void finishString() {
        state = State.GROUND;
        replies.accept(Replies.ofString(string.toString()));
    }

    private void abandonString() {
        if (!isCertainString()) typed("\033" + string);
    }

    /** C-g after a silence ends a paste whose end marker was lost. */
    private void inPaste(int b) {
        if (paste == null) paste = new PasteCollector();
        PasteCollector collector = paste;
        boolean ended = (state == State.STALLED_PASTE && b == BELL) || collector.add(b);
        state = ended ? State.GROUND : State.PASTE;
        if (ended) {
            paste = null;
            emitKey(new InputEvent.Paste(collector.finish()));
        }
    }

    private void typed(String keys) {
        releaseMetaPrefix();
        for (int i = 0; i < keys.length(); i++) character(keys.charAt(i));
    }

    private void releaseMetaPrefix() {
        if (metaPrefix) character(ESC);
        metaPrefix = false;
    }

    private void character(int code) {
        emitKey(new InputEvent.Char(code));
    }

    /** A key ends a drag, whose release may have been lost. C-g leaves it for the editor to cancel. */
    private void emitKey(InputEvent event) {
        if (!(event instanceof InputEvent.Char key && key.code() == BELL)) mouse.endDrag();
        events.accept(event);
    }
}
