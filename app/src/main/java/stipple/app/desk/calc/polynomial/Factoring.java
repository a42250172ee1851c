package stipple.app.desk.calc.polynomial;

import static stipple.app.desk.calc.value.Exprs.ONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr.Real;

/** Splits polynomials into factors that are irreducible over the rationals. */
public final class Factoring {
    /** Past this degree, a polynomial without repeated factors is left whole. */
    private static final int MOST_DEGREE = 100;

    /** A primitive factor, and how often it occurs. */
    public record Factor(Poly poly, int count) {}

    private Factoring() {}

    /** The factors, whose product is the primitive part. */
    public static List<Factor> of(Calc calc, Poly poly) {
        List<Factor> factors = new ArrayList<>();
        if (poly.isNumeric()) return factors;
        int unknown = poly.unknowns() - 1;
        Poly content = poly.content(unknown);
        factors.addAll(of(calc, content));
        Poly rest = poly.over(content).primitive();
        Poly repeated = rest.gcd(rest.derivative(unknown));
        Poly distinct = rest.over(repeated);
        for (int count = 1; !distinct.isNumeric(); count++) {
            Poly oftener = distinct.gcd(repeated);
            Poly these = distinct.over(oftener);
            if (!these.isNumeric()) {
                for (Poly factor : irreducible(calc, these, unknown)) factors.add(new Factor(factor, count));
            }
            repeated = repeated.over(oftener);
            distinct = oftener;
        }
        return factors;
    }

    /** Several unknowns are packed into one as digits of its exponent (Kronecker's substitution). */
    private static List<Poly> irreducible(Calc calc, Poly poly, int last) {
        int[] radix =
                IntStream.rangeClosed(0, last).map(i -> poly.degree(i) + 1).toArray();
        if (radix[last] == 2 || Arrays.stream(radix).asDoubleStream().reduce(1, (a, b) -> a * b) > MOST_DEGREE + 1)
            return List.of(poly);
        if (Arrays.stream(radix, 0, last).allMatch(size -> size == 1))
            return ModularFactoring.factors(calc, poly, last);
        Map<List<Integer>, Real> packed = new HashMap<>();
        poly.terms().forEach((monomial, value) -> {
            int power = 0;
            for (int i = 0; i <= last; i++) power = power * radix[i] + Poly.exponent(monomial, i);
            packed.put(List.of(power), value);
        });
        List<Poly> pieces = new ArrayList<>();
        for (Factor factor : of(calc, new Poly(calc, packed)))
            pieces.addAll(Collections.nCopies(factor.count, factor.poly));
        return recombined(
                calc,
                poly,
                pieces,
                (rest, chosen) -> unpacked(calc, chosen.stream().reduce(rest.constant(ONE), Poly::times), radix));
    }

    private static Poly unpacked(Calc calc, Poly packed, int[] radix) {
        Map<List<Integer>, Real> terms = new HashMap<>();
        packed.terms().forEach((monomial, value) -> {
            List<Integer> digits = new ArrayList<>();
            int power = Poly.exponent(monomial, 0);
            for (int i = radix.length - 1; i >= 0; i--) {
                digits.add(0, power % radix[i]);
                power /= radix[i];
            }
            terms.put(digits, value);
        });
        return new Poly(calc, terms).primitive();
    }

    /** Finds the true factors among the candidates that sets of pieces give, trying small sets first. */
    static <P> List<Poly> recombined(Calc calc, Poly poly, List<P> pieces, BiFunction<Poly, List<P>, Poly> candidate) {
        for (int size = 1; 2 * size <= pieces.size(); size++) {
            int[] chosen = IntStream.range(0, size).toArray();
            do {
                calc.poll();
                Poly factor = candidate.apply(
                        poly, Arrays.stream(chosen).mapToObj(pieces::get).toList());
                Poly rest = poly.dividedBy(factor);
                if (rest == null) continue;
                List<P> others = new ArrayList<>(pieces);
                for (int i = size - 1; i >= 0; i--) others.remove(chosen[i]);
                List<Poly> factors = new ArrayList<>(List.of(factor));
                factors.addAll(recombined(calc, rest, others, candidate));
                return factors;
            } while (advance(chosen, pieces.size()));
        }
        return List.of(poly);
    }

    private static boolean advance(int[] chosen, int count) {
        int i = chosen.length - 1;
        while (i >= 0 && chosen[i] == count - chosen.length + i) i--;
        if (i < 0) return false;
        chosen[i]++;
        for (int j = i + 1; j < chosen.length; j++) chosen[j] = chosen[j - 1] + 1;
        return true;
    }
}
