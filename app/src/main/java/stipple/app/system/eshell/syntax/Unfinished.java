package stipple.app.system.eshell.syntax;

/** The line ends inside quotes or brackets, or after an operator: more must be typed. */
@SuppressWarnings("serial")
public final class Unfinished extends RuntimeException {
    Unfinished(String awaited) {
        super("Expecting " + awaited, null, false, false);
    }
}
