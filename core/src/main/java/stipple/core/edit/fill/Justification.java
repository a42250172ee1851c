package stipple.core.edit.fill;

import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.edit.fill.LineBreaks_Calls.currentFillColumn;
import static stipple.core.edit.indent.LineIndentation_Calls.currentLeftMargin;
import static stipple.core.edit.indent.LineIndentation_Calls.deleteHorizontalSpace;
import static stipple.core.edit.indent.LineIndentation_Calls.indentLineTo;
import static stipple.core.edit.unit.ParagraphMotion_Calls.backwardParagraph;
import static stipple.core.edit.unit.ParagraphMotion_Calls.forwardParagraph;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.loop.ThisCommand.numeric;

import java.util.ArrayList;
import java.util.List;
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
import stipple.core.edit.indent.LineIndentation;
import stipple.core.edit.unit.SentenceMotion;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.text.Rope;

/** Placing a line between the margins, and evening out the spaces in it. */
@Feature("text-mode")
final class Justification {
    /** How filled lines are placed: `left', `right', `center' or `full'; or `none' to leave text unfilled. */
    @Defvar(value = "left", local = true, safe = "symbolp")
    static final String DEFAULT = "default-justification";
    /** Non-nil makes filling keep two spaces after a colon. */
    @Defvar(safe = "booleanp")
    static final String COLON_DOUBLE_SPACE = "colon-double-space";

    private final LineIndentation indentation;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final Matching matching;

    Justification(
            Lisp lisp,
            LineIndentation indentation,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            Matching matching) {

        this.indentation = indentation;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.matching = matching;
    }

    /** Return how this line is to be placed, by its `justification' property or `default-justification'; nil if it is not to be filled. */
    @Defun
    Object currentJustification() {
        Object own = caret.buffer().contents().properties().isPlain()
                ? NIL
                : getTextProperty(
                        lisp,
                        caret.buffer().clamp(Math.min(caret.lineEnd(), caret.pointMax() - 1)),
                        lisp.intern("justification"));
        Object style = own != NIL ? own : lisp.value(DEFAULT);
        return isSymbol(style, "none") ? NIL : style;
    }

    /** The style that a JUSTIFY argument asks for. */
    String style(Object justify) {
        Object wanted = justify == NIL || justify == T ? Justification_Calls.currentJustification(lisp) : justify;
        String name = wanted == NIL ? "none" : symbolName(wanted);
        return List.of("left", "right", "center", "none").contains(name) ? name : "full";
    }

    /** Whether the text before the position ends a sentence, if space follows. */
    boolean endsSentence(long position) {
        int last = caret.buffer().charBefore(caret.skipBackward(position, "]\"'”’)}»›"));
        return isOneOf(last, ".?!…‽") || (last == ':' && lisp.isTrue(COLON_DOUBLE_SPACE));
    }

    /** Leave one space between the words from START to END, or two where a sentence ends with two or more. */
    @Command("*r")
    void canonicallySpaceRegion(long start, long end) {
        Marker limit = excursions.limitAt(end, false);
        for (long at = caret.buffer().clamp(start); at < limit.position(); at++) {
            if (!isOneOf(caret.buffer().charAfter(at), BLANKS)) continue;
            lisp.pollQuit();
            long length = Math.min(caret.skipForward(at, BLANKS), limit.position()) - at;
            boolean wide = endsSentence(at)
                    && (lisp.isTrue(SentenceMotion.DOUBLE_SPACE)
                            || caret.buffer().charBefore(at) == ':');
            long kept = length > 1 && caret.buffer().charBefore(at) == '\n' ? 0 : Math.min(length, wide ? 2 : 1);
            caret.delete(at + kept, at + length);
            if (caret.skipForward(at, " ") < at + kept) caret.buffer().overwrite(at, Rope.of(repeat(" ", kept)));
            at += kept;
        }
    }

    /** Place this line as HOW says: `left', `right', `center', or by default `full'. The LAST line of a paragraph is not stretched. KEEP-SPACES leaves its spacing. */
    @Command("*")
    void justifyCurrentLine(@Opt Object how, boolean last, boolean keepSpaces) {
        justify(how == NIL ? "full" : style(how), indentation.fillPrefix(), last, keepSpaces);
    }

