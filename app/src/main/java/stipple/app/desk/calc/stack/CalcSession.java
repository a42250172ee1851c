package stipple.app.desk.calc.stack;

import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.core.display.ModeLines_Calls.forceModeLineUpdate;
import static stipple.core.lisp.value.Values.T;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.notation.SyntaxError;
import stipple.app.desk.calc.session.CalcEngine;
import stipple.app.desk.calc.session.ModeVariables;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Runs Calc's commands. Each is one step for undo, and one that fails or is stopped leaves all as it was. */
@Feature("calc")
public final class CalcSession {
    /** Whether a digit or a bracket starts a formula in Calc, as ' does. */
    @Defvar
    public static final String ALGEBRAIC = "calc-algebraic-mode";

    /** Whether Calc says unasked why a result stayed a formula. */
    @Defvar("t")
    static final String AUTO_WHY = "calc-auto-why";

    /** Whether Calc computes the => formulas on its stack again when a variable or a mode changes. */
    @Defvar("t")
    static final String RECOMPUTE = "calc-auto-recompute";

    /** What the keys I, H and K ask of the next command. */
    public enum Flag {
        INV,
        HYP,
        KEEP
    }

    /** Another buffer that follows the stack. */
    public interface Mirror {
        void show(Calc calc, String modeLine);

        /** Stops following, if that buffer is current. Returns whether it was. */
        boolean leave();
    }

    private final Lisp lisp;
    private final CalcEngine engine;
    private final CalcStack stack;
    private final CalcVariables variables;
    private final CalcHistory history;
    private final CalcTrail trail;
    private final StackView view;
    private final Set<Flag> flags = EnumSet.noneOf(Flag.class);
    private List<Expr> lastArguments = List.of();
    private @Nullable Calc calc;
    private @Nullable String why;
    private @Nullable Mirror mirror;
    private boolean modesChanged;

    CalcSession(
            Lisp lisp,
            CalcEngine engine,
            CalcStack stack,
            CalcVariables variables,
            CalcHistory history,
            CalcTrail trail,
            StackView view) {
        this.lisp = lisp;
        this.engine = engine;
        this.stack = stack;
        this.variables = variables;
        this.history = history;
        this.trail = trail;
        this.view = view;
    }

    public void run(Runnable command) {
        List<Expr> before = stack.all();
        boolean done = false;
        calc = null;
        try {
            explaining(command);
            String reason = calc == null ? null : engine.reason();
            if ((modesChanged || variables.wereChanged()) && lisp.isTrue(RECOMPUTE)) explaining(this::recompute);
            flags.clear();
            explaining(this::redraw);
            history.endCommand(new CalcHistory.State(before, variables.takeOverwritten()));
            done = true;
            if (reason != null && hasNewFormula(before)) {
                why = reason;
                if (lisp.isTrue(AUTO_WHY)) lisp.message(reason);
            }
        } finally {
            modesChanged = false;
            calc = null;
            if (!done) abandon(before);
        }
    }

    private void abandon(List<Expr> before) {
        history.restore(new CalcHistory.State(before, variables.takeOverwritten()));
        flags.clear();
        lisp.succeeds("error", this::showModes);
    }

    /** Runs an action, and reports a formula that cannot be read or computed as the user's mistake. */
    public static void explaining(Runnable action) {
        try {
            action.run();
        } catch (SyntaxError e) {
            throw LispError.userError("Bad format: " + e.reason());
        } catch (Refusal e) {
            throw LispError.userError(e.reason());
        }
    }

    private boolean hasNewFormula(List<Expr> before) {
        return stack.size() > 0 && !isConstant(stack.at(1)) && !before.equals(stack.all());
    }

    private void recompute() {
        calc = null;
        stack.replace(
                stack.size(),
                stack.all().stream()
                        .map(x -> x instanceof Call call && call.name().equals("evalto") ? calc().normalize(x) : x)
                        .toList());
    }

    /** Shows the stack again, as for a window of another size. */
    public void redraw() {
        Calc fresh = engine.calc();
        view.redraw(fresh);
        trail.showPointer();
        showModes();
    }

    private void showModes() {
        Calc fresh = engine.calc();
        String summary = ModeSummary.of(fresh.modes(), lisp.isTrue(ALGEBRAIC), flags);
        view.buffer().setLocal("mode-line-buffer-identification", LispString.of(summary));
        if (mirror != null) mirror.show(fresh, summary);
        forceModeLineUpdate(lisp, T);
    }

    public @Nullable Mirror mirror() {
        return mirror;
    }

    public void setMirror(@Nullable Mirror follower) {
        mirror = follower;
    }

    /** The calculation of the running command. */
    public Calc calc() {
        if (calc == null) calc = engine.calc();
        return calc;
    }

    /** Changes a mode, unless the value is one that it cannot have. */
    public void setMode(String variable, Object value) {
        if (ModeVariables.NAMES.contains(variable)) ModeVariables.changed(Modes.STANDARD, variable, value);
        lisp.set(variable, value);
        modesChanged = true;
        calc = null;
    }

    public boolean has(Flag flag) {
        return flags.contains(flag);
    }

    /** Which of four variants the flags choose: none, I, H, or both. */
    public int variant() {
        return (has(Flag.INV) ? 1 : 0) + (has(Flag.HYP) ? 2 : 0);
    }

    public void toggle(Flag flag) {
        if (!flags.remove(flag)) flags.add(flag);
        showModes();
    }

    /** So many values from the top of the stack, to compute with. */
    public List<Expr> arguments(int count) {
        List<Expr> values = stack.top(count);
        if (values.stream().anyMatch(value -> Incomplete.in(value) != null))
            throw LispError.userError("Invalid use of incomplete object");
        return values;
    }

    public Expr top() {
        return arguments(1).get(0);
    }

    public void enter(int used, String tag, Expr result) {
        enter(used, 1, tag, List.of(result));
    }

    /** Puts results in place of the arguments at a level, or after K above them, and notes them in the trail. */
    public void enter(int used, int level, String tag, List<Expr> results) {
        if (used > 0 && !has(Flag.KEEP))
            lastArguments = stack.top(used + level - 1).subList(0, used);
        if (has(Flag.KEEP)) stack.replace(0, results);
        else stack.replace(used, level, results);
        for (int i = 0; i < results.size(); i++) record(i == 0 ? tag : "...", results.get(i));
    }

    public void record(String tag, Expr value) {
        trail.record(tag, calc().format(value), value);
    }

    public List<Expr> lastArguments() {
        return lastArguments;
    }

    /** Why the last result that stayed a formula did so. */
    public @Nullable String why() {
        return why;
    }
}
