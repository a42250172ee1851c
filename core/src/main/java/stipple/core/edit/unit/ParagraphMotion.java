package stipple.core.edit.unit;

import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.edit.indent.LineIndentation_Calls.currentLeftMargin;
import static stipple.core.edit.indent.LineIndentation_Calls.moveToLeftMargin;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Values.NIL;

import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.regex.Regex;

/** Moving by paragraphs. */
public final class ParagraphMotion {
    /** A regexp for the start of a line that begins a paragraph or separates two. */
    @Defvar(value = "\"\\f\\\\|[ \\t]*$\"", safe = "stringp")
    public static final String START = "paragraph-start";
    /** A regexp for the start of a line that separates paragraphs and belongs to neither. */
    @Defvar(value = "\"[ \\t\\f]*$\"", safe = "stringp")
    public static final String SEPARATE = "paragraph-separate";
    /** Non-nil keeps the fill prefix from deciding where paragraphs end. */
    @Defvar(safe = "booleanp")
    public static final String IGNORE_PREFIX = "paragraph-ignore-fill-prefix";

    /** Non-nil makes RET insert hard newlines, which filling keeps. Only after one can `paragraph-start' begin a paragraph. */
    @Defvar(local = true, permanent = true)
    public static final String HARD_NEWLINES = "use-hard-newlines";

    private final LineIndentation indentation;
    private final Lisp lisp;
    private final Caret caret;
    private final Matching matching;
    private final Search search;

    ParagraphMotion(Lisp lisp, LineIndentation indentation, Caret caret, Matching matching, Search search) {

        this.indentation = indentation;
        this.lisp = lisp;
        this.caret = caret;
        this.matching = matching;
        this.search = search;
    }

    /** Move to the end of the paragraph, COUNT times; backward if it is negative. Return how many moves were left over. */
    @Command(
            value = "^p",
            keys = {"M-}", "C-<down>"})
    public long forwardParagraph(@Opt(1) long count) {
        long origin = caret.point();
        long left = count;
        while (left < 0 && !caret.atBufferStart()) if (backOverParagraph()) left++;
        while (left > 0 && !caret.atBufferEnd()) if (forwardOverParagraph()) left--;
        caret.stayInField(origin);
        return left;
    }

    /** Move to the start of the paragraph, or the empty line before it, COUNT times. */
    @Command(
            value = "^p",
            keys = {"M-{", "C-<up>"})
    public long backwardParagraph(@Opt(1) long count) {
        return ParagraphMotion_Calls.forwardParagraph(lisp, -count);
    }

    private boolean forwardOverParagraph() {
        skipSeparators();
        if (caret.atBufferEnd()) return false;
        do {
            caret.forwardLine(1);
            skipOrdinaryLines(true);
        } while (!caret.atBufferEnd() && !isBoundary());
        return true;
    }

    private boolean backOverParagraph() {
        if (followsEmptyLine() && !isSeparator()) {
            caret.goTo(caret.point() - 1);
            return true;
        }
        caret.goTo(caret.buffer().lineStart(caret.point() - 1));
        while (!caret.atBufferStart() && isSeparator()) caret.forwardLine(-1);
        if (caret.atBufferStart()) return false;
        while (!caret.atBufferStart() && !isBoundary()) {
            caret.forwardLine(-1);
            skipOrdinaryLines(false);
        }
        if (caret.atBufferStart() && (!prefix(false).isEmpty() || !isBoundary())) return true;
        skipSeparators();
        if (followsEmptyLine()) caret.goTo(caret.point() - 1);
        return true;
    }

    /** Hurries from the start of a line over those that cannot be boundaries, unless a margin or prefix has a say. */
    private void skipOrdinaryLines(boolean forward) {
        if (!prefix(false).isEmpty() || currentLeftMargin(lisp) != 0) return;
        Regex boundary = search.regexp("^\\(?:" + lisp.textValue(SEPARATE) + "\\|" + lisp.textValue(START) + "\\)");
        if (forward) {
            Match next = search.forward(caret.buffer(), boundary, caret.point(), caret.pointMax());
            caret.goTo(next == null ? caret.pointMax() : next.start());
        } else if (search.lookingAt(caret.buffer(), boundary, caret.point()) == null) {
            Match previous = search.backward(caret.buffer(), boundary, caret.lineEnd(), caret.pointMin());
            caret.goTo(previous == null ? caret.pointMin() : previous.start());
        }
    }

    private boolean followsEmptyLine() {
        return caret.charBefore() == '\n' && caret.buffer().lineStart(caret.point() - 1) == caret.point() - 1;
    }

    private void skipSeparators() {
        if (!caret.atBufferEnd()) caret.forwardLine(0);
        while (!caret.atBufferEnd() && isSeparator()) caret.forwardLine(1);
    }

    /** Whether point's line separates paragraphs. */
    public boolean isSeparator() {
        String prefix = prefix(true);
        return lineMatches(lisp.value(SEPARATE)) || (!prefix.isEmpty() && lineMatches(prefix + "[ \t]*$"));
    }

    /** Whether point's line cannot go on with the paragraph above it. */
    private boolean isBoundary() {
        String prefix = prefix(true);
        return isSeparator()
                || (prefix.isEmpty() ? lineMatches(lisp.value(START)) && !followsSoftNewline() : !lineMatches(prefix));
    }

    private boolean followsSoftNewline() {
        return lisp.isTrue(HARD_NEWLINES)
                && !caret.atBufferStart()
                && getTextProperty(lisp, caret.point() - 1, lisp.intern("hard")) == NIL;
    }

    private String prefix(boolean quoted) {
        String prefix = lisp.isTrue(IGNORE_PREFIX) ? "" : indentation.fillPrefix();
        return quoted && !prefix.isEmpty() ? matching.regexpQuote(prefix) : prefix;
    }

    private boolean lineMatches(Object regexp) {
        long origin = caret.point();
        moveToLeftMargin(lisp, 1);
        // A regexp that starts with ^ is meant for the margin, too.
        boolean anchored = !caret.atLineStart() && regexp.toString().startsWith("^");
        boolean found = matching.lookingAt(anchored ? regexp.toString().substring(1) : regexp);
        caret.goTo(origin);
        return found;
    }

    /** Move to the first character of text of this paragraph, or of the one before if point is there already. */
    @Command
    public void startOfParagraphText() {
        long origin;
        long start = caret.point();
        do {
            origin = start;
            caret.goTo(origin);
            ParagraphMotion_Calls.forwardParagraph(lisp, -1);
            start = caret.point();
        } while (caret.skipForward(start, WHITESPACE) >= origin && start > caret.pointMin() && start < origin);
        if (caret.skipForward(start, WHITESPACE) < origin) caret.goTo(caret.skipForward(start, WHITESPACE));
    }

    /** Move past the last character of text of this paragraph, or of the next if point is there already. */
    @Command
    public void endOfParagraphText() {
        do {
            long origin = caret.point();
            ParagraphMotion_Calls.forwardParagraph(lisp, 1);
            if (caret.charBefore() == '\n') caret.goTo(caret.point() - 1);
            if (caret.point() > origin) return;
            caret.forwardChar(1);
        } while (!caret.atBufferEnd());
    }
}
