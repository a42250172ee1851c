package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a minor mode: its command, variable, NAME-hook and NAME-map. The method takes a boolean, and runs after the
 * variable has been set to it.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.METHOD)
public @interface MinorMode {
    /** The name, where the method's own name will not do. */
    String name() default "";

    /** What the mode line shows while the mode is on. */
    String lighter() default "";

    boolean global() default false;

    /** Whether the variable starts as t. The method is not run for that. */
    boolean on() default false;

    /** Bindings of the mode's own command, as in {@link Command#keys}. */
    String[] keys() default {};

    /** Bindings in NAME-map of commands declared elsewhere, as in {@link Defmap#keys}. */
    String[] map() default {};

    /** A menu for the menu bar, as in {@link Defmap#menu}. */
    String menu() default "";
}
