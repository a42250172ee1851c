package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.denominatorOf;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.numeratorOf;
import static stipple.app.desk.calc.value.Exprs.ratio;
import static stipple.app.desk.calc.value.Exprs.truth;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Divisors and primes. */
public final class NumberTheory {
    private static final int CERTAINTY = 100;
    private static final int QUICK_BITS = 600;
    private static final int LARGEST_BITS = 20_000;
    private static final int TRIAL_LIMIT = 5000;
    private static final int RHO_STEPS = 4_000_000;
    private static final int RHO_BATCH = 64;

    private NumberTheory() {}

    public static void define(FunctionTable table) {
        table.binary("gcd", (calc, a, b) -> divisor(calc, rational(a), rational(b)));
        table.binary(
                "lcm",
                (calc, a, b) -> isZero(a) || isZero(b)
                        ? ZERO
                        : Reals.abs(Reals.exactQuotient(
                                calc.reals().multiply(rational(a), rational(b)),
                                divisor(calc, rational(a), rational(b)))));
        table.binary("egcd", (calc, a, b) -> extended(calc, Arguments.whole(a), Arguments.whole(b)));
        table.unary("prime", (calc, x) -> truth(isPrime(calc, Arguments.whole(x).abs())));
        table.unary(
                "nextprime",
                (calc, x) -> primeFrom(
                        calc,
                        Reals.toInteger(Arguments.real(x), RoundingMode.FLOOR).max(BigInteger.ONE),
                        BigInteger.ONE));
        table.unary(
                "prevprime",
                (calc, x) -> primeFrom(
                        calc,
                        Reals.toInteger(Arguments.real(x), RoundingMode.CEILING).max(BigInteger.valueOf(3)),
                        BigInteger.ONE.negate()));
        table.unary("prfac", (calc, x) -> {
            BigInteger n = Arguments.whole(x);
            List<Expr> factors =
                    new ArrayList<>(n.signum() < 0 || n.bitLength() <= 1 ? List.of(integer(n.signum())) : List.of());
            for (BigInteger prime : factors(calc, n.abs())) factors.add(new Int(prime));
            return new Vec(factors);
        });
        table.unary("totient", (calc, x) -> {
            BigInteger count = Arguments.whole(x).abs();
            for (BigInteger prime : Set.copyOf(factors(calc, count))) count = count.subtract(count.divide(prime));
            return new Int(count);
        });
        table.unary("moebius", (calc, x) -> {
            List<BigInteger> primes = factors(calc, Arguments.whole(x).abs());
            return isZero(x) || Set.copyOf(primes).size() < primes.size()
                    ? ZERO
                    : primes.size() % 2 == 0 ? ONE : MINUS_ONE;
        });
    }

    private static Real rational(Expr x) {
        return x instanceof Frac fraction ? fraction : new Int(Arguments.whole(x));
    }

    private static Real divisor(Calc calc, Real a, Real b) {
        BigInteger first = numeratorOf(a).multiply(denominatorOf(b));
        BigInteger second = numeratorOf(b).multiply(denominatorOf(a));
        Limits.checkFraction(Math.min(first.bitLength(), second.bitLength()));
        return ratio(
                calc.unpolled(first.bitLength() > LARGEST_BITS, () -> first.gcd(second)),
                denominatorOf(a).multiply(denominatorOf(b)));
    }

    private static Expr extended(Calc calc, BigInteger a, BigInteger b) {
        List<BigInteger> row = List.of(a.abs(), BigInteger.valueOf(a.signum()), BigInteger.ZERO);
        List<BigInteger> next = List.of(b.abs(), BigInteger.ZERO, BigInteger.valueOf(b.signum()));
        while (next.get(0).signum() != 0) {
            calc.poll();
            BigInteger times = row.get(0).divide(next.get(0));
            List<BigInteger> rest = new ArrayList<>();
            for (int i = 0; i < 3; i++) rest.add(row.get(i).subtract(times.multiply(next.get(i))));
            row = next;
            next = rest;
        }
        return new Vec(row.stream().<Expr>map(Int::new).toList());
    }

    private static boolean isPrime(Calc calc, BigInteger n) {
        if (n.bitLength() > LARGEST_BITS) throw new Refusal("Number too large to test: over 6000 digits");
        calc.poll();
        return calc.unpolled(n.bitLength() > QUICK_BITS, () -> n.isProbablePrime(CERTAINTY));
    }

    private static Expr primeFrom(Calc calc, BigInteger start, BigInteger step) {
        BigInteger n = start.add(step);
        while (!isPrime(calc, n)) n = n.add(step);
        return new Int(n);
    }

    /** The prime factors in rising order; none for 0 and 1. */
    private static List<BigInteger> factors(Calc calc, BigInteger n) {
        List<BigInteger> primes = new ArrayList<>();
        BigInteger rest = n;
        for (long trial = 2; trial < TRIAL_LIMIT && rest.bitLength() > 1; trial++) {
            BigInteger divisor = BigInteger.valueOf(trial);
            for (; rest.mod(divisor).signum() == 0; rest = rest.divide(divisor)) {
                calc.poll();
                primes.add(divisor);
            }
        }
        if (rest.bitLength() > 1) split(calc, rest, primes);
        Collections.sort(primes);
        return primes;
    }

    private static void split(Calc calc, BigInteger n, List<BigInteger> primes) {
        if (isPrime(calc, n)) {
            primes.add(n);
            return;
        }
        BigInteger factor = n;
        for (long seed = 1; factor.equals(n); seed++)
            factor = rho(calc, n, BigInteger.valueOf(seed), seed == 1 ? RHO_BATCH : 1);
        split(calc, factor, primes);
        split(calc, n.divide(factor), primes);
    }

    /** Pollard's method, with Brent's search for the cycle. It may find the number itself. */
    private static BigInteger rho(Calc calc, BigInteger n, BigInteger seed, int batch) {
        BigInteger fixed = BigInteger.TWO;
        BigInteger moving = fixed;
        BigInteger product = BigInteger.ONE;
        for (int step = 1; step < RHO_STEPS / (1 + n.bitLength() / 128); step++) {
            moving = moving.multiply(moving).add(seed).mod(n);
            product = product.multiply(moving.subtract(fixed)).mod(n);
            if (step % batch == 0) {
                calc.poll();
                BigInteger common = product.gcd(n);
                if (!common.equals(BigInteger.ONE)) return common;
            }
            if (Integer.bitCount(step) == 1) fixed = moving;
        }
        throw new Refusal("The factors are too large to find");
    }
}
