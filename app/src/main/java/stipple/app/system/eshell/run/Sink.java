package stipple.app.system.eshell.run;

import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Where a command's output goes. */
public interface Sink {
    /** Takes what a program or a built-in command writes. */
    void write(LispString text);

    /** Takes what a Lisp function has returned, which is not nil. */
    default void accept(Lisp lisp, Object value) {
        write(Argument.shown(lisp, value));
    }

    /** Whether the user sees the output as it comes, and can answer. */
    default boolean isScreen() {
        return false;
    }

    default void close() {}
}
