package stipple.core.buffer.caret;

import static stipple.core.lisp.value.Values.T;

import stipple.core.buffer.primitives.Columns;
import stipple.core.buffer.primitives.Columns_Calls;
import stipple.core.lisp.runtime.Lisp;

/** The columns of point's line. */
public final class LineColumns {
    private final Lisp lisp;
    private final Caret caret;
    private final Columns columns;

    LineColumns(Lisp lisp, Caret caret, Columns columns) {
        this.lisp = lisp;
        this.caret = caret;
        this.columns = columns;
    }

    public long column() {
        return columnAt(caret.point());
    }

    public long columnAt(long position) {
        return columns.columnAt(caret.buffer(), position);
    }

    public long indentation() {
        return columnAt(caret.indentationEnd());
    }

    /** Returns the column reached. */
    public long moveToColumn(long column) {
        return Columns_Calls.moveToColumn(lisp, Math.max(0, column));
    }

    /** Reaches the column by splitting a tab or lengthening the line, if need be. */
    public long forceToColumn(long column) {
        return Columns_Calls.moveToColumn(lisp, Math.max(0, column), T);
    }

    public void indentTo(long column) {
        Columns_Calls.indentTo(lisp, column);
    }
}
