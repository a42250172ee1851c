package stipple.app.system.proced;

import static stipple.app.system.proced.ProcedMarks_Calls.procedMarkedProcesses;
import static stipple.app.system.proced.ProcedMode_Calls.procedUpdate;
import static stipple.core.lisp.builtin.TypePredicates_Calls.equal;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.process.SynchronousProcesses_Calls.callProcess;
import static stipple.core.process.SystemProcesses_Calls.processAttributes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;

/** Signals listed processes, and changes their priority. */
@Feature("proced")
final class ProcedActions {
    /** What sends a signal: a function of a process's number and the signal that returns 0 for success, or a program like kill. */
    @Defvar("signal-process")
    static final String SIGNALLER = "proced-signal-function";

    /** The signals that are offered for completion, as an alist whose keys are their names. */
    @Defvar(
            "((\"HUP\") (\"INT\") (\"QUIT\") (\"ABRT\") (\"KILL\") (\"ALRM\") (\"TERM\") (\"CONT\") (\"STOP\") (\"TSTP\") (\"USR1\") (\"USR2\"))")
    static final String SIGNALS = "proced-signal-list";

    /** The program that changes a process's priority. */
    @Defvar("\"renice\"")
    static final String RENICE = "proced-renice-command";

    /** Run after signals have been sent. */
    @Defvar
    static final String SIGNAL_HOOK = "proced-after-send-signal-hook";

    private final Lisp lisp;
    private final Prompts prompts;
    private final ProcedListing listing;

    ProcedActions(Lisp lisp, Prompts prompts, ProcedListing listing) {
        this.lisp = lisp;
        this.prompts = prompts;
        this.listing = listing;
    }

    /** Send SIGNAL, a name or a number, to PROCESSES, a list like `proced-process-alist'; by default to the marked ones, or this line's. */
    @Command(
            reader = "askSignal",
            keys = {ProcedMode.KEY + "k", ProcedMode.KEY + "x"})
    void procedSendSignal(Object signal, @Opt Object processes) {
        listing.requireMode();
        String name = signal instanceof LispString || signal instanceof Long ? signal.toString() : symbolName(signal);
        Object code = name.matches("[0-9]{1,3}") ? Long.valueOf(name) : lisp.intern(name);
        act(
                "Sent " + name + " to ",
                processes,
                pid -> lisp.value(SIGNALLER) instanceof LispString program
                        ? runs(program.toString(), "-" + name, pid)
                        : lisp.funcall(lisp.value(SIGNALLER), pid, code).equals(0L));
        lisp.runHook(SIGNAL_HOOK);
    }

    List<Object> askSignal() {
        Object chosen = toLisp(procedMarkedProcesses(lisp));
        try (Restore anyCase = lisp.bind("completion-ignore-case", T)) {
            return List.of(
                    prompts.completingRead(
                            "Send signal to " + describe(chosen) + " (default TERM): ",
                            lisp.value(SIGNALS),
                            NIL,
                            NIL,
                            NIL,
                            NIL,
                            LispString.of("TERM")),
                    chosen);
        }
    }

    /** Give the nice value PRIORITY to PROCESSES, which are as in `proced-send-signal'. */
    @Command(reader = "askPriority", keys = ProcedMode.KEY + "r")
    void procedRenice(long priority, @Opt Object processes) {
        listing.requireMode();
        act("Reniced ", processes, pid -> runs(lisp.textValue(RENICE), Long.toString(priority), pid));
    }

    List<Object> askPriority() {
        Object chosen = toLisp(procedMarkedProcesses(lisp));
        return List.of(prompts.readNumber("Renice " + describe(chosen) + " to: "), chosen);
    }

    private static String describe(Object chosen) {
        List<ListedProcess> processes = ProcedListing.parse(chosen);
        if (processes.size() != 1) return processes.size() + " processes";
        return processes.get(0).pid() + " (" + processes.get(0).get("comm") + ")";
    }

    private boolean runs(String program, String argument, long pid) {
        return toLisp(callProcess(lisp, program, NIL, NIL, false, argument, Long.toString(pid)))
                .equals(0L);
    }

    private void act(String done, Object given, LongPredicate action) {
        Object chosen = given == NIL ? toLisp(procedMarkedProcesses(lisp)) : given;
        List<String> failures = new ArrayList<>();
        for (ListedProcess process : ProcedListing.parse(chosen)) {
            lisp.pollQuit();
            if (!isStillThere(process)) failures.add(process.pid() + " has ended");
            else if (!action.test(process.pid())) failures.add(process.pid() + " was not permitted");
        }
        procedUpdate(lisp, true, true);
        if (!failures.isEmpty())
            throw LispError.userError("Failed for " + failures.size() + " of " + Values.length(chosen) + ": "
                    + String.join(", ", failures));
        lisp.message(done + describe(chosen));
    }

    /** The number of a process that has ended may be another's by now. */
    private boolean isStillThere(ListedProcess process) {
        ListedProcess now = new ListedProcess(process.pid(), toLisp(processAttributes(lisp, process.pid())));
        return now.attributes() != NIL
                && (process.get("start") == NIL || equal(lisp, process.get("start"), now.get("start")));
    }
}
