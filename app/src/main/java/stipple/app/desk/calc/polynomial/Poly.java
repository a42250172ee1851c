package stipple.app.desk.calc.polynomial;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.denominatorOf;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.numeratorOf;
import static stipple.app.desk.calc.value.Exprs.ratio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** An immutable polynomial with rational coefficients. Its unknowns are numbered by a {@link Ring}. */
public final class Poly {
    static final int MOST_DEGREE = 10_000;
    private static final int MOST_TERMS = 50_000;
    private static final Reals EXACT = new Reals(1, true);

    private final Calc calc;
    /** By the exponents of the unknowns, without trailing zeros; the leading term is last. */
    private final NavigableMap<List<Integer>, Real> terms = new TreeMap<>(Poly::compare);

    Poly(Calc calc, Map<List<Integer>, Real> terms) {
        this.calc = calc;
        terms.forEach(this::include);
    }

    private static int compare(List<Integer> a, List<Integer> b) {
        for (int i = 0; i < Math.max(a.size(), b.size()); i++) {
            if (exponent(a, i) != exponent(b, i)) return Integer.compare(exponent(a, i), exponent(b, i));
        }
        return 0;
    }

    static int exponent(List<Integer> monomial, int unknown) {
        return unknown < monomial.size() ? monomial.get(unknown) : 0;
    }

    private static List<Integer> combined(List<Integer> a, List<Integer> b, int sign) {
        List<Integer> result = new ArrayList<>();
        for (int i = 0; i < Math.max(a.size(), b.size()); i++) result.add(exponent(a, i) + sign * exponent(b, i));
        return result;
    }

    static List<Integer> monomial(int unknown, int power) {
        List<Integer> monomial = new ArrayList<>(Collections.nCopies(unknown, 0));
        monomial.add(power);
        return monomial;
    }

    private void include(List<Integer> monomial, Real coefficient) {
        int length = monomial.size();
        while (length > 0 && monomial.get(length - 1) == 0) length--;
        Real sum = EXACT.add(terms.getOrDefault(monomial, ZERO), coefficient);
        if (sum.signum() == 0) terms.remove(monomial);
        else terms.put(monomial.subList(0, length), sum);
        if (terms.size() > MOST_TERMS || monomial.stream().anyMatch(power -> power > MOST_DEGREE))
            throw new Refusal("Polynomial too large");
    }

    /** The terms, leading one first. */
    Map<List<Integer>, Real> terms() {
        return terms.descendingMap();
    }

    Poly constant(Real value) {
        return new Poly(calc, Map.of(List.of(), value));
    }

    public boolean vanishes() {
        return terms.isEmpty();
    }

    public boolean isNumeric() {
        return unknowns() == 0;
    }

    /** One more than the highest number of an unknown in it. */
    int unknowns() {
        return terms.keySet().stream().mapToInt(List::size).max().orElse(0);
    }

    public Real leading() {
        return vanishes() ? ZERO : terms.lastEntry().getValue();
    }

    public int degree(int unknown) {
        return terms.keySet().stream()
                .mapToInt(monomial -> exponent(monomial, unknown))
                .max()
                .orElse(-1);
    }

    public int totalDegree() {
        return terms.keySet().stream()
                .mapToInt(monomial -> monomial.stream().mapToInt(power -> power).sum())
                .max()
                .orElse(-1);
    }

    public Poly coefficient(int unknown, int power) {
        Poly result = constant(ZERO);
        terms.forEach((monomial, value) -> {
            if (exponent(monomial, unknown) == power)
                result.include(combined(monomial, monomial(unknown, power), -1), value);
        });
        return result;
    }

    public Poly plus(Poly other) {
        Poly sum = new Poly(calc, terms);
        other.terms.forEach(sum::include);
        return sum;
    }

    public Poly minus(Poly other) {
        return plus(other.times(MINUS_ONE));
    }

    public Poly times(Real factor) {
        return times(constant(factor));
    }

