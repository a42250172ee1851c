package stipple.app.desk.calc.notation;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.partsOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import stipple.app.desk.calc.value.Days;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Mod;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Sdev;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** Writes formulas, with only the parentheses that reading them back needs. */
public final class FormulaPrinter {
    private static final int ATOM = 2000;

    private final Modes modes;
    private final NumberPrinter numbers;
    private final Runnable poll;

    /** The poll runs for every part, and may throw to stop the printing. */
    public FormulaPrinter(Modes modes, Runnable poll) {
        this.modes = modes;
        this.numbers = new NumberPrinter(modes, poll);
        this.poll = poll;
    }

    /** The formula on one line. */
    public String print(Expr x) {
        return print(x, 0);
    }

    /** The formula as the stack shows it: a matrix has a line for each row, with its columns centered. */
    public List<String> lines(Expr x) {
        if (!(x instanceof Vec matrix) || !matrix.isMatrix() || matrix.size() == 1) return List.of(print(x));
        List<List<String>> cells = matrix.items().stream()
                .map(row -> partsOf(row).stream().map(this::print).toList())
                .toList();
        int[] widths = new int[matrix.row(0).size()];
        for (List<String> row : cells)
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        String open = bracket(0).isEmpty() ? "" : bracket(0) + " ";
        String close = bracket(1).isEmpty() ? "" : " " + bracket(1);
        List<String> lines = new ArrayList<>();
        for (List<String> row : cells) {
            StringBuilder line = new StringBuilder(lines.isEmpty() ? open : " ".repeat(open.length())).append(open);
            for (int column = 0; column < widths.length; column++) {
                int spare = widths[column] - row.get(column).length();
                line.append(" ".repeat(spare / 2)).append(row.get(column));
                if (column < widths.length - 1)
                    line.append(modes.get(Modes.VECTOR_COMMAS)).append(' ');
                line.append(" ".repeat(spare - spare / 2));
            }
            lines.add(line + close + (lines.size() == cells.size() - 1 ? close : ""));
        }
        return lines;
    }

    private String print(Expr x, int binding) {
        poll.run();
        if (x instanceof Real real) {
            String text = numbers.print(real);
            return wrapped(
                    text,
                    text.contains("*") ? Operator.TIMES.after() : real.signum() < 0 ? Operator.NEGATION.after() : ATOM,
                    binding);
        }
        if (x instanceof Var variable) return variable.name();
        if (x instanceof Call call) return call(call, binding);
        if (x instanceof Complex z) return complex(z, binding);
        if (x instanceof Polar z) return "(" + print(z.radius()) + "; " + print(z.angle()) + ")";
        if (x instanceof Hms time)
            return wrapped(hms(time), time.seconds().signum() < 0 ? Operator.NEGATION.after() : ATOM, binding);
        if (x instanceof Date date) {
            if (!Days.isInRange(date.days())) return print(formula("date", date.days()));
            return "<" + DateNotation.write(date, modes.get(Modes.DATE_FORMAT)) + ">";
        }
        if (x instanceof Mod form)
            return wrapped(print(form.value()) + " mod " + print(form.modulus()), Operator.SUM + 5, binding);
        if (x instanceof Sdev form) {
            return wrapped(
                    print(form.mean(), isNegative(form.mean()) ? 0 : 300) + " +/- " + print(form.deviation(), 301),
                    Operator.SUM + 5,
                    binding);
        }
        if (x instanceof Interval range) {
            return (range.closedLow() ? "[" : "(") + print(range.low()) + " .. " + print(range.high())
                    + (range.closedHigh() ? "]" : ")");
        }
        String comma = modes.get(Modes.VECTOR_COMMAS);
        List<String> items = partsOf(x).stream()
                .map(item -> print(item, comma.isEmpty() && item instanceof Call ? 1000 : 0))
                .toList();
        return bracket(0) + String.join(comma + " ", items) + bracket(1);
    }

