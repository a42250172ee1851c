package stipple.tty.device;

import static stipple.core.lisp.value.Values.symbolName;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.TerminalLink;

/** The options that concern the terminal itself. */
@Feature("select")
final class TerminalOptions {
    /**
     * Non-nil sends each kill to the clipboard of the machine where the terminal runs, by OSC 52. The terminal must allow
     * that.
     */
    @Defvar
    static final String SELECT_ENABLE_CLIPBOARD = "select-enable-clipboard";

    private final Lisp lisp;
    private final TerminalLink link;

    TerminalOptions(Lisp lisp, TerminalLink link) {
        this.lisp = lisp;
        this.link = link;
    }

    /** Put TEXT on the terminal's clipboard, if `select-enable-clipboard' is non-nil. */
    @Defun
    void guiSelectText(LispString text) {
        if (lisp.isTrue(SELECT_ENABLE_CLIPBOARD))
            TerminalOptions_Calls.guiSetSelection(lisp, lisp.intern("CLIPBOARD"), text);
    }

    /** Put TEXT in the terminal's selection of that TYPE: CLIPBOARD, SECONDARY, or PRIMARY, for which nil also stands. */
    @Defun
    void guiSetSelection(Object type, LispString text) {
        char selection = switch (symbolName(type)) {
            case "CLIPBOARD" -> 'c';
            case "PRIMARY", "nil" -> 'p';
            case "SECONDARY" -> 'q';
            default -> throw LispError.error("A terminal has no selection " + symbolName(type));
        };
        stipple.core.terminal.Terminal terminal = link.terminal();
        if (terminal instanceof StreamTerminal stream) {
            if (!stream.setSelection(selection, text.toString()))
                lisp.message("Too long for this terminal's clipboard");
        } else if (terminal != null) {
            if (selection != 'c') throw LispError.error("This terminal has only the selection CLIPBOARD");
            terminal.setClipboard(text.toString());
        }
    }

    /** Return the text that another program has put on the clipboard since the last call, or nil. Only a window can read it, and only if `select-enable-clipboard' is non-nil. */
    @Defun
    @Nullable
    String guiSelectionValue() {
        stipple.core.terminal.Terminal terminal = link.terminal();
        return terminal != null && lisp.isTrue(SELECT_ENABLE_CLIPBOARD) ? terminal.clipboardNews() : null;
    }

    /**
     * Ask for mouse reports in UTF-8 (mode 1005), for a terminal that has no SGR reports. Leave it off otherwise: a
     * terminal that ignores the request sends reports that are then misread.
     */
    @MinorMode(name = "xterm-mouse-utf-8", global = true)
    void xtermMouseUtf8(boolean on) {
        for (stipple.core.terminal.Terminal device : link.devices())
            if (device instanceof StreamTerminal terminal) terminal.setUtf8Mouse(on);
    }
}
