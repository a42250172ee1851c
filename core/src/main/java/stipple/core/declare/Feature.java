package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the Lisp library to which a class's declarations belong, or one member's. A call of any of its functions is a
 * use of the library. It takes {@link Provides} to let {@code require} accept it.
 */
@Retention(RetentionPolicy.SOURCE)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD})
public @interface Feature {
    String value();
}
