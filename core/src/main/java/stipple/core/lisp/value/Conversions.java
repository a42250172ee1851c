package stipple.core.lisp.value;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.NO_ARGUMENTS;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Passes values between Java methods and Lisp. The generated dispatch tables use it. */
public final class Conversions {
    private Conversions() {}

    public static Object toLisp(boolean value) {
        return value ? T : NIL;
    }

    public static Object toLisp(long value) {
        return value;
    }

    public static Object toLisp(double value) {
        return value;
    }

    public static Object toLisp(@Nullable Object value) {
        if (value == null) return NIL;
        if (value instanceof String text) return LispString.of(text);
        if (value instanceof Integer number) return number.longValue();
        if (value instanceof Boolean truth) return bool(truth);
        if (value instanceof Character c) return (long) c;
        // The test for an interface is slow when it fails, so the common values leave first.
        if (value instanceof Cons || value instanceof Symbol || value instanceof Long) return value;
        return value instanceof List<?> items ? listOf(items) : value;
    }

    /** The elements of a Lisp list, each converted. */
    public static <E> List<E> each(Object list, Function<Object, E> conversion) {
        List<E> items = new ArrayList<>();
        for (Object item : Values.toArray(list)) items.add(conversion.apply(item));
        return items;
    }

    public static @Nullable Object[] joined(@Nullable Object[] first, @Nullable Object[] rest) {
        @Nullable Object[] all = Arrays.copyOf(first, first.length + rest.length);
        System.arraycopy(rest, 0, all, first.length, rest.length);
        return all;
    }

    public static Object optional(Object[] arguments, int index) {
        return index < arguments.length ? arguments[index] : NIL;
    }

    public static Object[] rest(Object[] arguments, int from) {
        if (from == 0) return arguments;
        return from >= arguments.length ? NO_ARGUMENTS : Arrays.copyOfRange(arguments, from, arguments.length);
    }
}
