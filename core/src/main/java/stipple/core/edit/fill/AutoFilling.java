package stipple.core.edit.fill;

import static stipple.core.edit.comment.CommentCommands_Calls.defaultIndentNewLine;
import static stipple.core.edit.fill.FillCommands_Calls.fillForwardParagraph;
import static stipple.core.edit.fill.Justification_Calls.justifyCurrentLine;
import static stipple.core.edit.fill.LineBreaks_Calls.currentFillColumn;
import static stipple.core.edit.fill.LineBreaks_Calls.fillMoveToBreakPoint;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.ModeSwitch;
import stipple.core.edit.comment.CommentSyntax;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Breaking lines as one types. */
@Feature("simple")
final class AutoFilling {
    /** The function that `auto-fill-mode' puts in `auto-fill-function'. */
    @Defvar("do-auto-fill")
    static final String NORMAL_FUNCTION = "normal-auto-fill-function";
    /** A regexp for the start of lines that are not to be broken automatically, or nil. */
    @Defvar
    static final String INHIBIT = "auto-fill-inhibit-regexp";
    /** Non-nil breaks lines automatically only inside comments, in modes that have them. */
    @Defvar
    static final String ONLY_COMMENTS = "comment-auto-fill-only-comments";

    private static final String FUNCTION = "auto-fill-function";
    private static final String MODE = "auto-fill-mode";

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final Matching matching;
    private final FillPrefixes fillPrefixes;
    private final LineIndentation lineIndentation;
    private final CommentSyntax commentSyntax;
    private final ProseFilling proseFilling;

    AutoFilling(
            Lisp lisp,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            Matching matching,
            FillPrefixes fillPrefixes,
            LineIndentation lineIndentation,
            CommentSyntax commentSyntax,
            ProseFilling proseFilling) {
        this.proseFilling = proseFilling;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.matching = matching;
        this.fillPrefixes = fillPrefixes;
        this.lineIndentation = lineIndentation;
        this.commentSyntax = commentSyntax;
    }

    /** Toggle breaking the line when a space is typed past `fill-column'. A positive ARGUMENT turns it on, any other number off. */
    @Command("P")
    boolean autoFillMode(@Opt Object argument) {
        boolean on = ModeSwitch.decide(lisp, MODE, argument, lisp.isTrue(FUNCTION));
        lisp.set(FUNCTION, on ? lisp.value(NORMAL_FUNCTION) : NIL);

        ModeSwitch.finish(lisp, MODE, "Auto-Fill mode", on, " in current buffer");
        return on;
    }

    /** Turn `auto-fill-mode' on. */
    @Defun
    void turnOnAutoFill() {
        AutoFilling_Calls.autoFillMode(lisp, 1L);
    }

    /** Turn `auto-fill-mode' off. */
    @Defun
    void turnOffAutoFill() {
        AutoFilling_Calls.autoFillMode(lisp, -1L);
    }

    /** Break the line until point is within `fill-column'. Return t if it was past it. */
    @Defun
    boolean doAutoFill() {

        long limit = currentFillColumn(lisp);
        if (lineColumns.column() <= limit || isInhibited() || Justification_Calls.currentJustification(lisp) == NIL)
            return false;
        Prose prose = proseFilling.prose();
        if (prose != null) {
            proseFilling.breakLine(prose, limit);
            return true;
        }
        String prefix = fillPrefixes.choose(
                excursions.positionAfter(() -> fillForwardParagraph(lisp, -1)),
                excursions.positionAfter(() -> fillForwardParagraph(lisp, 1)));
        try (Restore bound = lisp.bind(LineIndentation.FILL_PREFIX, prefix.isEmpty() ? null : prefix)) {
            for (long before = Long.MAX_VALUE; lineColumns.column() > limit && lineColumns.column() < before; ) {
                before = lineColumns.column();
                long words = caret.lineStart()
                        + (lineIndentation.startsWith(caret.lineStart(), prefix)
                                ? prefix.codePointCount(0, prefix.length())
                                : 0);
                breakAt(excursions.positionAfter(() -> {
                    lineColumns.moveToColumn(limit + 1);
                    fillMoveToBreakPoint(lisp, words);
                }));
            }
        }
        return true;
    }

    private boolean isInhibited() {
        return lisp.isTrue(INHIBIT)
                && excursions.positionAfter(() -> {
                            caret.forwardLine(0);
                            if (!matching.lookingAt(lisp.value(INHIBIT))) caret.goTo(caret.lineEnd());
                        })
                        == caret.lineStart();
    }

    private void breakAt(long position) {
        CommentSyntax.Comment comment = lisp.isTrue("comment-start-skip") ? commentSyntax.onLine(position) : null;
        boolean afterMarker = comment != null && position > comment.start() && position <= comment.text();
        if (position == caret.lineStart() || caret.skipForward(position, " ") == caret.lineEnd() || afterMarker) return;
        if (proseFilling.isProgram() && !proseFilling.isProseBySyntax(position)) return;
        Marker broken = excursions.markerAt(caret.lineStart());
        if (caret.skipBackward(caret.point(), BLANKS) == position) defaultIndentNewLine(lisp, true);
        else
            excursions.keepingPoint(() -> {
                caret.goTo(position);
                defaultIndentNewLine(lisp, true);
            });
        excursions.keepingPoint(() -> {
            caret.goTo(broken.position());
            justifyCurrentLine(lisp, T, false, true);
        });
        broken.clear();
    }
}
