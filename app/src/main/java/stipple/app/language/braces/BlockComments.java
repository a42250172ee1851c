package stipple.app.language.braces;

import static stipple.core.edit.comment.CommentCommands_Calls.commentIndentNewLine;
import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.lisp.value.Texts.BLANKS;

import stipple.app.language.SourceText;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Breaking a line inside a block comment of C or Java. */
final class BlockComments {
    private final Lisp lisp;
    private final Caret caret;
    private final SyntaxContext syntaxContext;

    BlockComments(Lisp lisp, Caret caret, SyntaxContext syntaxContext) {
        this.lisp = lisp;
        this.caret = caret;
        this.syntaxContext = syntaxContext;
    }

    /** Break the line, going on with the comment that point is in, and with its stars. AUTOMATIC is for Auto Fill. */
    @Command("*")
    void cIndentNewCommentLine(@Opt boolean automatic) {
        SourceText text = lisp.service(SourceText.class);
        ParseState state = syntaxContext.stateAt(caret.point());
        if (!state.inComment() || !text.startsWith(state.constructStart(), "/*")) {
            try (Restore lineComment = lisp.bind("comment-end", "")) {
                commentIndentNewLine(lisp, automatic);
            }
            return;
        }
        boolean starred = text.isAt(caret.indentationEnd(), "*") || text.startsWith(caret.indentationEnd(), "/**");
        caret.delete(caret.skipBackward(caret.point(), BLANKS), caret.skipForward(caret.point(), BLANKS));
        caret.insert(starred ? "\n* " : "\n\n");
        // An empty line takes the depth of the comment's text, where one with words would be left alone.
        if (!starred) caret.goTo(caret.point() - 1);
        indentAccordingToMode(lisp);
        if (!starred) caret.delete(caret.point(), caret.point() + 1);
    }
}
