package stipple.core.edit.fill;

import static stipple.core.edit.fill.LineBreaks_Calls.currentFillColumn;
import static stipple.core.edit.indent.LineIndentation_Calls.currentLeftMargin;
import static stipple.core.edit.indent.LineIndentation_Calls.moveToLeftMargin;
import static stipple.core.lisp.builtin.StringWidths_Calls.stringWidth;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.edit.unit.ParagraphMotion;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** The text that starts each line of a paragraph: set by hand, or guessed from its first two lines. */
final class FillPrefixes {
    /** Non-nil makes filling guess each paragraph's prefix when `fill-prefix' is not set. */
    @Defvar(value = "t", safe = "booleanp")
    static final String ADAPTIVE = "adaptive-fill-mode";
    /** A regexp for the text at the start of a line that may be a prefix. */
    @Defvar("\"[-–!|#%;>*·•‣⁃◦ \\t]*\"")
    static final String REGEXP = "adaptive-fill-regexp";
    /** A regexp for the prefixes that a paragraph of one line hands on as they are. Others become spaces. */
    @Defvar("\"\\\\`[ \\t]*\\\\'\"")
    static final String FIRST_LINE_REGEXP = "adaptive-fill-first-line-regexp";
    /** A function that returns the prefix of the line at point, or nil to leave it to `adaptive-fill-regexp'. */
    @Defvar
    static final String FUNCTION = "adaptive-fill-function";

    private final LineIndentation indentation;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;

    FillPrefixes(
            Lisp lisp,
            LineIndentation indentation,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            Matching matching) {

        this.indentation = indentation;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
    }

    /** Make the text before point on this line the fill prefix. At the start of a line, have none. */
    @Command(keys = "C-x .")
    void setFillPrefix() {
        long margin = excursions.positionAfter(() -> moveToLeftMargin(lisp, 1));
        String prefix = caret.point() > margin ? caret.buffer().text(margin, caret.point()) : null;
        lisp.set(LineIndentation.FILL_PREFIX, prefix);
        lisp.message(prefix == null ? "fill-prefix cancelled" : "fill-prefix: \"" + prefix + "\"");
    }

    /** The prefix to fill this paragraph with, or "". */
    String choose(long from, long to) {
        String prefix = indentation.fillPrefix();
        return prefix.isEmpty() && lisp.isTrue(ADAPTIVE)
                ? Objects.requireNonNullElse(FillPrefixes_Calls.fillContextPrefix(lisp, from, to), "")
                : prefix;
    }

    /** Return the prefix that the paragraph from FROM to TO seems to have, or nil. */
    @Defun
    @Nullable
    String fillContextPrefix(long from, long to) {
        try (Restore excursion = buffers.saveExcursion()) {
            caret.goTo(from);
            if (caret.atLineEnd()) caret.forwardLine(1);
            String first = candidate();
            caret.forwardLine(1);
            if (caret.point() >= to) return first == null ? null : fromOnlyLine(first);
            String second = matching.lookingAt(lisp.value(ParagraphMotion.START)) ? null : candidate();
            return second == null ? null : fromTwoLines(Objects.requireNonNullElse(first, ""), second);
        }
    }

    /** What could be the prefix of point's line. */
    @Nullable
    String candidate() {
        moveToLeftMargin(lisp, 1);
        Object found = lisp.isTrue(FUNCTION) ? lisp.funcall(lisp.value(FUNCTION)) : NIL;
        if (found == NIL && lisp.isTrue(REGEXP) && matching.lookingAt(lisp.value(REGEXP)))
            found = caret.buffer().substring(caret.point(), matching.matchEnd(0));
        return found instanceof LispString prefix && currentLeftMargin(lisp) + prefix.length() < currentFillColumn(lisp)
                ? prefix.toString()
                : null;
    }

    /** A bullet on the only line is not repeated, but a comment starter is. */
    private @Nullable String fromOnlyLine(String prefix) {
        boolean repeats = matching.matches(lisp.value(FIRST_LINE_REGEXP), prefix)
                || (lisp.isTrue("comment-start-skip") && matching.matches(lisp.value("comment-start-skip"), prefix));
        String result = repeats ? prefix : repeat(" ", stringWidth(lisp, prefix));
        return matching.matches(lisp.value(ParagraphMotion.START), result + "a") && matching.matchStart(0) == 0
                ? null
                : result;
    }

    /** The second line's prefix serves if the first has all its marks; else what the two have in common. */
    private static String fromTwoLines(String first, String second) {
        int at = 0;
        for (java.util.StringTokenizer marks = new java.util.StringTokenizer(second, BLANKS);
                at >= 0 && marks.hasMoreTokens(); ) {
            String mark = marks.nextToken();
            at = first.indexOf(mark, at);
            if (at >= 0) at += mark.length();
        }
        return at >= 0
                ? second
                : second.substring(0, Math.max(0, Arrays.mismatch(first.toCharArray(), second.toCharArray())));
    }
}
