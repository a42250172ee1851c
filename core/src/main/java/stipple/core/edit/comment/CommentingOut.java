package stipple.core.edit.comment;

import static stipple.core.buffer.primitives.PointMotion_Calls.lineEndPosition;
import static stipple.core.edit.comment.CommentSyntax_Calls.commentNormalizeVars;
import static stipple.core.edit.comment.CommentSyntax_Calls.commentOnlyP;
import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.loop.ThisCommand.numeric;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.edit.mark.RegionMark;
import stipple.core.edit.motion.LineMotion_Calls;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Turning lines into comments and back. */
@Feature("newcomment")
@Provides(preloaded = true)
final class CommentingOut {
    /** How `comment-region' lays a comment out: the name of one of `comment-styles'. */
    @Defvar("indent")
    static final String STYLE = "comment-style";
    /** Non-nil makes `comment-region' mark blank lines too. */
    @Defvar
    static final String EMPTY_LINES = "comment-empty-lines";
    /** The function that does the work of `comment-region'. */
    @Defvar("comment-region-default")
    static final String COMMENT_FUNCTION = "comment-region-function";
    /** The function that does the work of `uncomment-region'. */
    @Defvar("uncomment-region-default")
    static final String UNCOMMENT_FUNCTION = "uncomment-region-function";

    /**
     * The layouts of comments, as (NAME MULTI ALIGN EXTRA INDENT). MULTI makes one comment of all the lines, ALIGN lines up
     * the closing markers, and EXTRA gives the markers lines of their own. INDENT puts them at the text's indentation
     * rather than the left edge; `multi-char' does so only for markers of several characters.
     */
    @Defvar(
            "((plain nil nil nil nil) (indent-or-triple nil nil nil multi-char) (indent nil nil nil t) (aligned nil t nil t) (box nil t t t) (extra-line t nil t t) (multi-line t nil nil t) (box-multi t t t t))")
    static final String STYLES = "comment-styles";

    /** Non-nil makes `comment-region' disarm the comment markers that are in the text already. */
    @Defvar("t")
    static final String QUOTE_NESTED = "comment-quote-nested";

    /** The function that disarms markers in the buffer, which is narrowed to a comment's text. It gets the two markers, and non-nil to restore them. */
    @Defvar("comment-quote-nested-default")
    static final String QUOTE_FUNCTION = "comment-quote-nested-function";

    private final CommentSyntax syntax;
    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final ThisCommand thisCommand;
    private final LineIndentation lineIndentation;

    CommentingOut(
            Lisp lisp,
            CommentSyntax syntax,
            RegionMark mark,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            ThisCommand thisCommand,
            LineIndentation lineIndentation) {

        this.syntax = syntax;
        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.thisCommand = thisCommand;
        this.lineIndentation = lineIndentation;
    }

    /** Make a comment of each line from START to END, with COUNT marker characters. A plain C-u uncomments, and a negative COUNT removes that many. */
    @Command("*r\nP")
    void commentRegion(long start, long end, @Opt Object count) {
        commentNormalizeVars(lisp);
        delegate(COMMENT_FUNCTION, "comment-region-default", start, end, count);
    }

    private void delegate(String variable, String standard, long start, long end, Object count) {
        Object function = lisp.isTrue(variable) ? lisp.value(variable) : lisp.intern(standard);
        excursions.keepingPoint(() -> lisp.funcall(function, Math.min(start, end), Math.max(start, end), count));
    }

    /** Comment out the lines from START to END by the mode's comment syntax. COUNT is as for `comment-region'. */
    @Defun
    void commentRegionDefault(long start, long end, @Opt Object count) {
        long low = Math.min(start, end);
        long high = Math.max(start, end);
        long from = Math.max(low, caret.buffer().lineStart(caret.skipForward(low, WHITESPACE)));
        long to = Math.min(high, caret.buffer().lineEnd(caret.skipBackward(high, WHITESPACE)));
        if (from >= to) throw LispError.error("Nothing to comment");
        if (count instanceof Cons || numeric(count) < 0)
            CommentingOut_Calls.uncommentRegion(lisp, from, to, count instanceof Cons ? NIL : count);
        else excursions.keepingPoint(() -> layOut(from, to, count));
    }

