package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toChar;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.text.CharWidth;

/** Measuring and cutting strings by columns. */
final class StringWidths {
    /** What marks the place where `truncate-string-to-width' cut a string, or nil for an ellipsis. */
    @Defvar
    static final String ELLIPSIS = "truncate-string-ellipsis";

    private final Lisp lisp;

    StringWidths(Lisp lisp) {
        this.lisp = lisp;
    }

    public long of(LispString string) {
        long width = 0;
        for (int i = 0; i < string.length(); i++) width += of(string.get(i));
        return width;
    }

    private int of(int c) {
        return c == '\t'
                        && lisp.isTrue("tab-width")
                        && lisp.value("tab-width") instanceof Long tab
                        && tab > 0
                        && tab <= 1000
                ? tab.intValue()
                : CharWidth.of(c);
    }
    /** How many of the string's first characters fit in the columns. */
    int fittingLength(LispString string, long columns) {
        long width = 0;
        for (int i = 0; i < string.length(); i++) {
            width += of(string.get(i));
            if (width > columns) return i;
        }
        return string.length();
    }
    /** Return the number of columns that CHARACTER takes. */
    @Defun
    long charWidth(Object character) {
        return of(toChar(character));
    }
    /** Return the number of columns that STRING takes, or its part from index FROM up to TO. */
    @Defun
    long stringWidth(LispString string, @Opt Object from, Object to) {
        return of(StringFunctions.substringNoProperties(string, from, to));
    }
    /**
     * Return the part of STRING from START-COLUMN up to END-COLUMN.
     * The character PADDING fills the columns that no whole character covers. ELLIPSIS, a string or t, replaces the end of a string that is cut.
     */
    @Feature("mule-util")
    @Provides
    @Defun
    LispString truncateStringToWidth(
            LispString string, long endColumn, @Opt long startColumn, @Nullable Integer padding, Object ellipsis) {
        int from = 0;
        long column = 0;
        while (column < startColumn && from < string.length()) column += of(string.get(from++));
        if (column < startColumn) return fill(padding, endColumn);
        LispString mark = ellipsis instanceof LispString given
                ? given
                : LispString.of(ellipsis == NIL ? "" : StringWidths_Calls.truncateStringEllipsis(lisp));
        long width = of(string);
        if (width <= endColumn || width <= of(mark)) mark = LispString.of("");
        LispString rest = string.substring(from, string.length());
        long room = endColumn - of(mark) - column;
        LispString kept = rest.substring(0, room <= 0 ? 0 : fittingLength(rest, room));
        return LispString.concat(fill(padding, column - startColumn), kept, fill(padding, room - of(kept)), mark);
    }
    /** Return the text that marks where a string was cut. */
    @Feature("mule-util")
    @Defun
    String truncateStringEllipsis() {
        return lisp.value(ELLIPSIS) instanceof LispString mark ? mark.toString() : "…";
    }

    private static LispString fill(@Nullable Integer padding, long columns) {
        return padding == null
                ? LispString.of("")
                : StringFunctions.makeString(Math.max(0, columns), (long) padding, false);
    }
}
