package stipple.core.lisp.runtime;

/** A compiled form. */
abstract class Node {
    abstract Object eval(Object[] frame);

    /** The slot of the innermost frame that holds this node's value, or 0. Reading it spares a virtual call. */
    int ownSlot() {
        return 0;
    }
}
