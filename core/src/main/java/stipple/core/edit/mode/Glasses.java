package stipple.core.edit.mode;

import stipple.core.declare.Defvar;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.Lisp;

/** Showing the words of a name in camel case apart. */
final class Glasses extends Decorations {
    /** What `glasses-mode' shows between the words of a name. */
    @Defvar(value = "\"_\"", safe = "stringp")
    static final String SEPARATOR = "glasses-separator";

    Glasses(Lisp lisp) {
        super(lisp, "glasses");
    }

    /** Toggle showing namesLikeThis as names_Like_This. The text does not change. */
    @MinorMode(lighter = " o^o")
    void glassesMode(boolean on) {
        enable(on);
    }

    @Override
    void decorate(long from, long to) {
        for (long at = from; at < to; at++) {
            int before = buffer().charBefore(at);
            boolean endsCapitals = Character.isUpperCase(before) && Character.isLowerCase(buffer().charAfter(at + 1));
            if (Character.isUpperCase(buffer().charAfter(at)) && (Character.isLowerCase(before) || endsCapitals))
                add(at, at + 1, "before-string", lisp.value(SEPARATOR));
        }
    }
}
