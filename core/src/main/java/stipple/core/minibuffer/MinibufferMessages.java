package stipple.core.minibuffer;

import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.runtime.ErrorConditions_Calls.errorMessageString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.loop.Timers_Calls.runAtTime;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Messages;

/** While the minibuffer is in use, messages are shown in brackets after its text, so that they do not hide it. */
@Feature("minibuffer")
public final class MinibufferMessages {
    /** The seconds for which `minibuffer-message' shows its text. */
    @Defvar("2")
    static final String TIMEOUT = "minibuffer-message-timeout";

    private final Lisp lisp;
    private final Minibuffers minibuffers;
    private final Messages messages;
    private @Nullable Overlay shown;

    MinibufferMessages(Lisp lisp, Minibuffers minibuffers, Messages messages) {
        this.lisp = lisp;
        this.minibuffers = minibuffers;
        this.messages = messages;
    }

    Restore divert() {
        Restore setting = lisp.bind(Messages.SET_MESSAGE_FUNCTION, lisp.intern("set-minibuffer-message"));
        Restore clearing = lisp.bind(Messages.CLEAR_MESSAGE_FUNCTION, lisp.intern("clear-minibuffer-message"));
        return () -> {
            MinibufferMessages_Calls.clearMinibufferMessage(lisp);
            clearing.close();
            setting.close();
        };
    }

    /** Show TEXT after the minibuffer's text until the next key, and return t; or nil if no minibuffer is in use. */
    @Defun
    boolean setMinibufferMessage(LispString text) {
        Buffer buffer = minibuffers.active();
        if (buffer == null) return false;
        MinibufferMessages_Calls.clearMinibufferMessage(lisp);
        boolean bracketed =
                text.toString().strip().startsWith("[") && text.toString().endsWith("]");
        shown = showAtEnd(
                buffer, bracketed ? text : LispString.concat(LispString.of(" ["), text, LispString.of("]")), 1);
        return true;
    }

    /** An overlay that shows the text after the buffer's own, and leaves the cursor before it. */
    Overlay showAtEnd(Buffer buffer, LispString text, long priority) {
        LispString copy = text.substring(0, text.length());
        if (copy.length() > 0) putTextProperty(lisp, 0, 1, lisp.intern("cursor"), T, copy);
        Overlay overlay = new Overlay(true, true);
        overlay.move(buffer, buffer.end(), buffer.end());
        return overlay.put(lisp.intern("after-string"), copy).put(lisp.intern("priority"), priority);
    }

    /** Remove the message that follows the minibuffer's text. */
    @Defun
    void clearMinibufferMessage() {
        if (shown != null) shown.delete();
        shown = null;
    }

    /** Show the message that FORMAT and ARGUMENTS make for a moment: after the minibuffer's text, or in the echo area. */
    @Defun
    public void minibufferMessage(LispString format, Object... arguments) {
        LispString text = arguments.length == 0
                ? format
                : toLispString(apply(lisp, lisp.intern("format-message"), format, list(arguments)));
        if (!MinibufferMessages_Calls.setMinibufferMessage(lisp, text)) {
            lisp.message(text.toString());
        } else if (lisp.value(TIMEOUT) instanceof Number seconds
                && shown != null
                && !lisp.host().batch()) {
            runAtTime(lisp, seconds, NIL, JavaFunction.running("clear-minibuffer-message", shown::delete));
        }
    }

    public void note(String text) {
        MinibufferMessages_Calls.minibufferMessage(lisp, text);
    }

    /** Ring the bell and show the message of ERROR, after CONTEXT, at the end of the minibuffer. */
    @Defun
    void minibufferErrorFunction(Object error, String context, Object unusedSignaller) {
        String text = context + errorMessageString(lisp, error);
        ding(lisp, true);
        messages.log(text);
        note(text);
    }
}
