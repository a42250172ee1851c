package stipple.core.mode.outline;

import static stipple.core.buffer.MatchData_Calls.matchString;
import static stipple.core.buffer.properties.TextProperties_Calls.getCharProperty;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.search.Search;
import stipple.core.buffer.syntax.SyntaxPropertizer;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.regex.Regex;

/** Finds the headings of the current buffer's outline. A heading is named by the start of its line, and 0 is none. */
@Feature("outline")
public final class Headings {
    /** A regexp for the start of a line that is a heading. */
    @Defvar(value = "\"[*\\f]+\"", safe = "stringp")
    public static final String REGEXP = "outline-regexp";

    /** A function that returns the depth of the heading at point, just after `outline-regexp' has matched there. */
    @Defvar("outline-level")
    static final String LEVEL = "outline-level";

    /** The depths of particular headings, as (TEXT . DEPTH). */
    @Defvar(local = true)
    public static final String DEPTHS = "outline-heading-alist";

    /** A regexp for the end of a heading, whose last character is the first that folding hides. */
    @Defvar(value = "\"\\n\"", safe = "stringp")
    static final String END_REGEXP = "outline-heading-end-regexp";

    /** Non-nil leaves in sight an empty line before a heading. */
    @Defvar(safe = "booleanp")
    static final String BLANK_LINE = "outline-blank-line";

    private final Search search;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Matching matching;
    private final SyntaxContext syntaxContext;

    Headings(Lisp lisp, Search search, Buffers buffers, Caret caret, Matching matching, SyntaxContext syntaxContext) {

        this.search = search;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.matching = matching;
        this.syntaxContext = syntaxContext;
    }

    private Regex regex() {
        return search.regexp("^\\(?:" + lisp.textValue(REGEXP) + "\\)");
    }

    public boolean isHeading(long line) {
        return search.lookingAt(caret.buffer(), regex(), line) != null && !isQuoted(line);
    }

    /** A line in a fenced block of code, or in any other string that the mode marks, only looks like a heading. */
    private boolean isQuoted(long line) {
        return lisp.isTrue(SyntaxPropertizer.FUNCTION)
                && syntaxContext.stateAt(line).inString();
    }

    /** The first heading after the line of the position. */
    public long next(long position) {
        return nearest(caret.buffer().lineEnd(position), 1);
    }

    /** The last heading that starts before the position. */
    public long previous(long position) {
        return nearest(position, -1);
    }

    public long first() {
        return isHeading(caret.pointMin()) ? caret.pointMin() : next(caret.pointMin());
    }

    private long nearest(long origin, int direction) {
        long limit = direction > 0 ? caret.pointMax() : caret.pointMin();
        for (long from = origin; from != limit; ) {
            Match match = search.startingBetween(caret.buffer(), regex(), from + direction, limit);
            if (match == null) break;
            if (!isQuoted(match.start())) return match.start();
            from = match.start();
        }
        return 0;
    }

    /** The next heading in this direction that is not hidden. */
    long visible(long position, int direction) {
        long heading = position;
        do heading = direction > 0 ? next(heading) : previous(heading);
        while (heading != 0 && Headings_Calls.outlineInvisibleP(lisp, heading));
        return heading;
    }

    /** The heading of the entry that point is in. */
    public long current(boolean evenIfHidden) {
        long line = caret.lineStart();
        if (isHeading(line) && (evenIfHidden || !Headings_Calls.outlineInvisibleP(lisp, line))) return line;
        long heading = evenIfHidden ? previous(line) : visible(line, -1);
        if (heading == 0) throw LispError.userError("Before first heading");
        return heading;
    }

    public long level(long heading) {
        try (Restore point = buffers.saveExcursion()) {
            caret.goTo(heading);
            matching.lookingAt(lisp.value(REGEXP));
            return toLong(lisp.funcall(lisp.value(LEVEL)));
        }
    }

