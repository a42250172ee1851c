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

/** Filling a comment: a block, or a run of lines that each start with the same marker. */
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

    /** Fill the paragraph of the comment on this line, with JUSTIFY as for `fill-paragraph'. Return nil if there is none. */
    @Defun
    boolean fillCommentParagraph(@Opt Object justify) {
        comments.commentNormalizeVars(false);
        CommentSyntax.Comment enclosing = comments.around(point());
        CommentSyntax.Comment comment = enclosing != null ? enclosing : comments.onLine(point());
        if (comment == null) return false;
        long end = comments.endOf(comment);
        boolean endsWithLine = end == buffer().lineEnd(comment.start()) + 1
                || (end == pointMax()
                        && end == lineEnd()
                        && comment.start() >= lineStart()
                        && comments.ender().isEmpty());
        keepingPoint(() -> {
            if (endsWithLine) fillLines(comment, justify);
            else fillBlock(comment, end, justify);
        });
        return true;
    }

    private void fillLines(CommentSyntax.Comment comment, Object justify) {
        boolean afterCode = comment.start() > indentationEnd();
        String margin = afterCode ? blanksTo(columnAt(comment.start())) : buffer().text(lineStart(), comment.start());
        long from = findParagraph(
                afterCode ? lineStart() : firstLine(marker(comment)),
                endOfLines(marker(comment)),
                this::isEmptyComment);
        CommentSyntax.Comment first = comments.onLine(from);
        if (from == point() || first == null) return;
        String guessed = Objects.requireNonNullElse(prefixes.fillContextPrefix(from, point()), "");
        boolean guessFits = lisp.isTrue(FillPrefixes.ADAPTIVE) && matches(comments.startRegexp(), guessed);
        fill(
                first.text(),
                point(),
                guessFits ? guessed : margin + buffer().text(comment.start(), comment.text()),
                justify);
    }

    /** The later lines of a block start as its paragraph's last line does, or else under the text of the first. */
    private void fillBlock(CommentSyntax.Comment comment, long end, Object justify) {
        long first = buffer().lineStart(comment.start());
        long from = findParagraph(first, end, this::hasNoWords);
        long to = Math.min(point(), end);
        if (from >= to) return;
        goTo(buffer().lineStart(to - 1));
        String prefix = point() > first
                ? Objects.requireNonNullElse(prefixes.candidate(), "")
                : blanksTo(columnAt(comment.text()));
        fill(Math.max(from, comment.text()), to, prefix, justify);
    }

    /** Moves to the end of the run of lines, at or after point's, that holds no separator. Returns its start. */
    private long findParagraph(long first, long end, java.util.function.LongPredicate separates) {
        forwardLine(0);
        while (point() < end && separates.test(point())) forwardLine(1);
        long from = point();
        if (from >= end) return from;
        while (from > first && !separates.test(buffer().lineStart(from, -1))) from = buffer().lineStart(from, -1);
        while (point() < end && !separates.test(point())) forwardLine(1);
        return from;
    }

    /** Code before the start keeps its spacing, and is never broken. */
    private void fill(long start, long end, String prefix, Object justify) {
        try (Restore bound = lisp.bind(LineIndentation.FILL_PREFIX, prefix)) {
            filler.fillFrom(start, end, justify);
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

    private boolean isEmptyComment(long line) {
        CommentSyntax.Comment comment = comments.onLine(line);
        return comment == null || isBlankToLineEnd(comment.text());
    }

    private boolean hasNoWords(long line) {
        return isBlankToLineEnd(skipForward(line, " \t/*(){}<>!-"));
    }
}
