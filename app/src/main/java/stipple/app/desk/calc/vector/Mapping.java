package stipple.app.desk.calc.vector;

import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.app.desk.calc.value.Exprs.truth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Exprs;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Refusal;

/** Applies a function across vectors. It is a name, such as add, or a nameless function, such as {@code <#1 + #2>}. */
public final class Mapping {
    private static final int MOST_ITERATIONS = 10_000;

    private Mapping() {}

    public static void define(FunctionTable table) {
        table.binary(
                "apply",
                (calc, f, args) -> calc.invoke(f, Arguments.vector(args).items()));
        table.define("call", 1, FunctionTable.MANY, (calc, args) -> calc.invoke(args.get(0), rest(args)));
        table.define(
                "map",
                2,
                FunctionTable.MANY,
                (calc, args) -> hasVector(args) ? map(calc, args.get(0), rest(args), true) : null);
        table.define(
                "mapr",
                2,
                FunctionTable.MANY,
                (calc, args) -> hasVector(args) ? map(calc, args.get(0), rest(args), false) : null);
        table.define("mapc", 2, FunctionTable.MANY, (calc, args) -> {
            if (!hasVector(args)) return null;
            Vec columns = map(
                    calc, args.get(0), rest(args).stream().map(Mapping::turned).toList(), false);
            return turned(columns);
        });
        table.define("mapeq", 2, FunctionTable.MANY, Mapping::bothSides);
        for (boolean backwards : new boolean[] {false, true}) {
            String prefix = backwards ? "r" : "";
            reducer(
                    table,
                    prefix + "reduce",
                    (calc, f, v) ->
                            reduce(calc, f, v.isMatrix() ? new Vec(Vectors.flattened(v.items())) : v, backwards));
            reducer(table, prefix + "reducer", (calc, f, v) -> reduce(calc, f, v, backwards));
            reducer(table, prefix + "reducec", (calc, f, v) -> reduce(calc, f, (Vec) turned(v), backwards));
            reducer(table, prefix + "reducea", (calc, f, v) -> eachRow(calc, f, v, backwards));
            reducer(table, prefix + "reduced", (calc, f, v) -> eachRow(calc, f, (Vec) turned(v), backwards));
            reducer(table, prefix + "accum", (calc, f, v) -> new Vec(accumulated(calc, f, v, backwards)));
        }
        table.define("nest", 3, 3, (calc, args) -> last(iterated(calc, args, false)));
        table.define("anest", 3, 3, (calc, args) -> new Vec(iterated(calc, args, false)));
        table.define("fixp", 2, 3, (calc, args) -> last(iterated(calc, args, true)));
        table.define("afixp", 2, 3, (calc, args) -> new Vec(iterated(calc, args, true)));
        table.define("outer", 3, 3, (calc, args) -> {
            Vec a = Arguments.vector(args.get(1));
            Vec b = Arguments.vector(args.get(2));
            return Vectors.generated(
                    a.size(), b.size(), (i, j) -> calc.invoke(args.get(0), List.of(a.get(i), b.get(j))));
        });
        table.define(
                "inner",
                4,
                4,
                (calc, args) -> inner(calc, args.get(0), args.get(1), Arguments.vector(args.get(2)), (Vec)
                        turned(Arguments.vector(args.get(3)))));
    }

    private interface Reducer {
        Expr apply(Calc calc, Expr function, Vec vector);
    }

    private static void reducer(FunctionTable table, String name, Reducer reducer) {
        table.binary(name, (calc, f, x) -> x instanceof Vec vector ? reducer.apply(calc, f, vector) : null);
    }

    private static List<Expr> rest(List<Expr> args) {
        return args.subList(1, args.size());
    }

    private static Expr last(List<Expr> items) {
        return items.get(items.size() - 1);
    }

    private static boolean hasVector(List<Expr> args) {
        return rest(args).stream().anyMatch(Vec.class::isInstance);
    }

    private static Expr turned(Expr x) {
        return x instanceof Vec matrix && matrix.isMatrix() ? Matrices.transposed(matrix) : x;
    }

