package stipple.tty.input;

import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;

/** The keys that sequences stand for, in the dialects of xterm, PuTTY, rxvt, kitty and the Linux console at once. */
public final class KeyDialects {
    private static final int FIRST_PRIVATE_KEY = 0xE000;
    private static final int LAST_PRIVATE_KEY = 0xF8FF;

    private KeyDialects() {}

    /** The key for a CSI sequence that ends in {@code last}, or null. */
    static @Nullable InputEvent ofCsi(ControlSequence sequence, int last) {
        if (sequence.leader() != 0 || sequence.intermediate() != 0 || sequence.isKeyRelease()) return null;
        int number = sequence.get(0);
        int modifiers = modifiers(sequence.get(1));
        return switch (last) {
            case '~' -> number == 27 ? character(sequence.get(2), modifiers) : numbered(number, modifiers);
            case 'u' -> character(number, modifiers);
            case '$' -> numbered(number, InputEvent.SHIFT);
            case '^' -> numbered(number, InputEvent.CONTROL);
            case '@' -> numbered(number, InputEvent.CONTROL | InputEvent.SHIFT);
            case 'Z' -> named("backtab", modifiers & ~InputEvent.SHIFT);
            case 'G' -> named("begin", modifiers);
            case 'a', 'b', 'c', 'd' -> sequence.isEmpty() ? lettered(last - 32, InputEvent.SHIFT) : null;
            default -> number <= 1 ? lettered(last, modifiers) : null;
        };
    }

    /**
     * The key for an SS3 sequence, or null.
     *
     * @param putty whether this is PuTTY, whose arrows mean Control here, and which has no equals key on its keypad
     * @param applicationKeypad whether the keypad is in the mode in which its 7 sends what is otherwise rxvt's End
     */
    static @Nullable InputEvent ofSs3(ControlSequence sequence, int last, boolean putty, boolean applicationKeypad) {
        int modifiers = sequence.isEmpty() ? 0 : modifiers(sequence.get(Math.max(0, sequence.count() - 1)));
        if (last == 'w' && (putty || !applicationKeypad)) return named("end", modifiers);
        if (last == 'X' && !putty) return named("kp-equal", modifiers);
        // PuTTY's VT100+ setting goes on from F4 in the order of ASCII.
        if (last >= 'T' && last <= '[') return named("f" + (last - 'P' + 1), modifiers);
        if (last >= 'p' && last <= 'y') return named("kp-" + (last - 'p'), modifiers);
        return switch (last) {
            case 'A', 'B', 'C', 'D' -> lettered(last, putty ? modifiers | InputEvent.CONTROL : modifiers);
            case 'a', 'b', 'c', 'd' -> lettered(last - 32, InputEvent.CONTROL);
            case 'M' -> named("kp-enter", modifiers);
            case 'G' -> named("begin", putty ? modifiers | InputEvent.CONTROL : modifiers);
            case 'j' -> named("kp-multiply", modifiers);
            case 'k' -> named("kp-add", modifiers);
            case 'l' -> named("kp-separator", modifiers);
            case 'm' -> named("kp-subtract", modifiers);
            case 'n' -> named("kp-decimal", modifiers);
            case 'o' -> named("kp-divide", modifiers);
            default -> lettered(last, modifiers);
        };
    }

    /** The key for the Linux console's {@code ESC [ [ A} to {@code E}, or null. */
    static @Nullable InputEvent ofLinuxConsole(int last) {
        return last >= 'A' && last <= 'E' ? named("f" + (last - 'A' + 1), 0) : null;
    }

    /** Emacs calls Insert and Delete by other names when no modifier is held. */
    public static InputEvent.FunctionKey named(String name, int modifiers) {
        String actual = switch (name) {
            case "insert", "insertchar" -> modifiers == 0 ? "insertchar" : "insert";
            case "delete", "deletechar" -> modifiers == 0 ? "deletechar" : "delete";
            default -> name;
        };
        return new InputEvent.FunctionKey(actual, modifiers);
    }

    private static int modifiers(int parameter) {
        int bits = Math.max(0, parameter - 1);
        return ((bits & 1) != 0 ? InputEvent.SHIFT : 0)
                | ((bits & (2 | 8 | 32)) != 0 ? InputEvent.META : 0)
                | ((bits & 4) != 0 ? InputEvent.CONTROL : 0);
    }

    private static @Nullable InputEvent lettered(int letter, int modifiers) {
        String name = switch (letter) {
            case 'A' -> "up";
            case 'B' -> "down";
            case 'C' -> "right";
            case 'D' -> "left";
            case 'E' -> "begin";
            case 'F' -> "end";
            case 'H' -> "home";
            case 'P', 'Q', 'R', 'S' -> "f" + (letter - 'P' + 1);
            default -> null;
        };
        return name == null ? null : named(name, modifiers);
    }

    private static @Nullable InputEvent numbered(int number, int modifiers) {
        String name = switch (number) {
            case 1, 7 -> "home";
            case 2 -> "insert";
            case 3 -> "delete";
            case 4, 8 -> "end";
            case 5 -> "prior";
            case 6 -> "next";
            case 11, 12, 13, 14, 15 -> "f" + (number - 10);
            case 17, 18, 19, 20, 21 -> "f" + (number - 11);
            case 23, 24 -> "f" + (number - 12);
            case 25, 26 -> "f" + (number - 22);
            case 28, 29 -> "f" + (number - 23);
            case 31, 32, 33, 34 -> "f" + (number - 24);
            default -> null;
        };
        // PuTTY and rxvt send the VT220's F13 to F20 for shifted F3 to F10.
        return name == null ? null : named(name, number >= 25 ? modifiers | InputEvent.SHIFT : modifiers);
    }

    /** The key that types this character, with these modifiers; null if it is no character. */
    public static @Nullable InputEvent character(int code, int modifiers) {
        if (code <= 0 || code > Character.MAX_CODE_POINT) return null;
        if (code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE) return null;
        if (code >= FIRST_PRIVATE_KEY && code <= LAST_PRIVATE_KEY) return null;
        int meta = modifiers & InputEvent.META;
        if (modifiers == meta) return new InputEvent.Char(code | meta);
        boolean shift = (modifiers & InputEvent.SHIFT) != 0;
        boolean control = (modifiers & InputEvent.CONTROL) != 0;
        return switch (code) {
            case '\t' -> control ? named("tab", modifiers) : named("backtab", meta);
            case '\r' -> named("return", modifiers);
            case '\b', 0x7F -> named("backspace", modifiers);
            case 0x1B -> named("escape", modifiers);
            case ' ' -> new InputEvent.Char(code | modifiers);
            default -> new InputEvent.Char(meta | (control ? controlled(code, shift) : Character.toUpperCase(code)));
        };
    }

    /** Shift counts only with a letter: with any other key it has already chosen the character. */
    private static int controlled(int code, boolean shift) {
        boolean letter = (code | 32) >= 'a' && (code | 32) <= 'z';
        if (letter) return (code & 31) | (shift ? InputEvent.SHIFT : 0);
        return code >= '@' && code <= '_' ? code & 31 : code | InputEvent.CONTROL;
    }
}
