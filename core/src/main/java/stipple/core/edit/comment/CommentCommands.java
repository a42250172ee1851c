package stipple.core.edit.comment;

import static stipple.core.edit.comment.CommentSyntax_Calls.commentForward;
import static stipple.core.edit.comment.CommentSyntax_Calls.commentNormalizeVars;
import static stipple.core.edit.comment.CommentingOut_Calls.commentOrUncommentRegion;
import static stipple.core.edit.indent.LineIndentation_Calls.deleteHorizontalSpace;
import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.edit.indent.LineIndentation_Calls.indentToLeftMargin;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.typing.Newlines_Calls.newline;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.loop.ThisCommand.numeric;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Starting, lining up, continuing and killing the comment on a line. */
@Feature("newcomment")
public final class CommentCommands {
    /** The column for comments that follow code. */
    @Defvar(value = "32", local = true, safe = "integerp")
    static final String COLUMN = "comment-column";
    /** A function, called at a comment's marker, that returns its column; or nil to indent it as code. */
    @Defvar("comment-indent-default")
    static final String INDENT_FUNCTION = "comment-indent-function";
    /** Non-nil makes M-j carry a comment on to the next line instead of closing it and opening another. */
    @Defvar(safe = "booleanp")
    static final String MULTI_LINE = "comment-multi-line";
    /** The marker for a later line of a comment, which `comment-indent' inserts when asked to continue one; or nil. */
    @Defvar(safe = "string-or-null-p")
    static final String CONTINUE = "comment-continue";
    /** The function that breaks a line in a mode with comments. Its argument is non-nil when auto-filling. */
    @Defvar("comment-indent-new-line")
    static final String BREAK_FUNCTION = "comment-line-break-function";

    /** The least number of columns between code and the comment after it. */
    @Defvar(value = "1", safe = "integerp")
    static final String INLINE_OFFSET = "comment-inline-offset";

    /** A function that M-; calls to start a comment where the line has none, or nil. */
    @Defvar
    static final String INSERT_FUNCTION = "comment-insert-comment-function";

    private final CommentSyntax syntax;
    private final LineIndentation lines;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final Matching matching;
    private final SyntaxContext syntaxContext;
    private final RegionMark regionMark;

    CommentCommands(
            Lisp lisp,
            CommentSyntax syntax,
            LineIndentation lines,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            Matching matching,
            SyntaxContext syntaxContext,
            RegionMark regionMark) {

        this.syntax = syntax;
        this.lines = lines;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.matching = matching;
        this.syntaxContext = syntaxContext;
        this.regionMark = regionMark;
    }

    /** Comment or uncomment the active region; else start or line up this line's comment. With a prefix ARGUMENT, kill the comment. */
    @Command(value = "*P", keys = "M-;")
    void commentDwim(Object argument) {
        commentNormalizeVars(lisp);
        if (useRegionP(lisp)) {
            commentOrUncommentRegion(lisp, regionMark.regionBeginning(), regionMark.regionEnd(), argument);
        } else if (caret.isBlankToLineEnd(caret.lineStart()) && lisp.isTrue(INSERT_FUNCTION)) {
            lisp.funcall(lisp.value(INSERT_FUNCTION));
        } else if (caret.isBlankToLineEnd(caret.lineStart())) {
            indentAccordingToMode(lisp);
            caret.insert(syntax.paddedStarter(syntax.extraMarkers(argument)));
            excursions.keepingPoint(() -> {
                caret.insert(syntax.paddedEnder(syntax.extraMarkers(argument)));
                indentAccordingToMode(lisp);
            });
        } else if (argument != NIL) {
            CommentCommands_Calls.commentKill(lisp, argument instanceof Long ? argument : NIL);
        } else {
            CommentCommands_Calls.commentIndent(lisp);
        }
    }

