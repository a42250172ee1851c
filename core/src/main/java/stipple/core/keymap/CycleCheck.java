package stipple.core.keymap;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** Notices that a walk through a keymap has come round. Such a walk may pass through symbols, unlike one along a list. */
final class CycleCheck {
    private @Nullable Object marked;
    private int steps;

    void visit(Object place) {
        if (place == marked) throw LispError.error("Cyclic keymap inheritance");
        steps++;
        if ((steps & (steps - 1)) == 0) marked = place;
    }
}
