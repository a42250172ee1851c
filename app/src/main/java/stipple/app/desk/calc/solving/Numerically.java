package stipple.app.desk.calc.solving;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.mapParts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** Numerical values of formulas and of polynomials' roots. */
public final class Numerically {
    private static final int SWEEPS = 2000;

    private Numerically() {}

    /** With numbers for pi, e and i, but not for stored variables. */
    public static Expr value(Calc calc, Expr x) {
        Calc numeric = calc.modes().get(Modes.SYMBOLIC) ? calc.with(Modes.SYMBOLIC, false) : calc;
        return numeric.normalize(constantsPut(numeric, x));
    }

    private static Expr constantsPut(Calc calc, Expr x) {
        return Terms.isNamedConstant(x)
                ? calc.apply("constantvalue", x)
                : mapParts(x, part -> constantsPut(calc, part));
    }

    /** The magnitude of a number, and zero for anything else. */
    public static double size(Calc calc, Expr x) {
        return isNumber(x) && calc.apply("abs", x) instanceof Real real ? Reals.approximate(real) : 0;
    }

    /** Modes for iterations: floats only, with more digits. */
    public static Calc working(Calc calc, int digits) {
        return calc.wider(digits)
                .with(Modes.SYMBOLIC, false)
                .with(Modes.FRACTIONS, false)
                .with(Modes.POLAR, false);
    }

    /** Whether a number is smaller than another by so many digits. */
    public static boolean isNegligible(Calc calc, Expr x, Expr beside, int digits) {
        return Ordering.compare(
                        calc.mul(calc.apply("abs", x), new Flt(BigDecimal.ONE.scaleByPowerOfTen(digits))),
                        calc.apply("abs", beside))
                <= 0;
    }

    /** The roots of a polynomial that has no repeated ones, by the iteration of Durand and Kerner; null if it does not settle. */
    static @Nullable List<Expr> polynomialRoots(Calc calc, List<Real> coefficients) {
        int degree = coefficients.size() - 1;
        int digits = calc.modes().precision();
        Calc wide = working(calc, digits + degree);
        Expr radius = wide.pow(
                wide.apply("abs", wide.div(coefficients.get(0), coefficients.get(degree))),
                wide.div(ONE, integer(degree)));
        Expr seed = new Complex(new Flt(new BigDecimal("0.4")), new Flt(new BigDecimal("0.9")));
        List<Expr> roots = new ArrayList<>(IntStream.range(0, degree)
                .mapToObj(i -> wide.mul(radius, wide.pow(seed, integer(i + 1))))
                .toList());
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            boolean settled = true;
            for (int i = 0; i < degree; i++) {
                Expr z = roots.get(i);
                Expr value = coefficients.get(degree);
                Expr slope = value;
                for (int j = degree - 1; j >= 0; j--) {
                    value = wide.add(wide.mul(value, z), coefficients.get(j));
                    if (j != i) slope = wide.mul(slope, wide.sub(z, roots.get(j)));
                }
                Expr step = wide.div(value, slope);
                roots.set(i, wide.sub(z, step));
                settled &= isNegligible(wide, step, z, digits + 4);
            }
            if (settled)
                return roots.stream()
                        .map(z -> calc.rounded(cleaned(wide, z, digits + 2)))
                        .sorted((a, b) -> Ordering.canonical(b, a))
                        .toList();
        }
        return null;
    }

    private static Expr cleaned(Calc calc, Expr x, int digits) {
        if (!(x instanceof Complex z)) return x;
        if (isNegligible(calc, z.im(), z.re(), digits)) return z.re();
        return isNegligible(calc, z.re(), z.im(), digits) ? new Complex(ZERO, z.im()) : z;
    }
}
