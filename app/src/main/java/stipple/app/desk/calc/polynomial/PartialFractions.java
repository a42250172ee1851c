package stipple.app.desk.calc.polynomial;

import java.util.ArrayList;
import java.util.List;
import stipple.app.desk.calc.engine.Calc;

/** A rational function of a ring's first unknown, as a polynomial plus fractions over powers of irreducible factors. */
public record PartialFractions(Ratio whole, List<Part> parts) {
    /** A numerator of lower degree than its factor, over a power of that factor. */
    public record Part(Ratio above, Poly factor, int power) {}

    public static PartialFractions of(Calc calc, Ratio function) {
        List<Part> parts = new ArrayList<>();
        for (Factoring.Factor factor : Factoring.of(calc, function.below())) {
            if (factor.poly().degree(0) == 0) continue;
            Ratio base = Ratio.of(factor.poly());
            Ratio modulus = Ratio.of(factor.poly().power(factor.count()));
            Ratio others = Ratio.of(function.below()).over(modulus);
            Ratio above =
                    Ratio.of(function.above()).times(inverse(others, modulus)).modulo(modulus, 0);
            for (int power = factor.count(); power > 0; power--) {
                Ratio digit = above.modulo(base, 0);
                if (!digit.above().vanishes()) parts.add(new Part(digit, factor.poly(), power));
                above = above.minus(digit).over(base);
            }
        }
        return new PartialFractions(function.wholePart(0), parts);
    }

    /** By Euclid's extended algorithm. */
    private static Ratio inverse(Ratio value, Ratio modulus) {
        Ratio[] before = {modulus, value.minus(value)};
        Ratio[] now = {value, value.over(value)};
        while (now[0].above().degree(0) > 0) {
            Ratio quotient = before[0].over(now[0]).wholePart(0);
            Ratio[] next = {before[0].minus(quotient.times(now[0])), before[1].minus(quotient.times(now[1]))};
            before = now;
            now = next;
        }
        return now[1].over(now[0]);
    }
}
