package stipple.app.desk.calc.keys;

import static stipple.core.lisp.library.Features_Calls.require;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;
import static stipple.core.window.WindowSelection_Calls.windowList;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.stack.CalcWindows;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.Window;

/** Starts, resets and leaves Calc. */
@Feature("calc")
public final class CalcCommands {
    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final CalcStack stack;
    private final CalcWindows windows;
    private final ModeKeys modes;
    private final Lazy<AllKeys> keys;

    CalcCommands(
            Lisp lisp,
            KeyTable table,
            CalcSession session,
            CalcStack stack,
            CalcWindows windows,
            ModeKeys modes,
            Lazy<AllKeys> keys) {
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.stack = stack;
        this.windows = windows;
        this.modes = modes;
        this.keys = keys;
    }

    /** Define the commands of Calc's keys, when its library is loaded. */
    @Defun("calc--install-keys")
    void installKeys() {
        if (table.rows().isEmpty()) keys.get().install();
    }

    /** Makes sure that the keys are there. */
    public void load() {
        require(lisp, lisp.intern("calc"));
        modes.noteSaved();
    }

    /** Open Calc, the calculator with a stack; in its window, close it. With a positive prefix ARG, give it the whole frame. */
    @Command(
            value = "P",
            keys = {"calc-dispatch-map: c", "calc-dispatch-map: C", "calc-dispatch-map: *", "calc-dispatch-map: #"})
    void calc(@Opt Object arg) {
        load();
        Prefix prefix = new Prefix(arg);
        if (!prefix.isGiven()
                && lisp.value("major-mode") == lisp.intern("calc-mode")
                && windows.isCalc(selectedWindow(lisp))) windows.close();
        else windows.open(prefix.or(0) > 0);
    }

    /** Open Calc in the whole frame. */
    @Command
    void fullCalc() {
        CalcCommands_Calls.calc(lisp, 1L);
    }

    /** Change Calc between a small window and the whole frame. */
    @Command(keys = "calc-dispatch-map: b")
    void calcBigOrSmall() {
        load();
        boolean full = windows.isFull();
        if (full) windows.close();
        windows.open(!full);
    }

    /** Show Calc, and stay in this window; from Calc's window, go back to the other. */
    @Command(keys = "calc-dispatch-map: o")
    void calcOtherWindow() {
        load();
        Window home = windows.editingWindow();
        windows.open(false);
        selectWindow(lisp, home);
    }

    /** Close Calc's windows, or leave embedded mode. The stack is kept. */
    @Command(keys = {"calc-dispatch-map: x", "calc-mode-map: q"})
    void calcQuit() {
        CalcSession.Mirror embedded = session.mirror();
        if (embedded == null || !embedded.leave()) windows.close();
    }

    /**
     * Empty Calc's stack, and give the modes their saved values. With prefix ARG 0 they get the standard ones. A positive ARG
     * keeps the stack, and a negative one keeps it and takes the standard modes.
     */
    @Command(value = "P", keys = "calc-dispatch-map: 0")
    void calcReset(@Opt Object arg) {
        load();
        Prefix prefix = new Prefix(arg);
        session.run(() -> {
            modes.reset(prefix.or(1) <= 0);
            if (prefix.or(0) == 0) stack.replace(stack.size(), List.of());
        });
    }

    /** Insert the top of Calc's stack here. With \\[universal-argument] as ARG it replaces the region; a number copies so many entries. */
    @Command(
            value = "P",
            keys = {"calc-dispatch-map: y", "calc-mode-map: y"})
    void calcCopyToBuffer(@Opt Object arg) {
        load();
        keys.get().text().copyToBuffer(new Prefix(arg));
    }

    /** Show BUFFER in the window that was in use before Calc's. ALIST is that of `display-buffer'. */
    @Defun("calc--display-above")
    @Nullable
    Window displayAbove(Buffer buffer, Object alist) {
        Window window =
                windowList(lisp).stream().anyMatch(other -> !windows.isCalc(other)) ? windows.editingWindow() : null;
        if (window == null
                || (window == selectedWindow(lisp) && assq(lisp.intern("inhibit-same-window"), alist) != NIL))
            return null;
        setWindowBuffer(lisp, window, buffer);
        return window;
    }
}