    /** Line up this line's comment, or start one, and move to its text. With CONTINUES, start it with `comment-continue'. */
    @Command(
            name = {"comment-indent", "indent-for-comment"},
            value = "*")
    public void commentIndent(@Opt boolean continues) {
        commentNormalizeVars(lisp);
        CommentSyntax.Comment comment = syntax.onLine(caret.point());
        if (comment == null && lisp.isTrue(INSERT_FUNCTION)) {
            lisp.funcall(lisp.value(INSERT_FUNCTION));
            return;
        }
        if (comment == null) comment = startComment(continues && lisp.isTrue(CONTINUE));
        long text = comment.text();
        if (syntax.startsWithEnder(text)) text -= (text - caret.skipBackward(text, BLANKS)) / 2;
        Marker place = excursions.markerAt(text);
        caret.goTo(comment.start());
        boolean afterCode = caret.point() > caret.indentationEnd();
        Object wanted;
        try (Restore excursion = buffers.saveExcursion()) {
            wanted = lisp.funcall(lisp.value(INDENT_FUNCTION));
        }
        if (wanted == NIL && !afterCode) {
            indentAccordingToMode(lisp);
        } else {
            long column = wanted instanceof Long number ? number : lisp.longValue(COLUMN);
            if (afterCode) column = columnAfterCode(column);
            if (column != lineColumns.column()) {
                caret.delete(caret.skipBackward(caret.point(), BLANKS), caret.point());
                lineColumns.indentTo(column);
            }
        }
        caret.goTo(place.position());
    }

    private CommentSyntax.Comment startComment(boolean continues) {
        caret.goTo(caret.lineEnd());
        lineColumns.indentTo(lisp.longValue(COLUMN));
        long start = caret.point();
        caret.insert(lisp.textValue(continues ? CONTINUE : CommentSyntax.START));
        long text = caret.point();
        if (!continues && !syntax.ender().isEmpty()) caret.insert(lisp.textValue(CommentSyntax.END));
        return new CommentSyntax.Comment(start, text);
    }

    /** A comment keeps clear of the code, within the fill column if it can, and under a neighbour's if that fits. */
    private long columnAfterCode(long wanted) {
        long least = lineColumns.columnAt(caret.skipBackward(caret.point(), BLANKS)) + lisp.longValue(INLINE_OFFSET);
        long most = Math.max(
                least,
                lisp.longValue(lisp.isTrue(CommentSyntax.FILL_COLUMN) ? CommentSyntax.FILL_COLUMN : "fill-column")
                        - (lineColumns.columnAt(caret.lineEnd()) - lineColumns.column()));
        for (long line : new long[] {caret.lineStart() - 1, caret.lineEnd() + 1}) {
            CommentSyntax.Comment neighbour = caret.buffer().clamp(line) == line ? syntax.onLine(line) : null;
            long column = neighbour == null ? -1 : lineColumns.columnAt(neighbour.start());
            if (column >= least && column <= most) return column;
        }
        return Math.max(least, Math.min(wanted, most));
    }

    /** Return the column for the comment at point: 0 for a tripled marker, nil to indent it as code, else `comment-column'. */
    @Defun
    Object commentIndentDefault() {
        boolean afterCode = caret.point() > caret.indentationEnd();
        boolean doubled = matching.lookingAt("\\s<\\s<\\(\\s<\\)?");
        if (doubled && (afterCode || matching.matched(1))) return 0L;
        return afterCode || (lisp.longValue(CommentSyntax.ADD) > 0 && !doubled && matching.lookingAt("\\s<"))
                ? lisp.value(COLUMN)
                : NIL;
    }

    /** Kill the comment on this line; with COUNT, on that many lines, moving past them. */
    @Command(
            name = {"comment-kill", "kill-comment"},
            value = "P")
    void commentKill(Object count) {
        commentNormalizeVars(lisp);
        for (long left = numeric(count); left > 0; left--) {
            CommentSyntax.Comment comment = syntax.onLine(caret.point());
            if (comment != null) {
                long end = excursions.positionAfter(() -> {
                    caret.goTo(comment.start());
                    commentForward(lisp, 1);
                });
                killRegion(
                        lisp,
                        caret.skipBackward(comment.start(), BLANKS),
                        caret.buffer().charBefore(end) == '\n' ? end - 1 : end);
                excursions.keepingPoint(() -> indentAccordingToMode(lisp));
            }
            if (count != NIL) caret.forwardLine(1);
            if (comment == null && caret.atBufferEnd() && syntax.onLine(caret.point()) == null) return;
        }
    }

