package stipple.core.edit.window;

import static stipple.core.keymap.Events_Calls.eventConvertList;
import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.keymap.KeymapEditing_Calls.globalSetKey;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.vconcat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowStates_Calls.windowSwapStates;
import static stipple.core.window.WindowTree_Calls.deleteWindow;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.display.Posn;
import stipple.core.display.ScreenPositions;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Going to, swapping with and deleting the window in a direction. */
@Feature("windmove")
@Provides
final class Windmove {
    /** Non-nil makes moving off one side of the frame come back at the other. */
    @Defvar
    static final String WRAP_AROUND = "windmove-wrap-around";

    /** Non-nil makes a window where there is none to move to. A function does that itself, given the direction, the prefix and the window. */
    @Defvar
    static final String CREATE = "windmove-create-window";

    /** Non-nil moves to windows with the parameter no-other-window too. */
    @Defvar
    static final String ALLOW_ALL = "windmove-allow-all-windows";

    private static final List<String> DIRECTIONS = List.of("left", "right", "up", "down");

    private final Lisp lisp;
    private final Windows windows;
    private final ScreenPositions screenPositions;

    Windmove(Lisp lisp, Windows windows, ScreenPositions screenPositions) {
        this.lisp = lisp;
        this.windows = windows;
        this.screenPositions = screenPositions;
    }

    /**
     * Return the window next to WINDOW in DIRECTION, which is above, below, left or right; nil if there is none. It is
     * level with point, or with WINDOW's first row or column if SIGN is positive, or its last if negative. Windows with
     * the parameter no-other-window count only with IGNORE. With WRAP, go round to the other side of the frame. The
     * minibuffer counts while active, or with MINIBUF t.
     */
    @Feature("window")
    @Defun
    @Nullable
    Window windowInDirection(
            Object direction, @Opt Object window, boolean ignore, long sign, boolean wrap, Object minibuf) {
        Window from = windows.live(window);
        String name = symbolName(direction);
        if (!DIRECTIONS.contains(name) && !name.equals("above") && !name.equals("below"))
            throw LispError.error("Wrong direction " + direction);
        boolean horizontal = name.equals("left") || name.equals("right");
        boolean forward = name.equals("right") || name.equals("below") || name.equals("down");
        int level = level(from, !horizontal, sign);
        List<Window> candidates = from.frame().windows();
        if (minibuf == T || (minibuf == NIL && windows.isMinibufferActive()))
            candidates.add(windows.minibufferWindow());
        Window best = null;
        long bestCost = Long.MAX_VALUE;
        for (Window other : candidates) {
            if (!ignore && other.parameterNamed("no-other-window") != NIL) continue;
            int gap = forward
                    ? start(other, horizontal) - end(from, horizontal)
                    : start(from, horizontal) - end(other, horizontal);
            int aside = Math.max(0, Math.max(start(other, !horizontal) - level, level + 1 - end(other, !horizontal)));
            if (gap < 0 && (!wrap || aside > 0)) continue;
            // What lies straight ahead comes first, then what lies aside, and then what is reached by going round.
            long cost = (gap < 0 ? 1L << 60 : 0) + ((long) aside << 30) + gap;
            if (cost < bestCost) {
                best = other;
                bestCost = cost;
            }
        }
        return best;
    }

    /** Select the window to the left. SIGN is as in window-in-direction. */
    @Command("P")
    void windmoveLeft(@Opt Object sign) {
        Windmove_Calls.windmoveDoWindowSelect(lisp, lisp.intern("left"), sign);
    }

    /** Select the window to the right. SIGN is as in window-in-direction. */
    @Command("P")
    void windmoveRight(@Opt Object sign) {
        Windmove_Calls.windmoveDoWindowSelect(lisp, lisp.intern("right"), sign);
    }

    /** Select the window above. SIGN is as in window-in-direction. */
    @Command("P")
    void windmoveUp(@Opt Object sign) {
        Windmove_Calls.windmoveDoWindowSelect(lisp, lisp.intern("up"), sign);
    }

