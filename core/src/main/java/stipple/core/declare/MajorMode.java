package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a major mode: its command, NAME-hook and NAME-map. The method runs after the parent mode and before the
 * hooks. The variables NAME-syntax-table and NAME-abbrev-table are used if they are declared.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.METHOD)
public @interface MajorMode {
    /** What the mode line shows. */
    String value();

    /** The name, where the method's own name will not do. */
    String name() default "";

    String parent() default "";

    /** Regexps for the file names that get this mode. */
    String[] files() default {};

    /** Regexps for the programs on a #! line that get this mode. */
    String[] interpreters() default {};

    /** Bindings in NAME-map of commands declared elsewhere, as in {@link Defmap#keys}. */
    String[] map() default {};

    /** A menu for the menu bar, as in {@link Defmap#menu}. */
    String menu() default "";
}