    private void justify(String style, String prefix, boolean last, boolean keepSpaces) {
        if (style.equals("left") || style.equals("none") || caret.isBlankToLineEnd(caret.lineStart())) return;
        excursions.keepingPoint(() -> {
            caret.delete(caret.skipBackward(caret.lineEnd(), BLANKS), caret.lineEnd());
            long afterPrefix = caret.lineStart();
            if (!prefix.isBlank() && indentation.startsWith(afterPrefix, prefix))
                afterPrefix += prefix.codePointCount(0, prefix.length());
            else if (style.equals("full") && lisp.isTrue("adaptive-fill-mode")) afterPrefix = afterGuessedPrefix();
            caret.goTo(caret.skipForward(afterPrefix, BLANKS));
            if (!style.equals("full")) {
                shift(afterPrefix, style.equals("center"));
                return;
            }
            if (!keepSpaces) Justification_Calls.canonicallySpaceRegion(lisp, caret.point(), caret.lineEnd());
            if (!last) stretch();
        });
    }

    private long afterGuessedPrefix() {
        caret.forwardLine(0);
        return lisp.isTrue("adaptive-fill-regexp") && matching.lookingAt(lisp.value("adaptive-fill-regexp"))
                ? matching.matchEnd(0)
                : caret.point();
    }

    private void shift(long afterPrefix, boolean centred) {
        long room = currentFillColumn(lisp) - (lineColumns.columnAt(caret.lineEnd()) - lineColumns.column());
        long wanted = centred ? (room + currentLeftMargin(lisp)) / 2 : room;
        if (wanted < lineColumns.column()) caret.delete(afterPrefix, caret.point());
        lineColumns.indentTo(Math.max(0, wanted));
    }

    /** Shares the missing columns out among the gaps between words. */
    private void stretch() {
        long missing = currentFillColumn(lisp) - lineColumns.columnAt(caret.lineEnd());
        List<Long> gaps = new ArrayList<>();
        for (long at = caret.point() + 1; at < caret.lineEnd(); at++)
            if (caret.buffer().charBefore(at) == ' ' && caret.buffer().charAfter(at) != ' ') gaps.add(at);
        long count = gaps.size();
        for (int i = gaps.size() - 1; i >= 0 && missing > 0; i--) {
            caret.goTo(gaps.get(i));
            caret.insertInheriting(
                    repeat(" ", ((i + 1) * missing + count / 2) / count - (i * missing + count / 2) / count));
        }
    }

    /** Centre this line between the left margin and `fill-column'. With COUNT, centre that many lines and move past them. */
    @Command("P")
    void centerLine(@Opt Object count) {
        if (count == NIL) excursions.keepingPoint(this::center);
        long lines = count == NIL ? 0 : numeric(count);
        for (long left = Math.abs(lines); left > 0; left--) {
            excursions.keepingPoint(this::center);
            long line = caret.lineStart();
            caret.forwardLine(Long.signum(lines));
            if (caret.lineStart() == line) return;
        }
    }

    private void center() {
        caret.forwardLine(0);
        deleteHorizontalSpace(lisp);
        caret.goTo(caret.lineEnd());
        deleteHorizontalSpace(lisp);
        long margin = currentLeftMargin(lisp);
        long spare = currentFillColumn(lisp) - margin - lineColumns.columnAt(caret.lineEnd());
        if (spare > 0) indentLineTo(lisp, margin + spare / 2);
    }

    /** Centre each line from START to END that is not blank. */
    @Command("r")
    void centerRegion(long start, long end) {
        excursions.keepingPoint(() -> excursions.narrowedTo(
                start,
                end,
                () -> excursions.forEachLine(caret.pointMin(), caret.pointMax(), () -> {
                    if (!caret.isBlankToLineEnd(caret.point())) center();
                })));
    }

    /** Centre each line of the paragraph. */
    @Command
    void centerParagraph() {
        excursions.keepingPoint(() -> {
            forwardParagraph(lisp);
            if (!caret.atLineStart()) caret.insert("\n");
            long end = caret.point();
            backwardParagraph(lisp);
            Justification_Calls.centerRegion(lisp, caret.point(), end);
        });
    }

    /** Move to the start of the text of this line, or of the line COUNT - 1 further on, past any prefix or comment starter. */
    @Command("^p")
    void beginningOfLineText(@Opt(1) long count) {
        caret.forwardLine(count - 1);
        String prefix = indentation.fillPrefix();
        caret.goTo(caret.indentationEnd());
        if (!prefix.isEmpty() && indentation.startsWith(caret.lineStart(), prefix))
            caret.goTo(caret.lineStart() + prefix.codePointCount(0, prefix.length()));
        else if (lisp.isTrue("adaptive-fill-mode")) caret.goTo(afterGuessedPrefix());
    }
}
