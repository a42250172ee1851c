package stipple.app.develop.compile;

import stipple.core.declare.Defmap;

/** Going from error to error with one key. */
final class ErrorRepeatKeys {
    /** The keys that go on after `next-error' in `repeat-mode'. */
    @Defmap(keys = {"n = next-error", "M-n = next-error", "p = previous-error", "M-p = previous-error"})
    static final String ERRORS = "next-error-repeat-map";

    private ErrorRepeatKeys() {}
}
