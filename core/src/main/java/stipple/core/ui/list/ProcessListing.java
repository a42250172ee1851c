package stipple.core.ui.list;

import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.mapconcat;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.process.ProcessFunctions_Calls.processCommand;
import static stipple.core.process.ProcessFunctions_Calls.processContact;
import static stipple.core.process.ProcessFunctions_Calls.processId;
import static stipple.core.process.ProcessFunctions_Calls.processQueryOnExitFlag;
import static stipple.core.process.ProcessFunctions_Calls.processStatus;
import static stipple.core.process.ProcessFunctions_Calls.processTtyName;
import static stipple.core.process.ProcessFunctions_Calls.processType;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.process.KeywordOptions;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;
import stipple.core.window.WindowConfiguration;

/** The list of processes, and the questions that are asked before running ones are killed. */
@Feature("simple")
final class ProcessListing {
    /** Non-nil means ask before leaving the editor while processes run. */
    @Defvar("t")
    static final String CONFIRM = "confirm-kill-processes";

    private static final List<Column> COLUMNS = List.of(
            Column.text("Process", 15),
            Column.text("PID", 7),
            Column.text("Status", 7),
            Column.text("Buffer", 25),
            Column.text("TTY", 12),
            Column.text("Command", 1));

    /** Non-nil lists only the processes that are asked about on exit. */
    @Defvar(local = true, permanent = true)
    static final String QUERY_ONLY = "process-menu-query-only";

    private final Lisp lisp;
    private final ListBuffers lists;
    private final Buffers buffers;
    private final Processes processes;
    private final Prompts prompts;

    ProcessListing(Lisp lisp, Buffers buffers, Processes processes, Prompts prompts, ListBuffers lists) {
        this.lists = lists;
        this.lisp = lisp;
        this.buffers = buffers;
        this.processes = processes;
        this.prompts = prompts;
    }

    /** A list of the processes. d kills the one on this line, RET shows its buffer, and g lists them again. */
    @MajorMode(value = "Process Menu", parent = "tabulated-list-mode")
    void processMenuMode() {
        lists.show(COLUMNS, this::rows);
    }

    /** Show a list of the processes in BUFFER. With QUERY-ONLY, list only those that are asked about on exit. */
    @Command
    void listProcesses(@Opt boolean queryOnly, Object buffer) {
        Buffer listing = buffer == NIL ? buffers.getOrCreate("*Process List*") : buffers.resolveLive(buffer);
        try (Restore current = buffers.select(listing)) {
            lisp.setLocal(QUERY_ONLY, queryOnly);
            listing.setPoint(1);
            ProcessListing_Calls.processMenuMode(lisp);
        }
        displayBuffer(lisp, listing);
    }

    private List<Row> rows() {
        List<LispProcess> listed = processes.processList();
        listed.sort(Comparator.comparing(LispProcess::name));
        List<Row> rows = new ArrayList<>();
        for (LispProcess process : listed) {
            if (!process.isLive()) deleteProcess(lisp, process);
            else if (!lisp.isTrue(QUERY_ONLY) || processQueryOnExitFlag(lisp, process)) rows.add(describe(process));
        }
        return rows;
    }

    private Row describe(LispProcess process) {
        Buffer buffer = process.liveBuffer();
        Stream<Object> cells = Stream.of(
                process.name(),
                toLisp(processId(lisp, process)),
                toLisp(processStatus(lisp, process)),
                buffer == null ? NIL : buffer.name(),
                toLisp(processTtyName(lisp, process)),
                purpose(process));
        return new Row(
                process,
                cells.map(cell -> cell == NIL ? "--" : cell.toString().replace('\n', ' '))
                        .toList());
    }

    private Object purpose(LispProcess process) {
        Object type = toLisp(processType(lisp, process));
        if (isSymbol(type, "real")) return mapconcat(lisp, lisp.intern("identity"), processCommand(lisp, process), " ");
        if (!isSymbol(type, "network")) return "(" + type + ")";
        KeywordOptions contact = new KeywordOptions(processContact(lisp, process, T));
        return format(
                lisp,
                contact.has(":server") ? "(network server on %s:%s)" : "(network connection to %s:%s)",
                contact.get(":host"),
                contact.get(":service"));
    }

    /** Kill the process on this line. */
    @Command(keys = "process-menu-mode-map: d")
    void processMenuDeleteProcess() {
        deleteProcess(lisp, processAtPoint());
        lists.refresh();
    }

    /** Show the buffer of the process on this line. */
    @Command(keys = "process-menu-mode-map: RET")
    void processMenuVisitBuffer() {
        Buffer buffer = processAtPoint().liveBuffer();
        if (buffer == null) throw LispError.userError("This process has no buffer");
        popToBuffer(lisp, buffer);
    }

    private LispProcess processAtPoint() {
        return lists.idHere(LispProcess.class, "No process on this line");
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
        if (!lisp.isTrue(CONFIRM) || processes.processList().stream().noneMatch(this::needsQuestion)) return true;
        Object windows = currentWindowConfiguration(lisp);
        try {
            ProcessListing_Calls.listProcesses(lisp, true);
            return prompts.yesOrNoP("Active processes exist; kill them and exit anyway? ");
        } finally {
            setWindowConfiguration(lisp, as(WindowConfiguration.class, "window-configuration-p", windows));
        }
    }

    private boolean needsQuestion(LispProcess process) {
        return process.isLive() && processQueryOnExitFlag(lisp, process);
    }
}
