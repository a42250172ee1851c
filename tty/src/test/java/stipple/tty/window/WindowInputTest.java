package stipple.tty.window;

import static java.awt.event.InputEvent.ALT_DOWN_MASK;
import static java.awt.event.InputEvent.ALT_GRAPH_DOWN_MASK;
import static java.awt.event.InputEvent.CTRL_DOWN_MASK;
import static java.awt.event.InputEvent.SHIFT_DOWN_MASK;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.datatransfer.Clipboard;
import java.awt.datatransfer.StringSelection;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.InputEvent.Mouse;
import stipple.core.keymap.InputEvent.Mouse.Action;

class WindowInputTest {
    static {
        System.setProperty("java.awt.headless", "true");
    }

    private final Component source = new javax.swing.JPanel();
    private final List<InputEvent> events = new ArrayList<>();
    private final WindowKeys keys = new WindowKeys(events::add);
    private final WindowMouse mouse = new WindowMouse(new Dimension(10, 20), events::add);

    @Test
    void eachKeyComesOnce() {
        assertKey(new InputEvent.Char('A'), KeyEvent.VK_A, 'A', SHIFT_DOWN_MASK);
        assertKey(new InputEvent.Char(26), KeyEvent.VK_Z, '\32', CTRL_DOWN_MASK);
        assertKey(new InputEvent.Char(27), KeyEvent.VK_OPEN_BRACKET, '\33', CTRL_DOWN_MASK);
        assertKey(new InputEvent.Char(8), KeyEvent.VK_H, '\b', CTRL_DOWN_MASK);
        assertKey(new InputEvent.Char(127), KeyEvent.VK_BACK_SPACE, '\b', 0);
        assertKey(new InputEvent.Char('\r'), KeyEvent.VK_ENTER, '\n', 0);
        assertKey(new InputEvent.Char(InputEvent.CONTROL | ' '), KeyEvent.VK_SPACE, '\0', CTRL_DOWN_MASK);
        assertKey(new InputEvent.Char(InputEvent.CONTROL | ';'), KeyEvent.VK_SEMICOLON, ';', CTRL_DOWN_MASK);
        assertKey(new InputEvent.Char(InputEvent.META | '<'), KeyEvent.VK_COMMA, '<', ALT_DOWN_MASK | SHIFT_DOWN_MASK);
        assertKey(new InputEvent.Char('@'), KeyEvent.VK_Q, '@', ALT_GRAPH_DOWN_MASK | ALT_DOWN_MASK);
        assertKey(new InputEvent.FunctionKey("backtab", 0), KeyEvent.VK_TAB, '\t', SHIFT_DOWN_MASK);
        assertKey(new InputEvent.FunctionKey("deletechar", 0), KeyEvent.VK_DELETE, '\177', 0);
        assertKey(
                new InputEvent.FunctionKey("f10", InputEvent.SHIFT),
                KeyEvent.VK_F10,
                KeyEvent.CHAR_UNDEFINED,
                SHIFT_DOWN_MASK);
    }

    @Test
    void aSurrogatePairIsOneCharacter() {
        for (char half : Character.toChars(0x1F600)) type(half, 0);
        assertEquals(List.of(new InputEvent.Char(0x1F600)), events);
    }

    @Test
    void aDragGoesByCellsUntilPixelsAreWanted() {
        mouse.mouseMoved(at(1, 1));
        mouse.mousePressed(at(15, 25));
        mouse.mouseDragged(at(16, 25));
        mouse.tellsPixels = true;
        mouse.mouseDragged(at(17, 22));
        mouse.mouseReleased(at(-3, 22));
        assertEquals(
                List.of(
                        new Mouse(Action.PRESS, 1, 0, 1, 1, -1, -1),
                        new Mouse(Action.MOVE, 1, 0, 1, 1, 0.75, 0.125),
                        new Mouse(Action.RELEASE, 1, 0, -1, 1, 0.75, 0.125)),
                events);
    }

    @Test
    void eachTurnOfTheWheelCountsWhileTheMouseIsOn() {
        MouseWheelEvent up = new MouseWheelEvent(source, MouseEvent.MOUSE_WHEEL, 0, 0, 5, 5, 0, false, 0, 3, -2);
        mouse.mouseWheelMoved(up);
        mouse.enabled = false;
        mouse.mouseWheelMoved(up);
        mouse.mousePressed(at(1, 1));
        Mouse turn = new Mouse(Action.WHEEL, 4, 0, 0, 0, -1, -1);
        assertEquals(List.of(turn, turn), events);
    }

    @Test
    void onlyAnotherProgramsTextIsNews() {
        Clipboard desktop = new Clipboard("test");
        WindowClipboard clipboard = new WindowClipboard(desktop);
        assertNull(clipboard.news());
        clipboard.put("ours");
        assertNull(clipboard.news());
        desktop.setContents(new StringSelection("theirs"), null);
        assertEquals("theirs", clipboard.news());
        assertNull(clipboard.news());
    }

    private void assertKey(InputEvent expected, int code, char typed, int modifiers) {
        events.clear();
        keys.keyPressed(new KeyEvent(source, KeyEvent.KEY_PRESSED, 0, modifiers, code, typed));
        if (typed != KeyEvent.CHAR_UNDEFINED) type(typed, modifiers);
        assertEquals(List.of(expected), events);
    }

    private void type(char typed, int modifiers) {
        keys.keyTyped(new KeyEvent(source, KeyEvent.KEY_TYPED, 0, modifiers, KeyEvent.VK_UNDEFINED, typed));
    }

    private MouseEvent at(int x, int y) {
        return new MouseEvent(source, MouseEvent.MOUSE_PRESSED, 0, 0, x, y, 1, false, MouseEvent.BUTTON1);
    }
}
