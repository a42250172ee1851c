package stipple.core.edit;

import stipple.core.lisp.runtime.Builtin;
import stipple.core.lisp.runtime.Lisp;

/** Tells a command whether it may do a function's work itself, since nobody would notice the missing call. */
public final class FastPaths {
    private FastPaths() {}

    /** Whether the function is neither advised nor redefined. */
    public static boolean isUntouched(Lisp lisp, String function) {
        return lisp.intern(function).function() instanceof Builtin;
    }
}
