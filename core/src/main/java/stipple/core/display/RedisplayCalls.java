package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;

/**
 * Runs Lisp for redisplay. Code that never returns would freeze every frame, and with it the means of mending it. So
 * code that the user has had to quit twice running is not run again.
 */
final class RedisplayCalls {
    private static final int MOST_QUITS = 2;

    private final Lisp lisp;
    private final IdentityHashMap<Object, Integer> quits = new IdentityHashMap<>();

    RedisplayCalls(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The form's value, or nil if it fails. */
    Object evaluate(Object form) {
        if (isGivenUp(form)) return NIL;
        try {
            Object value = lisp.eval(form);
            quits.remove(form);
            return value;
        } catch (LispError | StackOverflowError failure) {
            passOnQuit(form, LispError.from(failure));
            return NIL;
        }
    }

    /** Runs the hook, and returns its error if it has one. */
    @Nullable
    LispError runHook(String hook, Object... arguments) {
        return attempt(lisp.value(hook), () -> lisp.runHook(hook, arguments));
    }

    /** Calls the function, and returns its error if it has one. */
    @Nullable
    LispError call(Object function, Object... arguments) {
        return attempt(function, () -> lisp.funcall(function, arguments));
    }

    /** Runs Java code that calls these Lisp functions, and returns its error if it has one. */
    @Nullable
    LispError attempt(Object functions, Runnable call) {
        if (isGivenUp(functions)) return null;
        try {
            call.run();
            quits.remove(functions);
            return null;
        } catch (LispError | StackOverflowError failure) {
            LispError error = LispError.from(failure);
            passOnQuit(functions, error);
            return error;
        }
    }

    private boolean isGivenUp(Object code) {
        return !quits.isEmpty() && quits.getOrDefault(code, 0) >= MOST_QUITS;
    }

    private void passOnQuit(Object code, LispError error) {
        if (!error.is(lisp, "quit")) return;
        quits.put(code, quits.getOrDefault(code, 0) + 1);
        if (!isGivenUp(code)) throw error;
        lisp.message("Redisplay no longer runs " + Printer.print(code) + ", which did not finish");
    }
}
