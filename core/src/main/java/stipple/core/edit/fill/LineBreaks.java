package stipple.core.edit.fill;

import static stipple.core.lisp.runtime.Hooks_Calls.runHookWithArgsUntilSuccess;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;

import java.util.List;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.edit.unit.ParagraphMotion;
import stipple.core.edit.unit.SentenceMotion;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Where a line may be broken. */
final class LineBreaks {
    /** The column that filling keeps lines within. */
    @Defvar(value = "70", local = true, safe = "integerp")
    static final String FILL_COLUMN = "fill-column";
    /** Functions called at a possible break. If one returns non-nil, the line is not broken there. */
    @Defvar
    static final String NO_BREAK = "fill-nobreak-predicate";

    private static final String NEVER_STARTS_LINE =
            "!)-_~}]:;',.?、。，．・：；？！゛゜ヽヾゝゞ々ー’”）〕］｝〉》」』】°′″℃ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ";
    private static final String NEVER_ENDS_LINE = "({[`‘“（〔［｛〈《「『【＠§";

    private final Lisp lisp;
    private final Caret caret;
    private final LineColumns lineColumns;
    private final Matching matching;
    private final ThisCommand thisCommand;

    LineBreaks(Lisp lisp, Caret caret, LineColumns lineColumns, Matching matching, ThisCommand thisCommand) {
        this.lisp = lisp;
        this.caret = caret;
        this.lineColumns = lineColumns;
        this.matching = matching;
        this.thisCommand = thisCommand;
    }

    /** Return the column that filling keeps this line within. */
    @Defun
    long currentFillColumn() {
        return lisp.isTrue(FILL_COLUMN) ? lisp.longValue(FILL_COLUMN) : Integer.MAX_VALUE;
    }

    /** Set `fill-column' to COLUMN. A plain C-u takes point's column, and with no prefix argument it is asked for. */
    @Command(reader = "readColumn", keys = "C-x f")
    void setFillColumn(Object column) {
        if (!(column instanceof Long || column instanceof Cons))
            throw LispError.error("set-fill-column requires an explicit argument");
        long wanted = column instanceof Long number ? number : lineColumns.column();
        lisp.message("Fill column set to " + wanted + " (was " + lisp.value(FILL_COLUMN) + ")");
        lisp.set(FILL_COLUMN, wanted);
    }

    List<Object> readColumn() {
        return List.of(
                thisCommand.prefix() != NIL
                        ? thisCommand.prefix()
                        : readNumber(lisp, "Set fill-column to: ", lineColumns.column()));
    }

    /** Whether the character is of a script that is written without spaces, and so may be broken anywhere. */
    static boolean breaksAnywhere(int c) {
        return (c >= 0x2E80 && c <= 0x312F)
                || (c >= 0x3190 && c <= 0x9FFF)
                || (c >= 0xF900 && c <= 0xFAFF)
                || (c >= 0xFF01 && c <= 0xFF9F)
                || (c >= 0x20000 && c <= 0x3FFFF);
    }

    /** Move back to where the line should be broken, but not to START: one word stays on the line however long it is. */
    @Defun
    void fillMoveToBreakPoint(long start) {
        long lineStart = caret.buffer().clamp(start);
        long limit = caret.point();
        for (long at = limit; at > lineStart; at--) {
            boolean afterBlank = isOneOf(caret.buffer().charBefore(at), BLANKS);
            if (!afterBlank && !(at < limit && isBetweenIdeographs(at))) continue;
            caret.goTo(at);
            long text = caret.skipBackward(at, BLANKS);
            if (text > lineStart && !LineBreaks_Calls.fillNobreakP(lisp)) {
                caret.goTo(text);
                return;
            }
        }
        caret.goTo(lineStart);
        do {
            caret.goTo(caret.skipForward(caret.point(), BLANKS) + (caret.isBlankToLineEnd(caret.point()) ? 0 : 1));
            while (!caret.atLineEnd() && !isOneOf(caret.charAfter(), BLANKS) && !isBetweenIdeographs(caret.point()))
                caret.goTo(caret.point() + 1);
        } while (!caret.atLineEnd() && LineBreaks_Calls.fillNobreakP(lisp));
    }

    private boolean isBetweenIdeographs(long position) {
        int before = caret.buffer().charBefore(position);
        int after = caret.buffer().charAfter(position);
        return (breaksAnywhere(before) || breaksAnywhere(after))
                && !isOneOf(after, NEVER_STARTS_LINE)
                && !isOneOf(before, NEVER_ENDS_LINE);
    }

    /** Return t if breaking the line at point would make a false end of a sentence or start of a paragraph. */
    @Defun
    boolean fillNobreakP() {
        if (caret.atLineStart()) return false;
        if (lisp.value(ProseFilling.PROSE) instanceof Prose prose && prose.forbidsBreak(caret.point())) return true;
        long text = caret.skipBackward(caret.point(), " ");
        boolean afterAbbreviation = caret.buffer().charBefore(text) == '.'
                && caret.skipForward(text, " ") == text + 1
                && text + 1 < caret.pointMax();
        if (afterAbbreviation && lisp.isTrue(SentenceMotion.DOUBLE_SPACE)) return true;
        long origin = caret.point();
        caret.goTo(caret.skipForward(origin, BLANKS));
        boolean startsParagraph = !caret.atLineEnd() && matching.lookingAt(lisp.value(ParagraphMotion.START));
        caret.goTo(origin);
        return startsParagraph
                || (lisp.isTrue(NO_BREAK) && runHookWithArgsUntilSuccess(lisp, lisp.intern(NO_BREAK)) != NIL);
    }
}
