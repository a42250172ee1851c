package stipple.app.modes.braces;

import stipple.app.modes.language.SourceText;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Restore;

/** Breaking a line inside a block comment of C or Java. */
final class BlockComments extends EditingCommands {
    BlockComments(Lisp lisp) {
        super(lisp);
    }

    /** Break the line, going on with the comment that point is in, and with its stars. AUTOMATIC is for Auto Fill. */
    @Command("*")
    void cIndentNewCommentLine(@Opt boolean automatic) {
        SourceText text = lisp.service(SourceText.class);
        ParseState state = stateAt(point());
        if (!state.inComment() || !text.startsWith(state.constructStart(), "/*")) {
            try (Restore lineComment = lisp.bind("comment-end", "")) {
                lisp.call("comment-indent-new-line", automatic);
            }
            return;
        }
        boolean starred = text.isAt(indentationEnd(), "*") || text.startsWith(indentationEnd(), "/**");
        delete(skipBackward(point(), BLANKS), skipForward(point(), BLANKS));
        insert(starred ? "\n* " : "\n\n");
        // An empty line takes the depth of the comment's text, where one with words would be left alone.
        if (!starred) goTo(point() - 1);
        lisp.call("indent-according-to-mode");
        if (!starred) delete(point(), point() + 1);
    }
}
