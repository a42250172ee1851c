package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares, on a String constant that holds its name, a special form that the Lisp compiler itself knows. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.FIELD)
public @interface Syntax {
    /** The parameter list, without its parentheses. */
    String value();
}
