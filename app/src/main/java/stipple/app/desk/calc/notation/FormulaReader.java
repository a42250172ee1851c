package stipple.app.desk.calc.notation;

import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.substituted;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Reals;

/** Reads formulas as they are written, and computes nothing. A fault raises {@link SyntaxError}. */
public final class FormulaReader {
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d']*|#\\d*");
    private static final Pattern PARAMETERS =
            Pattern.compile(" *(\\p{L}[\\p{L}\\d]*(?: *, *\\p{L}[\\p{L}\\d]*){0,50}) *:(?![:=])");
    private static final Pattern STACK_REFERENCE = Pattern.compile("\\$(\\d{1,9}|\\$*)");

    private final String text;
    private final NumberReader numbers;
    private final List<Expr> stack;
    private int at;
    private int depth;
    private int stackUsed;
    private boolean spacesSeparate;
    private boolean inLambda;

    /** In the text, $ is the first value of the stack, $$ the second and $3 the third. */
    public FormulaReader(String text, Modes modes, List<Expr> stack) {
        this.text = text;
        this.numbers = new NumberReader(text, modes);
        this.stack = stack;
    }

    /** Reads one formula. Several, with commas between them, make a vector. */
    public static Expr read(String text, Modes modes) {
        List<Expr> all = new FormulaReader(text, modes, List.of()).readAll();
        return all.size() == 1 ? all.get(0) : new Vec(all);
    }

    /** Reads formulas with commas between them. */
    public List<Expr> readAll() {
        List<Expr> all = series();
        if (!atEnd()) throw new SyntaxError(at, "Syntax error");
        return all;
    }

    /** The longest run of dollar signs that was read: how many values the formulas replace. */
    public int stackUsed() {
        return stackUsed;
    }

    private List<Expr> series() {
        List<Expr> all = new ArrayList<>();
        do {
            all.add(expression(0));
        } while (take(","));
        return all;
    }

    private Expr expression(int binding) {
        if (++depth > Limits.NESTING) throw new SyntaxError(at, "Formula is nested too deeply");
        Expr x = operand();
        while (!atEnd() && !endsElement()) {
            if (binding <= Operator.CHOICE && take("?")) {
                Expr yes = expression(0);
                if (!take(":")) throw new SyntaxError(at, "Expected `:'");
                x = formula("if", x, yes, expression(Operator.CHOICE));
                continue;
            }
            Operator operator = following();
            boolean implied = operator == null && startsOperand(at);
            if (implied) operator = Operator.TIMES;
            if (operator == null || operator.before() < binding) break;
            if (!implied) at += operator.sign().length();
            x = applied(operator, x);
        }
        depth--;
        return x;
    }

    private Expr applied(Operator operator, Expr first) {
        if (operator.after() == 0) return formula(operator.function(), first);
        if (operator.function().equals("evalto") && (atEnd() || ",)]".indexOf(text.charAt(at)) >= 0))
            return formula("evalto", first);
        Expr second = expression(operator.after());
        Operator next = atEnd() ? null : following();
        if (next != null && isLess(operator) && isLess(next)) {
            at += next.sign().length();
            return formula(
                    "in",
                    second,
                    new Interval(
                            operator.sign().length() == 2,
                            first,
                            expression(next.after()),
                            next.sign().length() == 2));
        }
        return formula(operator.function(), first, second);
    }

    private static boolean isLess(Operator operator) {
        return operator.sign().startsWith("<");
    }

    /** In a vector without commas, a space before an operand, or before a sign that touches one, ends the element. */
    private boolean endsElement() {
        if (!spacesSeparate || !Character.isWhitespace(text.charAt(at - 1))) return false;
        if ("+-".indexOf(text.charAt(at)) >= 0) return startsOperand(at + 1);
        return startsOperand(at) && following() == null;
    }

    private @Nullable Operator following() {
        if (text.startsWith("**", at)) return new Operator("**", "pow", 201, 200);
        if (text.startsWith("==", at)) return new Operator("==", "eq", Operator.RELATION, Operator.RELATION + 1);
        if (inLambda && text.charAt(at) == '>') return null;
        if (text.charAt(at) == '%') {
            int next = at + 1;
            while (next < text.length() && text.charAt(next) == ' ') next++;
            boolean signed = next < text.length() && "+-".indexOf(text.charAt(next)) >= 0;
            if (!startsOperand(signed ? next + 1 : next)) return Operator.PERCENT;
        }
        for (Operator operator : Operator.FOLLOWING) {
            if (!text.startsWith(operator.sign(), at)) continue;
            boolean longerName =
                    operator.sign().equals("mod") && at + 3 < text.length() && Character.isLetter(text.charAt(at + 3));
            return longerName ? null : operator;
        }
        return null;
    }

    private boolean startsOperand(int place) {
        if (place >= text.length()) return false;
        char c = text.charAt(place);
        if (c == '.') return place + 1 < text.length() && Character.isDigit(text.charAt(place + 1));
        return Character.isLetterOrDigit(c) || "([{$#".indexOf(c) >= 0;
    }

