package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a method to be a Lisp macro: it takes unevaluated forms, as {@link Defun} takes values, and returns one. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.METHOD)
public @interface Defmacro {
    /** The name, then any aliases. */
    String[] value() default {};

    /** The symbol's properties, as the text of a property list without its parentheses. */
    String properties() default "";
}
