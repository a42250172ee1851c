package stipple.app.reading.help;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.ui.HelpMode_Calls.helpBuffer;
import static stipple.core.ui.HelpMode_Calls.helpMode;
import static stipple.core.ui.HelpMode_Calls.helpSetupXref;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;
import static stipple.core.window.WindowSelection_Calls.windowList;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Keyboard;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Showing text in a help window. */
@Feature("help")
final class HelpBuffer {
    /** Non-nil selects the window that shows help; `other' only if the frame has more than two windows. */
    @Defvar
    static final String SELECT = "help-window-select";
    /** Functions run in a buffer that `with-output-to-temp-buffer' has shown. */
    @Defvar
    static final String SHOW_HOOK = "temp-buffer-show-hook";

    /** Functions run in the emptied buffer of `with-output-to-temp-buffer', before anything is printed. */
    @Defvar
    static final String SETUP_HOOK = "temp-buffer-setup-hook";

    /** A function that shows a buffer of help in place of `display-buffer', or nil. */
    @Defvar
    static final String SHOW_FUNCTION = "temp-buffer-show-function";

    private static final int WIDEST_TEXT = 76;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Windows> windows;

    HelpBuffer(Lisp lisp, Buffers buffers, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    String fill(@Nullable String text) {
        return text == null
                ? "Not documented."
                : HelpTexts.fill(
                        text, Math.max(20, Math.min(WIDEST_TEXT, windows.get().columns() - 2)));
    }

    /** Show TEXT as the newest page of help, and return it. */
    @Defun("help--show-text")
    String show(String text) {
        return showPage(text, list(lisp.intern("help--show-text"), text));
    }

    /** The call, a function and its arguments, makes the page again. */
    String showPage(String text, Object call) {
        helpSetupXref(lisp, call, true);
        show(helpBuffer(lisp), text);
        return text;
    }

    void show(String bufferName, String text) {
        showOutput(
                LispString.of(bufferName),
                JavaFunction.running(
                        "insert", () -> buffers.getOrCreate(bufferName).insert(text)));
    }

    /** Evaluate BODY with `standard-output' going to the emptied buffer NAME, then show that in `help-mode'. */
    @Defmacro(
            value = {"with-help-window", "with-output-to-temp-buffer"},
            properties = "lisp-indent-function 1")
    Object withHelpWindow(Object name, Object... body) {
        // The nil keeps a leading string from being taken for documentation.
        return list(
                lisp.intern("help--show-output"), name, cons(lisp.intern("lambda"), cons(NIL, cons(NIL, list(body)))));
    }

    /** Call PRINTER as `with-help-window' evaluates its body, for the buffer NAME. */
    @Defun("help--show-output")
    Object showOutput(Object name, Object printer) {
        Buffer buffer = name instanceof Buffer given ? given : buffers.getOrCreate(toText(name));
        boolean wasCurrent = buffer == buffers.current();
        Object result;
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore keepMark = lisp.bind("deactivate-mark", NIL)) {
            buffer.widen();
            buffer.delete(1, buffer.end());
            try (Restore selected = buffers.select(buffer)) {
                lisp.runHook(SETUP_HOOK);
            }
            try (Restore output = lisp.bind("standard-output", buffer)) {
                result = lisp.funcall(printer);
            }
            try (Restore selected = buffers.select(buffer)) {
                if (derivedModeP(lisp, lisp.intern("special-mode")) == NIL) helpMode(lisp);
                lisp.call("help-make-xrefs");
                buffer.contents().setModified(false);
                buffer.setPoint(1);
            }
        }
        if (lisp.isTrue(SHOW_FUNCTION)) {
            lisp.funcall(lisp.value(SHOW_FUNCTION), buffer);
        } else if (toLisp(displayBuffer(lisp, buffer)) instanceof Window window) {
            runShowHook(window);
            if (!wasCurrent || !window.isSelected()) HelpBuffer_Calls.helpWindowSetup(lisp, window);
        }
        return result;
    }

    private void runShowHook(Window window) {
        window.setStart(1, false);
        window.setPoint(1);
        Object origin = toLisp(selectedWindow(lisp));
        try (Restore current = buffers.select(buffers.current())) {
            selectWindow(lisp, window, true);
            try {
                lisp.runHook(SHOW_HOOK);
            } finally {
                if (origin instanceof Window home && home.isLive()) selectWindow(lisp, home, true);
            }
        }
    }

    /** Select WINDOW, which shows help, if `help-window-select' says so, and tell how to be rid of it. Return VALUE. */
    @Defun
    Object helpWindowSetup(@Nullable Window window, @Opt Object value) {
        if (window == null || !window.isLive()) return value;
        if (isSymbol(lisp.value(SELECT), "other")
                ? toList(toLisp(windowList(lisp))).size() > 2
                : lisp.isTrue(SELECT)) selectWindow(lisp, window);
        if (!lisp.host().batch() || lisp.isTrue(Keyboard.EXECUTING_MACRO))
            message(
                    lisp,
                    window.isSelected()
                            ? "Type q to close the help."
                            : "Type C-x 1 to close the help window, C-M-v to scroll it.");
        return value;
    }
}
