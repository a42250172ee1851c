package stipple.app.language.lexer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** What a lexer has found so far, in the order of the text. */
final class Findings {
    final List<Literal> literals = new ArrayList<>();
    final List<Mark> marks = new ArrayList<>();

    record Mark(long position, String descriptor) {}

    void dropFrom(long position) {
        literals.subList(firstFrom(literals, Literal::start, position), literals.size())
                .clear();
        marks.subList(firstFrom(marks, Mark::position, position), marks.size()).clear();
    }

    /** The index of the first item whose key is at least the position. */
    static <T> int firstFrom(List<T> items, ToLongFunction<T> key, long position) {
        int low = 0;
        for (int high = items.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (key.applyAsLong(items.get(middle)) < position) low = middle + 1;
            else high = middle;
        }
        return low;
    }
}
