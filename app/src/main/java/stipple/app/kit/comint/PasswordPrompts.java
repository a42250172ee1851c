package stipple.app.kit.comint;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.minibuffer.TextReading_Calls.readPasswd;
import static stipple.core.process.ProcessControl_Calls.processSendString;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;

/** Answers a program that asks for a secret, which enters neither the buffer nor the history. */
@Feature("comint")
final class PasswordPrompts {
    /** Output that ends in a match for this asks for a password, which is then read without showing it. */
    @Defvar(
            "\"\\\\(?:pass\\\\(?:word\\\\| ?phrase\\\\|code\\\\|wort\\\\)\\\\|\\\\bPIN\\\\b\\\\|mot de passe\\\\|contraseña\\\\)[^\\n]*[:：]\\\\s-*\\\\'\"")
    static final String PASSWORD_PROMPT = "comint-password-prompt-regexp";

    /** Nil, or a function that gets a prompt for a password and returns the answer, or nil to have the user asked. */
    @Defvar(local = true)
    static final String SOURCE = "comint-password-function";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Processes processes;
    private final Search search;
    private final Comint comint;

    PasswordPrompts(Lisp lisp, Buffers buffers, Processes processes, Search search, Comint comint) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.processes = processes;
        this.search = search;
        this.comint = comint;
    }

    /** If the output TEXT, or the line that it completes, asks for a password, read one without showing it, and send it. */
    @Defun
    void comintWatchForPasswordPrompt(String text) {
        Buffer buffer = buffers.current();
        Comint.Conversation conversation = Comint.Conversation.of(buffer);
        LispProcess process = processes.getBufferProcess(buffer);
        if (process == null || conversation.askingPassword) return;
        String prompt = conversation.promptStart.isSet() && !buffer.isNarrowed()
                ? buffer.text(
                        conversation.promptStart.position(), process.mark().position())
                : text.substring(text.lastIndexOf('\n') + 1);
        if (prompt.length() > Comint.LONGEST_PROMPT || !search.matches(lisp.textValue(PASSWORD_PROMPT), prompt, true))
            return;
        conversation.askingPassword = true;
        // A filter that waited for the user would hold up the wait that it was called from.
        runAtTime(lisp, 0, NIL, JavaFunction.running("read-password", () -> {
            try {
                if (process.isLive()) sendSecret(process, prompt.strip() + " ");
            } finally {
                conversation.askingPassword = false;
            }
        }));
    }

    /** Read a line with PROMPT without showing it, and send it to the program. It is not kept in any history. */
    @Command(name = {"comint-send-invisible", "send-invisible"})
    void comintSendInvisible(@Nullable String prompt) {
        sendSecret(comint.process(), prompt == null ? "Non-echoed text: " : prompt);
    }

    private void sendSecret(LispProcess process, String prompt) {
        Buffer asking = process.liveBuffer();
        Object secret = asking != null && asking.isTrue(SOURCE) ? lisp.funcall(asking.value(SOURCE), prompt) : NIL;
        try (Restore nested = lisp.bind("enable-recursive-minibuffers", T)) {
            if (secret == NIL) secret = readPasswd(lisp, prompt);
        }
        Buffer buffer = process.liveBuffer();
        if (buffer != null) {
            Comint.Conversation.of(buffer).inputEnd.set(buffer, process.mark().position());
            Comint.Conversation.of(buffer).askingPassword = false;
        }
        processSendString(lisp, process, secret + "\n");
    }
}
