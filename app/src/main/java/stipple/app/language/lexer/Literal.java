package stipple.app.language.lexer;

/**
 * A string or a comment, with its delimiters.
 *
 * @param closed whether its last character ends it; if not, the end of the line or of the text does
 */
public record Literal(Kind kind, long start, long end, boolean closed) {
    public enum Kind {
        /** Also a regexp or a here-document, and all that is interpolated in it. */
        STRING,
        /** A string that holds prose, and may be filled. */
        DOCSTRING,
        COMMENT,
        /** A comment that is never indented or filled, such as POD or the text under #if 0. */
        INERT
    }

    public boolean isComment() {
        return kind == Kind.COMMENT || kind == Kind.INERT;
    }
}
