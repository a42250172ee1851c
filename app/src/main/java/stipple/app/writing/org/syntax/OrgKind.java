package stipple.app.writing.org.syntax;

import java.util.Locale;

/** What a node of Org text is. */
public enum OrgKind {
    ORG_DATA,
    HEADLINE,
    SECTION,
    BABEL_CALL,
    CENTER_BLOCK,
    CLOCK,
    COMMENT,
    COMMENT_BLOCK,
    DIARY_SEXP,
    DRAWER,
    DYNAMIC_BLOCK,
    EXAMPLE_BLOCK,
    EXPORT_BLOCK,
    FIXED_WIDTH,
    FOOTNOTE_DEFINITION,
    HORIZONTAL_RULE,
    ITEM,
    KEYWORD,
    LATEX_ENVIRONMENT,
    NODE_PROPERTY,
    PARAGRAPH,
    PLAIN_LIST,
    PLANNING,
    PROPERTY_DRAWER,
    QUOTE_BLOCK,
    SPECIAL_BLOCK,
    SRC_BLOCK,
    TABLE,
    TABLE_ROW,
    VERSE_BLOCK,
    BOLD,
    CODE,
    ENTITY,
    EXPORT_SNIPPET,
    FOOTNOTE_REFERENCE,
    INLINE_BABEL_CALL,
    INLINE_SRC_BLOCK,
    ITALIC,
    LATEX_FRAGMENT,
    LINE_BREAK,
    LINK,
    MACRO,
    PLAIN_TEXT,
    RADIO_TARGET,
    STATISTICS_COOKIE,
    STRIKE_THROUGH,
    SUBSCRIPT,
    SUPERSCRIPT,
    TABLE_CELL,
    TARGET,
    TIMESTAMP,
    UNDERLINE,
    VERBATIM;

    public String lispName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Objects lie within lines; all else is made of whole lines. */
    public boolean isObject() {
        return compareTo(BOLD) >= 0;
    }

    public boolean holdsObjects() {
        return this == PARAGRAPH || this == TABLE_ROW || this == VERSE_BLOCK || isObject();
    }

    public boolean isBlock() {
        return !isObject() && name().endsWith("_BLOCK");
    }
}
