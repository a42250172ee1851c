package stipple.core.lisp.value;

/** Undoes a temporary change at the end of a try-with-resources statement. */
@FunctionalInterface
public interface Restore extends AutoCloseable {
    @Override
    void close();
}
