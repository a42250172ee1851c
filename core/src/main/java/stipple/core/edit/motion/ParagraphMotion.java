package stipple.core.edit.motion;

import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.Lisp;
import stipple.core.regex.Regex;

/** Moving by paragraphs. */
public final class ParagraphMotion extends EditingCommands {
    /** A regexp for the start of a line that begins a paragraph or separates two. */
    @Defvar(value = "\"\\f\\\\|[ \\t]*$\"", safe = "stringp")
    public static final String START = "paragraph-start";
    /** A regexp for the start of a line that separates paragraphs and belongs to neither. */
    @Defvar(value = "\"[ \\t\\f]*$\"", safe = "stringp")
    public static final String SEPARATE = "paragraph-separate";
    /** Non-nil keeps the fill prefix from deciding where paragraphs end. */
    @Defvar(safe = "booleanp")
    public static final String IGNORE_PREFIX = "paragraph-ignore-fill-prefix";

    private final LineIndentation indentation;

    ParagraphMotion(Lisp lisp, LineIndentation indentation) {
        super(lisp);
        this.indentation = indentation;
    }

    /** Move to the end of the paragraph, COUNT times; backward if it is negative. Return how many moves were left over. */
    @Command(
            value = "^p",
            keys = {"M-}", "C-<down>"})
    public long forwardParagraph(@Opt(1) long count) {
        long origin = point();
        long left = count;
        while (left < 0 && !atBufferStart()) if (backOverParagraph()) left++;
        while (left > 0 && !atBufferEnd()) if (forwardOverParagraph()) left--;
        stayInField(origin);
        return left;
    }

    /** Move to the start of the paragraph, or the empty line before it, COUNT times. */
    @Command(
            value = "^p",
            keys = {"M-{", "C-<up>"})
    public long backwardParagraph(@Opt(1) long count) {
        return forwardParagraph(-count);
    }

    private boolean forwardOverParagraph() {
        skipSeparators();
        if (atBufferEnd()) return false;
        do {
            forwardLine(1);
            skipOrdinaryLines(true);
        } while (!atBufferEnd() && !isBoundary());
        return true;
    }

    private boolean backOverParagraph() {
        if (followsEmptyLine() && !isSeparator()) {
            goTo(point() - 1);
            return true;
        }
        goTo(buffer().lineStart(point() - 1));
        while (!atBufferStart() && isSeparator()) forwardLine(-1);
        if (atBufferStart()) return false;
        while (!atBufferStart() && !isBoundary()) {
            forwardLine(-1);
            skipOrdinaryLines(false);
        }
        if (atBufferStart() && (!prefix(false).isEmpty() || !isBoundary())) return true;
        skipSeparators();
        if (followsEmptyLine()) goTo(point() - 1);
        return true;
    }

    /** Hurries from the start of a line over those that cannot be boundaries, unless a margin or prefix has a say. */
    private void skipOrdinaryLines(boolean forward) {
        if (!prefix(false).isEmpty() || indentation.currentLeftMargin() != 0) return;
        Search search = lisp.service(Search.class);
        Regex boundary = search.regexp("^\\(?:" + lisp.textValue(SEPARATE) + "\\|" + lisp.textValue(START) + "\\)");
        if (forward) {
            Match next = search.forward(buffer(), boundary, point(), pointMax());
            goTo(next == null ? pointMax() : next.start());
        } else if (search.lookingAt(buffer(), boundary, point()) == null) {
            Match previous = search.backward(buffer(), boundary, lineEnd(), pointMin());
            goTo(previous == null ? pointMin() : previous.start());
        }
    }

    private boolean followsEmptyLine() {
        return charBefore() == '\n' && buffer().lineStart(point() - 1) == point() - 1;
    }

    private void skipSeparators() {
        if (!atBufferEnd()) forwardLine(0);
        while (!atBufferEnd() && isSeparator()) forwardLine(1);
    }

    /** Whether point's line separates paragraphs. */
    public boolean isSeparator() {
        String prefix = prefix(true);
        return lineMatches(lisp.value(SEPARATE)) || (!prefix.isEmpty() && lineMatches(prefix + "[ \t]*$"));
    }

    /** Whether point's line cannot go on with the paragraph above it. */
    private boolean isBoundary() {
        String prefix = prefix(true);
        return isSeparator() || (prefix.isEmpty() ? lineMatches(lisp.value(START)) : !lineMatches(prefix));
    }

    private String prefix(boolean quoted) {
        String prefix = lisp.isTrue(IGNORE_PREFIX) ? "" : indentation.fillPrefix();
        return quoted && !prefix.isEmpty() ? regexpQuote(prefix) : prefix;
    }

    private boolean lineMatches(Object regexp) {
        long origin = point();
        indentation.moveToLeftMargin(1, false);
        // A regexp that starts with ^ is meant for the margin, too.
        boolean anchored = !atLineStart() && regexp.toString().startsWith("^");
        boolean found = lookingAt(anchored ? regexp.toString().substring(1) : regexp);
        goTo(origin);
        return found;
    }

    /** Move to the first character of text of this paragraph, or of the one before if point is there already. */
    @Command
    public void startOfParagraphText() {
        long origin;
        long start = point();
        do {
            origin = start;
            goTo(origin);
            forwardParagraph(-1);
            start = point();
        } while (skipForward(start, WHITESPACE) >= origin && start > pointMin() && start < origin);
        if (skipForward(start, WHITESPACE) < origin) goTo(skipForward(start, WHITESPACE));
    }

    /** Move past the last character of text of this paragraph, or of the next if point is there already. */
    @Command
    public void endOfParagraphText() {
        do {
            long origin = point();
            forwardParagraph(1);
            if (charBefore() == '\n') goTo(point() - 1);
            if (point() > origin) return;
            forwardChar(1);
        } while (!atBufferEnd());
    }
}
