package stipple.core.edit.fill;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.edit.fill.LineBreaks_Calls.fillMoveToBreakPoint;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Defvar;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Filling in a buffer of which only parts are prose. */
public final class ProseFilling {
    /** What says which text of this buffer may be filled, or nil. */
    @Defvar(local = true)
    public static final String PROSE = "fill--prose";

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final SyntaxContext syntaxContext;
    private final ParagraphFiller filler;

    ProseFilling(
            Lisp lisp,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            SyntaxContext syntaxContext,
            ParagraphFiller filler) {
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.syntaxContext = syntaxContext;
        this.filler = filler;
    }

    @Nullable
    Prose prose() {
        return lisp.value(PROSE) instanceof Prose prose ? prose : null;
    }

    /** Whether the mode is for programs, so that only its syntax table tells prose from code. */
    boolean isProgram() {
        return lisp.isTrue("comment-start") && derivedModeP(lisp, lisp.intern("prog-mode")) != NIL;
    }

    /** Whether the position is in a comment, or in a string that the mode knows how to fill. */
    boolean isProseBySyntax(long position) {
        ParseState state = syntaxContext.stateAt(position);
        return state.inComment()
                ? caret.buffer().charAfter(state.constructStart() + 1) != '!'
                : state.inString() && state.depth() == 1 && lisp.isTrue(FillCommands.PARAGRAPH_FUNCTION);
    }

    /** Fills the paragraph on point's line, or else the one just after a line without words. */
    void fillAtPoint(Prose prose, Object justify) {
        long line = caret.lineStart();
        List<Prose.Paragraph> found = prose.paragraphs(line, caret.lineEnd(), false);
        if (found.isEmpty() && caret.isBlankToLineEnd(caret.skipForward(line, " \t/*#\"'<!-"))) {
            long next = caret.buffer().lineStart(line, 1);
            found = prose.paragraphs(next, caret.buffer().lineEnd(next), false);
        }
        if (!found.isEmpty()) fill(found.get(0), caret.pointMin(), caret.pointMax(), justify);
    }

    /** A remark after code is left where it is. Going backward keeps the positions true. */
    void fillBetween(Prose prose, long start, long end, Object justify) {
        List<Prose.Paragraph> found = prose.paragraphs(start, end, false);
        for (int i = found.size() - 1; i >= 0; i--)
            if (!found.get(i).afterCode()) fill(found.get(i), caret.buffer().lineStart(start), end, justify);
    }

    private void fill(Prose.Paragraph paragraph, long from, long to, Object justify) {
        long start = Math.max(from, paragraph.start());
        long end = to >= paragraph.end() || caret.buffer().charBefore(to) == '\n'
                ? to
                : caret.buffer().lineEnd(to);
        if (start >= Math.min(end, paragraph.end())) return;
        try (Restore prefix = lisp.bind(LineIndentation.FILL_PREFIX, paragraph.prefix());
                Restore margin = lisp.bind("left-margin", 0L)) {
            excursions.keepingPoint(() -> filler.fillFrom(start, Math.min(end, paragraph.end()), justify));
        }
    }

    /** Breaks point's line, if it is prose, until point is within the column. */
    void breakLine(Prose prose, long limit) {
        List<Prose.Paragraph> found = prose.paragraphs(caret.lineStart(), caret.lineEnd(), true);
        if (found.isEmpty()) return;
        Prose.Paragraph paragraph = found.get(0);
        long words = Math.max(paragraph.start(), filler.afterPrefix(caret.lineStart(), paragraph.prefix()));
        while (lineColumns.column() > limit && words < caret.point()) {
            long first = words;
            long at = excursions.positionAfter(() -> {
                lineColumns.moveToColumn(limit + 1);
                fillMoveToBreakPoint(lisp, first);
            });
            long next = caret.skipForward(at, BLANKS);
            if (at <= words || next >= caret.point() || caret.isBlankToLineEnd(at)) return;
            String separator = "\n" + paragraph.prefix();
            caret.buffer().replace(at, next, separator);
            words = at + separator.length();
        }
    }
}
