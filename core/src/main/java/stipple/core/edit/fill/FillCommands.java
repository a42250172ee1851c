package stipple.core.edit.fill;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.edit.mark.RegionMark;
import stipple.core.edit.motion.ParagraphMotion;
import stipple.core.lisp.Conversions;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;
import stipple.core.lisp.Restore;
import stipple.core.text.Rope;

/** Filling the paragraph at point, or those of a region. */
public final class FillCommands extends EditingCommands {
    /** A function that `fill-paragraph' tries first, with its JUSTIFY argument. If it returns non-nil, it has done the job. */
    @Defvar
    static final String PARAGRAPH_FUNCTION = "fill-paragraph-function";
    /** Non-nil makes `fill-paragraph' fill a comment apart from the code around it. */
    @Defvar("t")
    static final String HANDLE_COMMENTS = "fill-paragraph-handle-comment";
    /** The function that moves over a number of paragraphs for filling, and returns how many were left over. */
    @Defvar("forward-paragraph")
    static final String MOTION = "fill-forward-paragraph-function";

    /** The size up to which a buffer is compared with its old text, to see whether filling changed anything. */
    private static final long MAX_COMPARED = 1 << 22;

    private final ParagraphFiller filler;
    private final FillPrefixes prefixes;
    private final RegionMark mark;

    FillCommands(Lisp lisp, ParagraphFiller filler, FillPrefixes prefixes, RegionMark mark) {
        super(lisp);
        this.filler = filler;
        this.prefixes = prefixes;
        this.mark = mark;
    }

    /** Fill the paragraph at or after point; with REGION, those of an active region. JUSTIFY, a prefix argument, evens the right edge too. */
    @Command(value = "*", reader = "readJustify", keys = "M-q")
    public Object fillParagraph(@Opt Object justify, boolean region) {
        Rope before = buffer().rope();
        boolean saved = !buffer().isModified();
        Object result = region && mark.useRegionP()
                ? Conversions.toLisp(fillRegion(mark.regionBeginning(), mark.regionEnd(), justify, false, false))
                : fillAtPoint(justify);
        if (saved
                && buffer().isModified()
                && before.length() == buffer().size()
                && before.length() < MAX_COMPARED
                && LispString.of(before).contentEquals(LispString.of(buffer().rope())))
            lisp.call("set-buffer-modified-p", NIL);
        return result;
    }

    List<Object> readJustify() {
        return List.of(prefix() == NIL ? NIL : lisp.intern("full"), T);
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
        boolean hasComments = lisp.isTrue(HANDLE_COMMENTS) && lisp.isTrue("comment-start");
        if (hasComments && lisp.call("fill-comment-paragraph", justify) != NIL) return T;
        String start = lisp.textValue(ParagraphMotion.START);
        if (hasComments && !stateAt(point()).inComment())
            start += "\\|[ \t]*\\(?:" + lisp.textValue("comment-start-skip") + "\\)";
        try (Restore excursion = buffers.saveExcursion();
                Restore starts = lisp.bind(ParagraphMotion.START, start)) {
            forwardLine(0);
            if (fillForwardParagraph(1) != 0) return LispString.of("");
            long end = point();
            fillForwardParagraph(-1);
            return Conversions.toLisp(filler.fillRegionAsParagraph(point(), end, justify, false, null));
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
            return fillParagraphs(Math.min(start, end), Math.max(start, end), justify, keepSpaces, toEnd);
        }
    }

    private @Nullable String fillParagraphs(long first, long last, Object justify, boolean keepSpaces, boolean toEnd) {
        goTo(last);
        if (toEnd) {
            goTo(skipBackward(point(), "\n"));
            fillForwardParagraph(1);
        }
        Marker limit = advancingMarkerAt(point());
        String prefix = null;
        for (goTo(buffer().lineStart(first)); point() < limit.position(); ) {
            long origin = point();
            fillForwardParagraph(1);
            long paragraphEnd = Math.min(limit.position(), point());
            fillForwardParagraph(-1);
            goTo(Math.max(first, point()));
            if (point() >= origin)
                prefix = filler.fillRegionAsParagraph(point(), paragraphEnd, justify, keepSpaces, null);
            else goTo(paragraphEnd);
            if (point() <= origin) goTo(Math.max(paragraphEnd, origin + 1));
        }
        return prefix;
    }

    /** Fill the text from START to END, taking each change of prefix or indentation for a new paragraph. JUSTIFY evens the right edge. */
    @Command("*r\nP")
    void fillIndividualParagraphs(long start, long end, @Opt Object justify) {
        forEachLine(buffer().lineStart(start), end, () -> {
            if (isBlankToLineEnd(point())) return;
            long from = point();
            String prefix = linePrefix();
            do {
                forwardLine(1);
            } while (point() < buffer().clamp(end)
                    && !isBlankToLineEnd(point())
                    && linePrefix().equals(prefix));
            try (Restore bound = lisp.bind(LineIndentation.FILL_PREFIX, prefix)) {
                filler.fillRegionAsParagraph(from, point(), justify, false, null);
            }
            goTo(point() - 1);
        });
    }

    private String linePrefix() {
        return Objects.requireNonNullElse(prefixes.candidate(), "");
    }
}
