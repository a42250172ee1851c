package stipple.app.desk.calc.session;

import static stipple.app.desk.calc.value.Exprs.occursIn;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Surroundings;
import stipple.app.desk.calc.notation.SyntaxError;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Refusal;
import stipple.app.kit.calculation.Calculator;

/** Calc without an editor, for the command line. A call that is refused and stays in the result is a failure. */
public final class StandaloneCalculator implements Calculator {
    private final FunctionTable table = Functions.all();

    private static final class Alone implements Surroundings {
        final Map<Call, String> refusals = new LinkedHashMap<>();

        @Override
        public void poll() {
            // C-c ends the process.
        }

        @Override
        public @Nullable Expr variable(String name) {
            return null;
        }

        @Override
        public @Nullable Expr userFunction(String name, List<Expr> args) {
            return null;
        }

        @Override
        public void refused(String reason, Call call) {
            refusals.putIfAbsent(call, reason);
        }
    }

    /** Constants such as pi get their values, unless the options ask for a symbolic result. */
    @Override
    public Result calculate(String formula, Options options) {
        Alone surroundings = new Alone();
        try {
            Calc calc = new Calc(table, CalculatorAdapter.modes(options), surroundings);
            Expr read = calc.parse(formula);
            Expr value = calc.evaluate(calc.withValues(options.units() ? calc.evaluate(read) : read));
            for (Map.Entry<Call, String> refusal : surroundings.refusals.entrySet())
                if (occursIn(refusal.getKey(), value))
                    return new Result(refusal.getValue() + ": " + calc.format(refusal.getKey()), true);
            return new Result(calc.format(value), false);
        } catch (SyntaxError e) {
            return new Result(e.reason() + " at column " + (e.position() + 1), true);
        } catch (Refusal e) {
            return new Result(e.reason(), true);
        }
    }
}
