package stipple.core.declare;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a keymap variable, on a String constant that holds its name. Commands add their own keys to it. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.FIELD)
public @interface Defmap {
    /** The variable that holds the parent keymap. */
    String parent() default "";

    /** Keys, as in {@link Command#keys}, that lead into it. It is then a prefix command too, made at its first use. */
    String[] prefix() default {};

    /** Whether its keys stand for the answers to a question, and not for commands. */
    boolean answers() default false;

    /** Bindings of commands declared elsewhere, as "C-c C-k = kill-buffer". */
    String[] keys() default {};

    /** A menu for the menu bar, as the text of `easy-menu-define's (TITLE ITEM...). The build checks its commands. */
    String menu() default "";
}
