package stipple.tty.escape;

import org.jspecify.annotations.Nullable;

/** The modes that a program can set and reset, with their numbers. */
public enum ScreenMode {
    INSERT(false, 4),
    NEW_LINE(false, 20),
    APPLICATION_CURSOR(true, 1),
    ORIGIN(true, 6),
    AUTO_WRAP(true, 7),
    MOUSE_PRESSES(true, 9),
    APPLICATION_KEYPAD(true, 66),
    MOUSE_CLICKS(true, 1000),
    MOUSE_DRAGS(true, 1002),
    MOUSE_MOTION(true, 1003),
    MOUSE_SGR(true, 1006),
    BRACKETED_PASTE(true, 2004);

    private final boolean isPrivate;
    private final int number;

    ScreenMode(boolean isPrivate, int number) {
        this.isPrivate = isPrivate;
        this.number = number;
    }

    static @Nullable ScreenMode of(boolean isPrivate, int number) {
        for (ScreenMode mode : values()) if (mode.isPrivate == isPrivate && mode.number == number) return mode;
        return null;
    }

    /** Only one such mode is set at a time. */
    boolean tracksMouse() {
        return this == MOUSE_PRESSES || this == MOUSE_CLICKS || this == MOUSE_DRAGS || this == MOUSE_MOTION;
    }
}
