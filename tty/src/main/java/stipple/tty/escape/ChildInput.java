package stipple.tty.escape;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;

/** What xterm would send a program for a key, the mouse or a paste, in the modes that the program has set. */
public final class ChildInput {
    private static final String ESCAPE = "\033";
    private static final String CSI = "\033[";
    private static final String SS3 = "\033O";

    /** Keys that are sent as the letter at the same place in {@link #LETTERS}. */
    private static final List<String> LETTERED =
            List.of("up", "down", "right", "left", "begin", "end", "home", "f1", "f2", "f3", "f4");

    private static final String LETTERS = "ABCDEFHPQRS";

    /** Keys that are sent as the number at the same place in {@link #NUMBERS}. */
    private static final List<String> NUMBERED = List.of(
            "insert",
            "insertchar",
            "delete",
            "deletechar",
            "prior",
            "next",
            "f5",
            "f6",
            "f7",
            "f8",
            "f9",
            "f10",
            "f11",
            "f12");

    private static final List<Integer> NUMBERS = List.of(2, 2, 3, 3, 5, 6, 15, 17, 18, 19, 20, 21, 23, 24);

    /** Keys that are sent as the character at the same place in {@link #CHARACTERS}. */
    private static final List<String> TYPED = List.of(
            "return",
            "tab",
            "backspace",
            "escape",
            "kp-enter",
            "kp-multiply",
            "kp-add",
            "kp-separator",
            "kp-subtract",
            "kp-decimal",
            "kp-divide",
            "kp-0",
            "kp-1",
            "kp-2",
            "kp-3",
            "kp-4",
            "kp-5",
            "kp-6",
            "kp-7",
            "kp-8",
            "kp-9");

    private static final String CHARACTERS = "\r\t\177\033\r*+,-./0123456789";

    /** The greatest coordinate that fits in a byte of the old kind of mouse report. */
    private static final int LAST_OLD_CELL = 222;

    private final VirtualScreen screen;

    public ChildInput(VirtualScreen screen) {
        this.screen = screen;
    }

    /** The names of the keys that {@link #key} knows. */
    public static List<String> keyNames() {
        return Stream.of(LETTERED, NUMBERED, TYPED, List.of("backtab"))
                .flatMap(List::stream)
                .toList();
    }

    /** Null for a key that terminals do not have. */
    public @Nullable String key(String name, int modifiers) {
        int held = bit(modifiers, InputEvent.SHIFT, 1)
                + bit(modifiers, InputEvent.META, 2)
                + bit(modifiers, InputEvent.CONTROL, 4);
        if (name.equals("backtab")) return CSI + "Z";
        if (NUMBERED.contains(name))
            return CSI + NUMBERS.get(NUMBERED.indexOf(name)) + (held == 0 ? "" : ";" + (held + 1)) + "~";
        if (LETTERED.contains(name)) {
            boolean shifted = name.startsWith("f") || screen.has(ScreenMode.APPLICATION_CURSOR);
            return (held != 0 ? CSI + "1;" + (held + 1) : shifted ? SS3 : CSI) + LETTERS.charAt(LETTERED.indexOf(name));
        }
        if (!TYPED.contains(name)) return null;
        char c = CHARACTERS.charAt(TYPED.indexOf(name));
        if (name.startsWith("kp-") && screen.has(ScreenMode.APPLICATION_KEYPAD)) return SS3 + (char) (c + 0x40);
        return character(c, modifiers);
    }

    public String character(int c, int modifiers) {
        int sent = (modifiers & InputEvent.CONTROL) == 0 ? c : controlled(c);
        String text = sent == '\r' && screen.has(ScreenMode.NEW_LINE) ? "\r\n" : Character.toString(sent);
        return (modifiers & InputEvent.META) == 0 ? text : ESCAPE + text;
    }

    private static int controlled(int c) {
        return switch (c) {
            case ' ', '2' -> 0;
            case '3', '4', '5', '6', '7' -> c - '3' + 0x1B;
            case '/', '-' -> 0x1F;
            case '?', '8' -> 0x7F;
            case 0x7F -> '\b';
            default -> c >= '@' && c <= '~' ? c & 0x1F : c;
        };
    }

    /** Controls other than tabs and line ends are left out, so that the text cannot end the paste or act as keys. */
    public String paste(String text) {
        String typed = text.replace("\r\n", "\r").replace('\n', '\r').replaceAll("[\\p{Cc}&&[^\t\r]]", "");
        return screen.has(ScreenMode.BRACKETED_PASTE) ? CSI + "200~" + typed + CSI + "201~" : typed;
    }

    /** Each character of the result is a byte. It is empty if the program has not asked for such reports. */
    public String mouse(InputEvent.Mouse.Action action, int button, int modifiers, int column, int row) {
        boolean pressesOnly = screen.has(ScreenMode.MOUSE_PRESSES);
        boolean moves = action == InputEvent.Mouse.Action.MOVE;
        boolean releases = action == InputEvent.Mouse.Action.RELEASE;
        boolean wanted = moves
                ? screen.has(ScreenMode.MOUSE_DRAGS) || screen.has(ScreenMode.MOUSE_MOTION)
                : screen.tracksMouse() && !(releases && pressesOnly);
        if (!wanted) return "";
        int x = Math.max(0, Math.min(column, screen.columns() - 1));
        int y = Math.max(0, Math.min(row, screen.rows() - 1));
        int code = (button > 3 ? 64 + button - 4 : button - 1) + (moves ? 32 : 0);
        if (!pressesOnly)
            code += bit(modifiers, InputEvent.SHIFT, 4)
                    + bit(modifiers, InputEvent.META, 8)
                    + bit(modifiers, InputEvent.CONTROL, 16);
        if (screen.has(ScreenMode.MOUSE_SGR))
            return CSI + "<" + code + ";" + (x + 1) + ";" + (y + 1) + (releases ? "m" : "M");
        if (x > LAST_OLD_CELL || y > LAST_OLD_CELL) return "";
        return CSI + "M" + (char) (' ' + (releases ? code | 3 : code)) + (char) ('!' + x) + (char) ('!' + y);
    }

    private static int bit(int modifiers, int modifier, int value) {
        return (modifiers & modifier) == 0 ? 0 : value;
    }
}
