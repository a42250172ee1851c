package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.substituted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Sdev;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;
import stipple.core.lisp.value.LispError;

/** The points of a graph. Where a formula has no real value, y is NaN. */
record Curve(String name, NavigableMap<Double, Double> points, boolean hidden) {
    /**
     * X is a vector, an interval to sample, or the first of values that go up by one. Y is a vector, or a formula with one
     * variable.
     */
    static Curve of(Calc calc, Expr x, Expr y, int samples) {
        Calc numeric = calc.with(Modes.SYMBOLIC, false).with(Modes.FRACTIONS, false);
        Expr range = numeric.withValues(x);
        List<Double> xs = new ArrayList<>();
        int count = y instanceof Vec values ? values.size() : samples;
        if (range instanceof Vec values) values.items().forEach(value -> xs.add(finite(value)));
        else if (range instanceof Interval ends) {
            double low = finite(ends.low());
            double high = finite(ends.high());
            for (int i = 0; i < count; i++) xs.add(low + (high - low) * i / Math.max(1, count - 1));
        } else for (int i = 0; i < count; i++) xs.add(finite(range) + i);
        if (y instanceof Vec && xs.size() != count) throw LispError.userError("X and Y have different lengths");
        List<Expr> unknowns = Questions.variablesIn(y);
        if (unknowns.size() > 1) unknowns = Questions.variablesIn(numeric.withValues(y));
        if (unknowns.size() > 1) throw LispError.userError("The formula has more than one variable without a value");
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (int i = 0; i < xs.size(); i++) {
            Expr at = new Flt(BigDecimal.valueOf(xs.get(i)));
            Expr value = y instanceof Vec values
                    ? values.get(i)
                    : unknowns.isEmpty() ? y : substituted(y, Map.of(unknowns.get(0), at));
            points.put(xs.get(i), number(numeric.withValues(value)));
        }
        if (points.values().stream().noneMatch(Double::isFinite))
            throw LispError.userError("There are no real values to graph");
        return new Curve(y instanceof Vec ? "data" : calc.format(y), points, false);
    }

    private static double number(Expr x) {
        return x instanceof Real real
                ? Reals.approximate(real)
                : x instanceof Sdev form ? number(form.mean()) : Double.NaN;
    }

    private static double finite(Expr x) {
        if (!Double.isFinite(number(x)))
            throw LispError.userError("X must be a number, an interval or a vector of numbers");
        return number(x);
    }

    /** The height of the line between the neighbouring points. */
    double heightAt(double x) {
        Map.Entry<Double, Double> low = points.floorEntry(x);
        Map.Entry<Double, Double> high = points.ceilingEntry(x);
        if (low == null || high == null) return Double.NaN;
        if (low.getKey().equals(high.getKey())) return low.getValue();
        return low.getValue()
                + (high.getValue() - low.getValue()) * (x - low.getKey()) / (high.getKey() - low.getKey());
    }
}
