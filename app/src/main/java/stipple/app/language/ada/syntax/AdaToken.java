package stipple.app.language.ada.syntax;

/**
 * A lexical element of Ada.
 *
 * @param key the text of a delimiter, or of a reserved word in lower case; empty for anything else
 * @param indent the column of the first token on this one's line
 */
public record AdaToken(Kind kind, String text, String key, long start, long end, long column, long indent) {
    /** What a token is. A line for the preprocessor counts as one DIRECTIVE. */
    public enum Kind {
        KEYWORD,
        IDENTIFIER,
        ATTRIBUTE,
        NUMBER,
        STRING,
        CHARACTER,
        DELIMITER,
        COMMENT,
        DIRECTIVE
    }

    public boolean is(String wanted) {
        return key.equals(wanted);
    }

    public boolean isAny(String... wanted) {
        for (String each : wanted) if (key.equals(each)) return true;
        return false;
    }

    /** Whether the text is all there: only the start of a very long token is kept. */
    public boolean isWhole() {
        return text.codePointCount(0, text.length()) == end - start;
    }

    public boolean startsLine() {
        return column == indent;
    }

    public boolean isCode() {
        return kind != Kind.COMMENT && kind != Kind.DIRECTIVE;
    }

    public boolean isWord() {
        return kind == Kind.KEYWORD || kind == Kind.IDENTIFIER || kind == Kind.ATTRIBUTE;
    }

    /** Whether this can be the name of something: an identifier, or an operator in quotes. */
    public boolean isName() {
        return kind == Kind.IDENTIFIER || kind == Kind.STRING;
    }

    public boolean opensParenthesis() {
        return isAny("(", "[");
    }

    public boolean closesParenthesis() {
        return isAny(")", "]");
    }
}
