package stipple.core.lisp.runtime;

/** A compiled form. */
abstract class Node {
    abstract Object eval(Object[] frame);
}
