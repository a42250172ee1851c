package stipple.app.writing.org.export;

/** One choice of an export, with its names in a property list, in #+OPTIONS and as a variable. */
enum Setting {
    TOC("with-toc", "toc", ExportVariables.TOC),
    NUMBERS("section-numbers", "num", ExportVariables.NUMBERS),
    LEVELS("headline-levels", "H", ExportVariables.LEVELS),
    TAGS("with-tags", "tags", ExportVariables.TAGS),
    TODO("with-todo-keywords", "todo", ExportVariables.TODO),
    PRIORITY("with-priority", "pri", ExportVariables.PRIORITY),
    TITLE("with-title", "title", ExportVariables.TITLE),
    AUTHOR("with-author", "author", ExportVariables.AUTHOR),
    EMAIL("with-email", "email", ExportVariables.EMAIL),
    DATE("with-date", "date", ExportVariables.DATE),
    CREATOR("with-creator", "creator", ExportVariables.CREATOR),
    STAMP("time-stamp-file", "timestamp", ExportVariables.STAMP),
    FOOTNOTES("with-footnotes", "f", ExportVariables.FOOTNOTES),
    EMPHASIS("with-emphasize", "*", ExportVariables.EMPHASIS),
    SCRIPTS("with-sub-superscript", "^", ExportVariables.SCRIPTS),
    SPECIAL_STRINGS("with-special-strings", "-", ExportVariables.SPECIAL_STRINGS),
    QUOTES("with-smart-quotes", "'", ExportVariables.QUOTES),
    BREAKS("preserve-breaks", "\\n", ExportVariables.BREAKS),
    TABLES("with-tables", "|", ExportVariables.TABLES),
    FIXED_WIDTH("with-fixed-width", ":", ExportVariables.FIXED_WIDTH),
    TIMESTAMPS("with-timestamps", "<", ExportVariables.TIMESTAMPS),
    DRAWERS("with-drawers", "d", ExportVariables.DRAWERS),
    PLANNING("with-planning", "p", ExportVariables.PLANNING),
    CLOCKS("with-clocks", "c", ExportVariables.CLOCKS),
    PROPERTIES("with-properties", "prop", ExportVariables.PROPERTIES),
    TASKS("with-tasks", "tasks", ExportVariables.TASKS),
    ARCHIVED("with-archived-trees", "arch", ExportVariables.ARCHIVED),
    ENTITIES("with-entities", "e", ExportVariables.ENTITIES),
    LATEX("with-latex", "tex", ExportVariables.LATEX),
    COOKIES("with-statistics-cookies", "stat", ExportVariables.COOKIES),
    BROKEN_LINKS("with-broken-links", "broken-links", ExportVariables.BROKEN_LINKS),
    SELECT_TAGS("select-tags", "", ExportVariables.SELECT),
    EXCLUDE_TAGS("exclude-tags", "", ExportVariables.EXCLUDE),
    LANGUAGE("language", "", ExportVariables.LANGUAGE),
    CHARSET("ascii-charset", "", ExportVariables.CHARSET),
    WIDTH("ascii-text-width", "", ExportVariables.WIDTH),
    HTML_HEAD("html-head", "", ExportVariables.HEAD),
    STYLE("html-head-include-default-style", "html-style", ExportVariables.STYLE),
    PREAMBLE("html-preamble", "html-preamble", ExportVariables.PREAMBLE),
    POSTAMBLE("html-postamble", "html-postamble", ExportVariables.POSTAMBLE),
    LATEX_CLASS("latex-class", "", ExportVariables.CLASS);

    final String property;
    final String word;
    final String variable;

    Setting(String property, String word, String variable) {
        this.property = property;
        this.word = word;
        this.variable = variable;
    }
}
