package stipple.core.mode.fontlock;

import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** The standard faces of highlighted code. */
public enum SyntaxFace {
    BUILTIN("builtin"),
    COMMENT("comment"),
    COMMENT_DELIMITER("comment-delimiter"),
    CONSTANT("constant"),
    DOC("doc"),
    FUNCTION("function-name"),
    KEYWORD("keyword"),
    NEGATION("negation-char"),
    PREPROCESSOR("preprocessor"),
    STRING("string"),
    TYPE("type"),
    VARIABLE("variable-name"),
    WARNING("warning");

    private final String stem;

    SyntaxFace(String stem) {
        this.stem = stem;
    }

    /** The face's name in Lisp. */
    @Override
    public String toString() {
        return "font-lock-".concat(stem).concat("-face");
    }

    public Symbol in(Lisp lisp) {
        return lisp.intern(toString());
    }
}
