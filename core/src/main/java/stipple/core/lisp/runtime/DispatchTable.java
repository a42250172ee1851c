package stipple.core.lisp.runtime;

/** The generated class that calls the declared methods of one class. */
public interface DispatchTable {
    Object call(int slot, Object[] arguments);
}
