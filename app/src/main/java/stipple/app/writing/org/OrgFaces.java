package stipple.app.writing.org;

import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;

/** Org's faces. */
@Feature("org-faces")
@Provides
final class OrgFaces {
    /** Faces for particular TODO keywords, as (KEYWORD . FACE), where FACE may be the name of a colour. */
    @Defvar
    static final String KEYWORD_FACES = "org-todo-keyword-faces";

    /** Non-nil hides the marks around emphasized text. */
    @Defvar
    static final String HIDE_MARKERS = "org-hide-emphasis-markers";

    /** Non-nil shows only the last star of a heading. */
    @Defvar
    static final String HIDE_STARS = "org-hide-leading-stars";

    /** Headings of level 1. */
    @Defface("((t :inherit outline-1))")
    static final String LEVEL_1 = "org-level-1";

    /** Headings of level 2. */
    @Defface("((t :inherit outline-2))")
    static final String LEVEL_2 = "org-level-2";

    /** Headings of level 3. */
    @Defface("((t :inherit outline-3))")
    static final String LEVEL_3 = "org-level-3";

    /** Headings of level 4. */
    @Defface("((t :inherit outline-4))")
    static final String LEVEL_4 = "org-level-4";

    /** Headings of level 5. */
    @Defface("((t :inherit outline-5))")
    static final String LEVEL_5 = "org-level-5";

    /** Headings of level 6. */
    @Defface("((t :inherit outline-6))")
    static final String LEVEL_6 = "org-level-6";

    /** Headings of level 7. */
    @Defface("((t :inherit outline-7))")
    static final String LEVEL_7 = "org-level-7";

    /** Headings of level 8. */
    @Defface("((t :inherit outline-8))")
    static final String LEVEL_8 = "org-level-8";

    /** Keywords of what is still to do. */
    @Defface("((t :foreground \"red\" :weight bold))")
    static final String TODO = "org-todo";

    /** Keywords of what is done. */
    @Defface("((t :foreground \"green\" :weight bold))")
    static final String DONE = "org-done";

    /** Priority cookies. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String PRIORITY = "org-priority";

    /** Tags. */
    @Defface("((t :weight bold))")
    static final String TAG = "org-tag";

    /** Timestamps. */
    @Defface("((t :inherit font-lock-constant-face :underline t))")
    static final String DATE = "org-date";

    /** Links. */
    @Defface("((t :inherit link))")
    static final String LINK = "org-link";

    /** References to footnotes. */
    @Defface("((t :inherit org-date))")
    static final String FOOTNOTE = "org-footnote";

    /** The targets of links. */
    @Defface("((t :underline t))")
    static final String TARGET = "org-target";

    /** Macros. */
    @Defface("((t :inherit font-lock-builtin-face))")
    static final String MACRO = "org-macro";

    /** Code. */
    @Defface("((t :inherit shadow))")
    static final String CODE = "org-code";

    /** Verbatim text. */
    @Defface("((t :inherit shadow))")
    static final String VERBATIM = "org-verbatim";

    /** Text that is struck through. */
    @Defface("((t :strike-through t))")
    static final String STRIKE_THROUGH = "org-strike-through";

    /** Tables. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String TABLE = "org-table";

    /** Formulas. */
    @Defface("((t :inherit font-lock-variable-name-face))")
    static final String FORMULA = "org-formula";

    /** The contents of blocks. */
    @Defface("((t :inherit shadow))")
    static final String BLOCK = "org-block";

    /** The first line of a block. */
    @Defface("((t :inherit org-meta-line))")
    static final String BLOCK_BEGIN_LINE = "org-block-begin-line";

    /** The last line of a block. */
    @Defface("((t :inherit org-block-begin-line))")
    static final String BLOCK_END_LINE = "org-block-end-line";

    /** Lines that start with #+. */
    @Defface("((t :inherit font-lock-comment-face))")
    static final String META_LINE = "org-meta-line";

    /** The title. */
    @Defface("((t :inherit org-document-info :weight bold))")
    static final String DOCUMENT_TITLE = "org-document-title";

    /** The author and date. */
    @Defface("((t :inherit font-lock-type-face))")
    static final String DOCUMENT_INFO = "org-document-info";

    /** The keywords before those. */
    @Defface("((t :inherit shadow))")
    static final String DOCUMENT_INFO_KEYWORD = "org-document-info-keyword";

    /** The ends of drawers. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String DRAWER = "org-drawer";

    /** The names of properties and planned dates. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String SPECIAL_KEYWORD = "org-special-keyword";

    /** Checkboxes. */
    @Defface("((t :inherit bold))")
    static final String CHECKBOX = "org-checkbox";

    /** The terms of description lists. */
    @Defface("((t :weight bold))")
    static final String LIST_DT = "org-list-dt";

    /** Archived headings. */
    @Defface("((t :inherit shadow))")
    static final String ARCHIVED = "org-archived";

    /** What is due. */
    @Defface("((t :inherit font-lock-warning-face))")
    static final String WARNING = "org-warning";

    private OrgFaces() {}
}
