package stipple.app.desk.calc.engine;

import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.mapParts;
import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.app.desk.calc.value.Exprs.substituted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.notation.FormulaPrinter;
import stipple.app.desk.calc.notation.FormulaReader;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Sdev;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Exprs;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/**
 * Calculates under one set of modes. {@link #evaluate}, {@link #normalize} and {@link #call} leave a call that is
 * refused as it is written; {@link #apply} and the operators pass the {@link Refusal} on to their caller.
 */
public final class Calc {
    private static final int POLL_MILLISECONDS = 20;
    private static final int DEEPEST = 200;
    private static final Set<String> CONSTANTS = Set.of("pi", "e", "i", "phi", "gamma");

    private static final Set<String> UNEVALUATED = Set.of("quote", "lambda", "evalto");

    private final FunctionTable table;
    private final Modes modes;
    private final Surroundings surroundings;
    private final Reals reals;
    private final int depth;

    public Calc(FunctionTable table, Modes modes, Surroundings surroundings) {
        this(table, modes, surroundings, 0);
    }

    private Calc(FunctionTable table, Modes modes, Surroundings surroundings, int depth) {
        this.depth = depth;
        this.table = table;
        this.modes = modes;
        this.surroundings = surroundings;
        this.reals = new Reals(modes.precision(), modes.get(Modes.FRACTIONS));
    }

    public FunctionTable table() {
        return table;
    }

    public Modes modes() {
        return modes;
    }

    public Reals reals() {
        return reals;
    }

    public <V> Calc with(Modes.Setting<V> setting, V value) {
        return new Calc(table, modes.with(setting, value), surroundings, depth);
    }

    /** For a formula that came out of a variable or a nameless function, and so may lead back to itself. */
    private Calc deeper() {
        if (depth >= DEEPEST) throw new Refusal("Recursion is too deep");
        return new Calc(table, modes, surroundings, depth + 1);
    }

    /** The same with more digits, for intermediate results; {@link #rounded} brings them back. */
    public Calc wider(int digits) {
        return with(Modes.PRECISION, modes.precision() + digits);
    }

    /** Lets C-g stop the calculation. Every call of a function polls, so only other loops need to. */
    public void poll() {
        surroundings.poll();
    }

    /**
     * Does work that cannot poll, such as one call of a library. If it may be slow it runs on a thread of its own, which
     * C-g abandons, so it must touch nothing but values.
     */
    public <V> V unpolled(boolean slow, Supplier<V> work) {
        if (!slow) return work.get();
        FutureTask<V> task = new FutureTask<>(work::get);
        Thread worker = new Thread(task, "calc");
        worker.setDaemon(true);
        worker.start();
        while (true) {
            try {
                return task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                poll();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new Refusal("Interrupted");
            } catch (ExecutionException e) {
                throw e.getCause() instanceof Refusal refusal ? refusal : Refusal.outOfRange();
            }
        }
    }

    public Expr parse(String text) {
        return FormulaReader.read(text, modes);
    }

    public FormulaPrinter printer() {
        return new FormulaPrinter(modes, this::poll);
    }

    public String format(Expr x) {
        return printer().print(x);
    }

    public @Nullable Expr variable(String name) {
        return surroundings.variable(name);
    }

    /** What becomes of a formula that the user enters: it is simplified as far as the simplification mode says. */
    public Expr evaluate(Expr x) {
        return switch (modes.get(Modes.SIMPLIFY)) {
            case NONE -> x;
            case NUM -> constantsOnly(x);
            case BASIC -> normalize(x);
            case BINARY -> {
                Expr value = normalize(x);
                yield value instanceof Real ? call("clip", call("round", value)) : value;
            }
            case ALG -> simplified("simplify", normalize(x));
            case EXT -> simplified("esimplify", normalize(x));
            case UNITS -> simplified("usimplify", normalize(x));
        };
    }

    private Expr simplified(String function, Expr x) {
        if (isConstant(x) || !table.has(function)) return x;
        Expr result = call(function, x);
        return isCall(result, function, 1) ? x : result;
    }

    private Expr constantsOnly(Expr x) {
        Expr inner = mapParts(x, this::constantsOnly);
        return partsOf(inner).stream().allMatch(Exprs::isConstant) ? normalize(inner) : inner;
    }

