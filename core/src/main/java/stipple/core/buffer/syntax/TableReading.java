package stipple.core.buffer.syntax;

import stipple.core.regex.SyntaxClass;

/** What a syntax table alone makes of a buffer's text, so that a lexer need only mark where it knows better. */
public final class TableReading {
    private final SyntaxReader syntax;
    private final CommentScanner comments;

    TableReading(SyntaxReader syntax) {
        this.syntax = syntax;
        comments = new CommentScanner(syntax);
    }

    /** Whether a string or a comment would start at the position. */
    public boolean opensAt(long position) {
        int code = syntax.codeAt(position);
        return SexpScanner.isStringDelimiter(code) || comments.starterAt(position, code) != null;
    }

    public boolean escapesAt(long position) {
        return SyntaxClass.isQuoting(syntax.classAt(position));
    }

    /** Whether exactly this text would be one comment, or one string. If it is not closed, it would go on. */
    public boolean reads(long start, long end, boolean comment, boolean closed) {
        if (!opensAt(start)) return false;
        ParseState state = new ParseState(start);
        PartialParser parser = new PartialParser(syntax, state);
        parser.stopsAtEdges = true;
        parser.parseTo(end);
        if (state.constructStart() != start || state.inComment() != comment) return false;
        parser.parseTo(end);
        return state.position == end && closed == (state.constructStart() == 0);
    }
}
