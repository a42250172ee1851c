package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLispString;

import java.util.List;
import java.util.Objects;
import stipple.core.declare.Defvar;
import stipple.core.keymap.KeyNotation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;

/** Shows an unfinished key and its prefix argument in the echo area when the user hesitates. */
final class KeyEcho {
    /** The seconds after which an unfinished key is shown; nil or 0 for never. */
    @Defvar("1")
    static final String DELAY = "echo-keystrokes";

    private final Lisp lisp;
    private final Keyboard keyboard;
    private final Messages messages;
    /** Once a key is being shown, the rest of it is shown at once. */
    private boolean echoing;

    KeyEcho(Lisp lisp, Keyboard keyboard, Messages messages) {
        this.lisp = lisp;
        this.keyboard = keyboard;
        this.messages = messages;
    }

    /** Reads the event that follows these keys. */
    Object read(Object prompt, List<Object> keys, boolean topLevel) {
        boolean unfinished = !keys.isEmpty() || lisp.isTrue(PrefixArguments.PREFIX_ARG);
        echoing &= unfinished;
        if (prompt != NIL && keyboard.needsTerminal()) {
            messages.show(LispString.concat(
                    toLispString(prompt), LispString.of(keys.isEmpty() ? "" : KeyNotation.describe(keys) + "-")));
        } else if (unfinished
                && keyboard.needsTerminal()
                && lisp.value(DELAY) instanceof Number delay
                && delay.doubleValue() > 0) {
            keyboard.beginIdleness();
            Object early = keyboard.read(Waiter.after(echoing ? 0 : delay.doubleValue()));
            if (early != null) return early;
            echoing = true;
            if (messages.currentMessage() == null) messages.show(LispString.of(describe(keys)));
        }
        return Objects.requireNonNull(keyboard.read(Waiter.FOREVER, topLevel && !unfinished));
    }

    private String describe(List<Object> keys) {
        String text = (PrefixArguments.describe(lisp.value(PrefixArguments.PREFIX_ARG)) + " "
                        + KeyNotation.describe(keys))
                .strip();
        boolean help = keys.size() == 1 && Equality.eq(keys.get(0), lisp.value(KeySequenceReader.HELP_CHAR));
        return text + (help ? " (Type ? for further options)-" : "-");
    }
}
