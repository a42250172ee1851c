package stipple.tty.window;

import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;
import stipple.tty.input.KeyDialects;

/** Turns AWT's keys into the editor's. Lanterna's own listener loses some, such as C-[. */
final class WindowKeys extends KeyAdapter {
    private static final int DELETE = 0x7F;

    private final Consumer<InputEvent> events;
    private char highSurrogate;

    WindowKeys(Consumer<InputEvent> events) {
        this.events = events;
    }

    /** With AltGr, the other modifiers that a system reports are only its way of saying AltGr. */
    static int modifiers(java.awt.event.InputEvent event) {
        int shift = event.isShiftDown() ? InputEvent.SHIFT : 0;
        if (event.isAltGraphDown()) return shift;
        return shift
                | (event.isControlDown() ? InputEvent.CONTROL : 0)
                | (event.isAltDown() || event.isMetaDown() ? InputEvent.META : 0);
    }

    /** Takes the keys that do not simply type a character. */
    @Override
    public void keyPressed(KeyEvent key) {
        int modifiers = modifiers(key);
        String name = nameOf(key.getKeyCode());
        int character = characterOf(key, modifiers);
        InputEvent event =
                name != null ? KeyDialects.named(name, modifiers) : KeyDialects.character(character, modifiers);
        if (event == null) return;
        key.consume();
        events.accept(event);
    }

    /** Takes plain characters, also those that dead keys and input methods compose. */
    @Override
    public void keyTyped(KeyEvent key) {
        char typed = key.getKeyChar();
        if ((modifiers(key) & ~InputEvent.SHIFT) != 0 || typed < ' ' || typed == DELETE) return;
        if (Character.isHighSurrogate(typed)) highSurrogate = typed;
        else if (Character.isLowSurrogate(typed))
            events.accept(new InputEvent.Char(Character.toCodePoint(highSurrogate, typed)));
        else events.accept(new InputEvent.Char(typed));
    }

    /** Zero for a key that is left to {@link #keyTyped}, or is only a modifier. */
    private static int characterOf(KeyEvent key, int modifiers) {
        char typed = key.getKeyChar();
        return switch (key.getKeyCode()) {
            case KeyEvent.VK_ENTER -> '\r';
            case KeyEvent.VK_TAB -> '\t';
            case KeyEvent.VK_BACK_SPACE -> DELETE;
            case KeyEvent.VK_ESCAPE -> '\033';
            default -> {
                if ((modifiers & ~InputEvent.SHIFT) == 0 || typed == KeyEvent.CHAR_UNDEFINED) yield 0;
                if (key.getKeyCode() == KeyEvent.VK_SPACE) yield ' ';
                yield typed < ' ' ? Character.toLowerCase(typed + '@') : typed;
            }
        };
    }

    private static @Nullable String nameOf(int code) {
        if (code >= KeyEvent.VK_F1 && code <= KeyEvent.VK_F12) return "f" + (code - KeyEvent.VK_F1 + 1);
        if (code >= KeyEvent.VK_F13 && code <= KeyEvent.VK_F24) return "f" + (code - KeyEvent.VK_F13 + 13);
        return switch (code) {
            case KeyEvent.VK_UP, KeyEvent.VK_KP_UP -> "up";
            case KeyEvent.VK_DOWN, KeyEvent.VK_KP_DOWN -> "down";
            case KeyEvent.VK_LEFT, KeyEvent.VK_KP_LEFT -> "left";
            case KeyEvent.VK_RIGHT, KeyEvent.VK_KP_RIGHT -> "right";
            case KeyEvent.VK_HOME -> "home";
            case KeyEvent.VK_END -> "end";
            case KeyEvent.VK_PAGE_UP -> "prior";
            case KeyEvent.VK_PAGE_DOWN -> "next";
            case KeyEvent.VK_INSERT -> "insert";
            case KeyEvent.VK_DELETE -> "delete";
            case KeyEvent.VK_BEGIN -> "begin";
            case KeyEvent.VK_CONTEXT_MENU -> "menu";
            default -> null;
        };
    }
}
