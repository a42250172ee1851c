package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;

import java.util.BitSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.lisp.value.BoolVector;
import stipple.core.lisp.value.LispError;

/** Bool-vectors as sets. */
final class BoolVectorFunctions {
    private BoolVectorFunctions() {}
    /** Return a bool-vector that is t where OBJECTS are not nil. */
    @Defun
    static BoolVector boolVector(Object... objects) {
        BitSet bits = new BitSet();
        for (int i = 0; i < objects.length; i++) bits.set(i, objects[i] != NIL);
        return new BoolVector(objects.length, bits);
    }
    /** Return a bool-vector of LENGTH elements, each of them INIT. */
    @Defun
    static BoolVector makeBoolVector(Object length, boolean init) {
        BoolVector vector = new BoolVector(Numbers.natural(length), new BitSet());
        vector.bits().set(0, vector.length(), init);
        return vector;
    }
    /** Return what is in A or B. With TARGET, store it there and return nil if that changes nothing. */
    @Defun
    static Object boolVectorUnion(BoolVector a, BoolVector b, @Nullable BoolVector target) {
        return combine(a, b, target, BitSet::or);
    }
    /** Return what is in both A and B. TARGET is as for `bool-vector-union'. */
    @Defun
    static Object boolVectorIntersection(BoolVector a, BoolVector b, @Nullable BoolVector target) {
        return combine(a, b, target, BitSet::and);
    }
    /** Return what is in just one of A and B. TARGET is as for `bool-vector-union'. */
    @Defun
    static Object boolVectorExclusiveOr(BoolVector a, BoolVector b, @Nullable BoolVector target) {
        return combine(a, b, target, BitSet::xor);
    }
    /** Return what is in A but not B. TARGET is as for `bool-vector-union'. */
    @Defun
    static Object boolVectorSetDifference(BoolVector a, BoolVector b, @Nullable BoolVector target) {
        return combine(a, b, target, BitSet::andNot);
    }
    /** Return the complement of A, stored in TARGET if that is given. */
    @Defun
    static Object boolVectorNot(BoolVector a, @Nullable BoolVector target) {
        Object complement = combine(a, makeBoolVector((long) a.length(), true), target, BitSet::xor);
        return target == null ? complement : target;
    }
    /** Return t if everything in A is in B. */
    @Defun
    static boolean boolVectorSubsetp(BoolVector a, BoolVector b) {
        return combine(a, b, a.copy(), BitSet::and) == NIL;
    }
    /** Return how many elements of VECTOR are t. */
    @Defun
    static long boolVectorCountPopulation(BoolVector vector) {
        return vector.bits().cardinality();
    }
    /** Return how many elements of VECTOR in a row, from index START on, are VALUE. */
    @Defun
    static long boolVectorCountConsecutive(BoolVector vector, boolean value, int start) {
        if (start < 0 || start > vector.length()) throw LispError.argsOutOfRange(vector, start);
        int end = value ? vector.bits().nextClearBit(start) : vector.bits().nextSetBit(start);
        return (end < 0 ? vector.length() : end) - (long) start;
    }

    private static Object combine(
            BoolVector a, BoolVector b, @Nullable BoolVector target, BiConsumer<BitSet, BitSet> operation) {
        if (a.length() != b.length()) throw LispError.signal("wrong-length-argument", a.length(), b.length());
        BoolVector result = a.copy();
        operation.accept(result.bits(), b.bits());
        if (target == null) return result;
        if (target.length() != a.length())
            throw LispError.signal("wrong-length-argument", a.length(), b.length(), target.length());
        if (target.bits().equals(result.bits())) return NIL;
        target.bits().clear();
        target.bits().or(result.bits());
        return target;
    }
}