    private void layOut(long from, long to, Object count) {
        Object style = assq(lisp.value(STYLE), lisp.value(STYLES));
        if (style == NIL) throw LispError.userError("Unknown comment style: " + lisp.value(STYLE));
        boolean tripled =
                isSymbol(nth(4, style), "multi-char") && syntax.starter().length() == 1;
        long column = nth(4, style) == NIL || tripled ? 0 : leastIndentation(from, to);
        long extra = syntax.extraMarkers(count) * (tripled && count == NIL ? 2 : 1);
        boolean wholeLines =
                caret.skipBackward(from, BLANKS) == caret.buffer().lineStart(from) && caret.isBlankToLineEnd(to);
        boolean single = nth(1, style) != NIL
                && !syntax.ender().isEmpty()
                && syntax.starter().length() > 1;
        boolean aligned = nth(2, style) != NIL;
        boolean ownLines = nth(3, style) != NIL;
        if (wholeLines && aligned) frame(caret.buffer().lineStart(from), to, column, extra, ownLines, single);
        else if (single) markAsOne(from, to, column, extra, ownLines && wholeLines);
        else markLines(from, to, column, extra);
    }

    /** What starts the later lines of one comment: the opening marker, with a blank for its first character. */
    private static String continuation(String starter) {
        return " " + starter.substring(1);
    }

    private void markAsOne(long from, long to, long column, long extra, boolean ownLines) {
        String starter = syntax.paddedStarter(extra);
        String later = lisp.isTrue(CommentCommands.CONTINUE)
                ? lisp.textValue(CommentCommands.CONTINUE)
                : continuation(starter);
        Marker limit = excursions.limitAt(to, true);
        quoteMarkers(from, to, true);
        excursions.forEachLine(from, limit.position(), () -> {
            boolean first = caret.point() == from;
            if (lineColumns.column() < column) lineColumns.forceToColumn(column);
            if (first && ownLines) {
                caret.insert(starter.stripTrailing() + "\n");
                lineColumns.indentTo(column);
            }
            caret.insert(first && !ownLines ? starter : later);
        });
        caret.goTo(limit.position());
        if (ownLines) {
            caret.insert("\n");
            lineColumns.indentTo(column);
        }
        caret.insert(syntax.paddedEnder(extra));
    }

    private void markLines(long from, long to, long column, long extra) {
        String starter = syntax.paddedStarter(extra);
        String ender = syntax.paddedEnder(extra);
        caret.goTo(to);
        if (ender.isEmpty() && !caret.atLineEnd()) {
            // The rest of the line must not become part of the comment.
            caret.insert("\n");
            indentAccordingToMode(lisp);
        }

        Marker limit = excursions.limitAt(to, true);
        excursions.forEachLine(from, to, () -> {
            long lineFrom = caret.point();
            if (caret.skipForward(lineFrom, BLANKS) >= Math.min(caret.lineEnd(), limit.position())
                    && !lisp.isTrue(EMPTY_LINES)) return;
            if (lineColumns.column() < column) lineColumns.forceToColumn(column);
            if (!ender.isEmpty()) quoteMarkers(caret.point(), Math.min(caret.lineEnd(), limit.position()), true);
            caret.insert(starter);
            caret.goTo(Math.min(caret.lineEnd(), limit.position()));
            caret.insert(ender);
        });
    }

    private long leastIndentation(long from, long to) {
        long least = Long.MAX_VALUE;
        for (long line = from; line < to; line = caret.buffer().lineEnd(line) + 1)
            if (!caret.isBlankToLineEnd(line))
                least = Math.min(least, lineColumns.columnAt(caret.skipForward(line, BLANKS)));
        return least == Long.MAX_VALUE ? 0 : least;
    }

    private void quoteMarkers(long from, long to, boolean quote) {
        excursions.keepingPoint(() -> excursions.narrowedTo(from, to, () -> {
            caret.goTo(from);
            CommentingOut_Calls.commentQuoteNested(lisp, lisp.textValue(CommentSyntax.START), syntax.ender(), !quote);
        }));
    }

    /** Disarm the markers STARTER and ENDER in the buffer, or with RESTORE put them back, if `comment-quote-nested' says so. */
    @Defun
    void commentQuoteNested(String starter, String ender, boolean restore) {
        if (lisp.isTrue(QUOTE_NESTED) && !ender.isBlank())
            lisp.funcall(lisp.value(QUOTE_FUNCTION), starter.strip(), ender.strip(), restore);
    }

