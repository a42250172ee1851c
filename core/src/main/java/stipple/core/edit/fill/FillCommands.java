package stipple.core.edit.fill;

import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.edit.fill.CommentFilling_Calls.fillCommentParagraph;
import static stipple.core.edit.fill.ParagraphFiller_Calls.fillRegionAsParagraph;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.edit.mark.RegionMark;
import stipple.core.edit.unit.ParagraphMotion;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.text.Rope;

/** Filling the paragraph at point, or those of a region. */
public final class FillCommands {
    /** A function that `fill-paragraph' tries first, with its JUSTIFY argument. If it returns non-nil, it has done the job. */
    @Defvar
    static final String PARAGRAPH_FUNCTION = "fill-paragraph-function";
    /** Non-nil makes `fill-paragraph' fill a comment apart from the code around it. */
    @Defvar("t")
    static final String HANDLE_COMMENTS = "fill-paragraph-handle-comment";
    /** The function that moves over a number of paragraphs for filling, and returns how many were left over. */
    @Defvar("forward-paragraph")
    static final String MOTION = "fill-forward-paragraph-function";

    /** Non-nil makes `fill-individual-paragraphs' end a paragraph only at a blank line, and use its least indentation. */
    @Defvar
    static final String VARYING_INDENT = "fill-individual-varying-indent";

    /** The size up to which a buffer is compared with its old text, to see whether filling changed anything. */
    private static final long MAX_COMPARED = 1 << 22;

    private final FillPrefixes prefixes;
    private final RegionMark mark;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final SyntaxContext syntaxContext;
    private final ThisCommand thisCommand;
    private final ProseFilling proseFilling;

    FillCommands(
            Lisp lisp,
            FillPrefixes prefixes,
            RegionMark mark,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            SyntaxContext syntaxContext,
            ThisCommand thisCommand,
            ProseFilling proseFilling) {
        this.proseFilling = proseFilling;

        this.prefixes = prefixes;
        this.mark = mark;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.syntaxContext = syntaxContext;
        this.thisCommand = thisCommand;
    }

    /** Fill the paragraph at or after point; with REGION, those of an active region. JUSTIFY, a prefix argument, evens the right edge too. */
    @Command(value = "*", reader = "readJustify", keys = "M-q")
    public Object fillParagraph(@Opt Object justify, boolean region) {
        Rope before = caret.buffer().rope();
        boolean saved = !caret.buffer().isModified();
        Object result = region && useRegionP(lisp)
                ? Conversions.toLisp(
                        FillCommands_Calls.fillRegion(lisp, mark.regionBeginning(), mark.regionEnd(), justify))
                : fillAtPoint(justify);
        if (saved
                && caret.buffer().isModified()
                && before.length() == caret.buffer().size()
                && before.length() < MAX_COMPARED
                && LispString.of(before)
                        .contentEquals(LispString.of(caret.buffer().rope()))) setBufferModifiedP(lisp, NIL);
        return result;
    }

    List<Object> readJustify() {
        return List.of(thisCommand.prefix() == NIL ? NIL : lisp.intern("full"), T);
    }

    private Object fillAtPoint(Object justify) {
        Object function = lisp.value(PARAGRAPH_FUNCTION);
        if (function != NIL && function != T) {
            try (Restore once = lisp.bind(PARAGRAPH_FUNCTION, T);
                    Restore comments = lisp.bind(HANDLE_COMMENTS, NIL)) {
                Object result = lisp.funcall(function, justify);
                if (result != NIL) return result;
            }
        }
        Prose prose = proseFilling.prose();
        if (prose != null) {
            proseFilling.fillAtPoint(prose, justify);
            return T;
        }
        boolean hasComments = lisp.isTrue(HANDLE_COMMENTS) && lisp.isTrue("comment-start");
        if (hasComments && fillCommentParagraph(lisp, justify)) return T;
        if (hasComments && proseFilling.isProgram()) return T;
        String start = lisp.textValue(ParagraphMotion.START);
        if (hasComments && !syntaxContext.stateAt(caret.point()).inComment())
            start += "\\|[ \t]*\\(?:" + lisp.textValue("comment-start-skip") + "\\)";
        try (Restore excursion = buffers.saveExcursion();
                Restore starts = lisp.bind(ParagraphMotion.START, start)) {
            caret.forwardLine(0);
            if (FillCommands_Calls.fillForwardParagraph(lisp, 1) != 0) return LispString.of("");
            long end = caret.point();
            FillCommands_Calls.fillForwardParagraph(lisp, -1);
            return Conversions.toLisp(
                    lisp.isTrue(ParagraphMotion.HARD_NEWLINES)
                            ? FillCommands_Calls.fillRegion(lisp, caret.point(), end, justify)
                            : fillRegionAsParagraph(lisp, caret.point(), end, justify));
        }
    }

