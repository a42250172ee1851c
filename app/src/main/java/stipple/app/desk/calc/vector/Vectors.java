package stipple.app.desk.calc.vector;

import static stipple.app.desk.calc.value.Exprs.ONE;
import static stipple.app.desk.calc.value.Exprs.TWO;
import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isInfinite;
import static stipple.app.desk.calc.value.Exprs.isNegative;
import static stipple.app.desk.calc.value.Exprs.isScalar;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.app.desk.calc.value.Exprs.vectorOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Ordering;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Refusal;

/** Builds vectors, takes them apart and rearranges them. Positions count from 1. */
public final class Vectors {
    /** A function of a vector and of other arguments, which are at the places after 0. */
    interface OnVector {
        @Nullable
        Expr apply(Calc calc, Vec vector, List<Expr> args);
    }

    private Vectors() {}

    public static void define(FunctionTable table) {
        table.define("vec", 0, FunctionTable.MANY, (calc, args) -> new Vec(args));
        table.define("index", 1, 3, Vectors::index);
        table.define("cvec", 1, FunctionTable.MANY, (calc, args) -> filled(args));
        table.unary("vlen", (calc, x) -> x instanceof Vec vector ? integer(vector.size()) : isScalar(x) ? ZERO : null);
        table.unary(
                "mdims",
                (calc, x) -> x instanceof Vec v
                        ? (v.isMatrix()
                                ? vectorOf(integer(v.size()), integer(v.row(0).size()))
                                : vectorOf(integer(v.size())))
                        : isScalar(x) ? vectorOf() : null);
        table.binary("vconcat", (calc, a, b) -> isOpen(a) || isOpen(b) ? null : joined(asRows(a, b), asRows(b, a)));
        table.binary(
                "append",
                (calc, a, b) ->
                        joined(Arguments.vector(a).items(), Arguments.vector(b).items()));
        table.binary(
                "cons", (calc, a, b) -> joined(List.of(a), Arguments.vector(b).items()));
        table.binary("rcons", (calc, a, b) -> joined(Arguments.vector(a).items(), List.of(b)));
        on(table, "head", 1, 1, (calc, v, args) -> element(v, ONE));
        on(table, "rtail", 1, 1, (calc, v, args) -> element(v, integer(v.size())));
        on(table, "tail", 1, 1, (calc, v, args) -> without(v, ONE));
        on(table, "rhead", 1, 1, (calc, v, args) -> without(v, integer(v.size())));
        on(table, "subscr", 2, 2, (calc, v, args) -> isConstant(args.get(1)) ? selected(calc, v, args.get(1)) : null);
        on(table, "mrow", 2, 2, (calc, v, args) -> selected(calc, v, args.get(1)));
        on(
                table,
                "mcol",
                2,
                2,
                (calc, v, args) -> v.isMatrix()
                        ? v.map(row -> selected(calc, (Vec) row, args.get(1)))
                        : selected(calc, v, args.get(1)));
        on(table, "mrrow", 2, 2, (calc, v, args) -> without(v, args.get(1)));
        on(
                table,
                "mrcol",
                2,
                2,
                (calc, v, args) ->
                        v.isMatrix() ? v.map(row -> without((Vec) row, args.get(1))) : without(v, args.get(1)));
        on(
                table,
                "subvec",
                2,
                3,
                (calc, v, args) ->
                        new Vec(v.items().subList(place(v, args, 1), Math.max(place(v, args, 1), place(v, args, 2)))));
        on(
                table,
                "rsubvec",
                2,
                3,
                (calc, v, args) -> joined(
                        v.items().subList(0, place(v, args, 1)),
                        v.items().subList(Math.max(place(v, args, 1), place(v, args, 2)), v.size())));
        on(table, "rev", 1, 1, (calc, v, args) -> generated(v.size(), i -> v.get(v.size() - 1 - i)));
        on(table, "find", 2, 3, (calc, v, args) -> find(v, args));
        on(
                table,
                "arrange",
                2,
                2,
                (calc, v, args) -> arranged(flattened(args.subList(0, 1)), Arguments.small(args.get(1))));
        Comparator<Expr> rising = Ordering::canonical;
        on(table, "sort", 1, 1, (calc, v, args) -> v.size() == 0 ? v : selected(calc, v, grades(calc, v, rising)));
        on(
                table,
                "rsort",
                1,
                1,
                (calc, v, args) -> v.size() == 0 ? v : selected(calc, v, grades(calc, v, rising.reversed())));
        on(table, "grade", 1, 1, (calc, v, args) -> grades(calc, v, rising));
        on(table, "rgrade", 1, 1, (calc, v, args) -> grades(calc, v, rising.reversed()));
        on(table, "vmask", 2, 2, (calc, v, args) -> masked(v, Arguments.vector(args.get(1))));
        on(
                table,
                "vexp",
                2,
                3,
                (calc, v, args) -> expanded(v, Arguments.vector(args.get(1)), Arguments.optional(args, 2, ZERO)));
    }

    static void on(FunctionTable table, String name, int fewest, int most, OnVector function) {
        table.define(
                name,
                fewest,
                most,
                (calc, args) -> args.get(0) instanceof Vec vector ? function.apply(calc, vector, args) : null);
    }

