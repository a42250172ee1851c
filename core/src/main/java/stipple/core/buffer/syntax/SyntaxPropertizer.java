package stipple.core.buffer.syntax;

import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MatchData;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;

/** Has a mode put its syntax-table properties on text just before that text's syntax is needed. */
@Feature("syntax")
public final class SyntaxPropertizer {
    /** A function that puts `syntax-table' properties on the text between its two arguments, or nil. */
    @Defvar
    public static final String FUNCTION = "syntax-propertize-function";
    /** Functions that may widen a range to be propertized: each takes its ends, and returns (START . END) or nil. */
    @Defvar
    static final String EXTENDERS = "syntax-propertize-extend-region-functions";
    /** The position up to which `syntax-table' properties are right. */
    @Defvar(value = "-1", local = true)
    static final String DONE = "syntax-propertize--done";
    /** How many characters are propertized at a time, at least. */
    @Defvar("500")
    static final String CHUNK_SIZE = "syntax-propertize-chunk-size";

    /** A range is made whole lines, unless they are longer than this. */
    private static final int LONGEST_LINE = 10_000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final EditPath editPath;
    private final MatchData matchData;
    private final Hooks hooks;

    SyntaxPropertizer(Lisp lisp, Buffers buffers, EditPath editPath, MatchData matchData, Hooks hooks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.editPath = editPath;
        this.matchData = matchData;
        this.hooks = hooks;
    }

    /** Make sure that the `syntax-table' properties are right up to POSITION. */
    @Defun
    public void syntaxPropertize(long position) {
        ensure(buffers.current(), position);
    }

    /** Returns the position up to which the properties are now right. */
    long ensure(Buffer buffer, long position) {
        if (!buffer.isTrue(FUNCTION)) return Long.MAX_VALUE;
        ParseCache.of(buffer).approach(position, toLong(buffer.value(DONE)));
        if (toLong(buffer.value(DONE)) < Math.min(position, buffer.end())) propertize(buffer, position);
        return Math.max(position, toLong(buffer.value(DONE)));
    }

    private void propertize(Buffer buffer, long position) {
        buffer.setLocal(SyntaxTables.LOOKUP_PROPERTIES, T);
        long done = buffer.clamp(toLong(buffer.value(DONE)));
        long wanted = buffer.clamp(Math.max(position, done + lisp.longValue(CHUNK_SIZE)));
        long start = Math.max(buffer.lineStart(done), done - LONGEST_LINE);
        long end = Math.min(buffer.lineStart(wanted, 1), wanted + LONGEST_LINE);
        try (Restore current = buffers.select(buffer);
                Restore point = buffers.saveExcursion();
                Restore silent = editPath.silently(buffer);
                Restore match = matchData.preserve()) {
            buffer.setLocal(DONE, Long.MAX_VALUE);
            try {
                for (Object extender : hooks.functions(lisp.intern(EXTENDERS))) {
                    if (lisp.funcall(extender, start, end) instanceof Cons range) {
                        start = buffer.clamp(Math.min(start, toLong(range.car)));
                        end = buffer.clamp(Math.max(end, toLong(range.cdr)));
                    }
                }
                buffer.changeProperties(
                        start,
                        end,
                        plist -> Plists.without(
                                Plists.without(plist, lisp.intern("syntax-table")), lisp.intern("syntax-multiline")));
                lisp.funcall(buffer.value(FUNCTION), start, end);
            } finally {
                buffer.setLocal(DONE, end);
            }
        }
    }
}
