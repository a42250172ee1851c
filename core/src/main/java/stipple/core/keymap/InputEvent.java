package stipple.core.keymap;

import stipple.core.text.Rope;

/** What a terminal reports. Columns and rows count from 0. Modifiers are Emacs's bits. */
public sealed interface InputEvent {
    int ALT = 1 << 22;
    int SUPER = 1 << 23;
    int HYPER = 1 << 24;
    int SHIFT = 1 << 25;
    int CONTROL = 1 << 26;
    int META = 1 << 27;

    /**
     * A character with its modifier bits, as Lisp has it: C-a is 1 and C-; is {@code CONTROL | ';'}. ESC followed by a
     * character is two events, which keymaps read as Meta.
     */
    record Char(int code) implements InputEvent {}

    /** A key that Emacs names by a symbol, such as "up", "f1", "deletechar" or "backtab". */
    record FunctionKey(String name, int modifiers) implements InputEvent {}

    /**
     * Buttons are 1 to 3; 4 to 7 are the wheel up, down, left and right; 0 is none. Every press of buttons 1 to 3 is
     * followed by its release. A drag may lie outside the frame.
     *
     * @param withinX how far across the cell the pointer is, from 0 to below 1; or -1 if the terminal tells only cells
     * @param withinY likewise, down the cell
     */
    record Mouse(Action action, int button, int modifiers, int column, int row, double withinX, double withinY)
            implements InputEvent {
        public enum Action {
            PRESS,
            RELEASE,
            MOVE,
            WHEEL
        }
    }

    /** Pasted text, with newlines for its line ends. */
    record Paste(Rope text) implements InputEvent {}

    record Focus(boolean gained) implements InputEvent {}

    record Resize(int columns, int rows) implements InputEvent {}

    /** The terminal has said whether its background is dark. */
    record Background(boolean dark) implements InputEvent {}

    /** The terminal is gone. */
    record Hangup() implements InputEvent {}
}
