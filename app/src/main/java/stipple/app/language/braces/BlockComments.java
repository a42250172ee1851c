package stipple.app.language.braces;

import static stipple.core.edit.comment.CommentCommands_Calls.commentIndentNewLine;
import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.lisp.value.Texts.BLANKS;

import stipple.app.language.SourceText;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Breaking a line inside a block comment of C or Java. */
@Feature("cc-cmds")
final class BlockComments {
    private final Lisp lisp;
    private final Caret caret;
    private final SyntaxContext syntaxContext;
    private final SourceText sourceText;

    BlockComments(Lisp lisp, Caret caret, SyntaxContext syntaxContext, SourceText sourceText) {
        this.lisp = lisp;
        this.caret = caret;
        this.syntaxContext = syntaxContext;
        this.sourceText = sourceText;
    }

    /** Break the line, going on with the comment that point is in, and with its stars. AUTOMATIC is for Auto Fill. */
    @Command("*")
    void cIndentNewCommentLine(@Opt boolean automatic) {
        ParseState state = syntaxContext.stateAt(caret.point());
        if (!state.inComment() || !sourceText.startsWith(state.constructStart(), "/*")) {
            try (Restore lineComment = lisp.bind("comment-end", "")) {
                commentIndentNewLine(lisp, automatic);
            }
            return;
        }
        boolean starred =
                sourceText.isAt(caret.indentationEnd(), "*") || sourceText.startsWith(caret.indentationEnd(), "/**");
        caret.delete(caret.skipBackward(caret.point(), BLANKS), caret.skipForward(caret.point(), BLANKS));
        caret.insert(starred ? "\n* " : "\n\n");
        // An empty line takes the depth of the comment's text, where one with words would be left alone.
        if (!starred) caret.goTo(caret.point() - 1);
        indentAccordingToMode(lisp);
        if (!starred) caret.delete(caret.point(), caret.point() + 1);
    }
}
