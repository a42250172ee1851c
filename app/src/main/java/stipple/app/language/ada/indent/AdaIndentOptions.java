package stipple.app.language.ada.indent;

import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;

/** The variables that steer indentation. */
@Feature("ada-mode")
final class AdaIndentOptions {
    /** How many columns the contents of a block are indented in Ada mode. */
    @Defvar(value = "3", safe = "integerp")
    static final String BLOCK = "ada-indent";
    /** How many columns the later lines of an Ada statement or declaration are indented. */
    @Defvar(value = "2", safe = "integerp")
    static final String BROKEN = "ada-broken-indent";
    /** How far "record" on a line of its own is from the start of its type or representation clause. */
    @Defvar(value = "3", safe = "integerp")
    static final String RECORD = "ada-indent-record-rel-type";
    /**
     * Where a function's "return" goes when it starts a line. Above 0, so many columns from "function". Otherwise that
     * far right of the parenthesis that opens the parameters, or by `ada-broken-indent' if there is none.
     */
    @Defvar(value = "0", safe = "integerp")
    static final String RETURN = "ada-indent-return";
    /** How far a label is from the statements around it. */
    @Defvar(value = "-4", safe = "integerp")
    static final String LABEL = "ada-label-indent";
    /** How far a "then", "loop", "do" or "is" that starts a line is from the start of its statement. */
    @Defvar(value = "0", safe = "integerp")
    static final String STATEMENT_END = "ada-stmt-end-indent";
    /** How far "when" is from its "case" or "exception". */
    @Defvar(value = "3", safe = "integerp")
    static final String WHEN = "ada-when-indent";
    /** Non-nil means that a line starting with "is separate" or "is abstract" is indented. */
    @Defvar(value = "t", safe = "booleanp")
    static final String IS_SEPARATE = "ada-indent-is-separate";
    /** Non-nil means that lines inside parentheses line up after the innermost open one. */
    @Defvar(value = "t", safe = "booleanp")
    static final String TO_PARENTHESIS = "ada-indent-to-open-paren";
    /** Non-nil means that RET in Ada mode also indents the line that it ends. */
    @Defvar(value = "t", safe = "booleanp")
    static final String AFTER_RETURN = "ada-indent-after-return";
    /** Non-nil means that comment lines are indented like Ada code; nil leaves them where they are. */
    @Defvar(value = "t", safe = "booleanp")
    static final String COMMENTS = "ada-indent-comment-as-code";

    private AdaIndentOptions() {}
}
