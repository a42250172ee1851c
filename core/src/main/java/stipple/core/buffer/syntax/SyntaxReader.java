package stipple.core.buffer.syntax;

import static stipple.core.lisp.value.Values.NIL;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.regex.SyntaxClass;

/** The syntax of a buffer's characters, by its table and its text properties. It is good until the buffer changes. */
public final class SyntaxReader extends TableSyntax {
    private final Buffer buffer;
    private final boolean looksUpProperties;
    /** From here to {@link #runEnd}, the syntax-table property is {@link #override}. */
    private long runStart;

    private long runEnd;
    private Object override = NIL;

    SyntaxReader(Lisp lisp, Buffer buffer, CharTable table, int[] asciiCodes, boolean looksUpProperties) {
        super(lisp, table, asciiCodes);
        this.buffer = buffer;
        this.looksUpProperties = looksUpProperties;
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
        return looksUpProperties;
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
        if (looksUpProperties && (position < runStart || position >= runEnd)) {
            long ready = lisp.service(SyntaxPropertizer.class).ensure(buffer, position + 1);
            PropertyRuns.Run run = buffer.contents().properties().runAt(position - 1);
            runStart = run.start() + 1;
            runEnd = Math.min(ready, run.end() + 1);
            override = lisp.service(CharProperties.class).fromPlist(run.plist(), lisp.intern("syntax-table"));
        }
        return override;
    }
}
