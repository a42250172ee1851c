package stipple.core.buffer.caret;

import static stipple.core.buffer.syntax.SyntaxTables_Calls.charSyntax;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxBackward;
import static stipple.core.buffer.syntax.WordMotion_Calls.skipSyntaxForward;
import static stipple.core.lisp.value.Values.toInt;

import stipple.core.buffer.syntax.ParseState;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.lisp.runtime.Lisp;

/** What the current buffer's syntax table makes of a position or a character. */
public final class SyntaxContext {
    private final Lisp lisp;
    private final Parsing parsing;

    SyntaxContext(Lisp lisp, Parsing parsing) {
        this.lisp = lisp;
        this.parsing = parsing;
    }

    public ParseState stateAt(long position) {
        return parsing.stateAt(position);
    }

    public boolean inStringOrComment(long position) {
        ParseState state = stateAt(position);
        return state.inString() || state.inComment();
    }

    /** The letter of the character's syntax class, such as w; 0 for no character. */
    public int syntaxOf(int c) {
        return c < 0 ? 0 : toInt(charSyntax(lisp, c));
    }

    /** Moves over characters of these syntax classes, and says whether there were any. */
    public boolean skip(boolean forward, String classes) {
        return (forward ? skipSyntaxForward(lisp, classes) : skipSyntaxBackward(lisp, classes)) != 0;
    }
}
