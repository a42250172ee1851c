package stipple.core.lisp.runtime;

import java.util.List;
import stipple.core.lisp.value.LispString;

/** The port for the few questions of Lisp's own functions that only a buffer can answer. */
public interface BufferRules {
    /** Whether the current syntax table makes the character part of a word. */
    boolean isWordCharacter(int character);

    /** Whether the regexp matches in the text. The match data are left alone. */
    boolean matches(String regexp, String text);

    boolean isAtLineStart(TextStream stream);

    /** The parts of the text between matches of the regexp, or between blanks if that is nil; none is empty. */
    List<Object> split(LispString text, Object separator);
}