    static Vec generated(int count, IntFunction<Expr> element) {
        Limits.checkElements(count);
        List<Expr> items = new ArrayList<>(count);
        for (int i = 0; i < count; i++) items.add(element.apply(i));
        return new Vec(items);
    }

    static Vec generated(int rows, int columns, BiFunction<Integer, Integer, Expr> element) {
        Limits.checkElements((double) rows * columns);
        return generated(rows, i -> generated(columns, j -> element.apply(i, j)));
    }

    /** Everything in the vectors, however deep, and whatever is no vector. */
    static List<Expr> flattened(List<Expr> items) {
        List<Expr> flat = new ArrayList<>();
        for (Expr item : items) {
            if (item instanceof Vec vector) flat.addAll(flattened(vector.items()));
            else flat.add(item);
            Limits.checkElements(flat.size());
        }
        return flat;
    }

    /** Whether it is a formula that might yet stand for a vector. */
    static boolean isOpen(Expr x) {
        return (x instanceof Var || x instanceof Call) && !isInfinite(x);
    }

    private static Vec joined(List<Expr> first, List<Expr> second) {
        return generated(
                first.size() + second.size(), i -> i < first.size() ? first.get(i) : second.get(i - first.size()));
    }

    /** Beside a matrix, a plain vector is one row. */
    private static List<Expr> asRows(Expr x, Expr other) {
        return x instanceof Vec vector
                        && (vector.isMatrix() || vector.size() == 0 || !(other instanceof Vec rows && rows.isMatrix()))
                ? vector.items()
                : List.of(x);
    }

    private static Expr index(Calc calc, List<Expr> args) {
        boolean geometric = isNegative(args.get(0));
        int count = Arguments.count(calc.apply("abs", args.get(0)));
        Expr start = Arguments.optional(args, 1, ONE);
        if (geometric && args.size() == 1) return generated(count, i -> integer((long) i - count));
        Expr step = Arguments.optional(args, 2, geometric ? TWO : ONE);
        return generated(
                count,
                i -> geometric
                        ? calc.mul(start, calc.pow(step, integer(i)))
                        : calc.add(start, calc.mul(step, integer(i))));
    }

    private static Expr filled(List<Expr> args) {
        Expr value = args.get(0);

        for (int i = args.size() - 1; i > 0; i--) {

            value = new Vec(Collections.nCopies(Arguments.count(args.get(i)), value));
        }
        return value;
    }

    private static Expr element(Vec vector, Expr position) {
        return vector.get(Arguments.within(position, 1, vector.size()) - 1);
    }

    private static Expr selected(Calc calc, Vec vector, Expr which) {
        if (which instanceof Interval) return selected(calc, vector, Arguments.vector(calc.apply("venum", which)));
        return which instanceof Vec positions
                ? positions.map(position -> selected(calc, vector, position))
                : element(vector, which);
    }

    private static Vec without(Vec vector, Expr position) {
        int n = Arguments.within(position, 1, vector.size());
        return joined(vector.items().subList(0, n - 1), vector.items().subList(n, vector.size()));
    }

    /** The offset of a position, where 0 or less counts from the end. */
    private static int place(Vec vector, List<Expr> args, int index) {
        int n = Arguments.small(Arguments.optional(args, index, ZERO));
        return Math.max(0, Math.min(vector.size(), n > 0 ? n - 1 : vector.size() + n));
    }

    private static Expr find(Vec vector, List<Expr> args) {
        for (int i = Arguments.within(Arguments.optional(args, 2, ONE), 1, Integer.MAX_VALUE) - 1;
                i < vector.size();
                i++) {
            if (Ordering.canonical(vector.get(i), args.get(1)) == 0) return integer(i + 1L);
        }
        return ZERO;
    }

    private static Expr arranged(List<Expr> items, int columns) {
        if (columns <= 0) return new Vec(items);
        return generated(
                (items.size() + columns - 1) / columns,
                i -> new Vec(items.subList(i * columns, Math.min(items.size(), (i + 1) * columns))));
    }

    private static Vec grades(Calc calc, Vec vector, Comparator<Expr> order) {
        List<Integer> places = new ArrayList<>();
        for (int i = 0; i < vector.size(); i++) places.add(i);
        places.sort((a, b) -> {
            calc.poll();
            return order.compare(vector.get(a), vector.get(b));
        });
        return generated(places.size(), i -> integer(places.get(i) + 1L));
    }

    private static Expr masked(Vec mask, Vec vector) {
        if (mask.size() != vector.size()) throw Refusal.dimensions();
        List<Expr> kept = new ArrayList<>();
        for (int i = 0; i < mask.size(); i++) {
            if (!isZero(mask.get(i))) kept.add(vector.get(i));
        }
        return new Vec(kept);
    }

    private static Expr expanded(Vec mask, Vec vector, Expr filler) {
        List<Expr> items = new ArrayList<>();
        int taken = 0;
        for (Expr flag : mask.items()) {
            int gaps = items.size() - taken;
            if (!isZero(flag)) items.add(taken++ < vector.size() ? vector.get(taken - 1) : flag);
            else items.add(filler instanceof Vec fillers ? Arguments.optional(fillers.items(), gaps, flag) : filler);
        }
        return new Vec(items);
    }
}