    private String bracket(int side) {
        String pair = modes.get(Modes.VECTOR_BRACKETS);
        return pair.length() == 2 ? pair.substring(side, side + 1) : "";
    }

    private String complex(Complex z, int binding) {
        String unit = modes.get(Modes.COMPLEX_FORMAT);
        if (unit.isEmpty()) return "(" + print(z.re()) + ", " + print(z.im()) + ")";
        Real size = isZero(z.re()) ? z.im() : Reals.abs(z.im());
        Expr imaginary = size.equals(ONE)
                ? new Var(unit)
                : size.equals(MINUS_ONE) ? formula("neg", new Var(unit)) : formula("mul", size, new Var(unit));
        return print(
                isZero(z.re()) ? imaginary : formula(isNegative(z.im()) ? "sub" : "add", z.re(), imaginary), binding);
    }

    private String hms(Hms time) {

        NumberPrinter decimal = new NumberPrinter(
                modes.with(Modes.RADIX, 10).with(Modes.LEADING_ZEROS, false).with(Modes.TWOS_COMPLEMENT, false), poll);
        String text = modes.get(Modes.HMS_FORMAT);
        for (Real part : time.parts()) {
            text = text.replaceFirst("%s", Matcher.quoteReplacement(decimal.print(Reals.abs(part))));
        }
        return (time.seconds().signum() < 0 ? "-" : "") + text;
    }

    private String call(Call call, int binding) {
        if (call.is("if", 3)) {
            return wrapped(
                    print(call.arg(0), Operator.CHOICE + 1) + " ? " + print(call.arg(1)) + " : "
                            + print(call.arg(2), Operator.CHOICE),
                    Operator.CHOICE,
                    binding);
        }
        if (call.name().equals("lambda") && call.args().size() > 1) {
            String names = series(call.args().subList(0, call.args().size() - 1));
            return "<" + (names.startsWith("#") ? "" : names + " : ")
                    + print(call.arg(call.args().size() - 1)) + ">";
        }
        if (call.is("evalto", 1)) return print(call.arg(0)) + " =>";
        Operator operator = Operator.of(call);
        if (operator == null || call.name().equals("makemod")) return call.name() + "(" + series(call.args()) + ")";
        if (operator.before() == 0)
            return wrapped(operator.sign() + print(call.arg(0), operator.after()), operator.after(), binding);
        String first = print(call.arg(0), operator.before());
        if (operator.after() == 0) return wrapped(first + operator.sign(), operator.before(), binding);
        boolean power = call.name().equals("pow");
        int after = power && call.arg(1) instanceof Real ? Operator.NEGATION.after() : operator.after();
        // A product below a bar gets parentheses for the reader's sake.
        if (call.name().equals("div")) after = Operator.TIMES.before();
        String second = print(call.arg(1), after);
        return wrapped(
                first + sign(call, operator, first, second) + second,
                Math.min(operator.before(), operator.after()),
                binding);
    }

    private static String sign(Call call, Operator operator, String first, String second) {
        return switch (call.name()) {
            case "pow", "subscr" -> operator.sign();
            case "div" -> call.arg(0) instanceof Int && call.arg(1) instanceof Int ? "/" : " / ";
            case "mul" -> {
                boolean likeCall = second.startsWith("(") && endsInName(call.arg(0)) && !first.endsWith(")");
                yield likeCall || "-<!".indexOf(second.isEmpty() ? '-' : second.charAt(0)) >= 0 ? "*" : " ";
            }
            default -> " " + operator.sign() + " ";
        };
    }

    private static boolean endsInName(Expr x) {
        return x instanceof Var
                || (x instanceof Call call
                        && !call.args().isEmpty()
                        && endsInName(call.arg(call.args().size() - 1)));
    }

    private String series(List<Expr> items) {
        return String.join(", ", items.stream().map(this::print).toList());
    }

    private static String wrapped(String text, int strength, int binding) {
        return strength < binding ? "(" + text + ")" : text;
    }
}
