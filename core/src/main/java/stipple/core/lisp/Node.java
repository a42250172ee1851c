package stipple.core.lisp;

/** A compiled form. */
abstract class Node {
    abstract Object eval(Object[] frame);
}
