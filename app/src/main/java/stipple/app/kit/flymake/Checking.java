package stipple.app.kit.flymake;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.primitives.BufferVariables_Calls.localVariableP;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.lisp.builtin.Format_Calls.formatMessage;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listed;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runWithIdleTimer;
import static stipple.core.mode.ElDocModes_Calls.eldocMode;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Asks the back ends to check a buffer, and takes their reports. */
@Feature("flymake")
@Provides
public final class Checking {
    /**
     * The back ends. Each gets a function to report to, and the keys :recent-changes, :changes-start and :changes-end. Now
     * or later, it calls that with a list of diagnostics and perhaps :region (START . END), or with :panic and an :explanation.
     */
    @Defvar
    static final String BACK_ENDS = "flymake-diagnostic-functions";

    /** The back ends that come with major modes, as (MODE . FUNCTION). They count unless `flymake-diagnostic-functions' is local and lacks t. */
    @Defvar("""
            ((emacs-lisp-mode . elisp-flymake-byte-compile) (python-mode . python-flymake) (c-mode . flymake-cc)
             (c++-mode . flymake-cc) (sh-mode . sh-shellcheck-flymake))""")
    static final String OF_MODES = "flymake-mode-backends";

    /** For how many seconds typing must pause before a check; nil checks only on saving or request. */
    @Defvar("0.5")
    static final String PAUSE = "flymake-no-changes-timeout";

    /** Non-nil checks when `flymake-mode' is turned on. */
    @Defvar("t")
    static final String AT_START = "flymake-start-on-flymake-mode";

    /** Non-nil checks when the buffer is saved. */
    @Defvar("t")
    static final String AT_SAVE = "flymake-start-on-save-buffer";

    private static final String LOG = "*Flymake log*";
    private static final String MENU = """
            ("Flymake" ["Next Problem" flymake-goto-next-error] ["Previous Problem" flymake-goto-prev-error] ["Check Now" flymake-start] "--"
             ["List the Problems" flymake-show-buffer-diagnostics] ["List the Project's Problems" flymake-show-project-diagnostics]
             ["Show the Log" flymake-switch-to-log-buffer] "--" ["Turn Off" flymake-mode])""";
    private static final Map<String, String> HOOKS = Map.of(
            "after-change-functions", "flymake-after-change-function",
            "after-save-hook", "flymake-after-save-hook",
            "after-revert-hook", "flymake-after-save-hook",
            "change-major-mode-hook", "flymake--turn-off",
            "eldoc-documentation-functions", "flymake-eldoc-function");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Hooks hooks;
    private final DiagnosticMarks marks;
    private final Lazy<DiagnosticLists> lists;

