package stipple.core.regex;

/** A regexp that cannot be compiled, or a match that has run out of room. */
@SuppressWarnings("serial")
public final class RegexException extends RuntimeException {
    RegexException(String message) {
        super(message, null, false, false);
    }

    static RegexException tooBig() {
        return new RegexException("Regular expression too big");
    }
}
