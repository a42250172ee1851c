package stipple.core.edit.fill;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;
import stipple.core.text.Rope;

/** Fills one paragraph: joins its lines and breaks them anew. It edits only whitespace and prefixes, so markers stay by their words. */
final class ParagraphFiller extends EditingCommands {
    private final LineIndentation indentation;
    private final LineBreaks breaks;
    private final FillPrefixes prefixes;
    private final Justification justification;

    ParagraphFiller(
            Lisp lisp,
            LineIndentation indentation,
            LineBreaks breaks,
            FillPrefixes prefixes,
            Justification justification) {
        super(lisp);
        this.indentation = indentation;
        this.breaks = breaks;
        this.prefixes = prefixes;
        this.justification = justification;
    }

    /**
     * Fill the text from START to END as one paragraph, move past it, and return the prefix used. JUSTIFY is `full' (a prefix
     * argument), `right' or `center'. KEEP-SPACES leaves the spacing between words, as it is left before SQUEEZE-FROM.
     */
    @Command("*r\nP")
    @Nullable
    String fillRegionAsParagraph(
            long start, long end, @Opt Object justify, boolean keepSpaces, @Nullable Long squeezeFrom) {
        buffer().checkRange(start, end);
        long text = skipForward(Math.min(start, end), WHITESPACE);
        long from = buffer().lineStart(text);
        long last = Math.max(start, end);
        long newlines = Math.min(last, Math.max(from, skipBackward(last, "\n")));
        if (newlines < last) delete(newlines, last - 1);
        goTo(text);
        if (newlines <= text) return null;
        Marker firstWord = markerAt(text);
        Marker to = advancingMarkerAt(newlines);
        String prefix = prefixes.choose(from, newlines);
        String style = justification.style(justify);
        if (!style.equals("none")) {
            goTo(from);
            long margin = indentation.currentLeftMargin();
            if (style.equals("right") || style.equals("center") || indentation() < margin)
                indentation.indentLineTo(margin);
            long words = Math.max(removePrefixes(from, to, prefix), firstWord.position());
            joinLines(words, to);
            if (!keepSpaces || style.equals("full")) squeeze(squeezeFrom != null ? squeezeFrom : words, to);
            breakLines(words, to, prefix, style);
        }
        goTo(to.position() + 1);
        to.clear();
        return prefix;
    }

    /** Fills with the fill prefix from a position inside a line, leaving what is before it alone. */
    void fillFrom(long start, long end, Object justify) {
        Marker to = advancingMarkerAt(skipBackward(end, "\n"));
        String prefix = indentation.fillPrefix();
        long words = Math.max(start, removePrefixes(buffer().lineStart(start), to, prefix));
        joinLines(words, to);
        squeeze(words, to);
        breakLines(words, to, prefix, justification.style(justify));
    }

    private void squeeze(long from, Marker to) {
        justification.canonicallySpaceRegion(from, to.position());
        delete(skipBackward(to.position(), BLANKS), to.position());
    }

    /** The first line keeps its prefix. Returns where its words start. */
    private long removePrefixes(long from, Marker to, String prefix) {
        forEachLine(buffer().lineStart(from, 1), to.position(), () -> delete(point(), afterPrefix(point(), prefix)));
        return afterPrefix(from, prefix);
    }

    /** The blanks in a prefix match any blanks, or none. */
    private long afterPrefix(long lineStart, String prefix) {
        long at = skipForward(lineStart, BLANKS);
        for (int c : prefix.codePoints().toArray()) {
            if (isOneOf(c, BLANKS)) at = skipForward(at, BLANKS);
            else if (buffer().charAfter(at++) != c) return skipForward(lineStart, BLANKS);
        }
        return skipForward(at, BLANKS);
    }

    private void joinLines(long from, Marker to) {
        for (goTo(buffer().lineEnd(from)); point() < to.position(); goTo(lineEnd())) {
            lisp.pollQuit();
            if (justification.endsSentence(point())) insertInheriting(" ");
            if (LineBreaks.breaksAnywhere(charBefore()) || LineBreaks.breaksAnywhere(buffer().charAfter(point() + 1)))
                delete(point(), point() + 1);
            else buffer().overwrite(point(), Rope.of(" "));
        }
    }

    private void breakLines(long from, Marker to, String prefix, String style) {
        goTo(from);
        while (point() < to.position()) {
            lisp.pollQuit();
            long words = point();
            long reached = moveToColumn(breaks.currentFillColumn());
            if (point() >= to.position()) break;
            // A space just past the fill column is a place to break, unless a wide character has overshot it.
            if (reached <= breaks.currentFillColumn()) goTo(point() + 1);
            breaks.fillMoveToBreakPoint(words);
            if (skipForward(point(), BLANKS) >= to.position()) break;
            goTo(skipBackward(point(), BLANKS));
            insertInheriting("\n");
            indentation.indentLineTo(indentation.currentLeftMargin());
            buffer().insertBeforeMarkers(LispString.of(prefix));
            keepingPoint(() -> {
                forwardLine(-1);
                justification.justify(style, prefix, false, true);
            });
        }
        goTo(to.position());
        justification.justify(style, prefix, true, true);
    }
}