    /** Computes every call from the inside out, with the default simplifications. Variables stay. */
    public Expr normalize(Expr x) {
        poll();
        if (x instanceof Call call) {
            if (table.isSpecial(call.name())) return call(call.name(), call.args());
            List<Expr> args = new ArrayList<>(call.args().size());
            for (Expr arg : call.args()) args.add(normalize(arg));
            return call(call.name(), args);
        }
        if (x instanceof Vec vector) return vector.map(this::normalize);
        if (x instanceof Complex z) return isZero(z.im()) ? rounded(z.re()) : rounded(z);
        if (x instanceof Polar z) return call("makepolar", z.radius(), z.angle());
        if (x instanceof Sdev form) return call("sdev", normalize(form.mean()), normalize(form.deviation()));
        if (x instanceof Interval range) {
            return call("intv", integer(range.ends()), normalize(range.low()), normalize(range.high()));
        }
        return rounded(x);
    }

    /** Puts in the values of stored variables and of constants such as pi, then normalizes. */
    public Expr withValues(Expr x) {
        return deeper().normalize(valuesPut(x, List.of()));
    }

    private Expr valuesPut(Expr x, List<String> open) {
        poll();
        if (x instanceof Call call && UNEVALUATED.contains(call.name())) return x;
        if (isCall(x, "assign", 2)) return formula("assign", left(x), valuesPut(right(x), open));
        if (!(x instanceof Var variable)) return mapParts(x, part -> valuesPut(part, open));
        if (open.contains(variable.name())) return x;
        Expr stored = variable(variable.name());
        if (stored == null)
            return CONSTANTS.contains(variable.name()) && !modes.get(Modes.SYMBOLIC) ? apply("constantvalue", x) : x;
        List<String> deeper = new ArrayList<>(open);
        deeper.add(variable.name());
        return valuesPut(stored, deeper);
    }

    /** Rounds every float in a value to this precision. */
    public Expr rounded(Expr x) {
        if (x instanceof Flt real)
            return real.value().precision() > modes.precision()
                    ? new Flt(real.value().round(reals.context()))
                    : x;
        if (x instanceof Complex z) return new Complex((Real) rounded(z.re()), (Real) rounded(z.im()));
        if (x instanceof Polar z) return new Polar((Real) rounded(z.radius()), (Real) rounded(z.angle()));
        return mapParts(x, this::rounded);
    }

    public Expr call(String name, Expr... args) {
        return call(name, List.of(args));
    }

    /** Calls a function on normalized arguments. */
    public Expr call(String name, List<Expr> args) {
        try {
            return apply(name, args);
        } catch (Refusal refusal) {
            Call unchanged = new Call(name, args);
            surroundings.refused(refusal.reason(), unchanged);
            return unchanged;
        }
    }

    public Expr apply(String name, Expr... args) {
        return apply(name, List.of(args));
    }

    public Expr apply(String name, List<Expr> args) {
        poll();
        Expr result = table.has(name) ? table.apply(this, name, args) : surroundings.userFunction(name, args);
        return result != null ? result : new Call(name, args);
    }

    /** Calls a function that is a value: a name, or a nameless function such as {@code <#1 + 1>}. */
    public Expr invoke(Expr function, List<Expr> args) {
        if (function instanceof Var name) return call(name.name(), args);
        if (!(function instanceof Call lambda) || !lambda.is("lambda", args.size() + 1)) {
            throw Refusal.expected("a function of " + args.size() + (args.size() == 1 ? " argument" : " arguments"));
        }
        Map<Expr, Expr> bindings = new HashMap<>();
        for (int i = 0; i < args.size(); i++) bindings.put(lambda.arg(i), args.get(i));
        return deeper().normalize(substituted(lambda.arg(args.size()), bindings));
    }

    public Expr add(Expr a, Expr b) {
        return apply("add", a, b);
    }

    public Expr sub(Expr a, Expr b) {
        return apply("sub", a, b);
    }

    public Expr mul(Expr a, Expr b) {
        return apply("mul", a, b);
    }

    public Expr div(Expr a, Expr b) {
        return apply("div", a, b);
    }

    public Expr pow(Expr a, Expr b) {
        return apply("pow", a, b);
    }

    public Expr neg(Expr x) {
        return x instanceof Real real ? Reals.negate(real) : apply("neg", x);
    }

    public Expr sqrt(Expr x) {
        return apply("sqrt", x);
    }
}
