package stipple.app.desk.calc.stack;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.FrameFunctions_Calls.frameHeight;
import static stipple.core.window.FrameFunctions_Calls.frameRootWindow;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowLiveP;
import static stipple.core.window.WindowGeometry_Calls.windowBodyWidth;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;
import static stipple.core.window.WindowSelection_Calls.oneWindowP;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;
import static stipple.core.window.WindowSelection_Calls.windowList;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;
import static stipple.core.window.WindowTree_Calls.deleteWindow;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.window.Window;
import stipple.core.window.WindowConfiguration;

/** Opens and closes the windows of the stack and the trail. */
@Feature("calc")
public final class CalcWindows {
    /** How many lines Calc's window has. */
    @Defvar("7")
    static final String HEIGHT = "calc-window-height";

    /** Whether Calc shows its trail beside the stack. */
    @Defvar("t")
    static final String SHOWS_TRAIL = "calc-display-trail";

    /** Run when Calc's window has been opened. */
    @Defvar
    static final String START_HOOK = "calc-start-hook";

    /** Run when Calc's window is about to be closed. */
    @Defvar
    static final String END_HOOK = "calc-end-hook";

    /** The buffer that lists keys or units, in the window of the user's text. */
    public static final String HELP = "*Calc Help*";

    private static final int LEAST_ROWS = 4;
    private static final int LEAST_COLUMNS = 36;

    private final Lisp lisp;
    private final StackView view;
    private final CalcTrail trail;
    private final CalcSession session;
    private @Nullable Window origin;
    private @Nullable Window own;
    private @Nullable WindowConfiguration beforeFull;

    CalcWindows(Lisp lisp, StackView view, CalcTrail trail, CalcSession session) {
        this.lisp = lisp;
        this.view = view;
        this.trail = trail;
        this.session = session;
    }

    public boolean isFull() {
        return beforeFull != null;
    }

    /** Selects the stack's window, which is made below the others if there is none. */
    public void open(boolean full) {
        Window window = getBufferWindow(lisp, view.buffer());
        if (!isCalc(selectedWindow(lisp))) origin = selectedWindow(lisp);
        if (full) {
            if (beforeFull == null) beforeFull = currentWindowConfiguration(lisp);
            deleteOtherWindows(lisp);
            switchToBuffer(lisp, view.buffer());
        } else if (window == null) {
            beforeFull = null;
            Object root = frameRootWindow(lisp);
            long rows = Math.max(LEAST_ROWS, Math.min(lisp.longValue(HEIGHT) + 1, frameHeight(lisp) / 2));
            own = null;
            lisp.succeeds("error", () -> own = splitWindow(lisp, root, -rows));
            if (own != null) selectWindow(lisp, own);
            switchToBuffer(lisp, view.buffer());
        } else {
            selectWindow(lisp, window);
        }
        showTrail(lisp.isTrue(SHOWS_TRAIL));
        CalcSession.explaining(session::redraw);
        lisp.runHook(START_HOOK);
    }

    public void showTrail(boolean shown) {
        Window beside = getBufferWindow(lisp, view.buffer());
        Window window = getBufferWindow(lisp, trail.buffer());
        if (!shown && window != null && !oneWindowP(lisp, true)) deleteWindow(lisp, window);
        if (shown && window == null && beside != null && windowBodyWidth(lisp, beside) >= LEAST_COLUMNS) {
            long columns = windowBodyWidth(lisp, beside) * 2L / 3;
            setWindowBuffer(lisp, splitWindow(lisp, beside, columns, T), trail.buffer());
        }
    }

    public void close() {
        lisp.runHook(END_HOOK);
        dismissHelp();
        if (beforeFull != null) setWindowConfiguration(lisp, beforeFull);
        beforeFull = null;
        showTrail(false);
        Window window = getBufferWindow(lisp, view.buffer());
        if (window != null && window == own && !oneWindowP(lisp, true)) deleteWindow(lisp, window);
        else if (window != null) quitWindow(lisp, false, window);
        if (origin != null && windowLiveP(lisp, origin)) selectWindow(lisp, origin);
    }

    public void dismissHelp() {
        if (getBuffer(lisp, HELP) != null) killBuffer(lisp, HELP);
    }

    public boolean isCalc(Window window) {
        Buffer shown = windowBuffer(lisp, window);
        return shown != null
                && (shown.name().equals(StackView.BUFFER) || shown.name().equals(CalcTrail.BUFFER));
    }

    /** The window of the text that the user was last editing. */
    public Window editingWindow() {
        if (!isCalc(selectedWindow(lisp))) return selectedWindow(lisp);
        if (origin != null && windowLiveP(lisp, origin) && !isCalc(origin)) return origin;
        return windowList(lisp).stream()
                .filter(window -> !isCalc(window))
                .findFirst()
                .orElseThrow(() -> LispError.userError("No other buffer is on display"));
    }
}
