package stipple.core.display;

import stipple.core.declare.Defface;

/** The faces that major modes give to the parts of a program. */
final class SyntaxFaces {
    /** Built-in names. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-60\")"
            + " (((min-colors 88)) :foreground \"color-152\")" + " (t :foreground \"blue\" :weight bold))")
    static final String FONT_LOCK_BUILTIN_FACE = "font-lock-builtin-face";

    /** Comments. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-124\")"
            + " (((min-colors 88)) :foreground \"color-173\")" + " (((class color)) :foreground \"red\")"
            + " (t :slant italic))")
    static final String FONT_LOCK_COMMENT_FACE = "font-lock-comment-face";

    /** The characters that start and end comments. */
    @Defface("((t :inherit font-lock-comment-face))")
    static final String FONT_LOCK_COMMENT_DELIMITER_FACE = "font-lock-comment-delimiter-face";

    /** Constants and labels. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-30\")"
            + " (((min-colors 88)) :foreground \"color-122\")" + " (t :foreground \"magenta\"))")
    static final String FONT_LOCK_CONSTANT_FACE = "font-lock-constant-face";

    /** Documentation within code. */
    @Defface("((t :inherit font-lock-string-face))")
    static final String FONT_LOCK_DOC_FACE = "font-lock-doc-face";

    /** Markup within documentation. */
    @Defface("((t :inherit font-lock-constant-face))")
    static final String FONT_LOCK_DOC_MARKUP_FACE = "font-lock-doc-markup-face";

    /** The names of functions where they are defined. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-21\")"
            + " (((min-colors 88)) :foreground \"color-117\")" + " (t :foreground \"blue\" :weight bold))")
    static final String FONT_LOCK_FUNCTION_NAME_FACE = "font-lock-function-name-face";

    /** Keywords. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-129\")"
            + " (((min-colors 88)) :foreground \"color-51\")"
            + " (((background light)) :foreground \"magenta\") (t :foreground \"cyan\" :weight bold))")
    static final String FONT_LOCK_KEYWORD_FACE = "font-lock-keyword-face";

    /** Signs of negation. */
    @Defface("((t nil))")
    static final String FONT_LOCK_NEGATION_CHAR_FACE = "font-lock-negation-char-face";

    /** Preprocessor directives. */
    @Defface("((t :inherit font-lock-builtin-face))")
    static final String FONT_LOCK_PREPROCESSOR_FACE = "font-lock-preprocessor-face";

    /** Strings. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-89\")"
            + " (((min-colors 88)) :foreground \"color-216\")" + " (t :foreground \"green\"))")
    static final String FONT_LOCK_STRING_FACE = "font-lock-string-face";

    /** The names of types. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-28\")"
            + " (((min-colors 88)) :foreground \"color-120\")" + " (t :foreground \"green\"))")
    static final String FONT_LOCK_TYPE_FACE = "font-lock-type-face";

    /** The names of variables where they are defined. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-130\")"
            + " (((min-colors 88)) :foreground \"color-222\")" + " (((background dark)) :foreground \"yellow\"))")
    static final String FONT_LOCK_VARIABLE_NAME_FACE = "font-lock-variable-name-face";

    /** Code that needs attention. */
    @Defface("((t :inherit error))")
    static final String FONT_LOCK_WARNING_FACE = "font-lock-warning-face";

    /** The backslashes of groups in a regexp. */
    @Defface("((t :inherit bold))")
    static final String FONT_LOCK_REGEXP_GROUPING_BACKSLASH = "font-lock-regexp-grouping-backslash";

    /** The brackets and bars of groups in a regexp. */
    @Defface("((t :inherit bold))")
    static final String FONT_LOCK_REGEXP_GROUPING_CONSTRUCT = "font-lock-regexp-grouping-construct";

    private SyntaxFaces() {}
}
