package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares an error condition, on a String constant that holds its name. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.FIELD)
public @interface Deferror {
    /** The message. */
    String value();

    /** All the more general conditions, separated by spaces. */
    String parents() default "error";
}
