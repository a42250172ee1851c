package stipple.app.reading.help;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.ui.HelpMode_Calls.helpBuffer;
import static stipple.core.ui.HelpMode_Calls.helpMode;
import static stipple.core.ui.HelpMode_Calls.helpSetupXref;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Showing text in a help window. */
@Feature("help")
final class HelpBuffer {
    /** Non-nil selects the window that shows help. */
    @Defvar
    static final String SELECT = "help-window-select";
    /** Functions run in a buffer that `with-output-to-temp-buffer' has shown. */
    @Defvar
    static final String SHOW_HOOK = "temp-buffer-show-hook";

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
            try (Restore output = lisp.bind("standard-output", buffer)) {
                result = lisp.funcall(printer);
            }
            try (Restore selected = buffers.select(buffer)) {
                if (derivedModeP(lisp, lisp.intern("special-mode")) == NIL) helpMode(lisp);
                lisp.call("help-make-xrefs");
                buffer.contents().setModified(false);
                buffer.setPoint(1);
                lisp.runHook(SHOW_HOOK);
            }
        }
        if (!(toLisp(displayBuffer(lisp, buffer)) instanceof Window window)) return result;
        window.setStart(1, false);
        window.setPoint(1);
        if (lisp.isTrue(SELECT)) selectWindow(lisp, window);
        if (!wasCurrent && !lisp.host().batch())
            lisp.message(
                    window.isSelected()
                            ? "Type q to close the help."
                            : "Type C-x 1 to close the help window, C-M-v to scroll it.");
        return result;
    }
}
