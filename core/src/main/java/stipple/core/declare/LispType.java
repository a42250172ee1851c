package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Lets a class be the parameter type of a Lisp function. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface LispType {
    /** The predicate that a wrong-type-argument error names. */
    String value();
}
