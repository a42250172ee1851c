package stipple.core.loop;

import java.util.List;
import java.util.function.Supplier;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** Passes typed characters through the buffer's input method. */
public final class InputMethodState {
    /**
     * The function that translates printing characters, or nil. It gets the character, may read more, and returns the
     * list of events that they stand for.
     */
    @Defvar(local = true, permanent = true)
    public static final String FUNCTION = "input-method-function";
    /** The name of this buffer's input method, or nil. */
    @Defvar(local = true, permanent = true)
    public static final String CURRENT = "current-input-method";
    /** What stands for this buffer's input method in the mode line. */
    @Defvar(local = true, permanent = true)
    public static final String TITLE = "current-input-method-title";
    /** Events that an input method has given, to be read next and not translated again. */
    @Defvar
    static final String TRANSLATED = "unread-post-input-method-events";

    public static final List<String> VARIABLES = List.of(FUNCTION, CURRENT, TITLE);

    private InputMethodState() {}

    /** The next event from the source, or the next that the input method makes of what comes from there. */
    static Object next(Lisp lisp, boolean translating, Supplier<Object> source) {
        while (true) {
            if (lisp.value(TRANSLATED) instanceof Cons waiting) {
                lisp.set(TRANSLATED, waiting.cdr);
                return waiting.car;
            }
            Object event = source.get();
            boolean printing = event instanceof Long code && code >= ' ' && code < 256 && code != 127;
            if (!translating || !printing || !lisp.isTrue(FUNCTION)) return event;
            lisp.set(TRANSLATED, lisp.funcall(lisp.value(FUNCTION), event));
        }
    }
}
