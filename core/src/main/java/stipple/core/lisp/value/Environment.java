package stipple.core.lisp.value;

import org.jspecify.annotations.Nullable;

/** What values, the reader and the printer need of the editor's Lisp, which lies above them. */
public interface Environment {
    Symbol intern(String name);

    Object get(Symbol symbol, String property);

    Object value(String variable);

    /** Whether the variable is bound and not nil. */
    boolean isTrue(String variable);

    Object funcall(Object function, @Nullable Object... arguments);

    /** Every long loop calls this, so that C-g stops it. */
    void pollQuit();

    /** The message for a pair of a condition and its data. */
    String describeError(Object error);

    /** Returns the new table, which is pruned at collections from now on if it is weak. */
    HashTable watched(HashTable table);
}