    /** Select the window below. SIGN is as in window-in-direction. */
    @Command("P")
    void windmoveDown(@Opt Object sign) {
        Windmove_Calls.windmoveDoWindowSelect(lisp, lisp.intern("down"), sign);
    }

    /** Change places with the window to the left. */
    @Command
    void windmoveSwapStatesLeft() {
        windowSwapStates(lisp, NIL, neighbour("left", NIL));
    }

    /** Change places with the window to the right. */
    @Command
    void windmoveSwapStatesRight() {
        windowSwapStates(lisp, NIL, neighbour("right", NIL));
    }

    /** Change places with the window above. */
    @Command
    void windmoveSwapStatesUp() {
        windowSwapStates(lisp, NIL, neighbour("up", NIL));
    }

    /** Change places with the window below. */
    @Command
    void windmoveSwapStatesDown() {
        windowSwapStates(lisp, NIL, neighbour("down", NIL));
    }

    /** Delete the window to the left. */
    @Command
    void windmoveDeleteLeft() {
        deleteWindow(lisp, neighbour("left", NIL));
    }

    /** Delete the window to the right. */
    @Command
    void windmoveDeleteRight() {
        deleteWindow(lisp, neighbour("right", NIL));
    }

    /** Delete the window above. */
    @Command
    void windmoveDeleteUp() {
        deleteWindow(lisp, neighbour("up", NIL));
    }

    /** Delete the window below. */
    @Command
    void windmoveDeleteDown() {
        deleteWindow(lisp, neighbour("down", NIL));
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
                prefix == NIL ? kbd(lisp, "C-x") : prefix,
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
            Object key = eventConvertList(lisp, toList(listOf(held, list(lisp.intern(direction)))));
            globalSetKey(lisp, vconcat(lisp, prefix, list(key)), lisp.intern(commandPrefix + direction));
        }
    }

    /** The column, or the row, of the window that a neighbour should be level with. */
    private int level(Window window, boolean horizontal, long sign) {
        if (sign < 0) return end(window, horizontal) - 1;
        Object point = sign > 0 ? NIL : screenPositions.posnAtPoint(NIL, window);
        if (point == NIL) return start(window, horizontal);
        return horizontal ? new Posn(point).screenColumn() : new Posn(point).screenRow();
    }

    private static int start(Window window, boolean horizontal) {
        return horizontal ? window.left() : window.top();
    }

    private static int end(Window window, boolean horizontal) {
        return start(window, horizontal) + window.size(horizontal);
    }

    /** Return the window in DIRECTION from WINDOW, or nil. SIGN is as in window-in-direction. */
    @Defun
    @Nullable
    Window windmoveFindOtherWindow(Object direction, @Opt Object sign, Object window) {
        return Windmove_Calls.windowInDirection(
                lisp,
                direction,
                window,
                lisp.isTrue(ALLOW_ALL),
                sign == NIL ? 0 : prefixNumericValue(lisp, sign),
                lisp.isTrue(WRAP_AROUND));
    }

    /** Select the window in DIRECTION from WINDOW. SIGN is as in window-in-direction. See `windmove-create-window'. */
    @Defun
    void windmoveDoWindowSelect(Object direction, @Opt Object sign, Object window) {
        Window found = Windmove_Calls.windmoveFindOtherWindow(lisp, direction, sign, window);
        Object create = lisp.value(CREATE);
        if (found == null && create != NIL)
            found = lisp.isFunction(create)
                    ? windows.live(lisp.funcall(create, direction, sign, window))
                    : splitWindow(
                            lisp,
                            window,
                            NIL,
                            isSymbol(direction, "up")
                                    ? lisp.intern("above")
                                    : isSymbol(direction, "down") ? NIL : direction);
        selectWindow(lisp, required(found, symbolName(direction)));
    }

    private Window neighbour(String direction, Object sign) {
        return required(Windmove_Calls.windmoveFindOtherWindow(lisp, lisp.intern(direction), sign), direction);
    }

    private static Window required(@Nullable Window found, String direction) {
        if (found == null) throw LispError.userError("No window " + direction + " from selected window");
        return found;
    }
}
