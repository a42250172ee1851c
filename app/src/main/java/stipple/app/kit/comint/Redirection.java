package stipple.app.kit.comint;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.acceptProcessOutput;
import static stipple.core.process.ProcessFunctions_Calls.processFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;

/** Sends a program a command whose output, up to the next prompt, goes to another buffer. */
@Feature("comint")
final class Redirection {
    /** The buffer that output is being sent to, or nil. */
    @Defvar(local = true)
    static final String TARGET = "comint-redirect-output-buffer";

    /** The regexp for the prompt that ends the redirection. */
    @Defvar(local = true)
    static final String FINISHED = "comint-redirect-finished-regexp";

    /** Non-nil if redirected output also shows in the conversation. */
    @Defvar(local = true)
    static final String ECHO = "comint-redirect-echo-input";

    /** Non-nil once the redirection has ended. */
    @Defvar(local = true)
    static final String COMPLETED = "comint-redirect-completed";

    /** Functions that get each piece of redirected output and return the text to insert. */
    @Defvar
    static final String FILTERS = "comint-redirect-filter-functions";

    /** Run when a redirection has ended. */
    @Defvar
    static final String HOOK = "comint-redirect-hook";

    /** Non-nil keeps the prompt that ends a redirection in the output. */
    @Defvar
    static final String KEEPS_PROMPT = "comint-redirect-insert-matching-regexp";

    /** Non-nil refuses a redirection if the buffer shows no prompt, which would never end it. */
    @Defvar("t")
    static final String CHECKS = "comint-redirect-perform-sanity-check";

    /** Non-nil lets redirected output go into a read-only buffer. */
    @Defvar
    static final String FORCES = "comint-redirect-subvert-readonly";

    /** Non-nil means say when a redirection has ended. */
    @Defvar
    static final String VERBOSE = "comint-redirect-verbose";

    /** What a redirection has to put back, and the unfinished line of its output. */
    private static final class Diversion {
        Object filter = NIL;
        Object modeLine = NIL;
        String line = "";
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Processes processes;
    private final Hooks hooks;
    private final Search search;

    Redirection(Lisp lisp, Buffers buffers, Processes processes, Hooks hooks, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.processes = processes;
        this.hooks = hooks;
        this.search = search;
    }

    private Diversion diversion() {
        return buffers.current().attachment(Diversion.class, unused -> new Diversion());
    }

    /** Prepare to send the output of the program in BUFFER to TARGET, until the regexp FINISHED matches. With ECHO, show it in both. */
    @Defun
    void comintRedirectSetup(Object target, Object buffer, String finished, @Opt Object echo) {
        try (Restore current = buffers.select(buffers.resolveLive(buffer))) {
            if (!lisp.isTrue(TARGET)) diversion().modeLine = lisp.value("mode-line-process");
            diversion().line = "";
            lisp.set(TARGET, target);
            lisp.set(FINISHED, finished);
            lisp.set(ECHO, echo);
            lisp.set(COMPLETED, NIL);
            lisp.setLocal("mode-line-process", list("", diversion().modeLine, " Redirection"));
        }
    }

    /** End the redirection of this buffer's output. */
    @Command(name = {"comint-redirect-cleanup", "comint-redirect-remove-redirection"})
    void comintRedirectCleanup() {
        LispProcess process = processes.getBufferProcess(buffers.current());
        if (process != null && diversion().filter != NIL) setProcessFilter(lisp, process, diversion().filter);
        diversion().filter = NIL;
        if (lisp.isTrue(TARGET)) lisp.setLocal("mode-line-process", diversion().modeLine);
        lisp.set(TARGET, NIL);
        lisp.set(COMPLETED, T);
    }

    /** Redirect TEXT, the output of PROCESS; if it is to show in the conversation too, pass it to FILTER. */
    @Defun
    void comintRedirectFilter(Object filter, LispProcess process, LispString text) {
        Buffer buffer = process.liveBuffer();
        if (buffer == null) return;
        try (Restore current = buffers.select(buffer)) {
            boolean shown = lisp.isTrue(ECHO) || !lisp.isTrue(TARGET);
            Redirection_Calls.comintRedirectPreoutputFilter(lisp, text);
            if (shown && filter != NIL) lisp.funcall(filter, process, text);
        }
    }

