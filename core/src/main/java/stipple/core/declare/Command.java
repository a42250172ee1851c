package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a method to be a Lisp function, as {@link Defun} does, that keys and M-x can also run. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Command {
    /** The name, then any aliases. */
    String[] name() default {};

    /** The interactive specification, in Emacs's code letters. */
    String value() default "";

    /**
     * A method of the same class that asks for the arguments and returns them as a List of Lisp values. With it,
     * {@link #value} may hold only the flags * and ^.
     */
    String reader() default "";

    /** Bindings, as "C-x C-f" for the global map or "dired-mode-map: n" for another. */
    String[] keys() default {};

    /** The symbol's properties, as the text of a property list without its parentheses. */
    String properties() default "";
}
