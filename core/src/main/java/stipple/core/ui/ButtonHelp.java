package stipple.core.ui;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.ui.Buttons_Calls.buttonAt;
import static stipple.core.ui.Buttons_Calls.buttonGet;
import static stipple.core.ui.Buttons_Calls.buttonLabel;

import java.util.List;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;

/** Reaching buttons from the keyboard in any buffer, and telling what one does. */
@Feature("button")
final class ButtonHelp {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Reports reports;

    ButtonHelp(Lisp lisp, Buffers buffers, Reports reports) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.reports = reports;
    }

    /** Toggle moving among the buffer's buttons with TAB and S-TAB. */
    @MinorMode(map = {"TAB = forward-button", "<backtab> = backward-button"})
    void buttonMode(boolean on) {}

    /** Show the type and actions of the button at PLACE, which is a button, a position or by default point. Return t if there is one. */
    @Command("d")
    boolean buttonDescribe(@Opt Object place) {
        Object button = place == NIL
                ? buttonAt(lisp, buffers.current().point())
                : place instanceof Long position ? buttonAt(lisp, position) : place;
        if (button == NIL) return false;
        StringBuilder text = new StringBuilder("The button \"" + buttonLabel(lisp, button) + "\"\n");
        for (String property : List.of("type", "action", "mouse-action")) {
            Object value = buttonGet(lisp, button, lisp.intern(property));
            if (value != NIL) text.append("\n" + property + ": " + Printer.print(value));
        }
        reports.show("*Help*", text + "\n");
        return true;
    }
}
