package stipple.core.lisp.value;

/** The unevaluated forms of a special form, ready to run. */
@FunctionalInterface
public interface Body {
    Object run();
}
