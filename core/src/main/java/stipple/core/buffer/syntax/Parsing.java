package stipple.core.buffer.syntax;

import static stipple.core.buffer.syntax.SyntaxPropertizer_Calls.syntaxPropertize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.regex.SyntaxClass;

/** Parses the current buffer by its syntax table. */
public final class Parsing {

    /** Non-nil makes motion over expressions skip comments. */
    @Defvar
    static final String IGNORE_COMMENTS = "parse-sexp-ignore-comments";
    /** Non-nil means that an escaped comment ender does not end the comment. */
    @Defvar(local = true)
    static final String ESCAPABLE_ENDS = "comment-end-can-be-escaped";

    /**
     * How many characters `syntax-ppss' may parse to reach a position, or nil for any number. For a position further
     * off, it starts from a line nearby that looks as if it is outside all lists, strings and comments.
     */
    @Defvar(local = true)
    public static final String LIMIT = "syntax-parse-limit";

    @Deferror("Scan error")
    static final String SCAN_ERROR = "scan-error";

    private final Lisp lisp;
    private final Buffers buffers;
    private final SyntaxTables tables;

    Parsing(Lisp lisp, Buffers buffers, SyntaxTables tables) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.tables = tables;
    }

    /** As syntax-ppss, but point stays where it is. Nearby calls are quick. */
    public ParseState stateAt(long position) {
        buffers.current().checkRange(position, position);
        ParseCache cache = ParseCache.of(buffers.current());
        cache.approach(position);
        syntaxPropertize(lisp, position);
        return cache.stateAt(tables.reader(), position);
    }

    /** Where the buffer's text is taken to start: at 1, unless a leap went beyond `syntax-parse-limit'. */
    public static long origin(Buffer buffer) {
        return ParseCache.of(buffer).guessedOrStart();
    }

    /** Moves the {@link #origin} as parsing up to the position would, without parsing. */
    public static void approach(Buffer buffer, long position) {
        ParseCache.of(buffer).approach(position, origin(buffer));
    }

    /** Forgets what is known of the syntax from the position on. */
    public static void flush(Buffer buffer, long position) {
        ParseCache.of(buffer).flush(position);
    }

    public TableReading byTableAlone() {
        return new TableReading(tables.plainReader());
    }

    /** The state at the second position, if the text began at the first. */
    public ParseState stateBetween(long from, long to) {
        buffers.current().checkRange(from, to);
        ParseState state = new ParseState(from);
        new PartialParser(tables.reader(), state).parseTo(to);
        return state;
    }

    /** The state just inside or just after the next string or comment, or at the limit if that comes first. */
    public ParseState nextEdge(ParseState from, long limit) {
        ParseState state = from.copy();
        PartialParser parser = new PartialParser(tables.reader(), state);
        parser.stopsAtEdges = true;
        parser.parseTo(limit);
        return state;
    }

    /**
     * Return the position COUNT lists from FROM, or nil if the buffer ends first. With a DEPTH, FROM counts as being that
     * deep in lists, and a list ends wherever the depth comes to zero.
     */
    @Defun
    public @Nullable Long scanLists(long from, long count, long depth) {
        return new SexpScanner(preparedReader(from), from, depth, false).scan(count);
    }

    /** Return the position COUNT balanced expressions from FROM, or nil if the buffer ends first. */
    @Defun
    public @Nullable @Primitive Long scanSexps(long from, long count) {
        return new SexpScanner(preparedReader(from), from, 0, true).scan(count);
    }

    /**
     * Parse from FROM toward TO, leave point where the parse stops, and return its state: depth, start of the innermost
     * list, start of the last whole expression, string quote, comment nesting, whether after an escape, least depth,
     * comment style, start of the string or comment, starts of all open lists, and a pending syntax code.
     *
     * <p>It stops early at TARGET-DEPTH, or with STOP-BEFORE before an expression. It goes on from OLD-STATE. With
     * COMMENT-STOP it stops inside a comment; if that is `syntax-table', at either end of a comment or a string.
     */
    @Defun
    Object parsePartialSexp(
            long from, long to, @Nullable Long targetDepth, boolean stopBefore, Object oldState, Object commentStop) {
        if (to < from) throw LispError.error("End position is smaller than start position");
        buffers.current().checkRange(from, to);
        ParseState state = ParseState.of(from, oldState);
        PartialParser parser = new PartialParser(tables.reader(), state);
        if (targetDepth != null) parser.targetDepth = targetDepth;
        parser.stopsBeforeExpression = stopBefore;
        parser.stopsInComment = commentStop != NIL;
        parser.stopsAtEdges = isSymbol(commentStop, "syntax-table");
        parser.parseTo(to);
        buffers.current().setPoint(state.position);
        return state.toLisp(lisp);
    }

    /** Move to POSITION, if given, and return what `parse-partial-sexp' would from the start of the buffer to there. */
    @Defun
    Object syntaxPpss(@Nullable Long position) {
        ParseState state = stateAt(position == null ? buffers.current().point() : position);
        buffers.current().setPoint(state.position);
        return state.toLisp(lisp);
    }

    /** Forget the parse states from START on. */
    @Defun
    void syntaxPpssFlushCache(long start, Object... unusedRest) {
        ParseCache.of(buffers.current()).flush(start);
    }

    /** Return how deep in lists the parse STATE is. */
    @Defun
    static Object syntaxPpssDepth(Object state) {
        return car(state);
    }

    /** Return `string' or `comment' if the parse STATE is inside one, else nil. */
    @Defun
    Object syntaxPpssContext(Object state) {
        return nth(3, state) != NIL ? lisp.intern("string") : nth(4, state) != NIL ? lisp.intern("comment") : NIL;
    }

    /** Return the start of the outermost list, string or comment that the parse STATE is in, or nil. */
    @Defun
    static Object syntaxPpssToplevelPos(Object state) {
        return nth(9, state) != NIL ? car(nth(9, state)) : nth(8, state);
    }

    /** Move over COUNT comments and the whitespace around them, backward if negative. Return t if there were so many. */
    @Defun
    @Primitive
    public boolean forwardComment(long count) {
        SyntaxReader syntax = preparedReader(buffers.current().point());
        for (long i = 0; i < Math.abs(count); i++)
            if (!(count > 0 ? commentForward(syntax) : commentBackward(syntax))) return false;
        return true;
    }

    /** Move back over the characters that prefix an expression, such as quotes in Lisp. */
    @Defun
    @Primitive
    public void backwardPrefixChars() {
        SyntaxReader syntax = tables.reader();
        long at = syntax.buffer().point();
        while ((syntax.classAt(at - 1) == SyntaxClass.PREFIX || SyntaxCode.isPrefix(syntax.codeAt(at - 1)))
                && !syntax.isQuoted(at - 1)) at--;
        syntax.buffer().setPoint(at);
    }

    private static boolean commentForward(SyntaxReader syntax) {
        Buffer buffer = syntax.buffer();
        CommentScanner comments = new CommentScanner(syntax);
        long at = buffer.point();
        for (; at < buffer.end(); at++) {
            CommentScanner.Delimiter starter = comments.starterAt(at, syntax.codeAt(at));
            if (starter != null) {
                long end = comments.endOf(starter);
                buffer.setPoint(end < 0 ? buffer.end() : end);
                return end >= 0;
            }
            if (!isBlank(syntax, at)) break;
        }
        buffer.setPoint(at);
        return false;
    }

    private static boolean commentBackward(SyntaxReader syntax) {
        Buffer buffer = syntax.buffer();
        CommentScanner comments = new CommentScanner(syntax);
        long at = buffer.point();
        for (; at > buffer.begin(); at--) {
            CommentScanner.Delimiter ender = comments.enderAt(at - 1, syntax.codeAt(at - 1));
            long start = ender == null ? -1 : comments.startOf(ender);
            if (start >= 0) {
                buffer.setPoint(start);
                return true;
            }
            if (!isBlank(syntax, at - 1) || (ender == null && syntax.isQuoted(at - 1))) break;
        }
        buffer.setPoint(at);
        return false;
    }

    private static boolean isBlank(SyntaxReader syntax, long position) {
        int syntaxClass = syntax.classAt(position);
        return syntaxClass == SyntaxClass.WHITESPACE
                || (syntaxClass == SyntaxClass.COMMENT_END && syntax.buffer().charAfter(position) == '\n');
    }

    private SyntaxReader preparedReader(long position) {
        syntaxPropertize(lisp, position);
        return tables.reader();
    }
}