    /** Move over COUNT paragraphs as filling sees them, and return how many were left over. */
    @Defun
    long fillForwardParagraph(long count) {
        return lisp.funcall(lisp.value(MOTION), count) instanceof Long left ? left : 0;
    }

    /** Fill each paragraph from START to END, or with TO-END on to the end of the last. JUSTIFY and KEEP-SPACES are as for `fill-region-as-paragraph'. */
    @Command("*r\nP")
    @Nullable
    String fillRegion(long start, long end, @Opt Object justify, boolean keepSpaces, boolean toEnd) {
        try (Restore excursion = buffers.saveExcursion()) {
            long first = Math.min(start, end);
            long last = Math.max(start, end);
            Prose prose = proseFilling.prose();
            if (prose == null && !proseFilling.isProgram())
                return fillParagraphs(first, last, justify, keepSpaces, toEnd);
            caret.buffer().checkRange(first, last);
            if (prose != null) proseFilling.fillBetween(prose, first, last, justify);
            else fillProseBySyntax(first, last, justify);
            return null;
        }
    }

    private void fillProseBySyntax(long first, long last, Object justify) {
        excursions.forEachLine(caret.buffer().lineStart(first), last, () -> {
            long inside = Math.min(caret.lineEnd(), caret.indentationEnd() + 2);
            if (caret.isBlankToLineEnd(inside) || !proseFilling.isProseBySyntax(inside)) return;
            caret.goTo(inside);
            fillAtPoint(justify);
        });
    }

    private @Nullable String fillParagraphs(long first, long last, Object justify, boolean keepSpaces, boolean toEnd) {
        caret.goTo(last);
        if (toEnd) {
            caret.goTo(caret.skipBackward(caret.point(), "\n"));
            FillCommands_Calls.fillForwardParagraph(lisp, 1);
        }
        Marker limit = excursions.advancingMarkerAt(caret.point());
        String prefix = null;
        for (caret.goTo(caret.buffer().lineStart(first)); caret.point() < limit.position(); ) {
            long origin = caret.point();
            FillCommands_Calls.fillForwardParagraph(lisp, 1);
            long paragraphEnd = Math.min(limit.position(), caret.point());
            FillCommands_Calls.fillForwardParagraph(lisp, -1);
            caret.goTo(Math.max(first, caret.point()));
            if (lisp.isTrue(ParagraphMotion.HARD_NEWLINES)) {
                caret.goTo(caret.skipForward(Math.max(origin, caret.point()), "\n"));
                paragraphEnd = afterHardNewline(Math.max(caret.point(), paragraphEnd));
            }
            if (caret.point() >= origin)
                prefix = fillRegionAsParagraph(lisp, caret.point(), paragraphEnd, justify, keepSpaces);
            else caret.goTo(paragraphEnd);
            if (caret.point() <= origin) caret.goTo(Math.max(paragraphEnd, origin + 1));
        }
        return prefix;
    }

    private long afterHardNewline(long limit) {
        for (long end = caret.lineEnd(); end < limit; end = caret.buffer().lineEnd(end + 1))
            if (getTextProperty(lisp, end, lisp.intern("hard")) != NIL) return end + 1;
        return limit;
    }

    /** Fill the text from START to END, taking each change of prefix or indentation for a new paragraph. JUSTIFY evens the right edge. */
    @Command("*r\nP")
    void fillIndividualParagraphs(long start, long end, @Opt Object justify) {
        Marker limit = excursions.limitAt(end, true);
        excursions.forEachLine(caret.buffer().lineStart(start), end, () -> {
            if (caret.isBlankToLineEnd(caret.point())) return;
            long from = caret.point();
            String prefix = linePrefix();
            for (caret.forwardLine(1);
                    caret.point() < limit.position() && !caret.isBlankToLineEnd(caret.point());
                    caret.forwardLine(1)) {
                String next = linePrefix();
                if (!lisp.isTrue(VARYING_INDENT) && !next.equals(prefix)) break;
                if (next.length() < prefix.length()) prefix = next;
            }
            try (Restore bound = lisp.bind(LineIndentation.FILL_PREFIX, prefix)) {
                fillRegionAsParagraph(lisp, from, caret.point(), justify);
            }
            caret.goTo(caret.point() - 1);
        });
    }

    /** Fill the paragraphs from START to END, whose lines may be indented unevenly. JUSTIFY evens the right edge. */
    @Command("*r\nP")
    void fillNonuniformParagraphs(long start, long end, @Opt Object justify) {
        try (Restore varying = lisp.bind(VARYING_INDENT, T)) {
            FillCommands_Calls.fillIndividualParagraphs(lisp, start, end, justify);
        }
    }

    private String linePrefix() {
        return Objects.requireNonNullElse(prefixes.candidate(), "");
    }
}
