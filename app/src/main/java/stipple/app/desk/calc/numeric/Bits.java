package stipple.app.desk.calc.numeric;

import static stipple.app.desk.calc.value.Exprs.ONE;

import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Limits;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;

/** Operations on the bits of words. Each takes the word size as a last, optional argument. */
public final class Bits {
    private record Word(int size) {
        int bits() {
            return Math.abs(size);
        }

        BigInteger unsigned(BigInteger n) {
            return size == 0 ? n : n.and(BigInteger.ONE.shiftLeft(bits()).subtract(BigInteger.ONE));
        }

        BigInteger signed(BigInteger n) {
            return size != 0 && n.testBit(bits() - 1)
                    ? unsigned(n).subtract(BigInteger.ONE.shiftLeft(bits()))
                    : unsigned(n);
        }

        Int clipped(BigInteger n) {
            return new Int(size < 0 ? signed(n) : unsigned(n));
        }

        BigInteger shifted(BigInteger n, int places) {
            if (size == 0) Limits.checkBits((double) n.bitLength() + places);
            return n.shiftLeft(size == 0 ? places : Math.min(places, bits()));
        }

        BigInteger rotated(BigInteger n, int places) {
            if (size == 0) throw new Refusal("Cannot rotate without a word size");
            int left = Math.floorMod(places, bits());
            return unsigned(n).shiftLeft(left).or(unsigned(n).shiftRight(bits() - left));
        }
    }

    private interface Shift {
        BigInteger of(Word word, BigInteger n, int places);
    }

    private Bits() {}

    public static void define(FunctionTable table) {
        pairwise(table, "and", BigInteger::and);
        pairwise(table, "or", BigInteger::or);
        pairwise(table, "xor", BigInteger::xor);
        pairwise(table, "diff", BigInteger::andNot);
        table.define(
                "not",
                1,
                2,
                (calc, args) ->
                        word(calc, args, 1).clipped(Arguments.whole(args.get(0)).not()));
        table.define("clip", 1, 2, (calc, args) -> word(calc, args, 1).clipped(Arguments.whole(args.get(0))));
        shift(table, "lsh", (word, n, places) -> word.shifted(word.unsigned(n), places));
        shift(table, "rsh", (word, n, places) -> word.shifted(word.unsigned(n), -places));
        shift(table, "ash", (word, n, places) -> word.shifted(word.signed(n), places));
        shift(table, "rash", (word, n, places) -> word.shifted(word.signed(n), -places));
        shift(table, "rot", Word::rotated);
    }

    private static Word word(Calc calc, List<Expr> args, int index) {
        return new Word(
                index < args.size()
                        ? Arguments.within(args.get(index), -Limits.WORD_SIZE, Limits.WORD_SIZE)
                        : calc.modes().get(Modes.WORD_SIZE));
    }

    private static void pairwise(FunctionTable table, String name, BinaryOperator<BigInteger> operation) {
        table.define(
                name,
                2,
                3,
                (calc, args) -> word(calc, args, 2)
                        .clipped(operation.apply(Arguments.whole(args.get(0)), Arguments.whole(args.get(1)))));
    }

    private static void shift(FunctionTable table, String name, Shift shift) {
        table.define(name, 1, 3, (calc, args) -> {
            Word word = word(calc, args, 2);
            return word.clipped(
                    shift.of(word, Arguments.whole(args.get(0)), Arguments.small(Arguments.optional(args, 1, ONE))));
        });
    }
}
