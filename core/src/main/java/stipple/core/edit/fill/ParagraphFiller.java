package stipple.core.edit.fill;

import static stipple.core.edit.fill.Justification_Calls.canonicallySpaceRegion;
import static stipple.core.edit.fill.Justification_Calls.justifyCurrentLine;
import static stipple.core.edit.fill.LineBreaks_Calls.currentFillColumn;
import static stipple.core.edit.fill.LineBreaks_Calls.fillMoveToBreakPoint;
import static stipple.core.edit.indent.LineIndentation_Calls.currentLeftMargin;
import static stipple.core.edit.indent.LineIndentation_Calls.indentLineTo;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Texts.isOneOf;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;

/** Fills one paragraph: joins its lines and breaks them anew. It edits only whitespace and prefixes, so markers stay by their words. */
final class ParagraphFiller {
    private final LineIndentation indentation;
    private final FillPrefixes prefixes;
    private final Justification justification;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;

    ParagraphFiller(
            Lisp lisp,
            LineIndentation indentation,
            FillPrefixes prefixes,
            Justification justification,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns) {

        this.indentation = indentation;
        this.prefixes = prefixes;
        this.justification = justification;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
    }

    /**
     * Fill the text from START to END as one paragraph, move past it, and return the prefix used. JUSTIFY is `full' (a prefix
     * argument), `right' or `center'. KEEP-SPACES leaves the spacing between words, as it is left before SQUEEZE-FROM.
     */
    @Command("*r\nP")
    @Nullable
    String fillRegionAsParagraph(
            long start, long end, @Opt Object justify, boolean keepSpaces, @Nullable Long squeezeFrom) {
        caret.buffer().checkRange(start, end);
        long text = caret.skipForward(Math.min(start, end), WHITESPACE);
        long from = caret.buffer().lineStart(text);
        long last = Math.max(start, end);
        long newlines = Math.min(last, Math.max(from, caret.skipBackward(last, "\n")));
        if (newlines < last) caret.delete(newlines, last - 1);
        caret.goTo(text);
        if (newlines <= text) return null;
        Marker firstWord = excursions.markerAt(text);
        Marker to = excursions.advancingMarkerAt(newlines);
        String prefix = prefixes.choose(from, newlines);
        String style = justification.style(justify);
        if (!style.equals("none")) {
            caret.goTo(from);
            long margin = currentLeftMargin(lisp);
            if (style.equals("right") || style.equals("center") || lineColumns.indentation() < margin)
                indentLineTo(lisp, margin);
            long words = Math.max(removePrefixes(from, to, prefix), firstWord.position());
            joinLines(words, to);
            if (!keepSpaces || style.equals("full")) squeeze(squeezeFrom != null ? squeezeFrom : words, to);
            breakLines(words, to, prefix, style);
        }
        caret.goTo(to.position() + 1);
        to.clear();
        return prefix;
    }

    /** Fills with the fill prefix from a position inside a line, leaving what is before it alone. */
    void fillFrom(long start, long end, Object justify) {
        boolean guesses =
                lisp.isTrue(FillPrefixes.ADAPTIVE) && !indentation.fillPrefix().isEmpty();
        try (Restore exact = lisp.bind(FillPrefixes.ADAPTIVE, guesses)) {
            ParagraphFiller_Calls.fillRegionAsParagraph(
                    lisp, start, Math.max(start, caret.skipBackward(end, "\n")), justify);
        }
    }

    private void squeeze(long from, Marker to) {
        canonicallySpaceRegion(lisp, from, to.position());
        caret.delete(caret.skipBackward(to.position(), BLANKS), to.position());
    }

    /** The first line keeps its prefix. Returns where its words start. */
    private long removePrefixes(long from, Marker to, String prefix) {
        excursions.forEachLine(
                caret.buffer().lineStart(from, 1),
                to.position(),
                () -> caret.delete(caret.point(), afterPrefix(caret.point(), prefix)));
        return afterPrefix(from, prefix);
    }

    /** The blanks in a prefix match any blanks, or none. */
    long afterPrefix(long lineStart, String prefix) {
        long at = caret.skipForward(lineStart, BLANKS);
        for (int c : prefix.codePoints().toArray()) {
            if (isOneOf(c, BLANKS)) at = caret.skipForward(at, BLANKS);
            else if (caret.buffer().charAfter(at++) != c) return caret.skipForward(lineStart, BLANKS);
        }
        return caret.skipForward(at, BLANKS);
    }

    private void joinLines(long from, Marker to) {
        for (caret.goTo(caret.buffer().lineEnd(from)); caret.point() < to.position(); caret.goTo(caret.lineEnd())) {
            lisp.pollQuit();
            if (justification.endsSentence(caret.point())) caret.insertInheriting(" ");
            if (LineBreaks.breaksAnywhere(caret.charBefore())
                    || LineBreaks.breaksAnywhere(caret.buffer().charAfter(caret.point() + 1)))
                caret.delete(caret.point(), caret.point() + 1);
            else caret.buffer().overwrite(caret.point(), Rope.of(" "));
        }
    }

    private void breakLines(long from, Marker to, String prefix, String style) {
        caret.goTo(from);
        while (caret.point() < to.position()) {
            lisp.pollQuit();
            long words = caret.point();
            long reached = lineColumns.moveToColumn(currentFillColumn(lisp));
            if (caret.point() >= to.position()) break;
            // A space just past the fill column is a place to break, unless a wide character has overshot it.
            if (reached <= currentFillColumn(lisp)) caret.goTo(caret.point() + 1);
            fillMoveToBreakPoint(lisp, words);
            if (caret.skipForward(caret.point(), BLANKS) >= to.position()) break;
            caret.goTo(caret.skipBackward(caret.point(), BLANKS));
            caret.insertInheriting("\n");
            indentLineTo(lisp, currentLeftMargin(lisp));
            caret.buffer().insertBeforeMarkers(LispString.of(prefix));
            excursions.keepingPoint(() -> {
                caret.forwardLine(-1);
                justify(style, prefix, false);
            });
        }
        caret.goTo(to.position());
        justify(style, prefix, true);
    }

    private void justify(String style, String prefix, boolean last) {
        try (Restore bound = lisp.bind(LineIndentation.FILL_PREFIX, prefix)) {
            justifyCurrentLine(lisp, lisp.intern(style), last, true);
        }
    }
}