    Checking(Lisp lisp, Buffers buffers, Hooks hooks, DiagnosticMarks marks, Lazy<DiagnosticLists> lists) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.hooks = hooks;
        this.marks = marks;
        this.lists = lists;
    }

    /** Check the buffer whenever typing pauses, and mark the problems. The mode line counts the errors, warnings and notes. */
    @MinorMode(menu = MENU)
    void flymakeMode(boolean on) {
        HOOKS.forEach((hook, function) -> {
            if (on) addHook(lisp, lisp.intern(hook), lisp.intern(function), NIL, true);
            else removeHook(lisp, lisp.intern(hook), lisp.intern(function), true);
        });
        CheckState reports = reports();
        if (reports.timer != NIL) cancelTimer(lisp, reports.timer);
        for (Object backEnd : List.copyOf(reports.backEnds.keySet())) forget(backEnd);
        changed();
        if (on && lisp.isTrue("global-eldoc-mode") && !lisp.isTrue("eldoc-mode")) eldocMode(lisp, 1);
        if (on && lisp.isTrue(AT_START)) Checking_Calls.flymakeStart(lisp, T);
    }

    /** Turn `flymake-mode' off. */
    @Defun("flymake--turn-off")
    void turnOff() {
        Checking_Calls.flymakeMode(lisp, -1);
    }

    /** Note the change from START to END, and check after a pause. */
    @Defun
    void flymakeAfterChangeFunction(long start, long end, Object unusedLength) {
        Buffer buffer = buffers.current();
        CheckState reports = reports();
        reports.changes =
                cons(list(start, end, buffer.plainSubstring(buffer.clamp(start), buffer.clamp(end))), reports.changes);
        if (lisp.isTrue(PAUSE)) checkAfter(lisp.value(PAUSE), false);
    }

    /** Check, if `flymake-start-on-save-buffer' says so. */
    @Defun
    void flymakeAfterSaveHook() {
        if (lisp.isTrue(AT_SAVE)) Checking_Calls.flymakeStart(lisp, T);
    }

    private void checkAfter(Object seconds, boolean force) {
        Buffer buffer = buffers.current();
        if (reports().timer != NIL) cancelTimer(lisp, reports().timer);
        reports().timer = runWithIdleTimer(lisp, seconds, NIL, JavaFunction.running("flymake-start", () -> {
            if (!buffer.isLive() || !buffer.isTrue("flymake-mode")) return;
            try (Restore current = buffers.select(buffer)) {
                Checking_Calls.flymakeStart(lisp, NIL, force);
            }
        }));
    }

    List<Object> readForce() {
        return List.of(NIL, lisp.value("current-prefix-arg"));
    }

    /** Check the buffer now, or with DEFERRED when the editor is next idle. With FORCE, a prefix argument, try disabled back ends again. */
    @Command(reader = "readForce")
    void flymakeStart(@Opt Object deferred, boolean force) {
        if (!lisp.isTrue("flymake-mode"))
            throw LispError.userError("Flymake is not on in this buffer; try M-x flymake-mode");
        if (deferred != NIL) {
            checkAfter(0L, force);
            return;
        }
        CheckState reports = reports();
        if (reports.timer != NIL) cancelTimer(lisp, reports.timer);
        List<Object> wanted = backEnds();
        for (Object known : List.copyOf(reports.backEnds.keySet())) if (!wanted.contains(known)) forget(known);
        List<Object> keys = changeKeys(reports.changes);
        reports.changes = NIL;
        for (Object backEnd : wanted) {
            CheckState.OfBackEnd state =
                    reports.backEnds.computeIfAbsent(backEnd, unused -> new CheckState.OfBackEnd());
            if (state.disabledBecause == null || force) run(backEnd, state, keys);
        }
        changed();
    }

    private List<Object> changeKeys(Object changes) {
        if (changes == NIL) return List.of();
        List<Object> all = toList(changes);
        return List.of(
                lisp.intern(":recent-changes"),
                changes,
                lisp.intern(":changes-start"),
                all.stream().mapToLong(change -> toLong(car(change))).min().orElse(1),
                lisp.intern(":changes-end"),
                all.stream().mapToLong(change -> toLong(cadr(change))).max().orElse(1));
    }

    private List<Object> backEnds() {
        Set<Object> all = new LinkedHashSet<>(hooks.functions(lisp.intern(BACK_ENDS)));
        if (!localVariableP(lisp, lisp.intern(BACK_ENDS)) || memq(T, listed(lisp.value(BACK_ENDS))) != NIL)
            for (Object entry : toList(lisp.value(OF_MODES)))
                if (derivedModeP(lisp, car(entry)) != NIL) all.add(cdr(entry));
        return List.copyOf(all);
    }

    private void run(Object backEnd, CheckState.OfBackEnd state, List<Object> keys) {
        Buffer buffer = buffers.current();
        Object token = new Object();
        state.token = token;
        state.reported = false;
        state.disabledBecause = null;
        List<Object> arguments = new ArrayList<>(keys);
        arguments.add(0, new JavaFunction("flymake-report", call -> {
            Object options = cdr(list(call));
            boolean counts =
                    state.token == token || (state.token != null && Plists.get(options, lisp.intern(":force")) != NIL);
            if (buffer.isLive() && counts)
                try (Restore current = buffers.select(buffer)) {
                    take(backEnd, state, car(list(call)), options);
                    changed();
                }
            return NIL;
        }));
        try (Restore current = buffers.select(buffer)) {
            lisp.funcall(backEnd, arguments.toArray());
        } catch (LispError failure) {
            if (!failure.is(lisp, "error")) throw failure;
            disable(backEnd, state, failure.message(lisp));
        }
    }

    /** The first report of a check replaces the last check's, and later ones add to it; one with a region replaces what is there. */
    private void take(Object backEnd, CheckState.OfBackEnd state, Object report, Object options) {
        if (isSymbol(report, ":panic")) {
            disable(
                    backEnd,
                    state,
                    Plists.get(options, lisp.intern(":explanation")).toString());
            return;
        }
        if ((report != NIL && !(report instanceof Cons))
                || !toList(report).stream().allMatch(Diagnostic.class::isInstance)) {
            disable(backEnd, state, "Its report is not a list of diagnostics");
            return;
        }
        if (Plists.get(options, lisp.intern(":region")) instanceof Cons region)
            drop(
                    state,
                    old -> old.overlay.buffer() == null
                            || (old.overlay.end() >= toLong(region.car) && old.overlay.start() <= toLong(region.cdr)));
        else if (!state.reported) drop(state, old -> true);
        state.reported = true;
        for (Diagnostic diagnostic : Conversions.each(report, Diagnostic.class::cast)) {
            diagnostic.backEnd = backEnd;
            state.diagnostics.add(diagnostic);
            if (diagnostic.locus == buffers.current()
                    || (diagnostic.locus instanceof LispString file
                            && getFileBuffer(lisp, file.toString()) == buffers.current())) marks.show(diagnostic);
        }
    }

    private static void drop(CheckState.OfBackEnd state, Predicate<Diagnostic> outdated) {
        state.diagnostics.removeIf(diagnostic -> {
            if (!outdated.test(diagnostic)) return false;
            diagnostic.overlay.delete();
            return true;
        });
    }

    private void forget(Object backEnd) {
        CheckState.OfBackEnd state = reports().backEnds.remove(backEnd);
        if (state == null) return;
        state.token = null;
        drop(state, old -> true);
    }

    private void disable(Object backEnd, CheckState.OfBackEnd state, String why) {
        state.disabledBecause = why;
        state.token = null;
        drop(state, old -> true);
        String text = "Flymake disabled " + (backEnd instanceof Symbol ? backEnd : "a back end") + ": " + why;
        Checking_Calls.flymakeLog(lisp, lisp.intern(":warning"), "%s", text);
        lisp.message(text);
    }

    private void changed() {
        marks.markLines();
        DiagnosticLists made = lists.ifMade();
        if (made != null) made.refreshAll();
    }

    /** Add to Flymake's log, at LEVEL, what `format' makes of FORMAT and ARGUMENTS. */
    @Defun
    void flymakeLog(Object level, Object format, Object... arguments) {
        String line = level + " [" + buffers.current().name() + "] " + formatMessage(lisp, format, arguments) + "\n";
        try (Restore current = buffers.select(buffers.getOrCreate(LOG));
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffers.current().setPoint(buffers.current().end());
            buffers.current().insert(line);
        }
    }

    /** Show Flymake's log, which says why back ends were disabled. */
    @Command
    void flymakeSwitchToLogBuffer() {
        switchToBuffer(lisp, buffers.getOrCreate(LOG));
    }

    /** Return the back ends that have answered the last check. */
    @Defun("flymake--backends-that-reported")
    List<Object> reported() {
        return reports().backEndsThat(state -> state.reported && state.disabledBecause == null);
    }

    /** Return the back ends that have answered the last check; with SHOW, name them. */
    @Command("p")
    List<Object> flymakeReportingBackends(@Opt boolean show) {
        return told("Reporting", reported(), show);
    }

    /** Return the back ends that were asked to check and are not disabled; with SHOW, name them. */
    @Command("p")
    List<Object> flymakeRunningBackends(@Opt boolean show) {
        return told("Running", reports().backEndsThat(state -> state.token != null), show);
    }

    /** Return the back ends that have failed; with SHOW, name them. */
    @Command("p")
    List<Object> flymakeDisabledBackends(@Opt boolean show) {
        return told("Disabled", reports().backEndsThat(state -> state.disabledBecause != null), show);
    }

    private List<Object> told(String kind, List<Object> backEnds, boolean show) {
        if (show) lisp.message(kind + " back ends: " + (backEnds.isEmpty() ? "none" : prin1ToString(lisp, backEnds)));
        return backEnds;
    }

    private CheckState reports() {
        return CheckState.of(buffers.current());
    }
}
