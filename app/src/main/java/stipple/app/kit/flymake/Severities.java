package stipple.app.kit.flymake;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;

import stipple.core.declare.Defface;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** How grave each type of diagnostic is, and how it looks. A type's own properties come before those of its `flymake-category'. */
@Feature("flymake")
final class Severities {
    static final long NOTE = 1;
    static final long WARNING = 2;
    static final long ERROR = 3;

    /** The face of text with an error. */
    @Defface("((t :inherit error :underline t))")
    static final String ERROR_FACE = "flymake-error";

    /** The face of text with a warning. */
    @Defface("((t :inherit warning :underline t))")
    static final String WARNING_FACE = "flymake-warning";

    /** The face of text with a note. */
    @Defface("((t :underline t))")
    static final String NOTE_FACE = "flymake-note";

    private final Lisp lisp;

    Severities(Lisp lisp) {
        this.lisp = lisp;
    }

    Object property(Object type, String name) {
        if (!(type instanceof Symbol symbol)) return NIL;
        Object own = lisp.get(symbol, name);
        return own == NIL && lisp.get(symbol, "flymake-category") instanceof Symbol category
                ? lisp.get(category, name)
                : own;
    }

    /** A type of which nothing is known is an error. */
    long of(Object type) {
        if (property(type, "severity") instanceof Long given) return given;
        Object category = property(type, "flymake-category");
        return switch (symbolName(category == NIL ? type : category)) {
            case ":note", ":debug", "flymake-note" -> NOTE;
            case ":warning", "flymake-warning" -> WARNING;
            default -> ERROR;
        };
    }

    /** One of {@link #NOTE}, {@link #WARNING} and {@link #ERROR}. */
    long rank(Object type) {
        return Math.max(NOTE, Math.min(ERROR, of(type)));
    }

    String name(Object type) {
        return property(type, "flymake-type-name") instanceof LispString own
                ? own.toString()
                : choose(type, "note", "warning", "error");
    }

    Object textFace(Object type) {
        Object own = property(type, "face");
        return own != NIL ? own : lisp.intern(choose(type, NOTE_FACE, WARNING_FACE, ERROR_FACE));
    }

    /** Text in the face that stands for the type in margins, lists and the mode line. */
    LispString painted(String text, Object type) {
        Object own = property(type, "mode-line-face");
        return propertize(
                lisp,
                text,
                lisp.intern("face"),
                own != NIL ? own : lisp.intern(choose(type, "success", "warning", "error")));
    }

    String choose(Object type, String note, String warning, String error) {
        return rank(type) == NOTE ? note : rank(type) == WARNING ? warning : error;
    }
}
