package stipple.app.desk.calc.vector;

import static stipple.app.desk.calc.value.Exprs.MINUS_ONE;
import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.truth;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Flt;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Reals;
import stipple.app.desk.calc.value.Refusal;

/** Gaussian elimination of a square matrix of numbers, with the largest element of each column as its pivot. */
final class Elimination {
    /** Past this size, the fractions that exact floats grow into cost too much. */
    private static final int LARGEST_EXACT = 20;

    private final Calc calc;
    private final int size;
    private final List<Integer> order = new ArrayList<>();
    private final List<Expr[]> rows = new ArrayList<>();
    private boolean oddSwaps;

    Elimination(Calc calc, Vec matrix) {
        this.calc = calc;
        this.size = matrix.size();
        for (int i = 0; i < size; i++) {
            order.add(i);
            rows.add(matrix.row(i).map(this::exact).items().toArray(Expr[]::new));
        }
        for (int column = 0; column < size; column++) clear(column);
    }

    private Expr exact(Expr x) {
        return x instanceof Flt real && size <= LARGEST_EXACT ? Reals.exact(real) : x;
    }

    /** Leaves each multiplier in the place that it cleared. */
    private void clear(int column) {
        int best = column;
        for (int i = column + 1; i < size; i++) {
            if (Ordering.compare(
                            calc.apply("abssqr", rows.get(i)[column]), calc.apply("abssqr", rows.get(best)[column]))
                    > 0) best = i;
        }
        Collections.swap(rows, column, best);
        Collections.swap(order, column, best);
        oddSwaps ^= best != column;
        Expr[] pivot = rows.get(column);
        if (isZero(pivot[column])) return;
        for (Expr[] row : rows.subList(column + 1, size)) {
            row[column] = calc.div(row[column], pivot[column]);
            for (int j = column + 1; j < size; j++) row[j] = calc.sub(row[j], calc.mul(row[column], pivot[j]));
        }
    }

    Expr determinant() {
        Expr product = oddSwaps ? MINUS_ONE : ONE;
        for (int i = 0; i < size; i++) product = calc.mul(product, rows.get(i)[i]);
        return product;
    }

    Vec solve(Vec right) {
        if (isZero(determinant())) throw new Refusal("Singular matrix");
        Expr[] x = order.stream().map(i -> right.row(i).map(this::exact)).toArray(Expr[]::new);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) x[i] = calc.sub(x[i], calc.mul(rows.get(i)[j], x[j]));
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = i + 1; j < size; j++) x[i] = calc.sub(x[i], calc.mul(rows.get(i)[j], x[j]));
            x[i] = calc.div(x[i], rows.get(i)[i]);
        }
        return vectorOf(x);
    }

    /** A permutation, a lower and an upper triangle, whose product is the matrix. */
    Vec factors() {
        return vectorOf(
                Vectors.generated(size, size, (i, j) -> truth(order.get(j).equals(i))),
                Vectors.generated(size, size, (i, j) -> j < i ? rows.get(i)[j] : truth(i.equals(j))),
                Vectors.generated(size, size, (i, j) -> j >= i ? rows.get(i)[j] : ZERO));
    }
}
