package stipple.core.edit.transform;

import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.memq;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.primitives.Columns;
import stipple.core.lisp.runtime.Lisp;

/**
 * What `whitespace-style' finds wrong with a run of spaces and tabs.
 *
 * @param tabs whether the run should be made of tabs, as far as it can
 */
public record BlankFault(String style, boolean tabs) {
    /** Null if the run is in order. */
    public static @Nullable BlankFault find(Lisp lisp, Buffer buffer, long start, long end) {
        String run = buffer.text(start, end);
        String wide = repeat(" ", Columns.tabWidth(buffer));
        BlankFault fault = run.contains(" \t") ? asked(lisp, "space-before-tab") : null;
        if (fault == null && run.contains("\t" + wide)) fault = asked(lisp, "space-after-tab");
        if (fault != null || start != buffer.lineStart(start)) return fault;
        fault = asked(lisp, "indentation");
        return fault != null && run.contains(fault.tabs ? wide : "\t") ? fault : null;
    }

    static boolean isAsked(Lisp lisp, String style) {
        return memq(lisp.intern(style), lisp.value("whitespace-style")) != NIL;
    }

    private static @Nullable BlankFault asked(Lisp lisp, String style) {
        if (isAsked(lisp, style)) return new BlankFault(style, lisp.isTrue(Columns.USE_TABS));
        boolean tabs = isAsked(lisp, style + "::tab");
        return tabs || isAsked(lisp, style + "::space") ? new BlankFault(style, tabs) : null;
    }
}