    public Poly over(Real divisor) {
        return times(Reals.exactQuotient(ONE, divisor));
    }

    public Poly times(Poly other) {
        Poly product = constant(ZERO);
        other.terms.forEach((b, y) -> {
            calc.poll();
            terms.forEach((a, x) -> product.include(combined(a, b, 1), EXACT.multiply(x, y)));
        });
        return product;
    }

    /** Multiplied by a power of an unknown. */
    public Poly shifted(int unknown, int power) {
        return times(new Poly(calc, Map.of(monomial(unknown, power), ONE)));
    }

    public Poly power(int count) {
        if (count == 0) return constant(ONE);
        Poly half = power(count / 2);
        return count % 2 == 0 ? half.times(half) : half.times(half).times(this);
    }

    public Poly derivative(int unknown) {
        Poly result = constant(ZERO);
        terms.forEach((monomial, value) -> {
            int power = exponent(monomial, unknown);
            if (power > 0)
                result.include(combined(monomial, monomial(unknown, 1), -1), EXACT.multiply(value, integer(power)));
        });
        return result;
    }

    /** The quotient, or null if there is a remainder. */
    public @Nullable Poly dividedBy(Poly divisor) {
        if (divisor.vanishes()) throw Refusal.divisionByZero();
        Poly quotient = constant(ZERO);
        Poly rest = new Poly(calc, terms);
        while (!rest.vanishes()) {
            List<Integer> monomial = combined(rest.terms.lastKey(), divisor.terms.lastKey(), -1);
            if (monomial.stream().anyMatch(power -> power < 0)) return null;
            Real value = Reals.exactQuotient(rest.leading(), divisor.leading());
            quotient.include(monomial, value);
            divisor.times(new Poly(calc, Map.of(monomial, Reals.negate(value))))
                    .terms
                    .forEach(rest::include);
        }
        return quotient;
    }

    /** The quotient by what is known to be a divisor. */
    public Poly over(Poly divisor) {
        return Objects.requireNonNull(dividedBy(divisor));
    }

    /** The number that leaves coprime integer coefficients, of which the leading one is positive. */
    public Real content() {
        BigInteger above = BigInteger.ZERO;
        BigInteger below = BigInteger.ONE;
        for (Real value : terms.values()) {
            above = above.gcd(numeratorOf(value));
            below = below.multiply(denominatorOf(value)).divide(below.gcd(denominatorOf(value)));
        }
        return ratio(leading().signum() < 0 ? above.negate() : above, below);
    }

    public Poly primitive() {
        return vanishes() ? this : over(content());
    }

    /** The primitive common divisor of the coefficients of one unknown. */
    public Poly content(int unknown) {
        Poly common = constant(ZERO);
        for (int power = degree(unknown); power >= 0; power--) common = common.gcd(coefficient(unknown, power));
        return common;
    }

    /** The primitive greatest common divisor. */
    public Poly gcd(Poly other) {
        if (vanishes() || other.vanishes()) return plus(other).primitive();
        if (isNumeric() || other.isNumeric()) return constant(ONE);
        int unknown = Math.max(unknowns(), other.unknowns()) - 1;
        Poly first = content(unknown);
        Poly second = other.content(unknown);
        Poly a = over(first);
        Poly b = other.over(second);
        while (!b.vanishes()) {
            Poly rest = a.pseudoRemainder(b, unknown);
            a = b;
            b = rest.vanishes() ? rest : rest.over(rest.content(unknown)).primitive();
        }
        return a.times(first.gcd(second)).primitive();
    }

    private Poly pseudoRemainder(Poly divisor, int unknown) {
        int least = divisor.degree(unknown);
        Poly lead = divisor.coefficient(unknown, least);
        Poly rest = this;
        for (int top = degree(unknown); top >= least; top = rest.degree(unknown)) {
            rest = rest.times(lead)
                    .minus(divisor.times(rest.coefficient(unknown, top)).shifted(unknown, top - least));
        }
        return rest;
    }
}
