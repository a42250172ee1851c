package stipple.app.writing.org.export;

import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;

/** The user's defaults for exporting. */
@Feature("ox")
@Provides
final class ExportVariables {
    /** Whether there is a table of contents, or how many levels it has. In #+OPTIONS, toc. */
    @Defvar("t")
    static final String TOC = "org-export-with-toc";

    /** Whether headings are numbered, or down to which level. In #+OPTIONS, num. */
    @Defvar("t")
    static final String NUMBERS = "org-export-with-section-numbers";

    /** Headings deeper than this become list items. In #+OPTIONS, H. */
    @Defvar("3")
    static final String LEVELS = "org-export-headline-levels";

    /** Whether headings keep their tags; `not-in-toc' keeps them out of the contents. In #+OPTIONS, tags. */
    @Defvar("t")
    static final String TAGS = "org-export-with-tags";

    /** Whether headings keep their TODO keywords. In #+OPTIONS, todo. */
    @Defvar("t")
    static final String TODO = "org-export-with-todo-keywords";

    /** Whether headings keep their priorities. In #+OPTIONS, pri. */
    @Defvar
    static final String PRIORITY = "org-export-with-priority";

    /** Whether the title is shown. In #+OPTIONS, title. */
    @Defvar("t")
    static final String TITLE = "org-export-with-title";

    /** Whether the author is named. In #+OPTIONS, author. */
    @Defvar("t")
    static final String AUTHOR = "org-export-with-author";

    /** Whether the author's address is given. In #+OPTIONS, email. */
    @Defvar
    static final String EMAIL = "org-export-with-email";

    /** Whether #+DATE is shown. In #+OPTIONS, date. */
    @Defvar("t")
    static final String DATE = "org-export-with-date";

    /** Whether the editor is named. In #+OPTIONS, creator. */
    @Defvar
    static final String CREATOR = "org-export-with-creator";

    /** Whether HTML and LaTeX record when they were made. In #+OPTIONS, timestamp. */
    @Defvar("t")
    static final String STAMP = "org-export-time-stamp-file";

    /** Whether footnotes are kept. In #+OPTIONS, f. */
    @Defvar("t")
    static final String FOOTNOTES = "org-export-with-footnotes";

    /** Whether the marks of emphasis are obeyed. In #+OPTIONS, *. */
    @Defvar("t")
    static final String EMPHASIS = "org-export-with-emphasize";

    /** Whether _ and ^ lower and raise text; `{}' means only before braces. In #+OPTIONS, ^. */
    @Defvar("t")
    static final String SCRIPTS = "org-export-with-sub-superscripts";

    /** Whether --, --- and ... become dashes and an ellipsis. In #+OPTIONS, -. */
    @Defvar("t")
    static final String SPECIAL_STRINGS = "org-export-with-special-strings";

    /** Whether straight quotes become English curved ones. In #+OPTIONS, '. */
    @Defvar
    static final String QUOTES = "org-export-with-smart-quotes";

    /** Whether every line of a paragraph ends in a break. */
    @Defvar
    static final String BREAKS = "org-export-preserve-breaks";

    /** Whether tables are kept. In #+OPTIONS, |. */
    @Defvar("t")
    static final String TABLES = "org-export-with-tables";

    /** Whether lines that start with a colon are kept. In #+OPTIONS, a colon. */
    @Defvar("t")
    static final String FIXED_WIDTH = "org-export-with-fixed-width";

    /** Which timestamps that stand alone are kept: t, nil, `active' or `inactive'. */
    @Defvar("t")
    static final String TIMESTAMPS = "org-export-with-timestamps";

    /** Which drawers are kept: t, nil, a list of names, or (not NAME...). In #+OPTIONS, d. */
    @Defvar("(not \"LOGBOOK\")")
    static final String DRAWERS = "org-export-with-drawers";

    /** Whether SCHEDULED and DEADLINE lines are kept. In #+OPTIONS, p. */
    @Defvar
    static final String PLANNING = "org-export-with-planning";

    /** Whether CLOCK lines are kept. In #+OPTIONS, c. */
    @Defvar
    static final String CLOCKS = "org-export-with-clocks";

    /** Which properties are kept: t, nil or a list of names. In #+OPTIONS, prop. */
    @Defvar
    static final String PROPERTIES = "org-export-with-properties";

    /** Which tasks are kept: t, nil, `todo', `done' or a list of keywords. In #+OPTIONS, tasks. */
    @Defvar("t")
    static final String TASKS = "org-export-with-tasks";

    /** What is kept of an archived tree: t, nil or `headline'. In #+OPTIONS, arch. */
    @Defvar("headline")
    static final String ARCHIVED = "org-export-with-archived-trees";

    /** Whether the names of characters are replaced by them. In #+OPTIONS, e. */
    @Defvar("t")
    static final String ENTITIES = "org-export-with-entities";

    /** Whether LaTeX in the text is kept; `verbatim' makes it plain text. In #+OPTIONS, tex. */
    @Defvar("t")
    static final String LATEX = "org-export-with-latex";

    /** Whether counts such as [1/2] are kept. In #+OPTIONS, stat. */
    @Defvar("t")
    static final String COOKIES = "org-export-with-statistics-cookies";

    /** What a link to nowhere does: nil stops the export, `mark' shows it, t drops it. */
    @Defvar
    static final String BROKEN_LINKS = "org-export-with-broken-links";

    /** If any heading has one of these tags, only such trees are exported. */
    @Defvar("(\"export\")")
    static final String SELECT = "org-export-select-tags";

    /** Trees with one of these tags are left out. */
    @Defvar("(\"noexport\")")
    static final String EXCLUDE = "org-export-exclude-tags";

    /** The language that HTML declares, where there is no #+LANGUAGE. */
    @Defvar("\"en\"")
    static final String LANGUAGE = "org-export-default-language";

    /** The characters that exported text is drawn with: `ascii' or `utf-8'. */
    @Defvar("ascii")
    static final String CHARSET = "org-ascii-charset";

    /** The width of exported text. */
    @Defvar("72")
    static final String WIDTH = "org-ascii-text-width";

    /** HTML for the head of every page. */
    @Defvar("\"\"")
    static final String HEAD = "org-html-head";

    /** Whether a page has the usual style sheet. In #+OPTIONS, html-style. */
    @Defvar("t")
    static final String STYLE = "org-html-head-include-default-style";

    /** HTML to stand before a page's contents, or nil. In #+OPTIONS, html-preamble. */
    @Defvar
    static final String PREAMBLE = "org-html-preamble";

    /** What ends a page: nil, a string of HTML, or `auto' for author and date. In #+OPTIONS, html-postamble. */
    @Defvar("auto")
    static final String POSTAMBLE = "org-html-postamble";

    /** The document class, where there is no #+LATEX_CLASS. */
    @Defvar("\"article\"")
    static final String CLASS = "org-latex-default-class";

    private ExportVariables() {}
}