    /** The heading that this one stands under. */
    long parent(long heading) {
        long level = level(heading);
        long above = previous(heading);
        while (above != 0 && level(above) >= level) above = previous(above);
        return above;
    }

    /** The first heading after this one's subtree. */
    public long afterSubtree(long heading) {
        long level = level(heading);
        long below = next(heading);
        while (below != 0 && level(below) > level) below = next(below);
        return below;
    }

    /** Where the text before this heading ends, leaving out its last newline; for 0, where the buffer's text does. */
    long endBefore(long heading) {
        if (heading != 0) return caret.buffer().clamp(heading - (keepsBlankLine(heading) ? 2 : 1));
        return caret.buffer().charBefore(caret.pointMax()) == '\n' ? caret.pointMax() - 1 : caret.pointMax();
    }

    public long subtreeEnd(long heading) {
        long after = afterSubtree(heading);
        return after == 0 ? caret.pointMax() : after - 1;
    }

    /** Where what folding hides of this subtree ends. */
    long foldEnd(long heading) {
        long after = afterSubtree(heading);
        return after == 0 ? caret.pointMax() : endBefore(after);
    }

    private boolean keepsBlankLine(long heading) {
        return lisp.isTrue(BLANK_LINE)
                && heading - 1 > caret.pointMin()
                && caret.buffer().charBefore(heading - 1) == '\n';
    }

    /** Where the heading that goes on at this position ends. */
    public long headingEnd(long position) {
        String ending = lisp.textValue(END_REGEXP);
        if (ending.equals("\n")) return caret.buffer().lineEnd(position);
        Match match = search.forward(caret.buffer(), search.regexp(ending), position, caret.pointMax());
        return match == null ? caret.pointMax() : Math.max(position, match.end() - 1);
    }

    /** The headings that start from one position up to the other. */
    public List<Long> between(long from, long to) {
        List<Long> found = new ArrayList<>();
        for (long heading = isHeading(from) ? from : next(from); heading != 0 && heading < to; heading = next(heading))
            found.add(heading);
        return found;
    }

    /** Return the depth of the heading just matched: from `outline-heading-alist', else the length of the match. */
    @Defun
    Object outlineLevel() {
        Object known = assoc(lisp, matchString(lisp, 0), lisp.value(DEPTHS));
        return known != NIL ? cdr(known) : (Object) (matching.matchEnd(0) - matching.matchStart(0));
    }

    /** Return t if the outline hides the character at POSITION, or at point. */
    @Defun
    boolean outlineInvisibleP(@Nullable Long position) {
        return isSymbol(
                getCharProperty(lisp, position == null ? caret.point() : position, lisp.intern("invisible")),
                "outline");
    }

    /** Return t if point is on a heading that is shown, or with EVEN-IF-HIDDEN on any heading. */
    @Defun
    boolean outlineOnHeadingP(@Opt boolean evenIfHidden) {
        return isHeading(caret.lineStart())
                && (evenIfHidden || !Headings_Calls.outlineInvisibleP(lisp, caret.lineStart()));
    }

    /** Return t if the heading at point has another under it. */
    @Defun
    boolean outlineHasSubheadingP() {
        long heading = current(false);
        long below = next(heading);
        return below != 0 && level(below) > level(heading);
    }

    /** Call FUNCTION at each heading that starts from START up to END, with `outline-regexp' just matched. */
    @Defun
    void outlineMapRegion(Object function, long start, long end) {
        Marker limit = new Marker(caret.buffer(), caret.buffer().clamp(end), false);
        try (Restore point = buffers.saveExcursion()) {
            long from = caret.buffer().clamp(start);
            for (long heading = isHeading(from) ? from : next(from);
                    heading != 0 && heading < limit.position();
                    heading = next(caret.point())) {
                lisp.pollQuit();
                caret.goTo(heading);
                matching.lookingAt(lisp.value(REGEXP));
                lisp.funcall(function);
            }
        } finally {
            limit.clear();
        }
    }
}
