package stipple.core.process;

import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.mapconcat;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.process.ProcessFunctions_Calls.processStatus;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.Comparator;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.WindowConfiguration;

/** The list of processes, and the questions that are asked before running ones are killed. */
@Feature("simple")
final class ProcessListing {
    /** Non-nil means ask before leaving the editor while processes run. */
    @Defvar("t")
    static final String CONFIRM = "confirm-kill-processes";

    private static final String ROW = "%-15s %-7s %-7s %-25s %-12s %s";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Processes processes;
    private final Prompts prompts;

    ProcessListing(Lisp lisp, Buffers buffers, Processes processes, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.processes = processes;
        this.prompts = prompts;
    }

    /** A list of the processes. d kills the one on this line, RET shows its buffer, and g lists them again. */
    @MajorMode(value = "Process Menu", parent = "special-mode")
    void processMenuMode() {
        lisp.setLocal("truncate-lines", T);
        lisp.setLocal("header-line-format", String.format(ROW, "Process", "PID", "Status", "Buffer", "TTY", "Command"));
        lisp.setLocal("revert-buffer-function", new JavaFunction("list-processes", unused -> fill(false)));
    }

    /** Show a list of the processes in BUFFER. With QUERY-ONLY, list only those that are asked about on exit. */
    @Command
    void listProcesses(@Opt boolean queryOnly, Object buffer) {
        Buffer listing = buffer == NIL ? buffers.getOrCreate("*Process List*") : buffers.resolveLive(buffer);
        try (Restore current = buffers.select(listing)) {
            ProcessListing_Calls.processMenuMode(lisp);
            fill(queryOnly);
        }
        displayBuffer(lisp, listing);
    }

    private Buffer fill(boolean queryOnly) {
        Buffer listing = buffers.current();
        List<LispProcess> listed = processes.processList();
        listed.sort(Comparator.comparing(LispProcess::name));
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            eraseBuffer(lisp);
            for (LispProcess process : listed) {
                if (!process.isLive()) deleteProcess(lisp, process);
                else if (!queryOnly || process.queryOnExit)
                    insert(lisp, propertize(lisp, row(process) + "\n", lisp.intern("process"), process));
            }
        }
        listing.setPoint(1);
        setBufferModifiedP(lisp, NIL);
        return listing;
    }

    private String row(LispProcess process) {
        Buffer buffer = process.liveBuffer();
        KeywordOptions contact = new KeywordOptions(process.contact);
        Object what = switch (process.kind) {
            case REAL -> mapconcat(lisp, lisp.intern("identity"), process.command, " ");
            case PIPE -> "(pipe)";
            case NETWORK ->
                format(
                        lisp,
                        contact.has(":server") ? "(network server on %s:%s)" : "(network connection to %s:%s)",
                        contact.get(":host"),
                        contact.get(":service"));
        };
        return String.format(
                        ROW,
                        process.name,
                        process.child == null ? "--" : process.child.pid(),
                        toLisp(processStatus(lisp, process)),
                        buffer == null ? "--" : buffer.name(),
                        process.terminal == null ? "--" : process.terminal.name(),
                        what)
                .replace('\n', ' ');
    }

    /** Kill the process on this line. */
    @Command(keys = "process-menu-mode-map: d")
    void processMenuDeleteProcess() {
        Buffer listing = buffers.current();
        long point = listing.point();
        deleteProcess(lisp, processAtPoint());
        fill(false);
        listing.setPoint(listing.lineStart(listing.clamp(point)));
    }

    /** Show the buffer of the process on this line. */
    @Command(keys = "process-menu-mode-map: RET")
    void processMenuVisitBuffer() {
        Buffer buffer = processAtPoint().liveBuffer();
        if (buffer == null) throw LispError.userError("This process has no buffer");
        popToBuffer(lisp, buffer);
    }

    private LispProcess processAtPoint() {
        if (getTextProperty(lisp, buffers.current().point(), lisp.intern("process")) instanceof LispProcess process)
            return process;
        throw LispError.userError("No process on this line");
    }

    /** Return t if the current buffer may be killed: it has no running process, or the user agrees. */
    @Defun
    boolean processKillBufferQueryFunction() {
        LispProcess process = processes.getBufferProcess(buffers.current());
        return process == null
                || !needsQuestion(process)
                || prompts.yesOrNoP("Buffer \"" + buffers.current().name() + "\" has a running process; kill it? ");
    }

    /** Return t if the editor may exit: no process is running, or the user agrees. */
    @Defun
    boolean processKillEmacsQueryFunction() {
        if (!lisp.isTrue(CONFIRM) || processes.processList().stream().noneMatch(ProcessListing::needsQuestion))
            return true;
        Object windows = currentWindowConfiguration(lisp);
        try {
            ProcessListing_Calls.listProcesses(lisp, true);
            return prompts.yesOrNoP("Active processes exist; kill them and exit anyway? ");
        } finally {
            setWindowConfiguration(lisp, as(WindowConfiguration.class, "window-configuration-p", windows));
        }
    }

    private static boolean needsQuestion(LispProcess process) {
        return process.isLive() && process.queryOnExit;
    }
}
