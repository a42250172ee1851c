package stipple.core.buffer.syntax;

import stipple.core.regex.SyntaxClass;

/** Carries a {@link ParseState} forward over the text. */
final class PartialParser {
    private final SyntaxReader syntax;
    private final CommentScanner comments;
    private final ParseState state;
    long targetDepth = Long.MIN_VALUE;
    boolean stopsBeforeExpression;
    boolean stopsInComment;
    /** Whether to stop just inside and just after each string and comment. */
    boolean stopsAtEdges;

    PartialParser(SyntaxReader syntax, ParseState state) {
        this.syntax = syntax;
        this.state = state;
        comments = new CommentScanner(syntax);
    }

    void parseTo(long limit) {
        long completeBefore = state.lastComplete;
        boolean goOn = true;
        while (goOn && state.position < limit) {
            if (state.inComment()) goOn = comments.finish(state, limit) && !stopsAtEdges;
            else if (state.inString()) goOn = finishString(limit) && !stopsAtEdges;
            else {
                if (!state.inSymbol) completeBefore = state.lastComplete;
                goOn = step(limit);
            }
        }
        if (state.inSymbol && state.quoted) state.lastComplete = completeBefore;
    }

    private boolean finishString(long limit) {
        while (state.position < limit) {
            long at = state.position++;
            int code = syntax.codeAt(at);
            int syntaxClass = SyntaxCode.classOf(code);
            boolean closes = !state.quoted
                    && (state.quote == ParseState.FENCE
                            ? syntaxClass == SyntaxClass.STRING_FENCE
                            : syntaxClass == SyntaxClass.STRING
                                    && syntax.buffer().charAfter(at) == state.quote);
            state.quoted = !state.quoted && SyntaxClass.isQuoting(syntaxClass);
            state.pendingCode = code;
            if (closes) {
                state.quote = ParseState.NO_STRING;
                state.lastComplete = state.lastStarted;
                return true;
            }
        }
        return false;
    }

    /** Reads one character of code, and says whether to go on. */
    private boolean step(long limit) {
        long at = state.position++;
        int previous = state.pendingCode;
        int code = syntax.codeAt(at);
        state.pendingCode = code;
        if (state.quoted) {
            state.quoted = false;
            state.inSymbol = true;
            state.lastComplete = state.lastStarted;
            return true;
        }
        if (SyntaxCode.startsComment(previous, code)) return enterComment(CommentScanner.pair(at - 1, code, previous));
        if (SyntaxCode.mayBeginPair(code) && at + 1 < limit && SyntaxCode.startsComment(code, syntax.codeAt(at + 1)))
            return true;
        int syntaxClass = SyntaxCode.classOf(code);
        boolean inName = SyntaxClass.isWordOrSymbol(syntaxClass) || SyntaxClass.isQuoting(syntaxClass);
        state.inSymbol &= inName || syntaxClass == SyntaxClass.PREFIX;
        if (state.inSymbol) {
            state.quoted = SyntaxClass.isQuoting(syntaxClass);
            return true;
        }
        if (SyntaxCode.isPrefix(code)) return true;
        if (inName || syntaxClass == SyntaxClass.OPEN || SexpScanner.isStringDelimiter(code)) {
            if (!stopsBeforeExpression) return startExpression(at, syntaxClass);
            state.position = at;
            state.pendingCode = previous;
            return false;
        }
        if (syntaxClass == SyntaxClass.CLOSE) return closeList();
        CommentScanner.Delimiter starter = CommentScanner.single(at, code, SyntaxClass.COMMENT_START);
        return starter == null || enterComment(starter);
    }

    private boolean enterComment(CommentScanner.Delimiter starter) {
        state.inSymbol = false;
        state.enterComment(starter);
        return !stopsInComment && !stopsAtEdges;
    }

    private boolean startExpression(long at, int syntaxClass) {
        state.lastStarted = at;
        if (syntaxClass == SyntaxClass.OPEN) {
            state.innermost = new ParseState.OpenList(at, state.innermost);
            state.lastComplete = 0;
            state.lastStarted = 0;
            return ++state.depth != targetDepth;
        }
        if (SexpScanner.isStringDelimiter(syntaxClass)) {
            state.quote = syntaxClass == SyntaxClass.STRING ? syntax.buffer().charAfter(at) : ParseState.FENCE;
            state.constructStart = at;
            return !stopsAtEdges;
        }
        state.inSymbol = true;
        state.quoted = SyntaxClass.isQuoting(syntaxClass);
        state.lastComplete = at;
        return true;
    }

    private boolean closeList() {
        if (state.innermost != null) {
            state.lastStarted = state.innermost.start();
            state.innermost = state.innermost.outer();
        }
        state.lastComplete = state.lastStarted;
        state.leastDepth = Math.min(state.leastDepth, --state.depth);
        return state.depth != targetDepth;
    }
}