    /** Put a backslash after the first character of each STARTER and ENDER in the buffer; with RESTORE, take one away. */
    @Defun
    void commentQuoteNestedDefault(String starter, String ender, boolean restore) {
        if (ender.length() < 2) return;
        boolean quote = !restore;
        long to = caret.pointMax();
        List<Long> places = new ArrayList<>();
        for (long at = caret.pointMin(); at < to; at++) {
            for (String marker : List.of(starter, ender)) {
                if (marker.length() < 2 || caret.buffer().charAfter(at) != marker.charAt(0)) continue;
                long rest = caret.skipForward(at + 1, "\\");
                if ((quote || rest > at + 1)
                        && rest + marker.length() - 1 <= to
                        && lineIndentation.startsWith(rest, marker.substring(1))) places.add(0, at + 1);
            }
        }
        for (long place : places) caret.buffer().replace(place, quote ? place : place + 1, quote ? "\\" : "");
    }

    /** Remove the markers of each comment from START to END; with COUNT, only that many characters of each. */
    @Command("*r\nP")
    void uncommentRegion(long start, long end, @Opt Object count) {
        commentNormalizeVars(lisp);
        delegate(UNCOMMENT_FUNCTION, "uncomment-region-default", start, end, count);
    }

    /** Uncomment the text from START to END by the mode's comment syntax. COUNT is as for `uncomment-region'. */
    @Defun
    void uncommentRegionDefault(long start, long end, @Opt Object count) {
        // All are found first, since uncovered text may change what the rest seems to be.
        List<CommentSyntax.Comment> comments = new ArrayList<>();
        List<Long> ends = new ArrayList<>();
        long limit = Math.max(start, end);
        for (CommentSyntax.Comment next = syntax.next(Math.min(start, end), limit);
                next != null;
                next = syntax.next(ends.get(ends.size() - 1), limit)) {
            lisp.pollQuit();
            comments.add(next);
            ends.add(syntax.endOf(next));
        }
        for (int i = comments.size() - 1; i >= 0; i--)
            unmark(comments.get(i), ends.get(i), count == NIL ? Long.MAX_VALUE : Math.abs(numeric(count)));
    }

    private void unmark(CommentSyntax.Comment comment, long end, long count) {
        long afterMarker = Math.max(comment.start(), caret.skipBackward(comment.text(), BLANKS));
        if (afterMarker - comment.start() - count >= syntax.starter().length()) {
            caret.delete(afterMarker - count, afterMarker);
            return;
        }
        long closer = end - syntax.ender().length();
        if (closer >= afterMarker && syntax.startsWithEnder(closer)) {
            closer = Math.max(
                    afterMarker, caret.skipBackward(closer, syntax.ender().substring(0, 1)));
            if (closer - syntax.padding().length() >= comment.text()
                    && lineIndentation.startsWith(closer - syntax.padding().length(), syntax.padding()))
                closer -= syntax.padding().length();
            caret.delete(closer, end);
            Marker textEnd = excursions.markerAt(closer);
            quoteMarkers(afterMarker, closer, false);
            if (caret.buffer().lineEnd(comment.start()) < textEnd.position() && unmarkLaterLines(comment, textEnd))
                return;
        }
        caret.delete(
                comment.start(),
                afterMarker
                        + (lineIndentation.startsWith(afterMarker, syntax.padding())
                                ? syntax.padding().length()
                                : 0));
    }

    /** Takes the continuation marks from a comment of several lines, and the lines that held only its markers. Returns whether the opening one is gone. */
    private boolean unmarkLaterLines(CommentSyntax.Comment comment, Marker end) {
        String mark = syntax.starter().substring(1);
        if (mark.isEmpty()) return false;
        long column = lineColumns.columnAt(comment.start());
        long lastLine = caret.buffer().lineStart(end.position());
        if (caret.skipForward(lastLine, BLANKS) >= end.position()) caret.delete(lastLine - 1, end.position());
        excursions.forEachLine(caret.buffer().lineStart(comment.start(), 1), end.position(), () -> {
            long at = caret.indentationEnd();
            if (!lineIndentation.startsWith(at, mark) || lineColumns.columnAt(at) != column + 1) return;
            long text = at + mark.length();
            caret.delete(
                    at - 1,
                    text
                            + (lineIndentation.startsWith(text, syntax.padding())
                                    ? syntax.padding().length()
                                    : 0));
            if (caret.isBlankToLineEnd(caret.lineStart())) caret.delete(caret.lineStart(), caret.lineEnd());
        });
        long firstLine = caret.buffer().lineStart(comment.start());
        if (caret.skipForward(firstLine, BLANKS) < comment.start() || !caret.isBlankToLineEnd(comment.text()))
            return false;
        caret.delete(firstLine, caret.buffer().lineStart(firstLine, 1));
        return true;
    }

