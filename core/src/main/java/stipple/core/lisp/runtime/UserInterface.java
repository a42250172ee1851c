package stipple.core.lisp.runtime;

import stipple.core.lisp.value.LispString;

/** The port through which Lisp's own functions reach the user. */
public interface UserInterface {
    /** Does what the flags * and ^ of an interactive specification ask for. */
    void prepareCommand(String flags);

    /** Tells of a bug in Stipple, in a way that Lisp cannot silence. */
    void showBug(String message);

    /** Adds printed text to the echo area. */
    void echo(LispString text);

    Object readLine(String prompt);
}
