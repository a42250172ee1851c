package stipple.app.desk.calc.solving;

import static stipple.app.desk.calc.value.Exprs.HALF;
import static stipple.app.desk.calc.value.Exprs.NAN;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.app.desk.calc.value.Exprs.substituted;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Sdev;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Refusal;

/** Fits a model to data by least squares, and interpolates. */
public final class Fitting {
    private static final int STEPS = 200;

    private final Calc calc;
    private final Calc wide;
    private final Expr model;
    private final List<Expr> parameters;
    private final List<Expr> residuals = new ArrayList<>();
    private boolean weighted;

    private Fitting(Calc calc, List<Expr> args) {
        this.calc = calc;
        wide = Numerically.working(calc, 2 * calc.modes().precision() + 10);
        model = isCall(args.get(0), "eq", 2) ? right(args.get(0)) : args.get(0);
        List<Expr> variables = Terms.listed(args.get(1));
        parameters = Terms.listed(args.get(2));
        parameters.forEach(Terms::variable);
        Vec data = Arguments.matrix(args.get(3));
        if (data.size() != variables.size() + 1
                || parameters.isEmpty()
                || data.row(0).size() < parameters.size()) throw Refusal.dimensions();
        for (int column = 0; column < data.row(0).size(); column++) {
            Map<Expr, Expr> point = new HashMap<>();
            for (int i = 0; i < variables.size(); i++)
                point.put(variables.get(i), Arguments.real(data.row(i).get(column)));
            Expr y = data.row(variables.size()).get(column);
            weighted |= y instanceof Sdev;
            Sdev measured = y instanceof Sdev form ? form : new Sdev(y, ONE);
            residuals.add(
                    formula("div", formula("sub", substituted(model, point), measured.mean()), measured.deviation()));
        }
    }

    public static void define(FunctionTable table) {
        for (String name : List.of("fit", "efit", "xfit"))
            table.define(name, 4, 4, (calc, args) -> new Fitting(calc, args).result(name));
        table.binary(
                "polint",
                (calc, data, x) -> x instanceof Vec all
                        ? all.map(each -> interpolated(calc, data, each))
                        : interpolated(calc, data, x));
    }

    private Map<Expr, Expr> bound(Vec values) {
        Map<Expr, Expr> bindings = new HashMap<>();
        for (int i = 0; i < values.size(); i++) bindings.put(parameters.get(i), values.get(i));
        return bindings;
    }

    private Vec misses(Expr values) {
        return ((Vec) wide.withValues(substituted(new Vec(residuals), bound(Arguments.vector(values)))))
                .map(Arguments::real);
    }

    private Expr squares(Expr values) {
        Vec misses = misses(values);
        return wide.mul(misses, misses);
    }

    /** One row for each parameter. */
    private Vec slopes(Expr values) {
        Expr nudge = new Flt(BigDecimal.ONE.scaleByPowerOfTen(-calc.modes().precision() - 6));
        Vec here = misses(values);
        return Arguments.matrix(wide.apply("idn", nudge, integer(parameters.size())))
                .map(axis -> wide.div(wide.sub(misses(wide.add(values, axis)), here), nudge));
    }

    private Expr curvature(Vec slopes) {
        return wide.mul(slopes, wide.apply("trn", slopes));
    }

    /** Gauss and Newton's steps, damped as Levenberg's are whenever they fail. A linear model needs just one. */
    private Vec best() {
        Expr values = new Vec(Collections.nCopies(parameters.size(), new Flt(BigDecimal.ONE)));
        Expr damping = ZERO;
        for (int i = 0; i < STEPS; i++) {
            Vec slopes = slopes(values);
            try {
                Expr damped = wide.add(curvature(slopes), wide.apply("idn", damping, integer(parameters.size())));
                Vec step = Arguments.vector(wide.div(wide.mul(slopes, misses(values)), damped));
                Vec next = Arguments.vector(wide.sub(values, step));
                int digits = calc.modes().precision() + 4;
                if (isZero(damping)
                        && Numerically.isNegligible(wide, step, wide.add(wide.apply("abs", next), ONE), digits)) {
                    return next.map(
                            value -> Numerically.isNegligible(wide, value, next, 2 * digits - 6) ? ZERO : value);
                }
                if (Ordering.compare(squares(next), squares(values)) <= 0) {
                    values = next;
                    damping = Ordering.compare(damping, HALF) < 0 ? ZERO : wide.div(damping, integer(10));
                    continue;
                }
            } catch (Refusal refusal) {
                // A singular matrix, or a step out of the model's domain: more damping mends both.
            }
            damping = isZero(damping) ? new Flt(new BigDecimal("0.001")) : wide.mul(damping, integer(10));
        }
        throw new Refusal("No single best fit was found");
    }

    private Expr result(String kind) {
        Vec values = best();
        if (kind.equals("fit")) return calc.normalize(substituted(model, bound(values)));
        Expr squares = squares(values);
        int freedom = residuals.size() - parameters.size();
        Vec covariance = Arguments.matrix(wide.apply("inv", curvature(slopes(values))));
        Expr variance = weighted ? ONE : wide.div(squares, integer(Math.max(1, freedom)));
        Vec uncertain = new Vec(IntStream.range(0, values.size())
                .mapToObj(i -> calc.rounded(wide.apply(
                        "sdev",
                        values.get(i),
                        wide.sqrt(wide.mul(variance, covariance.row(i).get(i))))))
                .toList());
        Expr fitted = calc.normalize(substituted(model, bound(uncertain)));
        if (kind.equals("efit")) return fitted;
        Expr chance = weighted && freedom > 0 ? calc.call("utpc", calc.rounded(squares), integer(freedom)) : NAN;
        return calc.rounded(vectorOf(fitted, values, covariance, vectorOf(), squares, chance));
    }

    /** Neville's scheme. The last correction estimates the error. */
    private static Expr interpolated(Calc calc, Expr table, Expr x) {
        Vec data = Arguments.matrix(table);
        if (data.size() != 2) throw Refusal.dimensions();
        Calc wide = calc.wider(calc.modes().precision());
        Vec xs = data.row(0);
        List<Expr> ys = new ArrayList<>(data.row(1).items());
        boolean early =
                x instanceof Real && Ordering.compare(wide.mul(TWO, x), wide.add(xs.get(0), xs.get(xs.size() - 1))) < 0;
        Expr before = ys.get(0);
        for (int span = 1; span < xs.size(); span++) {
            before = ys.get(early ? 0 : 1);
            for (int i = 0; i + span < xs.size(); i++) {
                Expr weighed = wide.sub(
                        wide.mul(wide.sub(x, xs.get(i + span)), ys.get(i)),
                        wide.mul(wide.sub(x, xs.get(i)), ys.get(i + 1)));
                Expr value = wide.div(weighed, wide.sub(xs.get(i), xs.get(i + span)));
                ys.set(i, isConstant(value) ? value : Ring.normalForm(wide, value));
            }
        }
        return calc.rounded(vectorOf(ys.get(0), wide.sub(ys.get(0), before)));
    }
}
