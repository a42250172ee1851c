package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a method to be a Lisp function. Its Javadoc is its help text.
 *
 * <p>Arguments are converted to the parameters' types: Object, long, int, double, boolean (non-nil), String, Symbol,
 * {@code List<Object>} or any {@link LispType} class. A {@code @Nullable} parameter is optional, and nil arrives as
 * null; see also {@link Opt}. {@code Object...} takes the rest. A last parameter of type Body makes a special form.
 * The result is converted back: void, null and false are nil, and a List is a Lisp list.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Defun {
    /** The name, then any aliases. By default bufferLiveP is buffer-live-p. */
    String[] value() default {};

    /** The symbol's properties, as the text of a property list without its parentheses. */
    String properties() default "";
}
