package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.math.BigInteger;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.value.BoolVector;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispRecord;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.ListedProcedure;
import stipple.core.lisp.value.Positioned;
import stipple.core.text.Chars;

/** Tests of a value's type, and of sameness. */
final class TypePredicates {
    private TypePredicates() {}
    /** Return t if A and B are the same object. */
    @Defun
    static boolean eq(Object a, Object b) {
        return Equality.eq(a, b);
    }
    /** Return t if A and B are `eq', or are numbers of the same type and value. */
    @Defun
    static boolean eql(Object a, Object b) {
        return Equality.eql(a, b);
    }
    /** Return t if A and B have the same structure and contents. */
    @Defun
    static boolean equal(Object a, Object b) {
        return Equality.equal(a, b);
    }
    /** Return t if A and B are `equal' and their strings have the same text properties. */
    @Defun
    static boolean equalIncludingProperties(Object a, Object b) {
        return Equality.equalWithProperties(a, b);
    }
    /** Return t if OBJECT is nil. */
    @Defun({"null", "not"})
    static boolean isNil(Object object) {
        return object == NIL;
    }
    /** Return whichever of A and B is not nil, or nil if both or neither are. */
    @Defun
    static Object xor(Object a, Object b) {
        return a == NIL ? b : b == NIL ? a : NIL;
    }
    /** Return t if OBJECT is a pair. */
    @Defun
    static boolean consp(Object object) {
        return object instanceof Cons || object instanceof ListedProcedure;
    }
    /** Return t if OBJECT is not a pair. */
    @Defun
    static boolean atom(Object object) {
        return !consp(object);
    }
    /** Return t if OBJECT is a pair or nil. */
    @Defun
    static boolean listp(Object object) {
        return object == NIL || consp(object);
    }
    /** Return t if OBJECT is neither a pair nor nil. */
    @Defun
    static boolean nlistp(Object object) {
        return !listp(object);
    }
    /** Return t if OBJECT is a string. */
    @Defun
    static boolean stringp(Object object) {
        return object instanceof LispString;
    }
    /** Return t if OBJECT is a string or nil. */
    @Defun
    static boolean stringOrNullP(Object object) {
        return object == NIL || stringp(object);
    }
    /** Return t if OBJECT is a character or a string. */
    @Defun
    static boolean charOrStringP(Object object) {
        return characterp(object, NIL) || stringp(object);
    }
    /** Return t if OBJECT is a character code. */
    @Defun
    static boolean characterp(Object object, @Opt Object unusedIgnore) {
        return object instanceof Long c && c >= 0 && c <= Chars.MAX;
    }
    /** Return t if OBJECT is t or nil. */
    @Defun
    static boolean booleanp(Object object) {
        return object == NIL || object == T;
    }
    /** Return t if OBJECT is a vector. */
    @Defun
    static boolean vectorp(Object object) {
        return object instanceof LispVector;
    }
    /** Return t if OBJECT is a record. */
    @Defun
    static boolean recordp(Object object) {
        return object instanceof LispRecord;
    }
    /** Return t if OBJECT is a hash table. */
    @Defun
    static boolean hashTableP(Object object) {
        return object instanceof HashTable;
    }
    /** Return t if OBJECT is a char-table. */
    @Defun
    static boolean charTableP(Object object) {
        return object instanceof CharTable;
    }
    /** Return t if OBJECT is a bool-vector. */
    @Defun
    static boolean boolVectorP(Object object) {
        return object instanceof BoolVector;
    }
    /** Return t if OBJECT is a vector or a char-table. */
    @Defun
    static boolean vectorOrCharTableP(Object object) {
        return vectorp(object) || charTableP(object);
    }
    /** Return t if OBJECT is a string, vector, char-table or bool-vector. */
    @Defun
    static boolean arrayp(Object object) {
        return stringp(object) || vectorOrCharTableP(object) || boolVectorP(object);
    }
    /** Return t if OBJECT is a list or an array. */
    @Defun({"sequencep", "seqp"})
    static boolean sequencep(Object object) {
        return listp(object) || arrayp(object);
    }
    /** Return t if OBJECT is an integer or a float. */
    @Defun
    static boolean numberp(Object object) {
        return object instanceof Number;
    }
    /** Return t if OBJECT is an integer. */
    @Defun
    static boolean integerp(Object object) {
        return object instanceof Long || object instanceof BigInteger;
    }
    /** Return t if OBJECT is a float. */
    @Defun
    static boolean floatp(Object object) {
        return object instanceof Double;
    }
    /** Return t if OBJECT is an integer from `most-negative-fixnum' to `most-positive-fixnum'. */
    @Defun
    static boolean fixnump(Object object) {
        return object instanceof Long n && n >= Numbers.LEAST_FIXNUM && n <= Numbers.GREATEST_FIXNUM;
    }
    /** Return t if OBJECT is an integer too large to be a fixnum. */
    @Defun
    static boolean bignump(Object object) {
        return integerp(object) && !fixnump(object);
    }
    /** Return t if OBJECT is an integer that is not negative. */
    @Defun({"natnump", "wholenump"})
    static boolean natnump(Object object) {
        return object instanceof Long n ? n >= 0 : object instanceof BigInteger big && big.signum() >= 0;
    }
    /** Return t if OBJECT is a number or a marker. */
    @Defun
    static boolean numberOrMarkerP(Object object) {
        return numberp(object) || object instanceof Positioned;
    }
    /** Return t if OBJECT is an integer or a marker. */
    @Defun
    static boolean integerOrMarkerP(Object object) {
        return integerp(object) || object instanceof Positioned;
    }
}