    private Expr operand() {
        if (take("-") || take("_")) {
            Expr x = expression(Operator.NEGATION.after());
            return x instanceof Real real ? Reals.negate(real) : formula("neg", x);
        }
        if (take("+")) return expression(Operator.NEGATION.after());
        if (take("!!!")) return formula("pnot", expression(Operator.PATTERN_NOT.after()));
        if (take("!")) return formula("lnot", expression(Operator.NOT.after()));
        if (take("(")) return enclosed(false, false, this::parenthesized);
        if (take("[") || take("{")) return enclosed(!hasComma(), false, this::vector);
        if (take("<")) return dateOrLambda();
        if (take("\"")) return string();
        Matcher found = match(STACK_REFERENCE);
        if (found != null) return stackValue(found);
        found = match(NAME);
        if (found != null) return named(found.group());
        Expr number = numbers.read(at);
        at = numbers.end();
        return number;
    }

    private Expr enclosed(boolean spaces, boolean lambda, Supplier<Expr> inside) {
        boolean outerSpaces = spacesSeparate;
        boolean outerLambda = inLambda;
        spacesSeparate = spaces;
        inLambda = lambda;
        Expr x = inside.get();
        spacesSeparate = outerSpaces;
        inLambda = outerLambda;
        return x;
    }

    private Expr named(String name) {
        boolean apart = spacesSeparate && !text.startsWith("(", at);
        if (apart || name.startsWith("#") || !take("(")) return new Var(name.equals("π") ? "pi" : name);
        return enclosed(false, false, () -> take(")") ? formula(name) : closed(new Call(name, series()), ")"));
    }

    private Expr stackValue(Matcher found) {
        if (stack.isEmpty()) throw new SyntaxError(found.start(), "$'s not allowed in this context");
        boolean numbered = Character.isDigit(text.charAt(at - 1));
        int level = numbered ? Integer.parseInt(found.group(1)) : found.group().length();
        if (level < 1 || level > stack.size()) throw new SyntaxError(found.start(), "Too many $'s");
        if (!numbered) stackUsed = Math.max(stackUsed, level);
        return stack.get(level - 1);
    }

    private Expr parenthesized() {
        Expr first = expression(0);
        if (take("..")) return interval(false, first);
        boolean polar = take(";");
        if (!polar && !take(",")) return closed(first, ")");
        Expr second = expression(0);
        if (first instanceof Real a && second instanceof Real b)
            return closed(polar ? new Polar(a, b) : new Complex(a, b), ")");
        return closed(formula(polar ? "makepolar" : "makecomplex", first, second), ")");
    }

    private Expr interval(boolean closedLow, Expr low) {
        spacesSeparate = false;
        Expr high = expression(0);
        return take(")")
                ? new Interval(closedLow, low, high, false)
                : closed(new Interval(closedLow, low, high, true), "]");
    }

    private boolean hasComma() {
        int level = 0;
        for (int i = at; i < text.length() && level >= 0; i++) {
            char c = text.charAt(i);
            if ("([{".indexOf(c) >= 0) level++;
            else if (")]}".indexOf(c) >= 0) level--;
            else if (level == 0 && (c == ',' || text.startsWith("..", i))) return true;
        }
        return false;
    }

    private Expr vector() {
        List<Expr> rows = new ArrayList<>();
        List<Expr> items = new ArrayList<>();
        while (!atEnd() && !take("]") && !take("}")) {
            items.add(expression(0));
            if (items.size() == 1 && rows.isEmpty() && take("..")) return interval(true, items.get(0));
            if (take(";")) {
                rows.add(new Vec(items));
                items.clear();
            } else if (!take(",") && !spacesSeparate && !atEnd() && "]}".indexOf(text.charAt(at)) < 0) {
                throw new SyntaxError(at, "Expected `]'");
            }
        }
        if (rows.isEmpty()) return new Vec(items);
        if (!items.isEmpty()) rows.add(new Vec(items));
        return new Vec(rows);
    }

    private Expr dateOrLambda() {
        int close = text.indexOf('>', at);
        if (close < 0) throw new SyntaxError(at, "Expected `>'");
        String inside = text.substring(at, close);
        Date date = DateNotation.read(inside);
        if (date != null) {
            at = close + 1;
            return date;
        }
        Matcher names = match(PARAMETERS);
        if (names == null && !inside.contains("#")) throw new SyntaxError(at, "Bad date");
        Expr body = substituted(
                enclosed(false, true, () -> closed(expression(0), ">")), Map.of(new Var("#"), new Var("#1")));
        List<Expr> parts = new ArrayList<>();
        if (names != null) {
            for (String name : names.group(1).split(",", -1)) parts.add(new Var(name.strip()));
        } else {
            for (int n = 9; n > 0; n--) {
                if (!parts.isEmpty() || occursIn(new Var("#" + n), body)) parts.add(0, new Var("#" + n));
            }
        }
        parts.add(body);
        return new Call("lambda", parts);
    }

    private Expr string() {
        List<Expr> codes = new ArrayList<>();
        while (at < text.length() && text.charAt(at) != '"') {
            if (text.charAt(at) == '\\' && at + 1 < text.length()) at++;
            codes.add(integer(text.codePointAt(at)));
            at = text.offsetByCodePoints(at, 1);
        }
        return closed(new Vec(codes), "\"");
    }

    /** Closing brackets may be left out at the end of the text. */
    private Expr closed(Expr x, String bracket) {
        if (!take(bracket) && !atEnd()) throw new SyntaxError(at, "Expected `" + bracket + "'");
        return x;
    }

    private @Nullable Matcher match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) return null;
        at = matcher.end();
        return matcher;
    }

    private boolean take(String sign) {
        if (atEnd() || !text.startsWith(sign, at)) return false;
        at += sign.length();
        return true;
    }

    /** Passes over white space too. */
    private boolean atEnd() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) at++;
        return at >= text.length();
    }
}
