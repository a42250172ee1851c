package stipple.app.desk.calc.session;

import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.notation.SyntaxError;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;
import stipple.app.kit.calculation.Calculator;
import stipple.core.declare.Adapter;

/** Offers Calc to the other features. */
@Adapter
final class CalculatorAdapter implements Calculator {
    private final CalcEngine engine;

    CalculatorAdapter(CalcEngine engine) {
        this.engine = engine;
    }

    @Override
    public Result calculate(String formula, Options options) {
        try {
            Calc calc = engine.calc(modes(options));
            return new Result(calc.format(calc.evaluate(calc.parse(formula))), false);
        } catch (SyntaxError e) {
            return new Result(e.reason(), true);
        } catch (Refusal e) {
            return new Result(e.reason(), true);
        }
    }

    static Modes modes(Options options) {
        if (options.precision() < 3 || Math.max(options.precision(), Math.abs(options.digits())) > Limits.PRECISION) {
            throw new Refusal("Precision must be from 3 to " + Limits.PRECISION);
        }
        Modes.Style style = switch (options.notation()) {
            case 'f' -> Modes.Style.FIX;
            case 's' -> Modes.Style.SCI;
            case 'e' -> Modes.Style.ENG;
            default -> Modes.Style.FLOAT;
        };
        return Modes.STANDARD
                .with(Modes.PRECISION, options.precision())
                .with(Modes.FLOAT_FORMAT, new Modes.FloatFormat(style, options.digits()))
                .with(Modes.ANGLE, options.radians() ? Modes.Angle.RAD : Modes.Angle.DEG)
                .with(Modes.FRACTIONS, options.fractions())
                .with(Modes.SYMBOLIC, options.symbolic())
                .with(Modes.SIMPLIFY, options.units() ? Modes.Simplify.UNITS : Modes.Simplify.ALG)
                .with(Modes.DATE_FORMAT, "YYYY-MM-DD Www< hh:mm>");
    }
}
