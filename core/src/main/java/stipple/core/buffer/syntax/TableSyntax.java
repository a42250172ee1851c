package stipple.core.buffer.syntax;

import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.regex.RegexContext;

/** The syntax of characters by a table alone. */
class TableSyntax implements RegexContext {
    final Lisp lisp;
    final CharTable table;
    private final int[] asciiCodes;
    private final Lazy<Categories> categories;

    TableSyntax(Lisp lisp, CharTable table, int[] asciiCodes, Lazy<Categories> categories) {
        this.lisp = lisp;
        this.table = table;
        this.asciiCodes = asciiCodes;
        this.categories = categories;
    }

    final int codeOf(int c) {
        return c < asciiCodes.length ? asciiCodes[c] : SyntaxCode.of(table.get(c));
    }

    @Override
    public int syntaxAt(long index, int c) {
        return SyntaxCode.classOf(codeOf(c));
    }

    @Override
    public final boolean hasCategory(int c, int category) {
        return categories.get().has(c, category);
    }

    @Override
    public final boolean separatesWords(int before, int after) {
        return (before > 0xFF || after > 0xFF) && Scripts.separateWords(before, after);
    }

    @Override
    public long pointIndex() {
        return -1;
    }

    @Override
    public final void poll() {
        lisp.pollQuit();
    }
}
