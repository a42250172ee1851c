package stipple.core.edit.fill;

import static stipple.core.edit.comment.CommentSyntax_Calls.commentNormalizeVars;
import static stipple.core.edit.fill.FillPrefixes_Calls.fillContextPrefix;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.repeat;

import java.util.Objects;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.primitives.Columns;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.edit.comment.CommentSyntax;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Filling a comment: a block, or a run of lines that each start with the same marker. */
final class CommentFilling {
    private final CommentSyntax comments;
    private final ParagraphFiller filler;
    private final FillPrefixes prefixes;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final Matching matching;

    CommentFilling(
            Lisp lisp,
            CommentSyntax comments,
            ParagraphFiller filler,
            FillPrefixes prefixes,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            Matching matching) {

        this.comments = comments;
        this.filler = filler;
        this.prefixes = prefixes;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.matching = matching;
    }

    /** Fill the paragraph of the comment on this line, with JUSTIFY as for `fill-paragraph'. Return nil if there is none. */
    @Defun
    boolean fillCommentParagraph(@Opt Object justify) {
        commentNormalizeVars(lisp);
        CommentSyntax.Comment enclosing = comments.around(caret.point());
        CommentSyntax.Comment comment = enclosing != null ? enclosing : comments.onLine(caret.point());
        if (comment == null) return false;
        long end = comments.endOf(comment);
        boolean endsWithLine = end == caret.buffer().lineEnd(comment.start()) + 1
                || (end == caret.pointMax()
                        && end == caret.lineEnd()
                        && comment.start() >= caret.lineStart()
                        && comments.ender().isEmpty());
        excursions.keepingPoint(() -> {
            if (endsWithLine) fillLines(comment, justify);
            else fillBlock(comment, end, justify);
        });
        return true;
    }

    private void fillLines(CommentSyntax.Comment comment, Object justify) {
        boolean afterCode = comment.start() > caret.indentationEnd();
        String margin = afterCode
                ? blanksTo(lineColumns.columnAt(comment.start()))
                : caret.buffer().text(caret.lineStart(), comment.start());
        long from = findParagraph(
                afterCode ? caret.lineStart() : firstLine(marker(comment)),
                endOfLines(marker(comment)),
                this::isEmptyComment);
        CommentSyntax.Comment first = comments.onLine(from);
        if (from == caret.point() || first == null) return;
        String guessed = Objects.requireNonNullElse(fillContextPrefix(lisp, from, caret.point()), "");
        boolean guessFits = lisp.isTrue(FillPrefixes.ADAPTIVE) && matching.matches(comments.startRegexp(), guessed);
        fill(
                first.text(),
                caret.point(),
                guessFits ? guessed : margin + caret.buffer().text(comment.start(), comment.text()),
                justify);
    }

    /** The later lines of a block start as its paragraph's last line does, or else under the text of the first. */
    private void fillBlock(CommentSyntax.Comment comment, long end, Object justify) {
        long first = caret.buffer().lineStart(comment.start());
        long from = findParagraph(first, end, this::hasNoWords);
        long to = Math.min(caret.point(), end);
        if (from >= to) return;
        caret.goTo(caret.buffer().lineStart(to - 1));
        String prefix = caret.point() > first
                ? Objects.requireNonNullElse(prefixes.candidate(), "")
                : blanksTo(lineColumns.columnAt(comment.text()));
        fill(Math.max(from, comment.text()), to, prefix, justify);
    }

    /** Moves to the end of the run of lines, at or after point's, that holds no separator. Returns its start. */
    private long findParagraph(long first, long end, java.util.function.LongPredicate separates) {
        caret.forwardLine(0);
        while (caret.point() < end && separates.test(caret.point())) caret.forwardLine(1);
        long from = caret.point();
        if (from >= end) return from;
        while (from > first && !separates.test(caret.buffer().lineStart(from, -1)))
            from = caret.buffer().lineStart(from, -1);
        while (caret.point() < end && !separates.test(caret.point())) caret.forwardLine(1);
        return from;
    }

    /** Code before the start keeps its spacing, and is never broken. */
    private void fill(long start, long end, String prefix, Object justify) {
        try (Restore bound = lisp.bind(LineIndentation.FILL_PREFIX, prefix)) {
            filler.fillFrom(start, end, justify);
        }
    }

    private String marker(CommentSyntax.Comment comment) {
        return caret.buffer().text(comment.start(), comment.text()).strip();
    }

    private String blanksTo(long column) {
        long width = Columns.tabWidth(caret.buffer());
        return lisp.isTrue(Columns.USE_TABS)
                ? repeat("\t", column / width) + repeat(" ", column % width)
                : repeat(" ", column);
    }

    /** The first line may have code before its comment. */
    private long firstLine(String marker) {
        long line = caret.lineStart();
        while (line > caret.pointMin()) {
            long above = caret.buffer().lineStart(line, -1);
            CommentSyntax.Comment comment = comments.onLine(above);
            if (comment == null || !marker(comment).equals(marker)) break;
            line = above;
            if (comment.start() > caret.skipForward(above, BLANKS)) break;
        }
        return line;
    }

    private long endOfLines(String marker) {
        long line = caret.buffer().lineStart(caret.point(), 1);
        for (; line < caret.pointMax(); line = caret.buffer().lineStart(line, 1)) {
            CommentSyntax.Comment comment = comments.onLine(line);
            if (comment == null
                    || comment.start() > caret.skipForward(line, BLANKS)
                    || !marker(comment).equals(marker)) break;
        }
        return line;
    }

    private boolean isEmptyComment(long line) {
        CommentSyntax.Comment comment = comments.onLine(line);
        return comment == null || caret.isBlankToLineEnd(comment.text());
    }

    private boolean hasNoWords(long line) {
        return caret.isBlankToLineEnd(caret.skipForward(line, " \t/*(){}<>!-"));
    }
}
