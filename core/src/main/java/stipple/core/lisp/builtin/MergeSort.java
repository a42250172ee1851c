package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;

import java.util.Arrays;
import java.util.function.BiPredicate;
import stipple.core.lisp.runtime.Builtin;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Procedure;
import stipple.core.lisp.value.Symbol;

/** A stable sort that, unlike the JDK's, accepts a predicate that is not a consistent order. */
public final class MergeSort {
    private MergeSort() {}
    /** The items are left as they were if the predicate exits non-locally. */
    public static void sort(Lisp lisp, Object[] items, Object predicate) {
        Object function =
                predicate instanceof Symbol symbol && symbol.function() instanceof Procedure named ? named : predicate;
        String builtin = function instanceof Builtin known ? known.name() : "";
        if ((builtin.equals("<") || builtin.equals(">")) && sortIntegers(items, builtin.equals(">"))) return;
        sort(items, (a, b) -> {
            lisp.pollQuit();
            return lisp.evaluator().apply(function, new Object[] {a, b}) != NIL;
        });
    }

    public static void sort(Object[] items, BiPredicate<Object, Object> precedes) {
        Object[] sorted = items.clone();
        sort(items.clone(), sorted, 0, items.length, precedes);
        System.arraycopy(sorted, 0, items, 0, items.length);
    }
    /** Equal integers cannot be told apart, so they need no stable sort. Returns false if there is anything else. */
    private static boolean sortIntegers(Object[] items, boolean descending) {
        long[] numbers = new long[items.length];
        for (int i = 0; i < items.length; i++) {
            if (!(items[i] instanceof Long number)) return false;
            numbers[i] = number;
        }
        Arrays.sort(numbers);
        for (int i = 0; i < items.length; i++) items[i] = numbers[descending ? items.length - 1 - i : i];
        return true;
    }
    /** Both arrays start with the same items in the range. They swap roles at each level, which spares copying. */
    private static void sort(Object[] source, Object[] target, int from, int to, BiPredicate<Object, Object> precedes) {
        if (to - from < 2) return;
        int middle = (from + to) >>> 1;
        sort(target, source, from, middle, precedes);
        sort(target, source, middle, to, precedes);
        int left = from;
        int right = middle;
        for (int i = from; i < to; i++) {
            boolean takeRight = left == middle || (right < to && precedes.test(source[right], source[left]));
            target[i] = takeRight ? source[right++] : source[left++];
        }
    }
}
