package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets {@code require} accept the library that the {@link Feature} beside it names, as {@code provide} does in a Lisp
 * file. It stands once, on the library's main class or command, and promises that the library does its job.
 */
@Retention(RetentionPolicy.SOURCE)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD})
public @interface Provides {
    /** Other features that come with the library. */
    String[] also() default {};

    /** Whether it counts as loaded from the start, as it is in Emacs. */
    boolean preloaded() default false;
}