    /** Add TEXT to `comint-redirect-output-buffer', and end the redirection at a prompt. Return what the conversation is to show. */
    @Defun
    Object comintRedirectPreoutputFilter(LispString text) {
        if (!lisp.isTrue(TARGET)) return text;
        Object filtered = text;
        for (Object filter : hooks.functions(lisp.intern(FILTERS)))
            if (filtered != NIL) filtered = lisp.funcall(filter, filtered);
        // The last line is held back, since it may turn out to be the prompt.
        String output = diversion().line + (filtered == NIL ? "" : toText(filtered));
        LispString whole = LispString.of(output);
        Match prompt = search.inString(search.regexp(lisp.textValue(FINISHED), false), whole, 0);
        int cut = output.lastIndexOf('\n') + 1;
        diversion().line = output.substring(cut);
        String ready = prompt == null
                ? output.substring(0, cut)
                : lisp.isTrue(KEEPS_PROMPT)
                        ? output
                        : whole.substring(0, (int) prompt.start()).toString();
        boolean forces = lisp.isTrue(FORCES);
        try (Restore current = buffers.select((Buffer) getBufferCreate(lisp, lisp.value(TARGET)));
                Restore writable = lisp.bind("inhibit-read-only", forces)) {
            buffers.current().setPoint(buffers.current().end());
            buffers.current().insert(ready);
        }
        if (prompt != null) {
            Redirection_Calls.comintRedirectCleanup(lisp);
            if (lisp.isTrue(VERBOSE)) lisp.message("Redirection completed");
            lisp.runHook(HOOK);
        }
        return lisp.isTrue(ECHO) ? text : LispString.of("");
    }

    /** Send COMMAND to this buffer's program, with its output going to TARGET. ECHO and NO-DISPLAY are as in `comint-redirect-send-command-to-process'. */
    @Command("sCommand: \nBOutput Buffer: \nP")
    void comintRedirectSendCommand(String command, Object target, Object echo, @Opt boolean noDisplay) {
        Redirection_Calls.comintRedirectSendCommandToProcess(lisp, command, target, NIL, echo, noDisplay);
    }

    /** Send COMMAND, with its output going to TARGET, to PROCESS or its buffer. With ECHO, the conversation shows it too. NO-DISPLAY does not show TARGET. */
    @Command("sCommand: \nBOutput Buffer: \nbProcess Buffer: \nP")
    void comintRedirectSendCommandToProcess(
            String command, Object target, Object process, Object echo, @Opt boolean noDisplay) {
        LispProcess program = processes.resolve(process);
        Buffer buffer = buffers.resolveLive(toLisp(program.liveBuffer()));
        try (Restore current = buffers.select(buffer)) {
            String prompt = lisp.textValue(ComintInput.PROMPT);
            if (lisp.isTrue(CHECKS)
                    && search.backward(buffer, search.regexp(prompt, false), buffer.end(), buffer.begin()) == null)
                throw LispError.error("No prompt found or `comint-prompt-regexp' not set properly");
            Redirection_Calls.comintRedirectSetup(lisp, target, buffer, prompt, echo);
            if (diversion().filter == NIL) diversion().filter = toLisp(processFilter(lisp, program));
            Object filter = diversion().filter;
            setProcessFilter(lisp, program, new JavaFunction("comint-redirect-filter", arguments -> {
                Redirection_Calls.comintRedirectFilter(lisp, filter, program, toLispString(arguments[1]));
                return NIL;
            }));
            lisp.funcall(lisp.value(ComintInput.SENDER), program, command);
        }
        if (!noDisplay) displayBuffer(lisp, getBufferCreate(lisp, target));
    }

    /** Send COMMAND to this buffer's program, and return what GROUP of REGEXP matches in its output, each time. */
    @Defun
    List<Object> comintRedirectResultsList(String command, String regexp, int group) {
        return Redirection_Calls.comintRedirectResultsListFromProcess(
                lisp, processes.resolve(NIL), command, regexp, group);
    }

    /** Send PROCESS the COMMAND, and return what GROUP of REGEXP matches in its output, each time. */
    @Defun
    List<Object> comintRedirectResultsListFromProcess(LispProcess process, String command, String regexp, int group) {
        Buffer conversation = buffers.resolveLive(toLisp(process.liveBuffer()));
        Buffer output = buffers.generate(" *Comint Redirect Work Buffer*");
        try {
            Redirection_Calls.comintRedirectSendCommandToProcess(lisp, command, output, process, NIL, true);
            while (process.isLive() && !conversation.isTrue(COMPLETED)) acceptProcessOutput(lisp, process);
            List<Object> found = new ArrayList<>();
            long at = output.text(1, output.lineEnd(1)).equals(command) ? output.lineEnd(1) : 1;
            for (Match match;
                    at <= output.end()
                            && (match = search.forward(output, search.regexp(regexp), at, output.end())) != null;
                    at = Math.max(match.end(), match.start() + 1))
                found.add(
                        group >= 0 && group < match.groups() && match.has(group)
                                ? output.plainSubstring(match.start(group), match.end(group))
                                : NIL);
            return found;
        } finally {
            if (conversation.isLive())
                try (Restore current = buffers.select(conversation)) {
                    Redirection_Calls.comintRedirectCleanup(lisp);
                }
            killBuffer(lisp, output);
        }
    }
}
