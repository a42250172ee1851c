package stipple.core.edit.indent;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.symbolName;

import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Plists;
import stipple.core.lisp.PropertyRuns;
import stipple.core.lisp.Restore;

/** Indenting one line: to a column, to the margin, or as the major mode likes. */
public final class LineIndentation extends EditingCommands {
    /** The function that indents the current line. */
    @Defvar("indent-relative")
    public static final String LINE_FUNCTION = "indent-line-function";
    /** The column at which filled and new lines start. */
    @Defvar(value = "0", local = true, safe = "integerp")
    static final String LEFT_MARGIN = "left-margin";
    /** The text that starts each line of a filled paragraph, or nil. */
    @Defvar(local = true, safe = "string-or-null-p")
    public static final String FILL_PREFIX = "fill-prefix";

    LineIndentation(Lisp lisp) {
        super(lisp);
    }

    /** The fill prefix, or "". */
    public String fillPrefix() {
        return lisp.isTrue(FILL_PREFIX) ? lisp.textValue(FILL_PREFIX) : "";
    }

    /** Whether the text at the position starts so. */
    public boolean startsWith(long position, String text) {
        return buffer().text(position, buffer().clamp(position + text.codePointCount(0, text.length())))
                .equals(text);
    }

    /** Whether the mode has no rules of indentation, so that TAB only lines up with the text above. */
    public boolean isRelative() {
        return symbolName(lisp.value(LINE_FUNCTION)).startsWith("indent-relative");
    }

    /** Indent the line as the major mode does. A mode with no rules for that copies the indentation of the line above. */
    @Command
    public Object indentAccordingToMode() {
        try (Restore restriction = buffers.saveRestriction()) {
            buffer().widen();
            if (!isRelative()) return lisp.funcall(lisp.value(LINE_FUNCTION));
            long above = buffer().lineStart(point(), -1);
            indentKeepingPlace(
                    lineStart() == pointMin() || isBlankToLineEnd(above) ? 0 : columnAt(skipForward(above, BLANKS)));
            return NIL;
        }
    }

    /** Indents the line. Point stays with its text, or goes to the text if it was in the indentation. */
    public void indentKeepingPlace(long column) {
        if (point() <= indentationEnd()) indentLineTo(column);
        else keepingPoint(() -> indentLineTo(column));
    }

    /** Make the line's indentation reach COLUMN, changing as little as possible, and leave point after it. */
    @Defun
    public void indentLineTo(long column) {
        goTo(indentationEnd());
        long now = column();
        if (now < column) {
            long tabWidth = Math.max(1, lisp.longValue("tab-width"));
            // Spaces give way to a tab when the indentation comes to pass a tab stop.
            if (column - now / tabWidth * tabWidth >= tabWidth) delete(skipBackward(point(), " "), point());
            indentTo(column);
        } else if (now > column) {
            forceToColumn(column);
            delete(point(), skipForward(point(), BLANKS));
        }
    }

    /** Return the column at which this line's text should start: `left-margin' plus the text property of that name. */
    @Defun
    public long currentLeftMargin() {
        long margin = lisp.longValue(LEFT_MARGIN);
        PropertyRuns properties = buffer().contents().properties();
        if (!properties.isPlain()
                && Plists.get(properties.plistAt(Math.min(point(), buffer().size()) - 1), lisp.intern(LEFT_MARGIN))
                        instanceof Long more) margin += more;
        return Math.max(0, margin);
    }

    /** Move to the left margin, COUNT - 1 lines down. With FORCE, indent a line that stops short of it. */
    @Command("p\np")
    public void moveToLeftMargin(@Opt(1) long count, boolean force) {
        forwardLine(count - 1);
        long margin = currentLeftMargin();
        if (margin == 0) return;
        goTo(skipForward(point(), BLANKS));
        if (column() < margin) {
            if (force) indentToLeftMargin();
        } else if ((force ? forceToColumn(margin) : moveToColumn(margin)) > margin) {
            goTo(point() - 1);
        }
    }

    /** Indent the line to the left margin. */
    @Defun
    public void indentToLeftMargin() {
        indentKeepingPlace(currentLeftMargin());
    }
}
