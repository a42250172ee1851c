package stipple.app.desk.calc.algebra;

import static stipple.app.desk.calc.value.Exprs.MINUS_INF;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.denominatorOf;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isOne;
import static stipple.app.desk.calc.value.Exprs.numeratorOf;
import static stipple.app.desk.calc.value.Exprs.ratio;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.polynomial.Factoring;
import stipple.app.desk.calc.polynomial.PartialFractions;
import stipple.app.desk.calc.polynomial.Poly;
import stipple.app.desk.calc.polynomial.Power;
import stipple.app.desk.calc.polynomial.Ratio;
import stipple.app.desk.calc.polynomial.Ring;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;

/** Calc's functions on polynomials and their quotients. */
public final class Polynomials {
    private Polynomials() {}

    public static void define(FunctionTable table) {
        table.define("factor", 1, 2, (calc, args) -> Terms.eachSide(args.get(0), x -> factored(calc, x, args)));
        table.define(
                "factors",
                1,
                2,
                (calc, args) -> new Vec(factors(ring(calc, args, 1), calc, args.get(0), args.size() > 1).stream()
                        .<Expr>map(power -> vectorOf(power.base(), power.exponent()))
                        .toList()));
        table.unary("nrat", (calc, x) -> Terms.eachSide(x, part -> Ring.normalForm(calc, part)));
        table.define(
                "apart", 1, 2, (calc, args) -> Terms.eachSide(args.get(0), x -> apart(calc, ring(calc, args, 1), x)));
        table.define("pdivrem", 2, 3, Polynomials::divide);
        table.define("pdiv", 2, 3, (calc, args) -> divide(calc, args).get(0));
        table.define("prem", 2, 3, (calc, args) -> divide(calc, args).get(1));
        table.define("pdivide", 2, 3, (calc, args) -> {
            Vec division = divide(calc, args);
            return calc.add(division.get(0), calc.div(division.get(1), args.get(1)));
        });
        table.binary("pgcd", (calc, a, b) -> {
            Ring ring = new Ring(calc);
            Poly first = ring.polynomial(a);
            Poly second = ring.polynomial(b);
            Real x = first.content();
            Real y = second.content();
            BigInteger below = denominatorOf(x)
                    .multiply(denominatorOf(y))
                    .divide(denominatorOf(x).gcd(denominatorOf(y)));
            return ring.write(first.gcd(second).times(ratio(numeratorOf(x).gcd(numeratorOf(y)), below)));
        });
        measure(table, "pcont", (poly, inOne) -> content(poly, inOne));
        measure(table, "pprim", (poly, inOne) -> poly.vanishes() ? poly : poly.over(content(poly, inOne)));
        measure(table, "plead", (poly, inOne) -> poly.coefficient(0, poly.degree(0)));
        table.define("pdeg", 1, 2, Polynomials::degree);
        table.define("poly", 2, 3, (calc, args) -> {
            List<Expr> coefficients = Ring.coefficients(calc, args.get(0), args.get(1));
            if (coefficients == null || (args.size() > 2 && coefficients.size() > Arguments.small(args.get(2)) + 1))
                throw Refusal.expected("a polynomial");
            return new Vec(coefficients);
        });
    }

    private static Poly content(Poly poly, boolean inOne) {
        return (inOne ? poly.content(0) : poly.power(0)).times(poly.content());
    }

    private static void measure(FunctionTable table, String name, BiFunction<Poly, Boolean, Poly> part) {
        table.define(name, 1, 2, (calc, args) -> {
            Ring ring = ring(calc, args, 1);
            return ring.write(part.apply(ring.polynomial(args.get(0)), args.size() > 1));
        });
    }

    private static Expr degree(Calc calc, List<Expr> args) {
        Ring ring = ring(calc, args, 1);
        Poly poly = ring.polynomial(args.get(0));
        if (poly.vanishes()) return MINUS_INF;
        if (args.size() > 1 && ring.isTranscendental()) throw Refusal.expected("a polynomial");
        return integer(args.size() > 1 ? poly.degree(0) : poly.totalDegree());
    }

    /** The ring that leads with the variable at an index, or else with the one of the highest degree. */
    private static Ring ring(Calc calc, List<Expr> args, int index) {
        if (index < args.size()) return new Ring(calc, args.get(index));
        if (args.get(0) instanceof Vec || Terms.isRelation(args.get(0))) return new Ring(calc);
        Ring ring = new Ring(calc);
        Ratio read = ring.read(args.get(index - 1));
        Poly poly = read.below().isNumeric() ? read.above() : read.below();
        return IntStream.range(0, ring.unknowns().size())
                .boxed()
                .max(Comparator.comparingInt(poly::degree))
                .map(best -> new Ring(calc, ring.unknowns().get(best)))
                .orElse(ring);
    }

    private static Expr factored(Calc calc, Expr x, List<Expr> args) {
        return Terms.quotient(calc.with(Modes.FRACTIONS, true), factors(ring(calc, args, 1), calc, x, args.size() > 1));
    }

    private static List<Power> factors(Ring ring, Calc calc, Expr x, boolean inOne) {
        Ratio read = ring.read(x);
        List<Power> powers = new ArrayList<>();
        Poly rest = read.above().power(0).times(read.above().content());
        for (Factoring.Factor factor : Factoring.of(calc, read.above())) {
            if (inOne && factor.poly().degree(0) == 0)
                rest = rest.times(factor.poly().power(factor.count()));
            else powers.add(new Power(ring.write(factor.poly()), integer(factor.count())));
        }
        for (Factoring.Factor factor : Factoring.of(calc, read.below()))
            powers.add(new Power(ring.write(factor.poly()), integer(-factor.count())));
        powers.sort((a, b) -> Simplifier.order(a.base(), b.base()));
        Expr constant = ring.write(rest);
        if (!isOne(constant) || powers.isEmpty()) powers.add(0, new Power(constant, ONE));
        return powers;
    }

    private static Expr apart(Calc calc, Ring ring, Expr x) {
        PartialFractions fractions = PartialFractions.of(calc, ring.read(x));
        Calc exact = calc.with(Modes.FRACTIONS, true);
        Expr sum = ring.write(fractions.whole());
        for (PartialFractions.Part part : fractions.parts())
            sum = exact.add(
                    sum,
                    exact.div(ring.write(part.above()), exact.pow(ring.write(part.factor()), integer(part.power()))));
        return sum;
    }

    private static Vec divide(Calc calc, List<Expr> args) {
        if (args.get(0) instanceof Real && args.get(1) instanceof Real)
            return vectorOf(calc.div(args.get(0), args.get(1)), ZERO);
        Ring ring = ring(calc, args, 2);
        Ratio dividend = ring.read(args.get(0));
        Ratio divisor = ring.read(args.get(1));
        if (dividend.below().degree(0) > 0 || divisor.below().degree(0) > 0) throw Refusal.expected("a polynomial");
        Ratio quotient = dividend.over(divisor).wholePart(0);
        return vectorOf(ring.write(quotient), ring.write(dividend.minus(quotient.times(divisor))));
    }
}
