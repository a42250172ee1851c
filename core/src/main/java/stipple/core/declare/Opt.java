package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes this parameter and all after it optional. An omitted Object is nil, and an omitted boolean is false. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.PARAMETER)
public @interface Opt {
    /** What a number is when it is omitted or nil. */
    long value() default 0;
}
