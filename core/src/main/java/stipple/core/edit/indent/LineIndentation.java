package stipple.core.edit.indent;

import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.memq;

import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.FastPaths;
import stipple.core.edit.motion.LineMotion_Calls;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Restore;

/** Indenting one line: to a column, to the margin, or as the major mode likes. */
public final class LineIndentation {
    /** The function that indents the current line. */
    @Defvar("indent-relative")
    public static final String LINE_FUNCTION = "indent-line-function";
    /** The column at which filled and new lines start. */
    @Defvar(value = "0", local = true, safe = "integerp")
    static final String LEFT_MARGIN = "left-margin";
    /** The text that starts each line of a filled paragraph, or nil. */
    @Defvar(local = true, safe = "string-or-null-p")
    public static final String FILL_PREFIX = "fill-prefix";

    /** Values of `indent-line-function' that know no rules, so that `indent-according-to-mode' copies the line above instead. */
    @Defvar("(indent-relative indent-relative-maybe indent-relative-first-indent-point)")
    static final String IGNORED_FUNCTIONS = "indent-line-ignored-functions";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;

    LineIndentation(Lisp lisp, Buffers buffers, Caret caret, Excursions excursions, LineColumns lineColumns) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
    }

    /** The fill prefix, or "". */
    public String fillPrefix() {
        return lisp.isTrue(FILL_PREFIX) ? lisp.textValue(FILL_PREFIX) : "";
    }

    /** Whether the text at the position starts so. */
    public boolean startsWith(long position, String text) {
        return caret.buffer()
                .text(position, caret.buffer().clamp(position + text.codePointCount(0, text.length())))
                .equals(text);
    }

    /** Whether the mode has no rules of indentation, so that TAB only lines up with the text above. */
    public boolean isRelative() {
        return memq(lisp.value(LINE_FUNCTION), lisp.value(IGNORED_FUNCTIONS)) != NIL;
    }

    /** Indent the line as the major mode does. A mode with no rules for that copies the indentation of the line above. */
    @Command
    public Object indentAccordingToMode() {
        try (Restore restriction = buffers.saveRestriction()) {
            caret.buffer().widen();
            if (!isRelative()) return lisp.funcall(lisp.value(LINE_FUNCTION));
            long above = caret.buffer().lineStart(caret.point(), -1);
            indentKeepingPlace(
                    caret.lineStart() == caret.pointMin() || caret.isBlankToLineEnd(above)
                            ? 0
                            : lineColumns.columnAt(caret.skipForward(above, BLANKS)));
            return NIL;
        }
    }

    /** Indents the line. Point stays with its text, or goes to the text if it was in the indentation. */
    public void indentKeepingPlace(long column) {
        if (caret.point() <= caret.indentationEnd()) LineIndentation_Calls.indentLineTo(lisp, column);
        else excursions.keepingPoint(() -> LineIndentation_Calls.indentLineTo(lisp, column));
    }

    /** Make the line's indentation reach COLUMN, changing as little as possible, and leave point after it. */
    @Defun
    public void indentLineTo(long column) {
        caret.goTo(caret.indentationEnd());
        long now = lineColumns.column();
        if (now < column) {
            long tabWidth = Math.max(1, lisp.longValue("tab-width"));
            // Spaces give way to a tab when the indentation comes to pass a tab stop.
            if (column - now / tabWidth * tabWidth >= tabWidth)
                caret.delete(caret.skipBackward(caret.point(), " "), caret.point());
            lineColumns.indentTo(column);
        } else if (now > column) {
            lineColumns.forceToColumn(column);
            caret.delete(caret.point(), caret.skipForward(caret.point(), BLANKS));
        }
    }

    /** Return the column at which this line's text should start: `left-margin' plus the text property of that name. */
    @Defun
    public long currentLeftMargin() {
        long margin = lisp.longValue(LEFT_MARGIN);
        PropertyRuns properties = caret.buffer().contents().properties();
        if (properties.isPlain() && FastPaths.isUntouched(lisp, "back-to-indentation")) return Math.max(0, margin);
        long text = excursions.positionAfter(() -> LineMotion_Calls.backToIndentation(lisp));
        if (!properties.isPlain()
                && Plists.get(properties.plistAt(Math.min(text, caret.buffer().size()) - 1), lisp.intern(LEFT_MARGIN))
                        instanceof Long more) margin += more;
        return Math.max(0, margin);
    }

    /** Move to the left margin, COUNT - 1 lines down. With FORCE, indent a line that stops short of it. */
    @Command("p\np")
    public void moveToLeftMargin(@Opt(1) long count, boolean force) {
        caret.forwardLine(count - 1);
        long margin = LineIndentation_Calls.currentLeftMargin(lisp);
        if (margin == 0) return;
        caret.goTo(caret.skipForward(caret.point(), BLANKS));
        if (lineColumns.column() < margin) {
            if (force) LineIndentation_Calls.indentToLeftMargin(lisp);
        } else if ((force ? lineColumns.forceToColumn(margin) : lineColumns.moveToColumn(margin)) > margin) {
            caret.goTo(caret.point() - 1);
        }
    }

    /** Indent the line to the left margin. */
    @Defun
    public void indentToLeftMargin() {
        indentKeepingPlace(LineIndentation_Calls.currentLeftMargin(lisp));
    }

    /** Delete the spaces and tabs around point; with BACKWARD-ONLY, only those before it. */
    @Command(value = "*P", keys = "M-\\")
    public void deleteHorizontalSpace(@Opt boolean backwardOnly) {
        caret.delete(
                excursions.inField(caret.skipBackward(caret.point(), BLANKS)),
                backwardOnly ? caret.point() : excursions.inField(caret.skipForward(caret.point(), BLANKS)));
    }
}