    /** Make point's column the `comment-column'. With ARGUMENT, take the previous comment's and line up; with just -, kill the comment. */
    @Command(
            name = {"comment-set-column", "set-comment-column"},
            value = "P",
            keys = "C-x ;")
    void commentSetColumn(Object argument) {
        if (isSymbol(argument, "-")) {
            CommentCommands_Calls.commentKill(lisp, NIL);
            return;
        }
        lisp.set(
                COLUMN,
                argument == NIL
                        ? lineColumns.column()
                        : lineColumns.columnAt(previousComment().start()));
        lisp.message("Comment column set to " + lisp.value(COLUMN));
        if (argument != NIL) CommentCommands_Calls.commentIndent(lisp);
    }

    private CommentSyntax.Comment previousComment() {
        commentNormalizeVars(lisp);
        for (long line = caret.lineStart();
                line > caret.pointMin();
                line = caret.buffer().lineStart(line, -1)) {
            lisp.pollQuit();
            CommentSyntax.Comment comment = syntax.onLine(line - 1);
            if (comment != null) return comment;
        }
        throw LispError.error("No comment");
    }

    /** Break the line at point and indent, carrying on a comment or the fill prefix. AUTOMATIC is non-nil when auto-filling. Unless FORCE, `comment-auto-fill-only-comments' may forbid the break. */
    @Command(
            value = "i\np",
            keys = {"M-j", "C-M-j"})
    void defaultIndentNewLine(@Opt boolean automatic, boolean force) {
        if (!force
                && lisp.isTrue("comment-auto-fill-only-comments")
                && lisp.isTrue(CommentSyntax.START)
                && !syntaxContext.stateAt(caret.point()).inComment()) return;
        if (lisp.isTrue(CommentSyntax.START)) lisp.funcall(lisp.value(BREAK_FUNCTION), automatic);
        else CommentCommands_Calls.commentIndentNewLine(lisp, automatic);
    }

    /** Break the line at point; inside a comment, start another under it. AUTOMATIC is non-nil when auto-filling. */
    @Command(name = {"comment-indent-new-line", "indent-new-comment-line"})
    void commentIndentNewLine(@Opt boolean automatic) {
        commentNormalizeVars(lisp, true);
        if (automatic) caret.insertInheriting("\n");
        else newline(lisp, 1L);
        excursions.keepingPoint(() -> {
            caret.goTo(caret.lineStart() - 1);
            deleteHorizontalSpace(lisp, true);
        });
        deleteHorizontalSpace(lisp);
        CommentSyntax.Comment comment = lisp.isTrue(CommentSyntax.START) ? syntax.around(caret.point() - 1) : null;
        String prefix = lines.fillPrefix();
        if (!prefix.isEmpty() && (!lisp.isTrue("adaptive-fill-mode") || suits(prefix, comment))) {
            indentToLeftMargin(lisp);
            caret.insertInheriting(prefix);
        } else if (comment == null) {
            indentAccordingToMode(lisp);
        } else {
            carryOn(comment);
        }
    }

    /** A guessed prefix must neither start a comment in code nor drop out of one. */
    private boolean suits(String prefix, CommentSyntax.@Nullable Comment comment) {
        if (!lisp.isTrue(CommentSyntax.START)) return true;
        boolean startsComment = matching.matches(syntax.startRegexp(), prefix);
        return comment == null
                ? !startsComment
                : startsComment != syntaxContext.stateAt(caret.point()).inComment();
    }

    private void carryOn(CommentSyntax.Comment comment) {
        boolean staysOpen = !syntax.ender().isEmpty() && syntax.around(caret.point()) != null;
        if (staysOpen && lisp.isTrue(MULTI_LINE)) {
            lineColumns.indentTo(lineColumns.columnAt(comment.text()));
            return;
        }
        String marker = caret.buffer().text(comment.start(), comment.text());
        long column = lineColumns.columnAt(comment.start());
        if (staysOpen) caret.buffer().replace(caret.point() - 1, caret.point() - 1, syntax.paddedEnder(0));
        lineColumns.indentTo(column);
        caret.insert(marker);
        try (Restore same = lisp.bind(COLUMN, column)) {
            excursions.keepingPoint(() -> CommentCommands_Calls.commentIndent(lisp));
        }
    }
}