    private static Vec map(Calc calc, Expr function, List<Expr> args, boolean intoRows) {
        List<Vec> vectors =
                args.stream().filter(Vec.class::isInstance).map(Vec.class::cast).toList();
        if (vectors.stream().anyMatch(vector -> vector.size() != vectors.get(0).size())) throw Refusal.dimensions();
        boolean deeper = intoRows && vectors.stream().anyMatch(Vec::isMatrix);
        return Vectors.generated(vectors.get(0).size(), i -> {
            List<Expr> elements = args.stream()
                    .map(arg -> arg instanceof Vec vector ? vector.get(i) : arg)
                    .toList();
            return deeper ? map(calc, function, elements, false) : calc.invoke(function, elements);
        });
    }

    /** Applies a function to both sides of equations. */
    private static @Nullable Expr bothSides(Calc calc, List<Expr> args) {
        if (rest(args).stream().noneMatch(arg -> isCall(arg, "eq", 2))) return null;
        Function<UnaryOperator<Expr>, Expr> side = pick -> calc.invoke(
                args.get(0),
                rest(args).stream()
                        .map(arg -> isCall(arg, "eq", 2) ? pick.apply(arg) : arg)
                        .toList());
        return calc.apply("eq", side.apply(Exprs::left), side.apply(Exprs::right));
    }

    private static Expr eachRow(Calc calc, Expr function, Vec x, boolean backwards) {
        return x.isMatrix()
                ? x.map(row -> reduce(calc, function, (Vec) row, backwards))
                : reduce(calc, function, x, backwards);
    }

    private static Expr reduce(Calc calc, Expr function, Vec vector, boolean backwards) {
        if (vector.size() == 0 && (function.equals(new Var("add")) || function.equals(new Var("mul"))))
            return truth(function.equals(new Var("mul")));
        if (vector.size() == 0) throw new Refusal("Vector is empty");
        List<Expr> steps = accumulated(calc, function, vector, backwards);
        return backwards ? steps.get(0) : last(steps);
    }

    private static List<Expr> accumulated(Calc calc, Expr function, Vec vector, boolean backwards) {
        List<Expr> steps = new ArrayList<>();
        for (int i = 0; i < vector.size(); i++) {
            Expr item = vector.get(backwards ? vector.size() - 1 - i : i);
            steps.add(
                    i == 0
                            ? item
                            : calc.invoke(
                                    function, backwards ? List.of(item, last(steps)) : List.of(last(steps), item)));
        }
        if (backwards) Collections.reverse(steps);
        return steps;
    }

    private static List<Expr> iterated(Calc calc, List<Expr> args, boolean untilFixed) {
        int count = Arguments.count(Arguments.optional(args, 2, integer(MOST_ITERATIONS)));
        List<Expr> steps = new ArrayList<>(List.of(args.get(1)));
        for (int i = 0; i < count; i++) {
            Expr next = calc.invoke(args.get(0), List.of(last(steps)));
            if (untilFixed && calc.wider(-1).rounded(next).equals(calc.wider(-1).rounded(last(steps)))) {
                steps.set(steps.size() - 1, next);
                return steps;
            }
            Limits.checkElements((double) nodes(next));
            if (i > Limits.NESTING && !isConstant(next)) throw new Refusal("Formula is nested too deeply");
            steps.add(next);
        }
        if (args.size() == 2) throw new Refusal("No fixed point was found");
        return steps;
    }

    private static long nodes(Expr x) {
        return 1 + partsOf(x).stream().mapToLong(Mapping::nodes).sum();
    }

    private static Expr inner(Calc calc, Expr times, Expr plus, Vec rows, Vec columns) {
        if (rows.isMatrix()) return rows.map(row -> inner(calc, times, plus, (Vec) row, columns));
        if (columns.isMatrix()) return columns.map(column -> inner(calc, times, plus, rows, (Vec) column));
        return reduce(calc, plus, map(calc, times, List.of(rows, columns), false), false);
    }
}
