package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Has text given its faces just before it is first shown. */
final class Fontification {
    /**
     * Functions called with the position of text that is about to be shown and whose fontified property is nil. They
     * give faces to some text from there on, and set that property on it.
     */
    @Defvar
    static final String FUNCTIONS = "fontification-functions";

    private final Lisp lisp;
    private final Buffers buffers;
    private final CharProperties properties;
    private final RedisplayCalls redisplayCalls;

    Fontification(Lisp lisp, Buffers buffers, CharProperties properties, RedisplayCalls redisplayCalls) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.properties = properties;
        this.redisplayCalls = redisplayCalls;
    }

    /** Fontifies the visible text of the segment, and says whether any needed it. */
    boolean fontify(Buffer buffer, Segment segment) {
        Symbol fontified = lisp.intern("fontified");
        boolean ran = false;
        long end = segment.start + segment.shownTo;
        for (long at = segment.start + segment.shownFrom;
                at < Math.min(end, buffer.end());
                at = CharProperties.nextChange(buffer, at, end)) {
            if (properties.textProperty(buffer, at, fontified) != NIL
                    || properties.visibilityAt(buffer, at) != CharProperties.Visibility.VISIBLE) continue;
            run(buffer, at);
            ran = true;
        }
        return ran;
    }

    /** A function that fails is switched off in its buffer, or every redisplay would fail again. */
    private void run(Buffer buffer, long position) {
        try (Restore current = buffers.select(buffer);
                Restore point = buffers.saveExcursion();
                Restore narrowing = buffers.saveRestriction();
                Restore mark = lisp.bind("deactivate-mark", NIL)) {
            LispError error = redisplayCalls.runHook(FUNCTIONS, position);
            if (error == null) return;
            buffer.setLocal(FUNCTIONS, NIL);
            lisp.message("Highlighting is off after an error: " + error.message(lisp));
        }
    }
}
