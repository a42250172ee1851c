package stipple.core.edit.comment;

import static stipple.core.buffer.syntax.Parsing_Calls.forwardComment;
import static stipple.core.buffer.syntax.Parsing_Calls.parsePartialSexp;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.setSyntaxTable;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.syntaxTable;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.FastPaths;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** What a comment looks like in this buffer, and where comments are. A mode need only set comment-start and its syntax table. */
@Feature("newcomment")
public final class CommentSyntax {
    /** The text that starts a new comment, or nil if the mode has no comments. */
    @Defvar(safe = "string-or-null-p")
    static final String START = "comment-start";
    /** The text that ends a new comment; empty if the end of the line does. */
    @Defvar(value = "\"\"", safe = "string-or-null-p")
    static final String END = "comment-end";
    /** A regexp for the start of a comment, up to its text. If it has a group 1, the comment starts after that. */
    @Defvar(safe = "stringp")
    static final String START_SKIP = "comment-start-skip";
    /** A regexp for the end of a comment, from its text on. */
    @Defvar(safe = "stringp")
    static final String END_SKIP = "comment-end-skip";
    /** The text, or number of spaces, between a comment's markers and its text. */
    @Defvar("\" \"")
    static final String PADDING = "comment-padding";
    /** How many times more a `comment-start' of one character is written at the start of a whole line. */
    @Defvar("0")
    static final String ADD = "comment-add";
    /** Non-nil if the syntax table knows the comments; nil to find them by regexps; `undecided' to find out. */
    @Defvar("undecided")
    static final String USE_SYNTAX = "comment-use-syntax";

    /** The column that `comment-indent' tries to keep a comment within, or nil for `fill-column'. */
    @Defvar(safe = "integerp")
    static final String FILL_COLUMN = "comment-fill-column";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;
    private final SyntaxContext syntaxContext;
    private final LineIndentation lineIndentation;

    /** Where a comment's marker starts, and where its text does. */
    public record Comment(long start, long text) {}