    /** Uncomment the text from START to END if it is all comments, and else comment it out. COUNT is as for `comment-region'. */
    @Command("*r\nP")
    void commentOrUncommentRegion(long start, long end, @Opt Object count) {
        commentNormalizeVars(lisp);
        if (commentOnlyP(lisp, start, end)) CommentingOut_Calls.uncommentRegion(lisp, start, end, count);
        else CommentingOut_Calls.commentRegion(lisp, start, end, count);
    }

    /** Comment or uncomment COUNT lines and move past them; or the lines of the active region. */
    @Command(value = "p", keys = "C-x C-;")
    void commentLine(long count) {
        if (useRegionP(lisp)) {
            CommentingOut_Calls.commentOrUncommentRegion(
                    lisp,
                    caret.buffer().lineStart(mark.regionBeginning()),
                    caret.buffer().lineEnd(mark.regionEnd()));
            return;
        }
        long lines = thisCommand.follows("comment-line-backward") ? -Math.abs(count) : count;
        long start = caret.lineStart();
        caret.goTo(lineEndPosition(lisp, lines));
        CommentingOut_Calls.commentOrUncommentRegion(
                lisp, Math.min(start, caret.point()), Math.max(start, caret.point()));
        caret.forwardLine(1);
        LineMotion_Calls.backToIndentation(lisp);
        if (lines < 0) thisCommand.countAs("comment-line-backward");
    }

    /** Comment out the lines from START to END inside a box whose sides are COUNT comment characters thick. */
    @Command("*r\np")
    void commentBox(long start, long end, @Opt(1) long count) {
        commentNormalizeVars(lisp);
        long from = caret.buffer().lineStart(caret.skipForward(Math.min(start, end), WHITESPACE));
        long to = caret.buffer().lineEnd(caret.skipBackward(Math.max(start, end), WHITESPACE));
        if (from >= to) throw LispError.error("Nothing to comment");
        frame(from, to, leastIndentation(from, to), Math.max(0, count - 1) + syntax.extraMarkers(NIL), true, false);
    }

    /** Closes every line at one column. A box has a rule above and below too, and may be a single comment. */
    private void frame(long from, long to, long margin, long extra, boolean box, boolean single) {
        String starter = syntax.paddedStarter(extra);
        String ender =
                syntax.ender().isEmpty() ? new StringBuilder(starter).reverse().toString() : syntax.paddedEnder(extra);
        String left = single && box ? continuation(starter) : starter;
        String right = single && box ? ender.substring(0, ender.length() - 1) : ender;
        Marker limit = excursions.limitAt(to, true);
        excursions.keepingPoint(() -> {
            long[] widest = {0};
            excursions.forEachLine(from, limit.position(), () -> {
                lineColumns.forceToColumn(margin);
                if (!syntax.ender().isEmpty()) quoteMarkers(caret.point(), caret.lineEnd(), true);
                caret.insert(left);
                widest[0] = Math.max(widest[0], lineColumns.columnAt(caret.lineEnd()));
            });
            excursions.forEachLine(from, limit.position(), () -> {
                caret.goTo(caret.lineEnd());
                boolean isShort = lineColumns.column() < widest[0];
                if (isShort)
                    lineColumns.indentTo(
                            widest[0] + right.length() - right.stripLeading().length());
                caret.insert(isShort ? right.stripLeading() : right);
            });
            if (!box) return;
            long width = widest[0] - margin;
            caret.goTo(limit.position());
            caret.insert("\n");
            lineColumns.indentTo(margin);
            caret.insert(rule(left, ender, width));
            caret.goTo(from);
            lineColumns.indentTo(margin);
            caret.insert(rule(starter, right, width) + "\n");
        });
    }

    private static String rule(String left, String right, long width) {
        String opening = left.stripTrailing();
        String closing = right.strip();
        return opening
                + repeat(
                        opening.substring(opening.length() - 1),
                        width + right.length() - opening.length() - closing.length())
                + closing;
    }
}
