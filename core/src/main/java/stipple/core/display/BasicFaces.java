package stipple.core.display;

import stipple.core.declare.Defface;

/** The faces that all features share. They use palette colours and few attributes, which cost the fewest bytes. */
final class BasicFaces {
    /** The face under all others. */
    @Defface("((t nil))")
    static final String DEFAULT = "default";

    /** Bold text. */
    @Defface("((t :weight bold))")
    static final String BOLD = "bold";

    /** Slanted text. */
    @Defface("((t :slant italic))")
    static final String ITALIC = "italic";

    /** Bold and slanted text. */
    @Defface("((t :weight bold :slant italic))")
    static final String BOLD_ITALIC = "bold-italic";

    /** Underlined text. */
    @Defface("((t :underline t))")
    static final String UNDERLINE = "underline";

    /** Text in which columns line up, as all does on a terminal. */
    @Defface("((t nil))")
    static final String FIXED_PITCH = "fixed-pitch";

    /** Running text, which a terminal shows like any other. */
    @Defface("((t nil))")
    static final String VARIABLE_PITCH = "variable-pitch";

    /** Text of little importance. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-243\")"
            + " (((min-colors 88)) :foreground \"color-246\")" + " (t :weight light))")
    static final String SHADOW = "shadow";

    /** Links. */
    @Defface("((default :underline t)" + " (((min-colors 88) (background light)) :foreground \"color-26\")"
            + " (((min-colors 88)) :foreground \"color-81\")" + " (t :foreground \"cyan\"))")
    static final String LINK = "link";

    /** Links that have been followed. */
    @Defface("((t :inherit link :foreground \"magenta\"))")
    static final String LINK_VISITED = "link-visited";

    /** Buttons. */
    @Defface("((t :inherit link))")
    static final String BUTTON = "button";

    /** Text that is picked out. */
    @Defface("((((min-colors 88) (background light)) :background \"color-157\")"
            + " (((min-colors 88)) :background \"color-22\")"
            + " (((class color)) :foreground \"black\" :background \"green\")" + " (t :inverse-video t))")
    static final String HIGHLIGHT = "highlight";

    /** The active region. */
    @Defface("((default :extend t)" + " (((min-colors 88) (background light)) :background \"color-153\")"
            + " (((min-colors 88)) :background \"color-24\")"
            + " (((class color)) :foreground \"white\" :background \"blue\")" + " (t :inverse-video t))")
    static final String REGION = "region";

    /** A second stretch of selected text. */
    @Defface("((default :extend t)" + " (((min-colors 88) (background light)) :background \"color-229\")"
            + " (((min-colors 88)) :background \"color-60\")"
            + " (((class color)) :foreground \"black\" :background \"cyan\")" + " (t :inverse-video t))")
    static final String SECONDARY_SELECTION = "secondary-selection";

    /** Text that a search has matched. */
    @Defface("((((min-colors 88) (background light)) :background \"color-228\")"
            + " (((min-colors 88)) :background \"color-25\")"
            + " (((class color)) :foreground \"black\" :background \"yellow\")" + " (t :inverse-video t))")
    static final String MATCH = "match";

    /** The current match of a search. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-231\" :background \"color-163\")"
            + " (((min-colors 88)) :foreground \"color-52\" :background \"color-211\")"
            + " (((class color)) :foreground \"white\" :background \"magenta\")" + " (t :inverse-video t))")
    static final String ISEARCH = "isearch";

    /** The other matches of a search. */
    @Defface("((((min-colors 88) (background light)) :background \"color-159\")"
            + " (((min-colors 88)) :background \"color-66\")"
            + " (((class color)) :foreground \"black\" :background \"cyan\")" + " (t :underline t))")
    static final String LAZY_HIGHLIGHT = "lazy-highlight";

    /** Blanks at the end of a line. */
    @Defface("((((class color)) :background \"red\") (t :inverse-video t))")
    static final String TRAILING_WHITESPACE = "trailing-whitespace";

