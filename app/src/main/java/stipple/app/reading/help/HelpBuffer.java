package stipple.app.reading.help;

import static stipple.app.reading.help.SymbolHelp_Calls.describeSymbol;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.internSoft;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.ui.Buttons_Calls.makeTextButton;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowSelection_Calls.selectWindow;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Body;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The *Help* buffer: its window, its links and its history. */
@Feature("help-mode")
@Provides
final class HelpBuffer {
    /** Non-nil selects the window that shows help. */
    @Defvar
    static final String SELECT = "help-window-select";
    /** Functions run in a buffer that `with-output-to-temp-buffer' has shown. */
    @Defvar
    static final String SHOW_HOOK = "temp-buffer-show-hook";

    static final String NAME = "*Help*";
    /** A quoted name, or a name at the end of a row in a table of keys, or one that is alone at the start of a line. */
    private static final Pattern REFERENCE =
            Pattern.compile("(?m)‘([^\\s‘’]+)’|(?<=  |;; )([a-z][^\\s‘’]*-\\S+)$|^([a-z]\\S*-\\S+)(?=  |$)");

    private static final int WIDEST_TEXT = 76;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Windows> windows;
    private final Lazy<SymbolHelp> symbolHelp;
    private final List<String> pages = new ArrayList<>();
    private int page = -1;

    HelpBuffer(Lisp lisp, Buffers buffers, Lazy<Windows> windows, Lazy<SymbolHelp> symbolHelp) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.symbolHelp = symbolHelp;
    }

    /** The major mode for reading help. TAB moves to the next link, RET follows it, l goes back and q closes the window. */
    @MajorMode(
            value = "Help",
            parent = "special-mode",
            map = {"TAB = forward-button", "<backtab> = backward-button", "C-M-i = backward-button"})
    void helpMode() {
        lisp.set(UndoRecorder.UNDO_LIST, T);
    }

    /** Return the name of the buffer for help, making the buffer if need be. */
    @Defun
    String helpBuffer() {
        return buffers.getOrCreate(NAME).name();
    }

    String fill(@Nullable String text) {
        return text == null
                ? "Not documented."
                : HelpTexts.fill(
                        text, Math.max(20, Math.min(WIDEST_TEXT, windows.get().columns() - 2)));
    }

    /** Shows the text as the newest page of *Help*, and returns it. */
    String show(String text) {
        pages.subList(page + 1, pages.size()).clear();
        pages.add(text);
        page++;
        show(NAME, text);
        return text;
    }

    void show(String bufferName, String text) {
        withHelpWindow(LispString.of(bufferName), () -> {
            buffers.getOrCreate(bufferName).insert(text);
            return NIL;
        });
    }

    /** Evaluate BODY with `standard-output' going to the emptied buffer NAME, then show that in `help-mode'. */
    @Feature("help")
    @Defun(
            value = {"with-help-window", "with-output-to-temp-buffer"},
            properties = "lisp-indent-function 1")
    Object withHelpWindow(Object name, Body body) {
        Buffer buffer = name instanceof Buffer given ? given : buffers.getOrCreate(toText(name));
        boolean wasCurrent = buffer == buffers.current();
        Object result;
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore keepMark = lisp.bind("deactivate-mark", NIL)) {
            buffer.widen();
            buffer.delete(1, buffer.end());
            try (Restore output = lisp.bind("standard-output", buffer)) {
                result = body.run();
            }
            try (Restore selected = buffers.select(buffer)) {
                if (derivedModeP(lisp, lisp.intern("special-mode")) == NIL) HelpBuffer_Calls.helpMode(lisp);
                addLinks(buffer);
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

    private void addLinks(Buffer buffer) {
        String text = buffer.text(1, buffer.end());
        Matcher reference = REFERENCE.matcher(text);
        long position = 1;
        for (int done = 0; reference.find(); ) {
            int group = reference.group(1) != null ? 1 : reference.group(2) != null ? 2 : 3;
            if (!(toLisp(internSoft(lisp, reference.group(group))) instanceof Symbol symbol)
                    || !symbolHelp.get().isKnown(symbol)) continue;
            position += text.codePointCount(done, reference.start(group));
            done = reference.start(group);
            Object action = JavaFunction.running("describe-symbol", () -> describeSymbol(lisp, symbol));
            makeTextButton(
                    lisp,
                    position,
                    position + text.codePointCount(done, reference.end(group)),
                    lisp.intern("action"),
                    action,
                    lisp.intern("follow-link"),
                    T);
        }
    }

    /** Show the previous page of help. */
    @Command(keys = {"help-mode-map: l", "help-mode-map: C-c C-b"})
    void helpGoBack() {
        turn(-1, "No previous help page");
    }

    /** Show the next page of help. */
    @Command(keys = {"help-mode-map: r", "help-mode-map: C-c C-f"})
    void helpGoForward() {
        turn(1, "No next help page");
    }

    private void turn(int distance, String ifNone) {
        if (page + distance < 0 || page + distance >= pages.size()) throw LispError.userError(ifNone);
        page += distance;
        show(NAME, pages.get(page));
    }
}
