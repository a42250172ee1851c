package stipple.core.lisp.runtime;

/** The port through which the evaluator expands a file's macros ahead of running it. */
public interface Expander {
    /** The form with its outermost macros expanded, or all of them if {@code fully}. A failure leaves it as it is. */
    Object expandForLoad(Object form, boolean fully);
}
