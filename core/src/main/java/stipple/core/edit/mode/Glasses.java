package stipple.core.edit.mode;

import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;

/** Showing the words of a name in camel case apart. */
@Feature("glasses")
final class Glasses {
    /** What `glasses-mode' shows between the words of a name. */
    @Defvar(value = "\"_\"", safe = "stringp")
    static final String SEPARATOR = "glasses-separator";

    private static final String NAME = "glasses";

    private final Decorations decorations;
    private final Lisp lisp;
    private final Caret caret;

    Glasses(Lisp lisp, Decorations decorations, Caret caret) {

        this.decorations = decorations;
        this.lisp = lisp;
        this.caret = caret;
    }

    /** Toggle showing namesLikeThis as names_Like_This. The text does not change. */
    @MinorMode(lighter = " o^o")
    void glassesMode(boolean on) {
        decorations.show(NAME, this::decorate, on);
    }

    private void decorate(long from, long to) {
        for (long at = from; at < to; at++) {
            int before = caret.buffer().charBefore(at);
            boolean endsCapitals = Character.isUpperCase(before)
                    && Character.isLowerCase(caret.buffer().charAfter(at + 1));
            if (Character.isUpperCase(caret.buffer().charAfter(at)) && (Character.isLowerCase(before) || endsCapitals))
                decorations.add(NAME, at, at + 1, "before-string", lisp.value(SEPARATOR));
        }
    }
}
