package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets Java call this Lisp function's method directly, where advice does not see the call. It is for what Emacs has in
 * C, but for the primitives that name files, ask the user or run programs. All else is called by its generated handle.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Primitive {}
