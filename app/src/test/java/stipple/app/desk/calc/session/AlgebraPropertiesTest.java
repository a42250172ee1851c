package stipple.app.desk.calc.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.Surroundings;
import stipple.app.desk.calc.polynomial.Terms;
import stipple.app.desk.calc.solving.Numerically;
import stipple.app.desk.calc.units.UnitTable;
import stipple.app.desk.calc.units.Units;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Exprs;
import stipple.app.desk.calc.value.Modes;

/** Symbolic results of seeded random problems are checked by putting numbers into them. */
class AlgebraPropertiesTest {
    private static final int ROUNDS = 30;

    private final Random random = new Random(20);
    private long pollsLeft = Long.MAX_VALUE;
    private final Calc calc = new Calc(
            Functions.all(),
            Modes.STANDARD.with(Modes.ANGLE, Modes.Angle.RAD).with(Modes.PRECISION, 24),
            new Surroundings() {
                @Override
                public void poll() {
                    if (--pollsLeft < 0) throw new CancellationException();
                }

                @Override
                public @Nullable Expr variable(String name) {
                    return name.equals("Units") ? calc.parse("[smoot = 67 in, loop = 2 loop]") : null;
                }

                @Override
                public @Nullable Expr userFunction(String name, List<Expr> args) {
                    return null;
                }

                @Override
                public void refused(String reason, Call call) {}
            });

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String number() {
        return pick("1", "2", "3", "5", "(-1)", "(-2)", "(-4)", "1:2");
    }

    private String polynomial(int degree) {
        return IntStream.rangeClosed(0, degree)
                .mapToObj(power -> number() + "*x^" + power)
                .collect(Collectors.joining(" + ", "(", ")"));
    }

    private String formula(int depth) {
        if (depth == 0) return pick("x", "x", "y", number(), polynomial(1));
        String inner = formula(depth - 1);
        return switch (random.nextInt(8)) {
            case 0 -> pick("sin", "cos", "exp", "sqrt", "ln", "arctan", "tanh") + "(" + formula(depth / 2) + ")";
            case 1 -> "(" + inner + ")^" + pick("2", "3", "(-1)");
            default -> "(" + inner + pick(" + ", " - ", " * ", " * ", " / ") + formula(depth - 1) + ")";
        };
    }

    private Expr evaluate(String text) {
        return calc.evaluate(calc.parse(text));
    }

    private Expr at(Expr f, String x) {
        return Numerically.value(
                calc,
                Exprs.substituted(f, Map.of(calc.parse("x"), calc.parse(x), calc.parse("y"), calc.parse("0.83"))));
    }

    private Expr slope(Calc modes, Expr f) {
        Expr x = calc.parse("x");
        Expr rise = calc.sub(
                Terms.at(modes, f, x, calc.parse("0.370000001")), Terms.at(modes, f, x, calc.parse("0.369999999")));
        return Numerically.value(
                modes, Terms.at(modes, calc.div(rise, calc.parse("2e-9")), calc.parse("y"), calc.parse("0.83")));
    }

    private void assertClose(Expr wanted, Expr got, String problem) {
        if (!Exprs.isNumber(wanted)) return;
        assertTrue(
                Exprs.isNumber(got)
                        && Numerically.size(calc, calc.sub(wanted, got)) < 1e-7 * (1 + Numerically.size(calc, wanted)),
                () -> problem + " = " + calc.format(evaluate(problem)) + ": " + calc.format(got) + " for "
                        + calc.format(wanted));
    }

    @ParameterizedTest
    @ValueSource(strings = {"simplify(%s)", "expand(%s)", "collect(%s, x)", "factor(%s)", "nrat(%s)", "apart(%s, x)"})
    void anotherFormHasTheSameValue(String function) {
        for (int i = 0; i < ROUNDS; i++) {
            String f = formula(2 + i % 2);
            assertClose(at(calc.parse(f), "0.37"), at(evaluate(function.formatted(f)), "0.37"), function.formatted(f));
        }
    }

    @Test
    void aDerivativeIsTheSlope() {
        for (int i = 0; i < ROUNDS; i++) {
            String f = formula(3);
            assertClose(slope(calc, calc.parse(f)), at(evaluate("deriv(" + f + ", x)"), "0.37"), "deriv(" + f + ", x)");
        }
    }

