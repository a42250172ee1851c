package stipple.core.edit.fill;

import java.util.Objects;
import stipple.core.buffer.primitives.Columns;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.comment.CommentSyntax;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Restore;

/** Filling a comment that runs over lines which each start with the same marker. */
final class CommentFilling extends EditingCommands {
    private final CommentSyntax comments;
    private final ParagraphFiller filler;
    private final FillPrefixes prefixes;

    CommentFilling(Lisp lisp, CommentSyntax comments, ParagraphFiller filler, FillPrefixes prefixes) {
        super(lisp);
        this.comments = comments;
        this.filler = filler;
        this.prefixes = prefixes;
    }

    /** Fill the paragraph of the comment on this line, with JUSTIFY as for `fill-paragraph'. Return nil if no comment starts here. */
    @Defun
    boolean fillCommentParagraph(@Opt Object justify) {
        comments.commentNormalizeVars(false);
        CommentSyntax.Comment comment = comments.onLine(point());
        if (comment == null) return false;
        keepingPoint(() -> {
            String marker = marker(comment);
            boolean afterCode = comment.start() > indentationEnd();
            String margin =
                    afterCode ? blanksTo(columnAt(comment.start())) : buffer().text(lineStart(), comment.start());
            String prefix = margin + buffer().text(comment.start(), comment.text());
            boolean block = !comments.ender().isEmpty() && comments.endOf(comment) > lineEnd() + 1;
            long first = block || afterCode ? lineStart() : firstLine(marker);
            long end = block ? buffer().lineStart(comments.endOf(comment), 1) : endOfLines(marker);
            while (isBlankComment(lineStart()) && lineEnd() + 1 < end) forwardLine(1);
            if (isBlankComment(lineStart())) return;
            long from = lineStart();
            while (from > first && !isBlankComment(buffer().lineStart(from, -1))) from = buffer().lineStart(from, -1);
            while (point() < end
                    && !isBlankComment(lineStart())
                    && !(block && comments.startsWithEnder(indentationEnd()))) forwardLine(1);
            fill(from, point(), block ? prefix.replaceAll("\\S", " ") : prefix, block, justify);
        });
        return true;
    }

    private void fill(long from, long to, String markerPrefix, boolean block, Object justify) {
        String guessed = Objects.requireNonNullElse(prefixes.fillContextPrefix(from, to), "");
        if (block && buffer().newlinesBetween(from, to) > 1) {
            goTo(buffer().lineStart(from, 1));
            guessed = Objects.requireNonNullElse(prefixes.candidate(), "");
        }
        boolean guessFits = block
                ? !guessed.isEmpty()
                : lisp.isTrue(FillPrefixes.ADAPTIVE) && matches(comments.startRegexp(), guessed);
        CommentSyntax.Comment first = comments.onLine(from);
        try (Restore prefix = lisp.bind(LineIndentation.FILL_PREFIX, guessFits ? guessed : markerPrefix)) {
            // Code before the comment keeps its spacing, and is never broken.
            filler.fillFrom(first == null ? from : first.text(), to, justify);
        }
    }

    private String marker(CommentSyntax.Comment comment) {
        return buffer().text(comment.start(), comment.text()).strip();
    }

    private String blanksTo(long column) {
        long width = Columns.tabWidth(buffer());
        return lisp.isTrue(Columns.USE_TABS)
                ? repeat("\t", column / width) + repeat(" ", column % width)
                : repeat(" ", column);
    }

    /** The first line may have code before its comment. */
    private long firstLine(String marker) {
        long line = lineStart();
        while (line > pointMin()) {
            long above = buffer().lineStart(line, -1);
            CommentSyntax.Comment comment = comments.onLine(above);
            if (comment == null || !marker(comment).equals(marker)) break;
            line = above;
            if (comment.start() > skipForward(above, BLANKS)) break;
        }
        return line;
    }

    private long endOfLines(String marker) {
        long line = buffer().lineStart(point(), 1);
        for (; line < pointMax(); line = buffer().lineStart(line, 1)) {
            CommentSyntax.Comment comment = comments.onLine(line);
            if (comment == null
                    || comment.start() > skipForward(line, BLANKS)
                    || !marker(comment).equals(marker)) break;
        }
        return line;
    }

    private boolean isBlankComment(long line) {
        CommentSyntax.Comment comment = comments.onLine(line);
        return isBlankToLineEnd(comment == null ? skipForward(line, " \t*") : comment.text());
    }
}
