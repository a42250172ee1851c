package stipple.core.mode.fontlock;

import stipple.core.declare.Defvar;

/** The variables that say what font-lock highlights. */
public final class FontLockOptions {
    /**
     * How the major mode is highlighted, as (KEYWORDS KEYWORDS-ONLY CASE-FOLD SYNTAX-ALIST (VARIABLE . VALUE)...).
     * KEYWORDS is a value for `font-lock-keywords', a variable or function that gives one, or a list of those by level.
     */
    @Defvar(local = true)
    public static final String DEFAULTS = "font-lock-defaults";

    /**
     * What to highlight. An element is MATCHER, (MATCHER . GROUP), (MATCHER . FACE), (MATCHER . HIGHLIGHT),
     * (MATCHER HIGHLIGHT...) or (eval . FORM). MATCHER is a regexp, or a function that searches up to a limit.
     * HIGHLIGHT is (GROUP FACE OVERRIDE LAXMATCH), or (MATCHER BEFORE-FORM AFTER-FORM HIGHLIGHT...) for a search
     * through the rest of the line. FACE is evaluated. OVERRIDE is nil, t, `keep', `prepend' or `append'.
     */
    @Defvar(local = true)
    static final String KEYWORDS = "font-lock-keywords";

    /** Keywords added for particular major modes, as (MODE (KEYWORDS . HOW)...). */
    @Defvar
    static final String ADDED = "font-lock-keywords-alist";

    /** Keywords removed for particular major modes, as (MODE KEYWORD...). */
    @Defvar
    static final String REMOVED = "font-lock-removed-keywords-alist";

    /** Non-nil leaves strings and comments as they are. */
    @Defvar(local = true)
    static final String KEYWORDS_ONLY = "font-lock-keywords-only";

    /** Non-nil makes the keywords match in either case. */
    @Defvar(local = true)
    static final String CASE_FOLD = "font-lock-keywords-case-fold-search";

    /** The syntax table to highlight with, or nil for the buffer's. */
    @Defvar(local = true)
    static final String SYNTAX_TABLE = "font-lock-syntax-table";

    /** A function from the parse state inside a string or comment to its face, or nil for the usual faces. */
    @Defvar
    public static final String SYNTACTIC_FACE = "font-lock-syntactic-face-function";

    /** Non-nil makes a match that spans lines be highlighted again as a whole. */
    @Defvar(local = true)
    static final String MULTILINE = "font-lock-multiline";

    /** The text properties besides `face' that the keywords set, and that are cleared along with it. */
    @Defvar
    static final String MANAGED = "font-lock-extra-managed-props";

    /** Functions that may move `font-lock-beg' and `font-lock-end' outward. Each returns non-nil if it did. */
    @Defvar
    static final String EXTENDERS = "font-lock-extend-region-functions";

    /** The start of the text about to be highlighted, for `font-lock-extend-region-functions'. */
    @Defvar
    static final String START = "font-lock-beg";

    /** The end of the text about to be highlighted, for `font-lock-extend-region-functions'. */
    @Defvar
    static final String END = "font-lock-end";

    /** The function that highlights the text between two positions. */
    @Defvar("font-lock-default-fontify-region")
    static final String REGION_FUNCTION = "font-lock-fontify-region-function";

    /** Which level of a mode's keywords to use: t for the last, nil for the first, or a number. */
    @Defvar("t")
    static final String LEVEL = "font-lock-maximum-decoration";

    /** Non-nil once `font-lock-defaults' has been carried out in the buffer. */
    @Defvar(local = true)
    static final String IS_SET = "font-lock-set-defaults";

    /** The major modes in which `global-font-lock-mode' highlights: t for all, a list of them, or (not MODE...). */
    @Defvar("t")
    static final String GLOBAL_MODES = "font-lock-global-modes";

    /** Nil has the whole buffer highlighted as soon as `font-lock-mode' starts, and not as it comes into view. */
    @Defvar("jit-lock-mode")
    static final String SUPPORT_MODE = "font-lock-support-mode";

    /** Non-nil keeps the buffer narrowed while it is highlighted. */
    @Defvar
    static final String DONT_WIDEN = "font-lock-dont-widen";

    /** A function of the arguments of `after-change-functions' that returns (START . END) to highlight again, or nil. */
    @Defvar(local = true)
    static final String AFTER_CHANGE = "font-lock-extend-after-change-region-function";

    /** The face for built-in names. */
    @Defvar("font-lock-builtin-face")
    static final String BUILTIN = "font-lock-builtin-face";
    /** The face for comments. */
    @Defvar("font-lock-comment-face")
    static final String COMMENT = "font-lock-comment-face";
    /** The face for what opens and closes a comment. */
    @Defvar("font-lock-comment-delimiter-face")
    static final String DELIMITER = "font-lock-comment-delimiter-face";
    /** The face for constants and labels. */
    @Defvar("font-lock-constant-face")
    static final String CONSTANT = "font-lock-constant-face";
    /** The face for documentation. */
    @Defvar("font-lock-doc-face")
    static final String DOC = "font-lock-doc-face";
    /** The face for markup in documentation. */
    @Defvar("font-lock-doc-markup-face")
    static final String DOC_MARKUP = "font-lock-doc-markup-face";
    /** The face for the names of functions. */
    @Defvar("font-lock-function-name-face")
    static final String FUNCTION = "font-lock-function-name-face";
    /** The face for keywords. */
    @Defvar("font-lock-keyword-face")
    static final String KEYWORD = "font-lock-keyword-face";
    /** The face for a negation that is easy to miss. */
    @Defvar("font-lock-negation-char-face")
    static final String NEGATION = "font-lock-negation-char-face";
    /** The face for preprocessor directives. */
    @Defvar("font-lock-preprocessor-face")
    static final String PREPROCESSOR = "font-lock-preprocessor-face";
    /** The face for strings. */
    @Defvar("font-lock-string-face")
    static final String STRING = "font-lock-string-face";
    /** The face for the names of types. */
    @Defvar("font-lock-type-face")
    static final String TYPE = "font-lock-type-face";
    /** The face for the names of variables. */
    @Defvar("font-lock-variable-name-face")
    static final String VARIABLE = "font-lock-variable-name-face";
    /** The face for what needs attention. */
    @Defvar("font-lock-warning-face")
    static final String WARNING = "font-lock-warning-face";

    private FontLockOptions() {}
}
