package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a face, on a String constant that holds its name. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.FIELD)
public @interface Defface {
    /** The specification as defface takes it, such as "((t :weight bold))". */
    String value();
}
