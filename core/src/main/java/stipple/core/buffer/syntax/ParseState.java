package stipple.core.buffer.syntax;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;

/** Where a parse has got to: inside which lists, and whether in a string or a comment. */
public final class ParseState {
    /** In place of a quote character, for a string between generic fences. */
    static final int FENCE = -2;

    static final int NO_STRING = -1;

    long position;
    long depth;
    long leastDepth;

    @Nullable
    OpenList innermost;
    /** The start of the last whole expression in the innermost list, or 0. */
    long lastComplete;
    /** The start of the symbol or string that is being read, or 0. */
    long lastStarted;

    boolean inSymbol;
    int quote = NO_STRING;
    /** 0 outside comments, and -1 in one that cannot nest. */
    long commentDepth;

    int style;
    long constructStart;
    boolean quoted;
    /** The code of the last character, if that could be the first of a pair. */
    int pendingCode;

    record OpenList(long start, @Nullable OpenList outer) {}

    ParseState(long position) {
        this.position = position;
    }

    /** Resumes at the position from a list that {@link #toLisp} made. */
    public static ParseState of(long position, Object list) {
        ParseState state = new ParseState(position);
        if (car(list) instanceof Long depth) state.depth = depth;
        state.leastDepth = state.depth;
        if (nth(3, list) != NIL) state.quote = nth(3, list) instanceof Long c ? c.intValue() : FENCE;
        if (nth(4, list) != NIL) state.commentDepth = nth(4, list) instanceof Long depth ? depth : -1;
        state.quoted = nth(5, list) != NIL;
        if (nth(7, list) != NIL)
            state.style = nth(7, list) instanceof Long style ? style.intValue() : SyntaxCode.FENCED;
        state.constructStart = nth(8, list) instanceof Long start ? start : -1;
        for (Object start : toArray(nth(9, list))) state.innermost = new OpenList(toLong(start), state.innermost);
        if (nth(10, list) instanceof Long code) state.pendingCode = code.intValue();
        return state;
    }

    public long position() {
        return position;
    }

    public long depth() {
        return depth;
    }

    public boolean inString() {
        return quote != NO_STRING;
    }

    public boolean inComment() {
        return commentDepth != 0;
    }

    /** The start of the string or comment; 0 outside one. */
    public long constructStart() {
        return inString() || inComment() ? constructStart : 0;
    }

    /** The position of the innermost open bracket, or 0. */
    public long listStart() {
        return innermost == null ? 0 : innermost.start();
    }

    /** The start of the last whole expression in the innermost list, or 0. */
    public long lastComplete() {
        return lastComplete;
    }

    /** As parse-partial-sexp returns it. */
    public Object toLisp(Lisp lisp) {
        Object starts = NIL;
        for (OpenList list = innermost; list != null; list = list.outer()) starts = cons(list.start(), starts);
        return list(
                depth,
                unlessZero(listStart()),
                unlessZero(lastComplete),
                quote < 0 ? bool(inString()) : (Object) quote,
                commentDepth < 0 ? T : unlessZero(commentDepth),
                quoted,
                leastDepth,
                style == SyntaxCode.FENCED ? lisp.intern("syntax-table") : unlessZero(style),
                unlessZero(constructStart()),
                starts,
                quoted || SyntaxCode.mayBeginPair(pendingCode) ? (Object) pendingCode : NIL);
    }

    void enterComment(CommentScanner.Delimiter starter) {
        constructStart = starter.start();
        commentDepth = starter.nests() ? 1 : -1;
        style = starter.style();
        pendingCode = 0;
    }

    ParseState copy() {
        ParseState copy = new ParseState(position);
        copy.depth = depth;
        copy.leastDepth = leastDepth;
        copy.innermost = innermost;
        copy.lastComplete = lastComplete;
        copy.lastStarted = lastStarted;
        copy.inSymbol = inSymbol;
        copy.quote = quote;
        copy.commentDepth = commentDepth;
        copy.style = style;
        copy.constructStart = constructStart;
        copy.quoted = quoted;
        copy.pendingCode = pendingCode;
        return copy;
    }

    private static Object unlessZero(long value) {
        return value == 0 ? NIL : (Object) value;
    }
}
