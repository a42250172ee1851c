package stipple.app.desk.calc.vector;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.isScalar;
import static stipple.app.desk.calc.value.Exprs.mapParts;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import java.util.List;
import java.util.function.IntFunction;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.form.Complexes;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Frac;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Exprs;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;

/** Transposes, determinants, inverses and linear systems. Elimination is exact, and only its result is rounded. */
public final class Matrices {
    private static final int LARGEST_SYMBOLIC = 7;
    private static final int GUARD = 20;

    private Matrices() {}

    public static void define(FunctionTable table) {
        table.unary("trn", (calc, x) -> x instanceof Vec vector ? transposed(vector) : isScalar(x) ? x : null);
        table.unary("ctrn", (calc, x) -> x instanceof Vec vector ? calc.apply("conj", transposed(vector)) : null);
        Vectors.on(table, "det", 1, 1, (calc, m, args) -> determinant(calc, square(m)));
        Vectors.on(table, "inv", 1, 1, (calc, m, args) -> inverse(calc, m));
        Vectors.on(table, "lud", 1, 1, (calc, m, args) -> decomposed(calc, square(m)));
        Vectors.on(
                table,
                "getdiag",
                1,
                1,
                (calc, m, args) ->
                        Vectors.generated(square(m).size(), i -> m.row(i).get(i)));
        Vectors.on(table, "tr", 1, 1, (calc, m, args) -> VectorArithmetic.total(calc, (Vec) calc.apply("getdiag", m)));
        table.define("diag", 1, 2, (calc, args) -> {
            if (!(args.get(0) instanceof Vec vector)) return args.size() == 2 ? calc.apply("idn", args) : null;
            if (vector.isMatrix() || (args.size() == 2 && Arguments.small(args.get(1)) != vector.size()))
                throw Refusal.dimensions();
            return diagonal(vector.size(), vector::get);
        });
        table.binary("idn", (calc, x, size) -> diagonal(Arguments.count(size), i -> x));
    }

    private static Vec diagonal(int size, IntFunction<Expr> element) {
        return Vectors.generated(size, size, (i, j) -> i.equals(j) ? element.apply(i) : ZERO);
    }

    static Vec transposed(Vec x) {
        return x.isMatrix()
                ? Vectors.generated(
                        x.row(0).size(), x.size(), (i, j) -> x.row(j).get(i))
                : x.map(Exprs::vectorOf);
    }

    static Vec square(Vec x) {
        if (!x.isMatrix() || x.size() != x.row(0).size()) throw Refusal.expected("a square matrix");
        return x;
    }

    private static Expr determinant(Calc calc, Vec matrix) {
        if (!isNumeric(matrix)) return byMinors(calc, matrix);
        Elimination steps = new Elimination(exact(calc), matrix);
        return finished(calc, steps.determinant(), matrix);
    }

    private static Expr byMinors(Calc calc, Vec matrix) {
        if (matrix.size() > LARGEST_SYMBOLIC) throw new Refusal("Matrix of formulas too large: over 7 rows");
        if (matrix.size() == 0) return ONE;
        return VectorArithmetic.total(
                calc,
                Vectors.generated(matrix.size(), j -> calc.mul(matrix.row(0).get(j), cofactor(calc, matrix, 0, j))));
    }

    private static Expr cofactor(Calc calc, Vec matrix, int row, int column) {
        int size = matrix.size() - 1;
        Expr minor = byMinors(
                calc,
                Vectors.generated(
                        size, size, (i, j) -> matrix.row(i < row ? i : i + 1).get(j < column ? j : j + 1)));
        return (row + column) % 2 == 0 ? minor : calc.neg(minor);
    }

    static Expr inverse(Calc calc, Vec matrix) {
        int size = square(matrix).size();
        if (isNumeric(matrix)) return solved(calc, matrix, diagonal(size, i -> ONE));
        return calc.div(Vectors.generated(size, size, (i, j) -> cofactor(calc, matrix, j, i)), byMinors(calc, matrix));
    }

    /** The matrix that gives the right side when multiplied by the first from the left. */
    static Expr solved(Calc calc, Vec matrix, Vec right) {
        int size = square(matrix).size();
        if (right.size() != size) throw Refusal.dimensions();
        if (!isNumeric(matrix)) {
            Expr determinant = byMinors(calc, matrix);
            Expr above = calc.mul(Vectors.generated(size, size, (i, j) -> cofactor(calc, matrix, j, i)), right);
            return mapParts(above, row -> mapParts(row, item -> calc.div(item, determinant)));
        }
        return finished(calc, new Elimination(exact(calc), matrix).solve(right), vectorOf(matrix, right));
    }

    private static Expr decomposed(Calc calc, Vec matrix) {
        if (!isNumeric(matrix)) throw Refusal.expected("a matrix of numbers");
        return finished(calc, new Elimination(exact(calc), matrix).factors(), matrix);
    }

    private static boolean isNumeric(Vec matrix) {
        return Vectors.flattened(matrix.items()).stream().allMatch(Exprs::isNumber);
    }

    private static Calc exact(Calc calc) {
        return calc.wider(GUARD).with(Modes.FRACTIONS, true).with(Modes.SYMBOLIC, false);
    }

    /** Makes floats if the input had one, and of fractions unless the input or the modes ask for those. */
    private static Expr finished(Calc calc, Expr result, Vec input) {
        List<Expr> given = Vectors.flattened(input.items());
        boolean floats = given.stream().anyMatch(Flt.class::isInstance);
        return converted(
                calc,
                result,
                floats,
                calc.modes().get(Modes.FRACTIONS) || given.stream().anyMatch(Frac.class::isInstance));
    }

    private static Expr converted(Calc calc, Expr x, boolean floats, boolean fractions) {
        if (x instanceof Complex z)
            return Complexes.of(converted(calc, z.re(), floats, fractions), converted(calc, z.im(), floats, fractions));
        if (x instanceof Real real)
            return floats || x instanceof Flt || (x instanceof Frac && !fractions)
                    ? calc.reals().toFloat(real)
                    : x;
        return mapParts(x, part -> converted(calc, part, floats, fractions));
    }
}
