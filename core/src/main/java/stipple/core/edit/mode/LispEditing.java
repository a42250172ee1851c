package stipple.core.edit.mode;

import static stipple.core.buffer.syntax.Parsing_Calls.scanSexps;
import static stipple.core.edit.comment.CommentCommands_Calls.commentIndent;
import static stipple.core.edit.fill.CommentFilling_Calls.fillCommentParagraph;
import static stipple.core.edit.fill.FillCommands_Calls.fillParagraph;
import static stipple.core.edit.indent.LineIndentation_Calls.indentLineTo;
import static stipple.core.edit.motion.ExpressionMotion_Calls.forwardSexp;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;

import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.comment.CommentSyntax;
import stipple.core.edit.unit.ParagraphMotion;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Indenting and filling Lisp. */
@Feature("lisp-mode")
@Provides(preloaded = true)
final class LispEditing {
    /** The fill column for strings in Emacs Lisp; anything but a number leaves it to `fill-column'. */
    @Defvar(value = "65", safe = "integerp")
    static final String STRING_FILL_COLUMN = "emacs-lisp-docstring-fill-column";

    private final LispIndentation rules;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;
    private final CommentSyntax commentSyntax;

    LispEditing(
            Lisp lisp,
            LispIndentation rules,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            SyntaxContext syntaxContext,
            CommentSyntax commentSyntax) {

        this.rules = rules;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
        this.commentSyntax = commentSyntax;
    }

    /** Indent this line as Lisp, or to COLUMN. A comment with one semicolon goes to `comment-column', and one with three stays. */
    @Command
    void lispIndentLine(@Opt Object column) {
        if (column instanceof Long given) {
            indentLine(given);
            return;
        }
        LispIndentation.Indent found = rules.ask();
        indentLine(found == null ? null : found.column());
    }

    /** Indent the lines of Lisp from START to END. */
    @Defun
    void lispIndentRegion(long start, long end) {
        indentLines(caret.buffer().lineStart(start), end, column -> {
            if (!caret.atLineEnd() && column != null) LispEditing_Calls.lispIndentLine(lisp, column);
        });
    }

    /** Gives the action each line's column. One that has been found for a depth serves until the text leaves that depth. */
    private void indentLines(long start, long end, Consumer<@Nullable Long> action) {
        TreeMap<Long, Long> byDepth = new TreeMap<>();
        excursions.forEachLine(start, end, () -> {
            ParseState state = syntaxContext.stateAt(caret.point());
            Long column = null;
            if (!state.inString()) {
                byDepth.tailMap(state.depth(), false).clear();
                column = byDepth.get(state.depth());
                LispIndentation.Indent found = column == null ? rules.ask() : null;
                if (found != null) column = found.column();
                if (found != null && found.lasting() && caret.point() > start)
                    byDepth.put(state.depth(), found.column());
            }
            action.accept(column);
        });
    }

    private void indentLine(@Nullable Long column) {
        long fromEnd = caret.pointMax() - caret.point();
        long semicolons = caret.skipForward(caret.indentationEnd(), ";") - caret.indentationEnd();
        if (column == null || semicolons >= 3) return;
        if (semicolons == 1) commentIndent(lisp);
        else indentLineTo(lisp, column);
        caret.goTo(Math.max(caret.indentationEnd(), caret.pointMax() - fromEnd));
    }

    /** Indent the later lines of the expression that starts after point, or those up to END, and line up their comments. */
    @Command
    void indentSexp(@Nullable Long end) {
        Marker limit =
                excursions.limitAt(end != null ? end : excursions.positionAfter(this::overExpressionsOfLine), false);
        long firstLine = caret.lineStart();
        indentLines(caret.point(), limit.position(), column -> {
            if (caret.lineStart() > firstLine
                    && !caret.isBlankToLineEnd(caret.point())
                    && caret.buffer().charAfter(caret.indentationEnd()) != ';') indentLine(column);
            if (caret.lineEnd() < limit.position() && commentSyntax.onLine(caret.point()) != null) commentIndent(lisp);
        });
    }

    /** An expression that starts further along the line counts too. */
    private void overExpressionsOfLine() {
        long lineEnd = caret.lineEnd();
        forwardSexp(lisp, 1);
        lisp.succeeds("scan-error", () -> {
            while (caret.point() < lineEnd
                    && !caret.isBlankToLineEnd(caret.point())
                    && caret.buffer().charAfter(caret.skipForward(caret.point(), BLANKS)) != ';') forwardSexp(lisp, 1);
        });
    }

    /** Fill the comment or the paragraph of the string at point. JUSTIFY is as for `fill-paragraph'. */
    @Command("P")
    boolean lispFillParagraph(@Opt Object justify) {
        if (fillCommentParagraph(lisp, justify)) return true;
        Object column = lisp.value(STRING_FILL_COLUMN) instanceof Long number ? number : lisp.value("fill-column");
        // Lines that start with code are paragraphs of their own, as is a first line of documentation that is a whole
        // sentence.
        try (Restore starts = lisp.bind(
                        ParagraphMotion.START,
                        lisp.textValue(ParagraphMotion.START) + "\\|\\s-*\\([(;\"]\\|\\s-:\\|`(\\|#'(\\)");
                Restore separates = lisp.bind(
                        ParagraphMotion.SEPARATE, lisp.textValue(ParagraphMotion.SEPARATE) + "\\|\\s-*\".*[,.]$");
                Restore width = lisp.bind("fill-column", column);
                Restore plain = lisp.bind("fill-paragraph-function", T);
                Restore restriction = buffers.saveRestriction()) {
            ParseState state = syntaxContext.stateAt(caret.point());
            if (state.inString()) lisp.succeeds("scan-error", () -> narrowToString(state.constructStart()));
            fillParagraph(lisp, justify);
        }
        return true;
    }

    private void narrowToString(long start) {
        caret.buffer().narrow(start, toLong(toLisp(scanSexps(lisp, start, 1))));
    }
}
