package stipple.core.edit.fill;

import static stipple.core.edit.fill.FillCommands_Calls.fillRegion;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.unit.ParagraphMotion_Calls.backwardParagraph;
import static stipple.core.edit.unit.ParagraphMotion_Calls.forwardParagraph;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Giving whole paragraphs a justification. */
final class ParagraphJustification {
    private static final List<String> STYLES = List.of("left", "right", "full", "center", "none");

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;

    ParagraphJustification(Lisp lisp, RegionMark mark, Caret caret, Excursions excursions) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
    }

    /** Fill the text from START to END, or with WHOLE-PARAGRAPHS all of its paragraphs, in STYLE: `left', `right', `full', `center', or `none' to leave them alone. */
    @Command(value = "*", reader = "readStyle")
    void setJustification(long start, long end, Symbol style, @Opt boolean wholeParagraphs) {
        if (!STYLES.contains(symbolName(style))) throw LispError.userError("Unknown justification: " + style);
        if (isSymbol(style, "none")) return;
        excursions.keepingPoint(() -> {
            caret.goTo(Math.max(start, end));
            if (wholeParagraphs && (start == end || !caret.atLineStart())) forwardParagraph(lisp);
            Marker limit = excursions.markerAt(caret.point());
            caret.goTo(caret.buffer().lineEnd(Math.min(start, end)));
            if (wholeParagraphs) backwardParagraph(lisp);
            else caret.forwardLine(0);
            long from = caret.point();
            // The blanks of an earlier justification would be taken for a fill prefix.
            excursions.forEachLine(from, limit.position(), () -> caret.delete(caret.point(), caret.indentationEnd()));
            fillRegion(lisp, from, toLong(limit), style);
        });
    }

    /** Fill the paragraph, or those from START to END, with a ragged right edge. */
    @Command(value = "*", reader = "readRange")
    void setJustificationLeft(long start, long end) {
        ParagraphJustification_Calls.setJustification(lisp, start, end, lisp.intern("left"), true);
    }

    /** Fill the paragraph, or those from START to END, against the right margin. */
    @Command(value = "*", reader = "readRange")
    void setJustificationRight(long start, long end) {
        ParagraphJustification_Calls.setJustification(lisp, start, end, lisp.intern("right"), true);
    }

    /** Fill the paragraph, or those from START to END, out to both margins. */
    @Command(value = "*", reader = "readRange")
    void setJustificationFull(long start, long end) {
        ParagraphJustification_Calls.setJustification(lisp, start, end, lisp.intern("full"), true);
    }

    /** Fill the paragraph, or those from START to END, and centre each line. */
    @Command(value = "*", reader = "readRange")
    void setJustificationCenter(long start, long end) {
        ParagraphJustification_Calls.setJustification(lisp, start, end, lisp.intern("center"), true);
    }

    List<Object> readRange() {
        return useRegionP(lisp)
                ? List.of(mark.regionBeginning(), mark.regionEnd())
                : List.of(caret.point(), caret.point());
    }

    List<Object> readStyle() {
        List<Object> arguments = new ArrayList<>(readRange());
        arguments.add(lisp.intern(toText(completingRead(lisp, "Set justification to: ", STYLES, NIL, T))));
        arguments.add(T);
        return arguments;
    }
}