    CommentSyntax(
            Lisp lisp,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            Matching matching,
            SyntaxContext syntaxContext,
            LineIndentation lineIndentation) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
        this.syntaxContext = syntaxContext;
        this.lineIndentation = lineIndentation;
    }

    /** Work out the comment variables that the mode has not set. Unless QUIET, ask for `comment-start' if there is none. */
    @Defun
    public void commentNormalizeVars(@Opt boolean quiet) {
        if (!lisp.isTrue(START)) {
            if (quiet) return;
            String answer = toText(readString(lisp, "No comment syntax is defined.  Use: "));
            if (answer.isBlank()) throw LispError.error("No comment syntax defined");
            lisp.setLocal(START, answer);
        }
        if (isSymbol(lisp.value(USE_SYNTAX), "undecided")) lisp.setLocal(USE_SYNTAX, isKnownToSyntaxTable());
        if (!lisp.isTrue(START_SKIP) || !matching.matches(startRegexp(), lisp.value(START)))
            lisp.setLocal(START_SKIP, "\\(?:\\s<+\\|" + matching.regexpQuote(starter()) + "+\\)[ \t]*");
        if (!lisp.isTrue(END_SKIP) || !matching.matches(lisp.value(END_SKIP), ender().isEmpty() ? "\n" : ender()))
            lisp.setLocal(
                    END_SKIP,
                    "[ \t]*\\(\\s>\\|"
                            + (ender().isEmpty()
                                    ? "\n"
                                    : matching.regexpQuote(ender().substring(0, 1)) + "+"
                                            + matching.regexpQuote(ender().substring(1)))
                            + "\\)");
    }

    private boolean isKnownToSyntaxTable() {
        String sample = lisp.textValue(START) + " text " + ender() + "\n";
        Object table = syntaxTable(lisp);
        Buffer trial = buffers.generate(" *comment syntax*");
        try (Restore current = buffers.select(trial)) {
            setSyntaxTable(lisp, table);
            caret.insert(sample);
            caret.goTo(1);
            return forwardComment(lisp, 1);
        } finally {
            buffers.discard(trial);
        }
    }

    String starter() {
        return lisp.textValue(START).strip();
    }

    /** The marker that ends a comment, without its padding; "" if a newline does. */
    public String ender() {
        return lisp.isTrue(END) ? lisp.textValue(END).strip() : "";
    }

    boolean startsWithEnder(long position) {
        return !ender().isEmpty() && lineIndentation.startsWith(position, ender());
    }

    public Object startRegexp() {
        return lisp.value(START_SKIP);
    }

    String padding() {
        return lisp.value(PADDING) instanceof Long count
                ? repeat(" ", count)
                : lisp.isTrue(PADDING) ? lisp.textValue(PADDING) : "";
    }

    long extraMarkers(Object count) {
        return CommentSyntax_Calls.commentAdd(lisp, count);
    }

    /** Return how many marker characters to add, for a prefix argument COUNT that asks for so many in all. */
    @Defun
    long commentAdd(Object count) {
        return count == NIL && starter().length() == 1 ? lisp.longValue(ADD) : numeric(count) - 1;
    }

    /** The starter with its last character repeated, and padded. */
    String paddedStarter(long extra) {
        String start = lisp.textValue(START);
        String marker = start.stripTrailing();
        String own = start.substring(marker.length());
        return marker
                + repeat(marker.substring(marker.length() - 1), extra)
                + own
                + padding().substring(Math.min(own.length(), padding().length()));
    }

    String paddedEnder(long extra) {
        if (ender().isEmpty()) return "";
        String end = lisp.textValue(END);
        String marker = end.stripLeading();
        String own = end.substring(0, end.length() - marker.length());
        return padding().substring(Math.min(own.length(), padding().length()))
                + own
                + repeat(marker.substring(0, 1), extra)
                + marker;
    }

    /** The comment that starts on the position's line, if one does. */
    public @Nullable Comment onLine(long position) {
        if (FastPaths.isUntouched(lisp, "comment-search-forward"))
            return next(caret.buffer().lineStart(position), caret.buffer().lineEnd(position));
        try (Restore excursion = buffers.saveExcursion()) {
            caret.goTo(caret.buffer().lineStart(position));
            Long start = CommentSyntax_Calls.commentSearchForward(lisp, caret.lineEnd(), true);
            return start == null ? null : new Comment(start, caret.point());
        }
    }

    /** The first comment that starts between the positions. Point stays. */
    @Nullable
    Comment next(long from, long limit) {
        if (from >= limit) return null;
        try (Restore excursion = buffers.saveExcursion()) {
            caret.goTo(from);
            if (!lisp.isTrue(USE_SYNTAX))
                return matching.searchForward(startRegexp(), limit)
                        ? new Comment(
                                matching.matched(1) ? matching.matchEnd(1) : matching.matchStart(0), caret.point())
                        : null;
            ParseState before = syntaxContext.stateAt(from);
            Object state = before.toLisp(lisp);
            if (before.inComment())
                state = parsePartialSexp(lisp, from, limit, NIL, false, state, lisp.intern("syntax-table"));
            state = parsePartialSexp(lisp, caret.point(), limit, NIL, false, state, T);
            return nth(4, state) != NIL && toLong(nth(8, state)) >= from
                    ? startingAt(toLong(nth(8, state)), caret.point())
                    : null;
        }
    }

    private Comment startingAt(long start, long afterMarker) {
        caret.goTo(start);
        long text = matching.lookingAt(startRegexp())
                ? matching.matchEnd(0)
                : caret.skipForward(
                        caret.skipForward(
                                afterMarker, Character.toString(caret.buffer().charBefore(afterMarker))),
                        BLANKS);
        return new Comment(start, Math.min(Math.max(text, afterMarker), caret.lineEnd()));
    }

    /** The comment that the position is in, if any. */
    public @Nullable Comment around(long position) {
        if (!lisp.isTrue(USE_SYNTAX)) {
            Comment comment = next(caret.buffer().lineStart(position), position);
            return comment != null && (ender().isEmpty() || endOf(comment) > position) ? comment : null;
        }
        ParseState state = syntaxContext.stateAt(position);
        return state.inComment() ? next(state.constructStart(), position) : null;
    }

    /** The position after the comment's closing marker or newline. */
    public long endOf(Comment comment) {
        return excursions.positionAfter(() -> {
            caret.goTo(lisp.isTrue(USE_SYNTAX) ? comment.start() : comment.text());
            if (lisp.isTrue(USE_SYNTAX)) forwardComment(lisp, 1);
            else if (!matching.searchForward(lisp.value(END_SKIP), caret.pointMax())) caret.goTo(caret.pointMax());
        });
    }

    /** Return t if there is nothing but comments and whitespace from START to END. */
    @Defun
    boolean commentOnlyP(long start, long end) {
        try (Restore excursion = buffers.saveExcursion()) {
            caret.goTo(start);
            for (long at = caret.skipForward(start, WHITESPACE);
                    at < end;
                    at = caret.skipForward(caret.point(), WHITESPACE))
                if (!CommentSyntax_Calls.commentForward(lisp, 1) || caret.point() <= at) return false;
            return true;
        }
    }

    /** Move over the next COUNT comments and the whitespace before each, even if the syntax table does not know them. Return t if there were so many. */
    @Defun
    boolean commentForward(@Opt(1) long count) {
        if (count < 0 || !lisp.isTrue(START)) return forwardComment(lisp, count);
        if (!lisp.isTrue(START_SKIP) || !lisp.isTrue(END_SKIP)) CommentSyntax_Calls.commentNormalizeVars(lisp);
        for (long left = count; left > 0; left--) {
            lisp.pollQuit();
            caret.goTo(caret.skipForward(caret.point(), WHITESPACE));
            Comment comment = next(caret.point(), caret.lineEnd());
            if (comment == null || comment.start() != caret.point()) return false;
            caret.goTo(endOf(comment));
        }
        return true;
    }

    /** Move to the text of the next comment before LIMIT and return where the comment starts. If there is none, return nil with QUIET. */
    @Defun
    @Nullable
    Long commentSearchForward(@Nullable Long limit, boolean quiet) {
        CommentSyntax_Calls.commentNormalizeVars(lisp);
        long end = limit == null ? caret.pointMax() : limit;
        Comment comment = next(caret.point(), end);
        if (comment == null && !quiet) throw LispError.error("No comment");
        caret.goTo(comment == null ? end : comment.text());
        return comment == null ? null : comment.start();
    }

    /** If point is in a comment, move to the start of its text and return where the comment starts. */
    @Defun
    @Nullable
    Long commentBeginning() {
        CommentSyntax_Calls.commentNormalizeVars(lisp);
        Comment comment = around(caret.point());
        if (comment != null) caret.goTo(comment.text());
        return comment == null ? null : comment.start();
    }
}
