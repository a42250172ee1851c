package stipple.core.loop;

import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Primitive;
import stipple.core.display.EchoArea;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;
import stipple.core.window.UndoingForms;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Messages: in the echo area, in batch on standard error, and in the *Messages* buffer. */
public final class Messages {
    /** How many lines *Messages* keeps: a number, t for all, or nil to log nothing. */
    @Defvar("1000")
    static final String LOG_MAX = "message-log-max";
    /** Non-nil keeps messages out of the echo area. They are still logged. */
    @Defvar
    static final String INHIBIT_MESSAGE = "inhibit-message";
    /** A function that is offered each message, and returns non-nil if it has shown it. */
    @Defvar
    public static final String SET_MESSAGE_FUNCTION = "set-message-function";
    /** A function that is called when the echo area is cleared. */
    @Defvar
    public static final String CLEAR_MESSAGE_FUNCTION = "clear-message-function";

    private static final String LOG_NAME = "*Messages*";

    private final Lisp lisp;
    private final Buffers buffers;
    private final TerminalLink link;
    private final Lazy<EchoArea> echoArea;
    private final Lazy<Windows> windows;
    /** What printing has put in the echo area, and goes on from if it is still there. */
    private @Nullable LispString printed;

    private String lastLogged = "";
    private int repeats;
    private long lastLogStart;
    private long lastLogTick = -1;

    Messages(Lisp lisp, Buffers buffers, TerminalLink link, Lazy<EchoArea> echoArea, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.link = link;
        this.echoArea = echoArea;
        this.windows = windows;
    }

    /** Show a message made as `format-message' makes it from FORMAT and ARGUMENTS. If FORMAT is nil, clear the echo area. */
    @Defun
    Object message(Object format, Object... arguments) {
        if (format == NIL || (format instanceof LispString empty && empty.length() == 0)) {
            if (link.isBatch() && !lisp.isTrue(INHIBIT_MESSAGE) && !lisp.isUnattended())
                write(lisp.host().err(), LispString.of("\n"));
            clear();
            return format;
        }
        LispString text = toLispString(apply(lisp, lisp.intern("format-message"), format, list(arguments)));
        log(text.toString());
        if (lisp.isTrue(INHIBIT_MESSAGE)) return text;
        if (link.isBatch()) write(lisp.host().err(), LispString.concat(text, LispString.of("\n")));
        else if (!lisp.isTrue(SET_MESSAGE_FUNCTION) || lisp.funcall(lisp.value(SET_MESSAGE_FUNCTION), text) == NIL)
            show(text);
        if (currentMessage() == text)
            link.showProgress(text.toString().endsWith("...") && !lisp.isTrue(Keyboard.EXECUTING_MACRO));
        return text;
    }

    /** Return the text in the echo area, or nil. */
    @Defun
    public @Nullable @Primitive LispString currentMessage() {
        EchoArea made = echoArea.ifMade();
        return made == null ? null : made.text();
    }

    /** Puts the text in the echo area without logging it. */
    public void show(@Nullable LispString text) {
        if (link.isBatch()) return;
        if (printed != null) log(printed.toString().strip());
        printed = null;
        echoArea.get().setText(text);
    }

    public void clear() {
        if (currentMessage() != null) show(null);
        if (lisp.isTrue(CLEAR_MESSAGE_FUNCTION)) lisp.funcall(lisp.value(CLEAR_MESSAGE_FUNCTION));
    }

    /** Add TEXT to what printing has put in the echo area; in batch, write it to standard output. */
    @Defun("internal--echo-output")
    void echoOutput(LispString text) {
        if (lisp.isUnattended() && lisp.isTrue(Keyboard.EXECUTING_MACRO)) return;
        if (link.isBatch()) {
            write(lisp.host().out(), text);
            return;
        }
        LispString whole = text;
        if (printed != null && printed == currentMessage()) {
            whole = LispString.concat(printed, text);
            printed = null;
        }
        show(whole);
        printed = currentMessage();
    }

    /** Evaluate BODY with TEXT in the echo area, and then bring back what was there. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object withTempMessage(Object text, Object... body) {
        return UndoingForms.around(lisp, list(lisp.intern("internal--show-temp-message"), text), body, "funcall");
    }

    /** Show TEXT unless it is nil, and return a function that brings back what the echo area had. */
    @Defun("internal--show-temp-message")
    Object showTempMessage(Object text) {
        if (text == NIL) return lisp.intern("ignore");
        LispString previous = currentMessage();
        lisp.message(toText(text));
        link.showProgress(true);
        return JavaFunction.running("restore-message", () -> show(previous));
    }

    /** Return the *Messages* buffer, making it if need be. */
    @Defun
    public Buffer messagesBuffer() {
        Buffer log = buffers.find(LOG_NAME);
        if (log != null) return log;
        log = buffers.getOrCreate(LOG_NAME);
        log.setLocal(UndoRecorder.UNDO_LIST, T);
        log.setLocal(MajorModes.MAJOR_MODE, lisp.intern("messages-buffer-mode"));
        log.setLocal(MajorModes.MODE_NAME, "Messages");
        log.setLocal("buffer-read-only", T);
        if (lisp.isTrue("special-mode-map")) log.setLocal(ActiveKeymaps.LOCAL_MAP, lisp.value("special-mode-map"));
        return log;
    }

    /** The major mode of the *Messages* buffer. */
    @MajorMode(value = "Messages", parent = "special-mode")
    void messagesBufferMode() {
        lisp.set(UndoRecorder.UNDO_LIST, T);
    }

    /** Adds a line to *Messages*. A repeated line is counted, and "Saving...done" replaces "Saving...". */
    public void log(String text) {
        Object limit = lisp.value(LOG_MAX);
        if (limit == NIL || text.isEmpty()) return;
        Buffer log = Messages_Calls.messagesBuffer(lisp);
        try (Restore selected = buffers.select(log);
                Restore widened = buffers.saveRestriction();
                Restore writable = lisp.bind("inhibit-read-only", T);
                Restore quiet = lisp.bind("inhibit-modification-hooks", T);
                Restore keepMark = lisp.bind("deactivate-mark", NIL)) {
            log.widen();
            boolean follows = log.point() == log.end();
            Windows windows = this.windows.ifMade();
            Window window = windows == null ? null : windows.showing(log);
            boolean windowFollows = window != null && window.point() == log.end();
            boolean untouched = log.contents().charsTick() == lastLogTick;
            repeats = untouched && text.equals(lastLogged) ? repeats + 1 : 1;
            boolean replaces = repeats > 1 || (untouched && lastLogged.endsWith("...") && text.startsWith(lastLogged));
            long start = replaces ? log.clamp(lastLogStart) : log.end();
            log.replace(start, log.end(), repeats > 1 ? text + " [" + repeats + " times]\n" : text + "\n");
            long length = log.end() - start;
            if (limit instanceof Long lines && log.rope().newlineCount() > lines)
                log.delete(1, log.lineStart(log.end(), -lines));
            if (follows) log.setPoint(log.end());
            if (window != null && windowFollows) window.setPoint(log.end());
            lastLogged = text;
            lastLogStart = log.end() - length;
            lastLogTick = log.contents().charsTick();
        }
    }

    /** Writes the text as UTF-8, after whatever is waiting on standard output. */
    private void write(OutputStream stream, LispString text) {
        try {
            lisp.host().out().flush();
            TextEncoder.write(text.toRope(), Coding.UTF_8_UNIX, stream);
            stream.flush();
        } catch (IOException e) {
            throw LispError.signal("file-error", "Cannot write output", String.valueOf(e.getMessage()));
        }
    }
}