    /** The escapes that stand for control characters and raw bytes. */
    @Defface("((((min-colors 88) (background light)) :foreground \"color-124\")"
            + " (((min-colors 88)) :foreground \"cyan\")" + " (t :foreground \"cyan\"))")
    static final String ESCAPE_GLYPH = "escape-glyph";

    /** A no-break space. */
    @Defface("((t :inherit escape-glyph :underline t))")
    static final String NOBREAK_SPACE = "nobreak-space";

    /** A soft hyphen. */
    @Defface("((t :inherit escape-glyph))")
    static final String NOBREAK_HYPHEN = "nobreak-hyphen";

    /** Errors. */
    @Defface("((default :weight bold)" + " (((min-colors 88) (background light)) :foreground \"color-160\")"
            + " (((min-colors 88)) :foreground \"color-210\")" + " (t :foreground \"red\"))")
    static final String ERROR = "error";

    /** Warnings. */
    @Defface("((default :weight bold)" + " (((min-colors 88) (background light)) :foreground \"color-166\")"
            + " (((min-colors 88)) :foreground \"color-214\")" + " (t :foreground \"yellow\"))")
    static final String WARNING = "warning";

    /** Signs that all is well. */
    @Defface("((default :weight bold)" + " (((min-colors 88) (background light)) :foreground \"color-28\")"
            + " (((min-colors 88)) :foreground \"color-77\")" + " (t :foreground \"green\"))")
    static final String SUCCESS = "success";

    /** The minibuffer's prompt. */
    @Defface("((((background light)) :foreground \"blue\") (t :foreground \"cyan\"))")
    static final String MINIBUFFER_PROMPT = "minibuffer-prompt";

    /** The selected window's mode line. */
    @Defface("((t :inverse-video t))")
    static final String MODE_LINE = "mode-line";

    /** The mode lines of the other windows. */
    @Defface("((default :inherit mode-line) (((min-colors 256)) :weight light) (t :underline t))")
    static final String MODE_LINE_INACTIVE = "mode-line-inactive";

    /** The buffer's name in a mode line. */
    @Defface("((((min-colors 88)) :weight bold) (t nil))")
    static final String MODE_LINE_BUFFER_ID = "mode-line-buffer-id";

    /** What stands out in a mode line. */
    @Defface("((t :weight bold))")
    static final String MODE_LINE_EMPHASIS = "mode-line-emphasis";

    /** The parts of a mode line that can be clicked. */
    @Defface("((t :inherit highlight))")
    static final String MODE_LINE_HIGHLIGHT = "mode-line-highlight";

    /** Header lines. */
    @Defface("((t :inherit mode-line :inverse-video nil :underline t))")
    static final String HEADER_LINE = "header-line";

    /** Tab lines. */
    @Defface("((((min-colors 88)) :background \"grey80\" :foreground \"grey5\") (t :inverse-video t))")
    static final String TAB_LINE = "tab-line";

    /** The tab bar. */
    @Defface("((((min-colors 88)) :background \"grey80\" :foreground \"grey5\") (t :inverse-video t))")
    static final String TAB_BAR = "tab-bar";

    /** The line between windows that are side by side. */
    @Defface("((t :inherit mode-line-inactive :underline nil))")
    static final String VERTICAL_BORDER = "vertical-border";

    /** The menu bar. */
    @Defface("((t :inverse-video t))")
    static final String MENU = "menu";

    /** Line numbers. */
    @Defface("((t :inherit shadow))")
    static final String LINE_NUMBER = "line-number";

    /** The number of point's line. */
    @Defface("((t :inherit line-number))")
    static final String LINE_NUMBER_CURRENT_LINE = "line-number-current-line";

    /** The cursor, which a terminal draws in its own way. */
    @Defface("((t nil))")
    static final String CURSOR = "cursor";

    /** The fringes, which a terminal does not have. */
    @Defface("((t nil))")
    static final String FRINGE = "fringe";

    private BasicFaces() {}
}
