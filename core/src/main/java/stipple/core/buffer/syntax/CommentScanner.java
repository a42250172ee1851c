package stipple.core.buffer.syntax;

import org.jspecify.annotations.Nullable;
import stipple.core.regex.SyntaxClass;

/** Finds the other end of a comment. */
final class CommentScanner {
    private final SyntaxReader syntax;

    /** A comment's starter or ender: where it lies, and what kind of comment it belongs to. */
    record Delimiter(long start, long end, int style, boolean nests) {
        boolean isLike(Delimiter other) {
            return style == other.style && nests == other.nests;
        }
    }

    CommentScanner(SyntaxReader syntax) {
        this.syntax = syntax;
    }

    /** The starter that begins at the position, whose code is given. */
    @Nullable
    Delimiter starterAt(long position, int code) {
        int second = SyntaxCode.mayBeginPair(code) ? syntax.codeAt(position + 1) : 0;
        if (SyntaxCode.startsComment(code, second)) return pair(position, second, code);
        return single(position, code, SyntaxClass.COMMENT_START);
    }

    /** The ender whose last character is at the position. */
    @Nullable
    Delimiter enderAt(long position, int code) {
        int first = syntax.codeAt(position - 1);
        if (SyntaxCode.endsComment(first, code) && !syntax.isQuoted(position - 1))
            return pair(position - 1, first, code);
        return single(position, code, SyntaxClass.COMMENT_END);
    }

    static Delimiter pair(long start, int main, int other) {
        return new Delimiter(start, start + 2, SyntaxCode.style(main, other), SyntaxCode.nests(main | other));
    }

    static @Nullable Delimiter single(long position, int code, int wantedClass) {
        if (SyntaxCode.classOf(code) == SyntaxClass.COMMENT_FENCE)
            return new Delimiter(position, position + 1, SyntaxCode.FENCED, false);
        return SyntaxCode.classOf(code) == wantedClass
                ? new Delimiter(position, position + 1, SyntaxCode.style(code, 0), SyntaxCode.nests(code))
                : null;
    }

    /** The position after the comment that this starts, or -1 if it never ends. */
    long endOf(Delimiter starter) {
        ParseState state = new ParseState(starter.end());
        state.enterComment(starter);
        return finish(state, syntax.buffer().end()) ? state.position : -1;
    }

    /** Moves the state, which is in a comment, past the comment's end or else to the limit. Says whether it ended. */
    boolean finish(ParseState state, long limit) {
        boolean escapes = syntax.buffer().isTrue(Parsing.ESCAPABLE_ENDS);
        while (state.position < limit) {
            int previous = state.pendingCode;
            int code = syntax.codeAt(state.position++);
            state.pendingCode = SyntaxCode.mattersInComment(code, state.commentDepth > 0) || escapes ? code : 0;
            if (escapes && SyntaxClass.isQuoting(SyntaxCode.classOf(previous))) {
                state.pendingCode = 0;
            } else if (ends(state, previous, code)) {
                state.pendingCode = 0;
                if (state.commentDepth < 0 || --state.commentDepth == 0) {
                    state.commentDepth = 0;
                    state.style = 0;
                    return true;
                }
            } else if (state.commentDepth > 0 && startsNested(state, previous, code)) {
                state.pendingCode = 0;
                state.commentDepth++;
            }
        }
        return false;
    }

    private static boolean ends(ParseState state, int previous, int code) {
        if (state.style == SyntaxCode.FENCED) return SyntaxCode.classOf(code) == SyntaxClass.COMMENT_FENCE;
        return (SyntaxCode.endsComment(previous, code) && fits(state, previous, code))
                || (SyntaxCode.classOf(code) == SyntaxClass.COMMENT_END && fits(state, code, 0));
    }

    private static boolean startsNested(ParseState state, int previous, int code) {
        return (SyntaxCode.startsComment(previous, code) && fits(state, code, previous))
                || (SyntaxCode.classOf(code) == SyntaxClass.COMMENT_START && fits(state, code, 0));
    }

    private static boolean fits(ParseState state, int main, int other) {
        return SyntaxCode.style(main, other) == state.style && SyntaxCode.nests(main | other) == state.commentDepth > 0;
    }

    /**
     * The start of the comment that this ends, or -1 if it ends none. It looks back as far as the last such ender, and
     * parses from the top only if quotes or other comments on the way leave it in doubt.
     */
    long startOf(Delimiter ender) {
        long candidate = -1;
        int openQuote = -1;
        boolean inDoubt = false;
        int depth = 1;
        int after = 0;
        for (long at = ender.start() - 1; at >= syntax.buffer().begin(); at--) {
            int code = syntax.codeAt(at);
            Delimiter starter = SyntaxCode.startsComment(code, after)
                    ? pair(at, after, code)
                    : single(at, code, SyntaxClass.COMMENT_START);
            Delimiter earlier = SyntaxCode.endsComment(code, after)
                    ? pair(at, code, after)
                    : single(at, code, SyntaxClass.COMMENT_END);
            after = code;
            if (starter != null && starter.isLike(ender) && !syntax.isQuoted(at)) {
                if (ender.style() == SyntaxCode.FENCED) return at;
                if (inDoubt || openQuote >= 0 || earlier != null || overlapsPair(at, code))
                    return startByParsing(ender);
                if (!ender.nests()) candidate = at;
                else if (--depth == 0) return at;
            } else if (earlier != null && earlier.isLike(ender)) {
                if (overlapsPair(at, code)) return startByParsing(ender);
                if (!ender.nests()) break;
                depth++;
            } else if (earlier != null) {
                inDoubt |= candidate >= 0 || syntax.buffer().charAfter(at) != '\n';
            } else if (SexpScanner.isStringDelimiter(code) && !syntax.isQuoted(at)) {
                int quote = syntax.buffer().charAfter(at);
                inDoubt |= openQuote >= 0 && openQuote != quote;
                openQuote = openQuote < 0 ? quote : -1;
            }
        }
        return candidate;
    }

    private boolean overlapsPair(long position, int code) {
        int before = syntax.codeAt(position - 1);
        return SyntaxCode.startsComment(before, code) || SyntaxCode.endsComment(before, code);
    }

    private long startByParsing(Delimiter ender) {
        ParseState state = ParseCache.of(syntax.buffer()).stateAt(syntax, ender.start());
        return state.commentDepth == (ender.nests() ? 1 : -1) && state.style == ender.style()
                ? state.constructStart
                : -1;
    }
}
