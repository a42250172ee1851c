package stipple.core.lisp.value;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Lisp signal. Symbols belong to an editor, so it may carry their names until a handler asks for its value. */
@SuppressWarnings("serial")
public final class LispError extends RuntimeException {
    /** The condition of a bug in Stipple. */
    public static final String INTERNAL_ERROR = "internal-error";

    private final Object condition;
    private final Object data;
    private final List<Object> frames = new ArrayList<>();
    private @Nullable String place;
    private boolean announced;

    private record Name(String text) {}

    /** As Lisp's signal does. */
    public LispError(Symbol condition, Object data) {
        this((Object) condition, data);
    }

    private LispError(Object condition, Object data) {
        super(null, null, false, false);
        this.condition = condition;
        this.data = data;
    }

    /** The data are converted as a function's result is. */
    public static LispError signal(String condition, @Nullable Object... data) {
        return new LispError(new Name(condition), list(data));
    }

    public static LispError error(String message) {
        return signal("error", message);
    }

    public static LispError userError(String message) {
        return signal("user-error", message);
    }

    public static LispError quit() {
        return signal("quit");
    }

    public static LispError wrongType(String predicate, Object value) {
        return signal("wrong-type-argument", new Name(predicate), value);
    }

    public static LispError argsOutOfRange(@Nullable Object... values) {
        return signal("args-out-of-range", values);
    }

    public static LispError circularList(Object list) {
        return signal("circular-list", list);
    }

    /** What Lisp sees of a failure in Java. Where there is an editor, ask JavaBugs, which logs it too. */
    public static LispError from(Throwable failure) {
        if (failure instanceof LispError error) return error;
        if (failure instanceof StackOverflowError) return error("Stack overflow: the nesting is too deep");
        if (failure instanceof OutOfMemoryError)
            return String.valueOf(failure.getMessage()).contains("native thread")
                    ? error("Cannot start a thread: the limit on processes (ulimit -u) or on memory is reached")
                    : signal("memory-full");
        return signal(INTERNAL_ERROR, summary(failure));
    }

    /** The pair of condition and data that condition-case binds. */
    public Object value(Environment lisp) {
        if (condition == NIL) return data;
        if (data instanceof Cons first && first.car instanceof Name name) first.car = lisp.intern(name.text);
        return new Cons(condition instanceof Name name ? lisp.intern(name.text) : condition, data);
    }

    /** Whether a handler for this condition would catch it. */
    public boolean is(Environment lisp, String conditionName) {
        return is(lisp, lisp.intern(conditionName));
    }

    public boolean is(Environment lisp, Object handled) {
        return handled == T
                || (car(value(lisp)) instanceof Symbol symbol
                        && memq(handled, lisp.get(symbol, "error-conditions")) != NIL);
    }

    /** The text that the echo area shows. */
    public String message(Environment lisp) {
        return lisp.describeError(value(lisp));
    }

    /** True the first time only, so that hooks and debuggers hear of a signal once, nearest to where it arose. */
    public boolean announce() {
        boolean isFirst = !announced;
        announced = true;
        return isFirst;
    }

    /** The calls that led to it, innermost first, each as a list; kept only if it is to be debugged. */
    public List<Object> frames() {
        return frames;
    }

    /** The innermost file and line that was being loaded, as FILE:LINE; or null. */
    public @Nullable String place() {
        return place;
    }

    public void notePlace(String file, long line) {
        if (place == null) place = file + ":" + line;
    }

    @Override
    public String getMessage() {
        // A file error's data are its words, so it can be reported where there is no editor to ask.
        if (condition instanceof Name name && name.text().equals("file-error"))
            return String.join(": ", toList(data).stream().map(Object::toString).toList());
        StringBuilder text = new StringBuilder(condition instanceof Name name ? name.text() : condition.toString());
        for (Cons cell : cells(data)) text.append(' ').append(cell.car instanceof Name name ? name.text() : cell.car);
        return text.toString();
    }

    /** One line that names the failure and where in Stipple it happened. */
    public static String summary(Throwable failure) {
        String text =
                "Internal error: " + failure.toString().lines().findFirst().orElse("");
        for (StackTraceElement place : failure.getStackTrace())
            if (place.getClassName().startsWith("stipple."))
                return text + " (" + place.getFileName() + ":" + place.getLineNumber() + ")";
        return text;
    }
}
