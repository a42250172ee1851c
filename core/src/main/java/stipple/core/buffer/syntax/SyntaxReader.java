package stipple.core.buffer.syntax;

import static stipple.core.lisp.value.Values.NIL;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.regex.SyntaxClass;

/** The syntax of a buffer's characters, by its table and its text properties. It is good until the buffer changes. */
public final class SyntaxReader extends TableSyntax {
    private final Buffer buffer;
    /** Null if properties are not looked up. */
    private final @Nullable SyntaxTables propertySource;

    private @Nullable Run run;

    /** A stretch of text with one value of the syntax-table property. */
    record Run(long start, long end, Object override) {}

    SyntaxReader(
            Lisp lisp,
            Buffer buffer,
            CharTable table,
            int[] asciiCodes,
            Lazy<Categories> categories,
            @Nullable SyntaxTables propertySource) {
        super(lisp, table, asciiCodes, categories);
        this.buffer = buffer;
        this.propertySource = propertySource;
    }

    public Buffer buffer() {
        return buffer;
    }

    /** The {@link SyntaxCode} of the character after the position; whitespace outside the narrowing. */
    public int codeAt(long position) {
        int c = buffer.charAfter(position);
        return c < 0 ? SyntaxClass.WHITESPACE : codeAt(position, c);
    }

    /** The {@link SyntaxClass} of the character after the position. */
    public int classAt(long position) {
        return SyntaxCode.classOf(codeAt(position));
    }

    /** Whether an odd number of escapes stands before the position. */
    public boolean isQuoted(long position) {
        long at = position;
        while (SyntaxClass.isQuoting(classAt(at - 1))) at--;
        return (position - at) % 2 == 1;
    }

    @Override
    public int syntaxAt(long index, int c) {
        return SyntaxCode.classOf(codeAt(index + 1, c));
    }

    @Override
    public long pointIndex() {
        return buffer.point() - 1;
    }

    boolean looksUpProperties() {
        return propertySource != null;
    }

    Object entryAt(long position) {
        Object property = overrideAt(position);
        if (property instanceof Cons) return property;
        return (property instanceof CharTable other ? other : table).get(buffer.charAfter(position));
    }

    private int codeAt(long position, int c) {
        if ((position & 0xFFFF) == 0) poll();
        return overrideAt(position) == NIL ? codeOf(c) : SyntaxCode.of(entryAt(position));
    }

    private Object overrideAt(long position) {
        if (propertySource == null) return NIL;
        if (run == null || position < run.start || position >= run.end)
            run = propertySource.propertyRun(buffer, position);
        return run.override;
    }
}