    @Test
    void theSlopeOfAnIntegralIsItsIntegrand() {
        int solved = 0;
        for (int i = 0; i < 2 * ROUNDS; i++) {
            Calc modes = calc.with(Modes.ANGLE, i % 3 == 0 ? Modes.Angle.DEG : Modes.Angle.RAD);
            String function =
                    pick("sin", "cos", "tan", "exp", "ln", "sqrt", "arctan", "sinh", "sech", "sec") + polynomial(1);
            String f = pick(
                    function,
                    function + "^2",
                    polynomial(1) + " * " + function,
                    "cos(x) * " + function,
                    polynomial(2) + " / (" + polynomial(2) + " * " + polynomial(1) + "^2)",
                    polynomial(2) + "^" + pick("(-2)", "1:2", "(-1:2)", "(-3:2)"),
                    formula(2));
            Expr integral = modes.evaluate(calc.parse("integ(" + f + ", x)"));
            if (Exprs.isCall(integral, "integ", 2)) continue;
            solved++;
            assertClose(
                    at(Terms.at(modes, calc.parse(f.replace("y", "0.83")), calc.parse("x"), calc.parse("0.37")), "0"),
                    slope(modes, integral),
                    "integ(" + f + ", x)");
        }
        assertTrue(solved > ROUNDS, "solved only " + solved);
    }

    @Test
    void everyRootIsFoundAndIsOne() {
        for (int i = 0; i < ROUNDS / 2; i++) {
            String f = polynomial(1 + i % 4) + " * " + polynomial(1 + i % 2);
            List<Expr> roots = Terms.listed(evaluate("roots(" + f + ", x)"));
            assertEquals(2 + i % 4 + i % 2, roots.size(), f);
            for (Expr root : roots)
                assertClose(Exprs.ZERO, at(calc.parse(f), calc.format(root)), "roots(" + f + ", x)");
        }
    }

    @Test
    void aSolutionSatisfiesItsEquation() {
        int solved = 0;
        for (int i = 0; i < ROUNDS; i++) {
            String f = formula(2).replace("y", "3") + " - " + number();
            Expr solution = evaluate("solve(" + f + ", x)");
            if (!Exprs.isCall(solution, "eq", 2)) continue;
            solved++;
            assertClose(Exprs.ZERO, at(calc.parse(f), calc.format(Exprs.right(solution))), "solve(" + f + ", x)");
        }
        assertTrue(solved > ROUNDS / 2, "solved only " + solved);
    }

    @Test
    void aClosedSumIsTheSumOfItsTerms() {
        for (int i = 0; i < ROUNDS / 2; i++) {
            String sum = "sum(" + polynomial(i % 4) + " + " + number() + "^x, x, " + i % 3 + ", %s)";
            Expr closed = evaluate(sum.formatted("n"));
            assertFalse(Exprs.isCall(closed, "sum", 4), sum);
            assertClose(
                    evaluate(sum.formatted("7")),
                    Terms.at(calc, closed, calc.parse("n"), Exprs.integer(7)),
                    sum.formatted("n"));
        }
    }

    @Test
    void everyUnitComesBackFromItsBaseUnits() {
        for (UnitTable.Unit unit : UnitTable.of(calc).all()) {
            if (unit.definition().contains("+") || unit.name().equals("loop")) continue;
            String problem = "uremove(uconvertexact(ubase(3 " + unit.name() + "), " + unit.name() + "))";
            assertClose(Exprs.integer(3), evaluate(problem), problem);
        }
    }

    @Test
    void theUsersUnitsAreKnown() {
        assertEquals("3.4036 m", calc.format(evaluate("ubase(2 smoot)")));
        assertEquals("ubase(loop)", calc.format(evaluate("ubase(loop)")));
        assertEquals("Meter (times 10^3) per Hour^2", Units.explain(calc, calc.parse("3 km / hr^2")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(1 / k, k, 1, 10^8)",
                "expand((a + b + c + d)^60)",
                "factor(x^96 + x + 1)",
                "rewrite(f(1), f(x) := f(x + 1), inf)",
                "ninteg(sin(1 / x), x, 0, 1)",
                "roots(x^150 + x + 1, x)"
            })
    void longWorkCanBeStopped(String problem) {
        pollsLeft = 500;
        assertThrows(CancellationException.class, () -> evaluate(problem));
    }
}
