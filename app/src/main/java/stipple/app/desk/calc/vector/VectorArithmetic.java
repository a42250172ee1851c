package stipple.app.desk.calc.vector;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.numeric.Powers;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Refusal;

/** Sums, products, powers and norms of vectors and matrices. */
public final class VectorArithmetic {
    private VectorArithmetic() {}

    public static void define(FunctionTable table) {
        for (String name : List.of("add", "mod", "idiv"))
            table.binary(name, (calc, a, b) -> elementwise(calc, name, a, b));
        table.binary(
                "mul",
                (calc, a, b) -> a instanceof Vec x && b instanceof Vec y
                        ? product(calc, x, y)
                        : elementwise(calc, "mul", a, b));
        table.binary(
                "div",
                (calc, a, b) -> b instanceof Vec below ? quotient(calc, a, below) : elementwise(calc, "div", a, b));
        table.binary("pow", VectorArithmetic::power);
        for (String name : List.of(
                "neg", "conj", "re", "im", "arg", "polar", "rect", "floor", "ceil", "trunc", "round", "rounde",
                "roundu", "sign")) {
            Vectors.on(table, name, 1, 1, (calc, v, args) -> v.map(item -> calc.apply(name, item)));
        }
        Vectors.on(table, "abssqr", 1, 1, (calc, v, args) -> total(calc, v.map(item -> calc.apply("abssqr", item))));
        Vectors.on(
                table,
                "abs",
                1,
                1,
                (calc, v, args) -> isConstant(v) ? calc.sqrt(calc.wider(4).apply("abssqr", v)) : null);
        Vectors.on(table, "rnorm", 1, 1, (calc, v, args) -> calc.apply("vmax", v.map(row -> sizes(calc, row))));
        Vectors.on(
                table,
                "cnorm",
                1,
                1,
                (calc, v, args) -> v.isMatrix() ? calc.apply("rnorm", Matrices.transposed(v)) : sizes(calc, v));
        table.binary("cross", (calc, a, b) -> cross(calc, Arguments.vector(a), Arguments.vector(b)));
        table.binary("kron", (calc, a, b) -> kronecker(calc, Arguments.vector(a), Arguments.vector(b)));
    }

    static Expr total(Calc calc, Vec vector) {
        return vector.items().stream().reduce(calc::add).orElse(ZERO);
    }

    private static Expr sizes(Calc calc, Expr x) {
        return x instanceof Vec vector ? total(calc, vector.map(item -> sizes(calc, item))) : calc.apply("abs", x);
    }

    private static @Nullable Expr elementwise(Calc calc, String name, Expr a, Expr b) {
        if (a instanceof Vec x && b instanceof Vec y) {
            if (x.size() != y.size()) throw Refusal.dimensions();
            return Vectors.generated(x.size(), i -> calc.apply(name, x.get(i), y.get(i)));
        }
        if (a instanceof Vec x && !Vectors.isOpen(b)) return x.map(item -> calc.apply(name, item, b));
        return b instanceof Vec y && !Vectors.isOpen(a) ? y.map(item -> calc.apply(name, a, item)) : null;
    }

    private static Expr product(Calc calc, Vec a, Vec b) {
        if (a.isMatrix()) {
            if (!b.isMatrix() && a.row(0).size() == 1 && b.size() != 1) return product(calc, a, vectorOf(b));
            Vec columns = b.isMatrix() ? Matrices.transposed(b) : b;
            Limits.checkElements((double) a.size() * (b.isMatrix() ? columns.size() : 1));
            return a.map(row ->
                    b.isMatrix() ? columns.map(column -> dot(calc, (Vec) row, (Vec) column)) : dot(calc, (Vec) row, b));
        }
        return b.isMatrix() ? Matrices.transposed(b).map(column -> dot(calc, a, (Vec) column)) : dot(calc, a, b);
    }

    private static Expr dot(Calc calc, Vec a, Vec b) {
        if (a.size() != b.size()) throw Refusal.dimensions();
        return total(calc, Vectors.generated(a.size(), i -> calc.mul(a.get(i), b.get(i))));
    }

    /** Dividing by a matrix solves the system that has it on the left. */
    private static @Nullable Expr quotient(Calc calc, Expr a, Vec b) {
        if (Vectors.isOpen(a)) return null;
        if (!(a instanceof Vec above)) return calc.mul(a, Matrices.inverse(calc, b));
        if (above.isMatrix()) return Matrices.solved(calc, b, above);
        return Matrices.solved(calc, b, Matrices.transposed(above)) instanceof Vec column
                ? new Vec(Vectors.flattened(column.items()))
                : null;
    }

    private static @Nullable Expr power(Calc calc, Expr a, Expr b) {
        if (!(a instanceof Vec vector) || !(b instanceof Int count)) return null;
        if (count.signum() < 0) return calc.pow(Matrices.inverse(calc, vector), calc.neg(b));
        if (count.signum() == 0)
            return calc.apply("idn", ONE, integer(Matrices.square(vector).size()));
        return Powers.bySquaring(calc, a, count.value());
    }

    private static Expr cross(Calc calc, Vec a, Vec b) {
        if (a.size() != 3 || b.size() != 3) throw Refusal.expected("a vector of three elements");
        return Vectors.generated(
                3,
                i -> calc.sub(
                        calc.mul(a.get((i + 1) % 3), b.get((i + 2) % 3)),
                        calc.mul(a.get((i + 2) % 3), b.get((i + 1) % 3))));
    }

    private static Expr kronecker(Calc calc, Vec a, Vec b) {
        Vec x = a.isMatrix() ? a : vectorOf(a);
        Vec y = b.isMatrix() ? b : vectorOf(b);
        int width = y.row(0).size();
        Limits.checkElements((double) x.size() * y.size() * x.row(0).size() * width);
        Vec product = Vectors.generated(
                x.size() * y.size(),
                x.row(0).size() * width,
                (i, j) -> calc.mul(
                        x.row(i / y.size()).get(j / width), y.row(i % y.size()).get(j % width)));
        return a.isMatrix() || b.isMatrix() ? product : product.get(0);
    }
}
