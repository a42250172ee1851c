package stipple.app.desk.calc.polynomial;

import static stipple.app.desk.calc.value.Exprs.numeratorOf;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;

/**
 * Factors a primitive polynomial in one unknown that has no repeated factor. It is split modulo a prime larger than any
 * coefficient of a factor (Cantor and Zassenhaus), and the pieces are put together by trial.
 */
final class ModularFactoring {
    private final Calc calc;
    private final BigInteger prime;
    private final Random random = new Random(1);

    private ModularFactoring(Calc calc, BigInteger prime) {
        this.calc = calc;
        this.prime = prime;
    }

    static List<Poly> factors(Calc calc, Poly poly, int unknown) {
        int degree = poly.degree(unknown);
        if (degree < 2) return List.of(poly);
        BigInteger[] whole = IntStream.rangeClosed(0, degree)
                .mapToObj(power -> numeratorOf(poly.coefficient(unknown, power).leading()))
                .toArray(BigInteger[]::new);
        BigInteger[] slope = IntStream.range(0, degree)
                .mapToObj(i -> whole[i + 1].multiply(BigInteger.valueOf(i + 1L)))
                .toArray(BigInteger[]::new);
        BigInteger bound = Arrays.stream(whole)
                .map(BigInteger::abs)
                .reduce(BigInteger.ZERO, BigInteger::add)
                .multiply(whole[degree].abs())
                .shiftLeft(degree + 1);
        while (true) {
            BigInteger from = bound;
            bound = calc.unpolled(from.bitLength() > 500, from::nextProbablePrime);
            ModularFactoring field = new ModularFactoring(calc, bound);
            BigInteger[] monic = field.monic(field.reduced(whole));
            if (field.gcd(monic, field.reduced(slope)).length > 1) continue;
            return Factoring.recombined(
                    calc, poly, field.byDegree(monic), (rest, pieces) -> field.lifted(rest, pieces, unknown));
        }
    }

    private Poly lifted(Poly multiple, List<BigInteger[]> pieces, int unknown) {
        BigInteger[] product = pieces.stream().reduce(new BigInteger[] {numeratorOf(multiple.leading())}, this::times);
        Map<List<Integer>, Real> terms = new HashMap<>();
        for (int i = 0; i < product.length; i++) {
            terms.put(
                    Poly.monomial(unknown, i),
                    new Int(product[i].shiftLeft(1).compareTo(prime) > 0 ? product[i].subtract(prime) : product[i]));
        }
        return new Poly(calc, terms).primitive();
    }

    private List<BigInteger[]> byDegree(BigInteger[] monic) {
        List<BigInteger[]> pieces = new ArrayList<>();
        BigInteger[] rest = monic;
        BigInteger[] frobenius = {BigInteger.ZERO, BigInteger.ONE};
        for (int degree = 1; 2 * degree < rest.length; degree++) {
            frobenius = power(frobenius, prime, rest);
            BigInteger[] alike = gcd(rest, minusPower(frobenius, 1));
            if (alike.length == 1) continue;
            split(alike, degree, pieces);
            rest = divide(rest, alike)[0];
        }
        if (rest.length > 1) pieces.add(rest);
        return pieces;
    }

    private void split(BigInteger[] product, int degree, List<BigInteger[]> pieces) {
        BigInteger[] rest = product;
        while (rest.length > degree + 1) {
            BigInteger[] trial = reduced(Stream.generate(() -> new BigInteger(prime.bitLength(), random))
                    .limit(rest.length - 1L)
                    .toArray(BigInteger[]::new));
            BigInteger[] part =
                    gcd(rest, minusPower(power(trial, prime.pow(degree).shiftRight(1), rest), 0));
            if (part.length == 1 || part.length == rest.length) continue;
            split(part, degree, pieces);
            rest = divide(rest, part)[0];
        }
        pieces.add(rest);
    }

    private BigInteger[] reduced(BigInteger[] a) {
        BigInteger[] result = Arrays.stream(a).map(value -> value.mod(prime)).toArray(BigInteger[]::new);
        int length = result.length;
        while (length > 0 && result[length - 1].signum() == 0) length--;
        return Arrays.copyOf(result, length);
    }

    private static BigInteger[] zeros(int count) {
        return Collections.nCopies(Math.max(0, count), BigInteger.ZERO).toArray(BigInteger[]::new);
    }

    private BigInteger[] minusPower(BigInteger[] a, int power) {
        BigInteger[] result = zeros(Math.max(a.length, power + 1));
        System.arraycopy(a, 0, result, 0, a.length);
        result[power] = result[power].subtract(BigInteger.ONE);
        return reduced(result);
    }

    private BigInteger[] times(BigInteger[] a, BigInteger[] b) {
        calc.poll();
        BigInteger[] product = zeros(a.length + b.length - 1);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) product[i + j] = product[i + j].add(a[i].multiply(b[j]));
        }
        return reduced(product);
    }

    private BigInteger[] monic(BigInteger[] a) {
        return times(a, new BigInteger[] {a[a.length - 1].modInverse(prime)});
    }

    /** The quotient and the remainder by a monic divisor. */
    private BigInteger[][] divide(BigInteger[] a, BigInteger[] divisor) {
        BigInteger[] rest = a.clone();
        BigInteger[] quotient = zeros(a.length - divisor.length + 1);
        for (int i = quotient.length - 1; i >= 0; i--) {
            quotient[i] = rest[i + divisor.length - 1].mod(prime);
            for (int j = 0; j < divisor.length; j++)
                rest[i + j] = rest[i + j].subtract(quotient[i].multiply(divisor[j]));
        }
        return new BigInteger[][] {quotient, reduced(rest)};
    }

    private BigInteger[] gcd(BigInteger[] a, BigInteger[] b) {
        if (b.length == 0) return a;
        BigInteger[] divisor = monic(b);
        return gcd(divisor, divide(a, divisor)[1]);
    }

    private BigInteger[] power(BigInteger[] base, BigInteger count, BigInteger[] modulus) {
        BigInteger[] result = {BigInteger.ONE};
        for (int bit = count.bitLength() - 1; bit >= 0; bit--) {
            result = divide(times(result, result), modulus)[1];
            if (count.testBit(bit)) result = divide(times(result, base), modulus)[1];
        }
        return result;
    }
}
