package stipple.core.edit.window;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.list;
import static stipple.core.lisp.Values.listOf;
import static stipple.core.lisp.Values.symbolName;
import static stipple.core.lisp.Values.toList;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.display.Posn;
import stipple.core.display.ScreenPositions;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Going to, swapping with and deleting the window in a direction. */
final class Windmove {
    /** Non-nil makes moving off one side of the frame come back at the other. */
    @Defvar
    static final String WRAP_AROUND = "windmove-wrap-around";

    private static final List<String> DIRECTIONS = List.of("left", "right", "up", "down");

    private final Lisp lisp;
    private final Windows windows;

    Windmove(Lisp lisp, Windows windows) {
        this.lisp = lisp;
        this.windows = windows;
    }

    /**
     * Return the window next to WINDOW in DIRECTION, which is above, below, left or right, level with point; nil if there
     * is none. With WRAP, go round to the other side of the frame. The minibuffer counts while active, or with MINIBUF t.
     */
    @Defun
    @Nullable
    Window windowInDirection(
            Object direction,
            @Opt Object window,
            Object unusedIgnore,
            Object unusedSign,
            boolean wrap,
            Object minibuf) {
        Window from = windows.live(window);
        Object point = lisp.service(ScreenPositions.class).posnAtPoint(NIL, from);
        int column = point == NIL ? from.left() : new Posn(point).screenColumn();
        int row = point == NIL ? from.top() : new Posn(point).screenRow();
        switch (symbolName(direction)) {
            case "left" -> column = from.left() - 1;
            case "right" -> column = from.left() + from.width();
            case "above", "up" -> row = from.top() - 1;
            case "below", "down" -> row = from.top() + from.height();
            default -> throw LispError.error("Wrong direction " + direction);
        }
        int top = windows.menuBarRows();
        int bottom = minibuf == T || (minibuf == NIL && windows.isMinibufferActive())
                ? windows.rows()
                : windows.minibufferWindow().top();
        if (wrap)
            return windows.at(Math.floorMod(column, windows.columns()), top + Math.floorMod(row - top, bottom - top));
        return row < bottom ? windows.at(column, row) : null;
    }

    /** Select the window to the left. */
    @Command
    void windmoveLeft(@Opt Object unusedArgument) {
        windows.select(neighbour("left"), true);
    }

    /** Select the window to the right. */
    @Command
    void windmoveRight(@Opt Object unusedArgument) {
        windows.select(neighbour("right"), true);
    }

    /** Select the window above. */
    @Command
    void windmoveUp(@Opt Object unusedArgument) {
        windows.select(neighbour("up"), true);
    }

    /** Select the window below. */
    @Command
    void windmoveDown(@Opt Object unusedArgument) {
        windows.select(neighbour("down"), true);
    }

    /** Change places with the window to the left. */
    @Command
    void windmoveSwapStatesLeft() {
        lisp.call("window-swap-states", NIL, neighbour("left"));
    }

    /** Change places with the window to the right. */
    @Command
    void windmoveSwapStatesRight() {
        lisp.call("window-swap-states", NIL, neighbour("right"));
    }

    /** Change places with the window above. */
    @Command
    void windmoveSwapStatesUp() {
        lisp.call("window-swap-states", NIL, neighbour("up"));
    }

    /** Change places with the window below. */
    @Command
    void windmoveSwapStatesDown() {
        lisp.call("window-swap-states", NIL, neighbour("down"));
    }

    /** Delete the window to the left. */
    @Command
    void windmoveDeleteLeft() {
        lisp.call("delete-window", neighbour("left"));
    }

    /** Delete the window to the right. */
    @Command
    void windmoveDeleteRight() {
        lisp.call("delete-window", neighbour("right"));
    }

    /** Delete the window above. */
    @Command
    void windmoveDeleteUp() {
        lisp.call("delete-window", neighbour("up"));
    }

    /** Delete the window below. */
    @Command
    void windmoveDeleteDown() {
        lisp.call("delete-window", neighbour("down"));
    }

    /** Make the arrow keys with MODIFIERS, shift by default, select the window in their direction. */
    @Command
    void windmoveDefaultKeybindings(@Opt Object modifiers) {
        bind(NIL, modifiers == NIL ? lisp.intern("shift") : modifiers, "windmove-");
    }

    /** Make PREFIX, C-x by default, and an arrow key with MODIFIERS, shift by default, delete the window in that direction. */
    @Command
    void windmoveDeleteDefaultKeybindings(@Opt Object prefix, Object modifiers) {
        bind(
                prefix == NIL ? lisp.call("kbd", "C-x") : prefix,
                modifiers == NIL ? lisp.intern("shift") : modifiers,
                "windmove-delete-");
    }

    /** Make the arrow keys with MODIFIERS, shift and super by default, change places with the window in their direction. */
    @Command
    void windmoveSwapStatesDefaultKeybindings(@Opt Object modifiers) {
        bind(
                NIL,
                modifiers == NIL ? list(lisp.intern("shift"), lisp.intern("super")) : modifiers,
                "windmove-swap-states-");
    }

    private void bind(Object prefix, Object modifiers, String commandPrefix) {
        List<Object> held = toList(modifiers instanceof Cons ? modifiers : list(modifiers));
        held.remove(lisp.intern("none"));
        for (String direction : DIRECTIONS) {
            Object key = lisp.call("event-convert-list", listOf(held, list(lisp.intern(direction))));
            lisp.call(
                    "global-set-key", lisp.call("vconcat", prefix, list(key)), lisp.intern(commandPrefix + direction));
        }
    }

    private Window neighbour(String direction) {
        Window found = windowInDirection(lisp.intern(direction), NIL, NIL, NIL, lisp.isTrue(WRAP_AROUND), NIL);
        if (found == null) throw LispError.userError("No window " + direction + " from selected window");
        return found;
    }
}
