package stipple.app.develop.debugger;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessSentinel;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.comint.Comint;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;

/** Starts and ends the debugger, and connects it to its buffer. */
@Feature("gud")
@Provides
final class Gud {
    /** The buffer of the debugger that was last started. */
    @Defvar
    static final String BUFFER = "gud-comint-buffer";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Comint comint;
    private final SourceMarks marks;
    private final Panels panels;
    private @Nullable Session session;

    Gud(Lisp lisp, Buffers buffers, Comint comint, SourceMarks marks, Panels panels) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.comint = comint;
        this.marks = marks;
        this.panels = panels;
    }

    /**
     * A conversation with a debugger, which shows the source as the program stops. C-c C-n and C-c C-s step, C-c C-r
     * continues, and C-c C-c interrupts. In any buffer the same keys follow C-x C-a.
     */
    @MajorMode(value = "Debugger", parent = "comint-mode", menu = GudCommands.MENU, map = "TAB = completion-at-point")
    void gudMode() {
        lisp.setLocal("comint-prompt-regexp", "^(+\\(?:gdb\\|Pdb\\))+ ");
        lisp.setLocal(Session.OWNED, T);
    }

    @Nullable
    Session current() {
        return session != null && session.process.isLive() && session.console.isLive() ? session : null;
    }

    Session session() {
        Session live = current();
        if (live == null) throw LispError.userError("No debugger is running; start one with M-x gdb or M-x pdb");
        return live;
    }

    /** Runs the command in `default-directory', and leaves its buffer selected. */
    Session start(
            String bufferName, String target, List<String> command, Function<Dialogue.Listener, Dialogue> protocol) {
        Object directory = lisp.value(Buffers.DEFAULT_DIRECTORY);
        Session old = current();
        if (old != null && !yesOrNoP(lisp, "A debugger is running in " + old.console.name() + "; kill it? "))
            throw LispError.userError("Only one debugger can run at a time");
        if (session != null) end(session);
        Buffer console = buffers.getOrCreate(bufferName);
        LispProcess process;
        try (Restore current = buffers.select(console)) {
            lisp.set(Buffers.DEFAULT_DIRECTORY, directory);
            Gud_Calls.gudMode(lisp);
            process = comint.start("gud-" + target, command);
        }
        Session fresh = new Session(lisp, marks, panels, console, process, target, protocol);
        session = fresh;
        lisp.set(BUFFER, console);
        setProcessFilter(lisp, process, lisp.intern("gud-filter"));
        setProcessSentinel(lisp, process, lisp.intern("gud-sentinel"));
        console.setLocal("comint-input-sender", lisp.intern("gud--send"));
        buffers.all().forEach(marks::adopt);
        addHook(lisp, lisp.intern("find-file-hook"), lisp.intern("gud--mark-file"));
        popToBuffer(lisp, console);
        return fresh;
    }

    /** Take TEXT as the output of the debugger PROCESS. */
    @Defun
    void gudFilter(LispProcess process, String text) {
        if (session != null && session.process.equals(process)) session.dialogue.receive(text);
    }

    /** Send the debugger PROCESS the LINE that was typed. */
    @Defun("gud--send")
    void send(LispProcess process, String line) {
        if (session != null && session.process.equals(process)) session.dialogue.type(line);
    }

    /** Take the marks out of the source if the debugger PROCESS has ended, as the text EVENT says. */
    @Defun
    void gudSentinel(LispProcess process, String event) {
        if (session == null || !session.process.equals(process) || process.isLive()) return;
        session.show("\nDebugger " + event);
        end(session);
    }

    private void end(Session ended) {
        session = null;
        if (ended.process.isLive()) deleteProcess(lisp, ended.process);
        if (ended.terminal != null) deleteProcess(lisp, ended.terminal);
        if (ended.console.isLive()) ended.console.setLocal("mode-line-process", list(":%s"));
        for (Buffer panel : ended.panels.values()) if (panel.isLive()) panels.fill(panel, List.of());
        removeHook(lisp, lisp.intern("find-file-hook"), lisp.intern("gud--mark-file"));
        marks.clear();
    }

    /** Mark the breakpoints of the file that has just been visited. */
    @Defun("gud--mark-file")
    void markFile() {
        if (session == null) return;
        marks.adopt(buffers.current());
        session.markBreakpoints();
    }

    /** Shows the buffer without taking the window of the source or of the debugger. */
    void displayBelow(Buffer buffer) {
        displayBuffer(
                lisp,
                buffer,
                lisp.read("((display-buffer-reuse-window display-buffer-at-bottom) (window-height . 0.25))"));
    }
}
