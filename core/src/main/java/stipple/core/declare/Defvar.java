package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a Lisp variable: on a String constant that holds its name, or on a method without parameters that computes
 * its first value when that is first needed. The Javadoc is its help text.
 */
@Retention(RetentionPolicy.SOURCE)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Defvar {
    /** The first value, as Lisp prints it. It is not evaluated. */
    String value() default "nil";

    /** The name, where a method's own name will not do. */
    String name() default "";

    /** Whether setting it makes it local to the current buffer. */
    boolean local() default false;

    /** Whether a local value survives a change of major mode. */
    boolean permanent() default false;

    /** The predicate that accepts a value from a file's local variables. */
    String safe() default "";
}
