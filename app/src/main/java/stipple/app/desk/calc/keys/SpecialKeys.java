package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.right;

import java.util.List;
import java.util.stream.Stream;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcSession.Flag;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The computing keys that do more than to call one function. */
final class SpecialKeys {
    private static final List<String> DATE_PARTS =
            List.of("year", "month", "day", "hour", "minute", "second", "weekday", "yearday", "time");

    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final Questions questions;
    private final FunctionKeys functions;
    private Expr randomLimit = ZERO;

    SpecialKeys(Lisp lisp, KeyTable table, CalcSession session, Questions questions, FunctionKeys functions) {
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.questions = questions;
        this.functions = functions;
    }

    void install() {
        table.add("P", "pi", "Pi (H: e, I: gamma, both: phi)", prefix -> {
            String name = List.of("pi", "gamma", "e", "phi").get(session.variant());
            session.enter(0, name, session.calc().withValues(new Var(name)));
        });
        table.add("a d", "derivative", "Differentiate (H: totally)", this::differentiate);
        table.add("a i", "integral", "Integrate (C-u: between limits)", this::integrate);
        table.add(
                "a v",
                "alg-evaluate",
                "Simplify, whatever the mode",
                prefix -> session.enter(
                        1,
                        "dsmp",
                        session.calc().with(Modes.SIMPLIFY, Modes.Simplify.ALG).evaluate(session.top())));
        table.add(
                "a .",
                "remove-equal",
                "Take the value from an equation",
                prefix -> session.enter(1, "rmeq", value(session.top())));
        table.add("a F", "curve-fit", "Fit a curve to rows of x and y", prefix -> fit());
        table.add(
                "c p",
                "polar",
                "To or from polar form",
                prefix -> change("p-r", session.top() instanceof Polar || session.has(Flag.INV) ? "rect" : "polar"));
        table.add(
                "c %",
                "convert-percent",
                "To a percentage",
                prefix -> session.enter(
                        1, "c%", formula("percent", session.calc().call("mul", session.top(), integer(100)))));
        table.add(
                VariableKeys.withDigits("c"),
                "clean-num",
                "Round off so many digits",
                prefix -> change("cln", "pclean", integer(session.calc().modes().precision() - table.lastDigit())));
        table.add("M-%", "percent", "Percent", prefix -> session.enter(1, "%", formula("percent", session.top())));
        table.add("k p", "prime-test", "Test for a prime", prefix -> testPrime());
        table.add("k r", "random", "Random number below the top entry", prefix -> {
            randomLimit = prefix.isGiven() ? integer(prefix.or(0)) : session.top();
            session.enter(prefix.isGiven() ? 0 : 1, "rand", session.calc().call("random", randomLimit));
        });
        table.add(
                "k a",
                "random-again",
                "Another random number",
                prefix -> session.enter(0, "rand", session.calc().call("random", randomLimit)));
        table.add("t P", "date-part", "Part of a date", prefix -> {
            int part = questions.number("Part code (1-9 = Y,M,D,H,M,S,Wd,Yd,Hms)", prefix);
            String name = DATE_PARTS.get(Arguments.within(integer(part), 1, DATE_PARTS.size()) - 1);
            change(name, name);
        });
    }

    private void change(String tag, String function, Expr... more) {
        session.enter(
                1,
                tag,
                session.calc()
                        .evaluate(new Call(
                                function,
                                Stream.concat(Stream.of(session.top()), Stream.of(more))
                                        .toList())));
    }

    private void differentiate(Prefix prefix) {
        Expr result = session.top();
        Expr variable = functions.answer("Differentiate with respect to variable", List.of(result));
        for (int i = 0; i < prefix.or(1); i++)
            result = session.calc().evaluate(formula(session.has(Flag.HYP) ? "tderiv" : "deriv", result, variable));
        session.enter(1, "derv", result);
    }

    private void integrate(Prefix prefix) {
        Expr variable = functions.answer("Integration variable", session.arguments(1));
        if (prefix.isGiven())
            change("intg", "integ", variable, questions.expression("From"), questions.expression("To"));
        else change("intg", "integ", variable);
    }

    private static Expr value(Expr x) {
        if (x instanceof Vec vector) return vector.map(SpecialKeys::value);
        if (!(x instanceof Call call) || call.args().size() != 2) return x;
        if (call.name().equals("evalto")) return left(x);
        if (!call.name().matches("assign|eq|neq|lt|gt|leq|geq")) return x;
        return right(x) instanceof Var && !(left(x) instanceof Var) ? left(x) : right(x);
    }

    private void fit() {
        Expr data = session.top();
        char key = questions.key("Fit to model (1 to 9 for a polynomial, e, l, p, or ' and a formula in x)");
        Expr model = session.calc()
                .parse(
                        switch (key) {
                            case 'e' -> "a exp(b x)";
                            case 'l' -> "a + b ln(x)";
                            case 'p' -> "a x^b";
                            case '\'' -> questions.text("Model formula");
                            default -> polynomial(key);
                        });
        Expr x = new Var("x");
        Vec parameters = new Vec(Questions.variablesIn(model).stream()
                .filter(name -> !name.equals(x))
                .toList());
        String function = List.of("fit", "xfit", "efit", "xfit").get(session.variant());
        session.enter(1, "fit", session.calc().evaluate(formula(function, model, x, parameters, data)));
    }

    private static String polynomial(char degree) {
        if (degree < '1' || degree > '9') throw LispError.userError("No such model: " + degree);
        StringBuilder terms = new StringBuilder("a0 + a1 x");
        for (char power = '2'; power <= degree; power++)
            terms.append(" + a").append(power).append(" x^").append(power);
        return terms.toString();
    }

    private void testPrime() {
        Expr answer = session.calc().apply("prime", new Int(Arguments.whole(session.top())));
        lisp.message(isZero(answer) ? "Non-prime" : "Prime");
    }
}
