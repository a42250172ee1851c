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
import static stipple.core.lisp.value.Values.isSymbol;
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
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Turning lines into comments and back. */
@Feature("newcomment")
@Provides(preloaded = true)
final class CommentingOut {
    /** Where `comment-region' puts its markers: `indent' at the text's indentation, `plain' at the left edge. */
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
        else excursions.keepingPoint(() -> markLines(from, to, syntax.extraMarkers(count)));
    }

    private void markLines(long from, long to, long extra) {
        String starter = syntax.paddedStarter(extra);
        String ender = syntax.paddedEnder(extra);
        caret.goTo(to);
        if (ender.isEmpty() && !caret.atLineEnd()) {
            // The rest of the line must not become part of the comment.
            caret.insert("\n");
            indentAccordingToMode(lisp);
        }
        long column = isSymbol(lisp.value(STYLE), "plain") ? 0 : leastIndentation(from, to);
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

    /** A marker inside a comment would end it early, so it gets a backslash after its first character; or loses one. */
    private void quoteMarkers(long from, long to, boolean quote) {
        if (syntax.ender().length() < 2) return;
        List<Long> places = new ArrayList<>();
        for (long at = from; at < to; at++) {
            for (String marker : List.of(syntax.starter(), syntax.ender())) {
                if (caret.buffer().charAfter(at) != marker.charAt(0) || marker.length() < 2) continue;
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
            quoteMarkers(afterMarker, closer, false);
        }
        caret.delete(
                comment.start(),
                afterMarker
                        + (lineIndentation.startsWith(afterMarker, syntax.padding())
                                ? syntax.padding().length()
                                : 0));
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
        caret.goTo(caret.indentationEnd());
        if (lines < 0) thisCommand.countAs("comment-line-backward");
    }

    /** Comment out the lines from START to END inside a box whose sides are COUNT comment characters thick. */
    @Command("*r\np")
    void commentBox(long start, long end, @Opt(1) long count) {
        commentNormalizeVars(lisp);
        long from = caret.buffer().lineStart(caret.skipForward(Math.min(start, end), WHITESPACE));
        long to = caret.buffer().lineEnd(caret.skipBackward(Math.max(start, end), WHITESPACE));
        if (from >= to) throw LispError.error("Nothing to comment");
        long margin = leastIndentation(from, to);
        long extra = Math.max(0, count - 1) + syntax.extraMarkers(NIL);
        String left = syntax.paddedStarter(extra);
        String right =
                syntax.ender().isEmpty() ? new StringBuilder(left).reverse().toString() : syntax.paddedEnder(extra);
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
            String opening = left.strip();
            String closing = right.strip();
            String edge = opening
                    + repeat(
                            opening.substring(opening.length() - 1),
                            widest[0] + right.length() - margin - opening.length() - closing.length())
                    + closing;
            caret.goTo(limit.position());
            caret.insert("\n");
            lineColumns.indentTo(margin);
            caret.insert(edge);
            caret.goTo(from);
            lineColumns.indentTo(margin);
            caret.insert(edge + "\n");
        });
    }
}
