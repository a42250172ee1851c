package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.Procedure;

/** A Java lambda as a Lisp function, for a hook, a timer or a predicate. */
public final class JavaFunction extends Procedure implements LispObject {
    private final String name;
    private final Function<Object[], @Nullable Object> body;

    /** The body's result is converted as a declared function's is. */
    public JavaFunction(String name, Function<Object[], @Nullable Object> body) {
        this.name = name;
        this.body = body;
    }

    /** A function that ignores its arguments and returns nil. */
    public static JavaFunction running(String name, Runnable action) {
        return new JavaFunction(name, arguments -> {
            action.run();
            return NIL;
        });
    }

    @Override
    public Object call(Object[] arguments) {
        return Conversions.toLisp(body.apply(arguments));
    }

    @Override
    public int leastArguments() {
        return 0;
    }

    @Override
    public int mostArguments() {
        return -1;
    }

    @Override
    public Object interactiveForm() {
        return NIL;
    }

    @Override
    public String typeName() {
        return "subr";
    }

    @Override
    public String describe() {
        return "subr " + name;
    }
}
