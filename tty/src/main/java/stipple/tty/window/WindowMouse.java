package stipple.tty.window;

import java.awt.Dimension;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.InputEvent.Mouse.Action;

/** Turns AWT's mouse events into the editor's, in cells or to the pixel. */
final class WindowMouse extends MouseAdapter {
    private static final int LAST_BUTTON = 3;
    private static final int WHEEL_UP = 4;
    private static final int WHEEL_DOWN = 5;

    private final Dimension cell;
    private final Consumer<InputEvent> events;
    private InputEvent.@Nullable Mouse held;
    private InputEvent.@Nullable Mouse last;

    volatile boolean enabled = true;
    volatile boolean hovers;
    volatile boolean tellsPixels;

    WindowMouse(Dimension cell, Consumer<InputEvent> events) {
        this.cell = cell;
        this.events = events;
    }

    @Override
    public void mousePressed(MouseEvent event) {
        if (!enabled || event.getButton() > LAST_BUTTON) return;
        if (held != null) release(held, event);
        held = report(Action.PRESS, event.getButton(), WindowKeys.modifiers(event), event);
    }

    @Override
    public void mouseReleased(MouseEvent event) {
        if (held != null && held.button() == event.getButton()) release(held, event);
    }

    private void release(InputEvent.Mouse press, MouseEvent event) {
        held = null;
        report(Action.RELEASE, press.button(), press.modifiers(), event);
    }

    @Override
    public void mouseDragged(MouseEvent event) {
        if (held != null) report(Action.MOVE, held.button(), held.modifiers(), event);
    }

    @Override
    public void mouseMoved(MouseEvent event) {
        if (enabled && hovers) report(Action.MOVE, 0, WindowKeys.modifiers(event), event);
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
        int turns = enabled ? event.getWheelRotation() : 0;
        for (int turn = 0; turn < Math.abs(turns); turn++)
            report(Action.WHEEL, turns < 0 ? WHEEL_UP : WHEEL_DOWN, WindowKeys.modifiers(event), event);
    }

    private InputEvent.Mouse report(Action action, int button, int modifiers, MouseEvent event) {
        boolean fine = tellsPixels;
        InputEvent.Mouse report = new InputEvent.Mouse(
                action,
                button,
                modifiers,
                Math.floorDiv(event.getX(), cell.width),
                Math.floorDiv(event.getY(), cell.height),
                fine ? within(event.getX(), cell.width) : -1,
                fine ? within(event.getY(), cell.height) : -1);
        boolean stays = last != null && last.column() == report.column() && last.row() == report.row();
        last = report;
        if (action != Action.MOVE || fine || !stays) events.accept(report);
        return report;
    }

    /** The middle of the pixel. */
    private static double within(int pixel, int side) {
        return (Math.floorMod(pixel, side) + 0.5) / side;
    }
}
