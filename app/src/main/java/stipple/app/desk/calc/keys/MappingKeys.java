package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.partsOf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Date;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Hms;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Mod;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.core.lisp.value.LispError;

/** The keys that pack and unpack, and those that ask for a function to apply. */
final class MappingKeys {
    /** What the negative modes of packing make of the parts a, b and c, from -1 down. */
    private static final List<String> PACKED = List.of(
            "makecomplex(a,b)",
            "makepolar(a,b)",
            "hms(a,b,c)",
            "sdev(a,b)",
            "makemod(a,b)",
            "intv(3,a,b)",
            "intv(2,a,b)",
            "intv(1,a,b)",
            "intv(0,a,b)",
            "fdiv(a,b)",
            "float(scf(a,b))",
            "float(scf(a,b))",
            "date(a)",
            "date(a,b,c)");

    private final KeyTable table;
    private final CalcSession session;
    private final Questions questions;
    private final FunctionKeys functions;
    private final CalcStack stack;

    /** A function that was asked for, with the count of its arguments. A direction is _ for rows and : for columns. */
    private record Operator(Expr function, int count, String direction, String keys) {}

    MappingKeys(KeyTable table, CalcSession session, Questions questions, FunctionKeys functions, CalcStack stack) {
        this.table = table;
        this.session = session;
        this.questions = questions;
        this.functions = functions;
        this.stack = stack;
    }

    void install() {
        table.add("v p", "pack", "Pack entries in a vector", this::pack);
        table.add("v u", "unpack", "Unpack", prefix -> session.enter(1, 1, "unpk", parts(session.top())));
        table.add("V M", "map", "Map a function", prefix -> {
            Operator operator = ask("Map");
            apply("map" + operator.direction().replace('_', 'r').replace(':', 'c'), operator, operator.count());
        });
        table.add(
                "V R",
                "reduce",
                "Reduce (I: from the right, H: nest)",
                prefix -> fold("Reduce", "reduce", "rreduce", "nest", "fixp"));
        table.add(
                "V U",
                "accumulate",
                "Accumulate (I, H)",
                prefix -> fold("Accumulate", "accum", "raccum", "anest", "afixp"));
        table.add("V A", "apply", "Apply a function to a vector's elements", prefix -> apply("apply", ask("Apply"), 1));
        table.add("V O", "outer-product", "Outer product", prefix -> apply("outer", ask("Outer"), 2));
        table.add("V I", "inner-product", "Inner product", prefix -> {
            List<Expr> args = new ArrayList<>(
                    List.of(ask("Inner (Mult)").function(), ask("Inner (Add)").function()));
            args.addAll(session.arguments(2));
            session.enter(2, "innr", session.calc().evaluate(new Call("inner", args)));
        });
        table.add("a M", "map-equation", "Apply a function to both sides", prefix -> {
            Operator operator = ask("Map-equation");
            apply("mapeq", operator, operator.count());
        });
    }

    private void pack(Prefix prefix) {
        int mode = prefix.isGiven() ? prefix.or(0) : Arguments.small(session.top());
        int extra = prefix.isGiven() ? 0 : 1;
        if (-mode > PACKED.size()) throw LispError.userError("No such mode of packing: " + mode);
        String form = mode < 0 ? PACKED.get(-mode - 1) : "vec";
        int count = mode < 0 ? form.split(",", -1).length - (form.startsWith("intv") ? 1 : 0) : mode;
        List<Expr> args = session.arguments(count + extra).subList(0, count);
        session.enter(
                count + extra,
                "pack",
                mode < 0 ? new Operation(count, "!", "", List.of(form)).apply(session.calc(), args) : new Vec(args));
    }

    private static List<Expr> parts(Expr x) {
        if (x instanceof Complex z) return List.of(z.re(), z.im());
        if (x instanceof Polar z) return List.of(z.radius(), z.angle());
        if (x instanceof Frac fraction) return List.of(new Int(fraction.numerator()), new Int(fraction.denominator()));
        if (x instanceof Flt real)
            return List.of(
                    new Int(real.value().unscaledValue()), integer(-real.value().scale()));
        if (x instanceof Hms time) return List.copyOf(time.parts());
        if (x instanceof Mod form) return List.of(form.value(), form.modulus());
        if (x instanceof Date date) return List.of(date.days());
        if (x instanceof Int || x instanceof Var) throw LispError.userError("Argument must be a composite object");
        return partsOf(x);
    }

    private void fold(String prompt, String... variants) {
        String name = variants[session.variant()];
        Operator operator = ask(prompt);
        String direction =
                name.endsWith("reduce") ? operator.direction().replace('_', 'a').replace(':', 'd') : "";
        apply(name + direction, operator, name.endsWith("nest") ? 2 : 1);
    }

    private void apply(String name, Operator operator, int count) {
        List<Expr> args = new ArrayList<>(List.of(operator.function()));
        args.addAll(session.arguments(count));
        session.enter(
                count, name.substring(0, 3) + operator.keys(), session.calc().evaluate(new Call(name, args)));
    }

    /** Reads the keys of a function; or ' and a formula; or $ for the formula on the stack; or x and a name. */
    private Operator ask(String prompt) {
        String direction = "";
        String keys = "";
        int variant = 0;
        while (true) {
            char key = questions.key(prompt + " operator (a key, or ' and a formula) " + direction + keys);
            if (keys.isEmpty() && (key == '_' || key == ':')) direction = String.valueOf(key);
            else if (keys.isEmpty() && (key == 'I' || key == 'H')) variant ^= key == 'I' ? 1 : 2;
            else if (keys.isEmpty() && (key == '\'' || key == 'x'))
                return nameless(questions.expression("Function"), key == 'x', direction);
            else if (keys.isEmpty() && key == '$') {
                Expr body = session.top();
                stack.replace(1, List.of());
                return nameless(body, false, direction);
            } else if (keys.isEmpty() && "abcfktuvV".indexOf(key) >= 0) keys = key + " ";
            else return bound(keys + key, variant, direction);
        }
    }

    private Operator bound(String keys, int variant, String direction) {
        Operation row = functions.under(keys);
        if (row == null || !row.questions().isEmpty())
            throw LispError.userError(keys + " is not the key of a function");
        Operation operation = row.variant(variant);
        List<Expr> names = new ArrayList<>();
        for (int i = 1; i <= operation.count(); i++) names.add(new Var("#" + i));
        String function = operation.functions().get(0);
        return new Operator(
                function.contains("(") ? lambda(names, operation.on(session.calc(), names)) : new Var(function),
                operation.count(),
                direction,
                keys.replace(" ", ""));
    }

    private Operator nameless(Expr body, boolean isName, String direction) {
        if (isName && body instanceof Var name)
            return new Operator(body, session.calc().table().fewestArguments(name.name()), direction, "");
        if (body instanceof Call call && call.name().equals("lambda"))
            return new Operator(body, call.args().size() - 1, direction, "");
        List<Expr> names = Questions.variablesIn(body);
        return new Operator(lambda(names, body), names.size(), direction, "");
    }

    static Expr lambda(List<Expr> names, Expr body) {
        return new Call("lambda", Stream.concat(names.stream(), Stream.of(body)).toList());
    }
}
