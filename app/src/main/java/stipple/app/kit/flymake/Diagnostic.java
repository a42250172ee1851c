package stipple.app.kit.flymake;

import static stipple.core.lisp.value.Values.NIL;

import stipple.core.buffer.Overlay;
import stipple.core.declare.LispType;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.LispString;

/** Something that a back end says of a stretch of a buffer, or of a line and column of a file. */
@LispType("flymake--diag-p")
public final class Diagnostic implements LispObject {
    /** A buffer, or the name of a file as a Lisp string. */
    final Object locus;
    /** Each a position, or (LINE . COLUMN). */
    final Object start;

    final Object end;
    final Object type;
    final LispString text;
    final Object data;
    final Object overlayProperties;
    /** Follows the edits, once the diagnostic is shown. */
    final Overlay overlay = new Overlay(true, false);

    Object backEnd = NIL;

    Diagnostic(
            Object locus,
            Object start,
            Object end,
            Object type,
            LispString text,
            Object data,
            Object overlayProperties) {
        this.locus = locus;
        this.start = start;
        this.end = end;
        this.type = type;
        this.text = text;
        this.data = data;
        this.overlayProperties = overlayProperties;
    }

    String firstLine() {
        return text.toString().lines().findFirst().orElse("");
    }

    @Override
    public String typeName() {
        return "flymake--diag";
    }

    @Override
    public String describe() {
        return "diagnostic " + firstLine();
    }
}
