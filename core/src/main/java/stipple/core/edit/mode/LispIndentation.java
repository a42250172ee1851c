package stipple.core.edit.mode;

import static stipple.core.buffer.syntax.Parsing_Calls.parsePartialSexp;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.internSoft;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Builtin;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Works out how far a line of Lisp is indented. */
@Feature("lisp-mode")
final class LispIndentation {
    /** How far the body of a special form is indented from its opening parenthesis. */
    @Defvar(value = "2", safe = "integerp")
    static final String BODY_INDENT = "lisp-body-indent";
    /** A number to indent the later lines of every list by, or nil to follow the usual rules. */
    @Defvar(safe = "integerp")
    static final String OFFSET = "lisp-indent-offset";

    /** The function that indents a line within a call. It is called as the function `lisp-indent-function' is. */
    @Defvar("lisp-indent-function")
    static final String FUNCTION = "lisp-indent-function";
    /** While the variable `lisp-indent-function' is at work, the start of the last whole expression before the line. */
    @Defvar
    static final String LAST_SEXP = "calculate-lisp-indent-last-sexp";

    /** A line's column, and whether the later lines of the same list go there too. */
    record Indent(long column, boolean lasting) {
        Indent(long column) {
            this(column, true);
        }
    }

    private final Parsing parsing;
    private @Nullable Indent lastAnswer;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final SyntaxContext syntaxContext;

    LispIndentation(
            Lisp lisp,
            Parsing parsing,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            SyntaxContext syntaxContext) {

        this.parsing = parsing;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.syntaxContext = syntaxContext;
    }

    /**
     * Return the column for this line of Lisp, or nil if it starts in a string. The `lisp-indent-function' property of a
     * form's symbol says how many arguments come before its body; `defun' there indents all later lines as a body.
     * With START, the text before that position is not looked at.
     */
    @Defun
    Object calculateLispIndent(@Nullable Long start) {
        Indent indent = start == null
                ? forLine()
                : forLine(parsing.stateBetween(Math.min(start, caret.lineStart()), caret.lineStart()));
        lastAnswer = indent;
        return indent == null ? NIL : indent.column();
    }

    /** What `calculate-lisp-indent' says of this line; null in a string. An answer that advice made up holds for this line alone. */
    @Nullable
    Indent ask() {
        lastAnswer = null;
        Object answer = LispIndentation_Calls.calculateLispIndent(lisp);
        if (!((answer instanceof Cons pair ? pair.car : answer) instanceof Long column)) return null;
        Indent own = lastAnswer;
        return own != null && own.column() == column ? own : new Indent(column, false);
    }

    @Nullable
    private Indent forLine() {
        return forLine(syntaxContext.stateAt(caret.lineStart()));
    }

    private @Nullable Indent forLine(ParseState state) {
        long line = caret.lineStart();
        if (state.inString()) return null;
        long open = state.listStart();
        if (open <= 0) return new Indent(0L);
        if (lisp.value(OFFSET) instanceof Long offset) return new Indent(lineColumns.columnAt(open) + offset);
        long last = state.lastComplete();
        if (last <= 0) return new Indent(lineColumns.columnAt(open) + 1);
        long first = firstExpression(open + 1, last);
        boolean lastOnFirstLine = caret.buffer().lineEnd(first) >= last;
        boolean isCall = startsWithSymbol(first);
        boolean underArgument = isCall
                && lastOnFirstLine
                && first < last
                && syntaxContext.syntaxOf(caret.buffer().charAfter(open + 1)) != ' ';
        long model = underArgument
                ? firstExpression(after(first), last)
                : lastOnFirstLine ? first : firstExpression(caret.buffer().lineStart(last), last);
        long normal = columnWithPrefix(model);
        Indent special =
                isCustomized() ? askFunction(line, state, model) : isCall ? byRule(line, state, first, normal) : null;
        if (special != null) return special;
        return new Indent(
                isCall && caret.buffer().charAfter(caret.indentationEnd()) == ':'
                        ? keywordColumn(first, last, normal)
                        : normal);
    }

    private boolean startsWithSymbol(long expression) {
        return isOneOf(syntaxContext.syntaxOf(caret.buffer().charAfter(expression)), "w_");
    }

    private boolean isCustomized() {
        Symbol usual = lisp.intern(FUNCTION);
        return lisp.value(FUNCTION) != usual || !(usual.function() instanceof Builtin);
    }

    private @Nullable Indent askFunction(long line, ParseState state, long model) {
        if (!lisp.isTrue(FUNCTION)) return null;
        try (Restore excursion = buffers.saveExcursion();
                Restore last = lisp.bind(LAST_SEXP, state.lastComplete())) {
            caret.goTo(model);
            parsing.backwardPrefixChars();
            Indent answer = indentOf(lisp.funcall(lisp.value(FUNCTION), line, state.toLisp(lisp)));
            return answer == null ? null : new Indent(answer.column(), false);
        }
    }

    private static @Nullable Indent indentOf(Object answer) {
        return (answer instanceof Cons cell ? cell.car : answer) instanceof Long column
                ? new Indent(column, !(answer instanceof Cons))
                : null;
    }

    private static Object answerOf(@Nullable Indent indent, ParseState state) {
        return indent == null
                ? NIL
                : indent.lasting() ? (Object) indent.column() : list(indent.column(), state.listStart());
    }

    /** The parser's state, if it is in a list of this buffer and after an expression. */
    private @Nullable ParseState stateInList(long line, Object state) {
        long open = cadr(state) instanceof Long at ? at : 0;
        if (open == 0 || nth(2, state) == NIL) return null;
        caret.buffer().checkRange(open, line);
        ParseState parsed = parsing.stateBetween(Math.min(open, line), line);
        return parsed.listStart() > 0 && parsed.lastComplete() > 0 ? parsed : null;
    }

    /**
     * Return the column for the line at LINE, where the parser has STATE, by the `lisp-indent-function' property of the
     * form's symbol. Point is at the usual column, and nil means that one. (COLUMN LIST-START) holds for this line alone.
     */
    @Defun
    Object lispIndentFunction(long line, Object state) {
        ParseState parsed = stateInList(line, state);
        if (parsed == null) return NIL;
        long normal = lineColumns.columnAt(caret.point());
        long first = firstExpression(parsed.listStart() + 1, parsed.lastComplete());
        return startsWithSymbol(first) ? answerOf(byRule(line, parsed, first, normal), parsed) : normal;
    }

    /** Return the column in a form with COUNT arguments before its body. STATE and LINE are as for `lisp-indent-function', and NORMAL is the usual column. */
    @Defun
    Object lispIndentSpecform(long count, Object state, long line, long normal) {
        ParseState parsed = stateInList(line, state);
        if (parsed == null) return normal;
        long open = parsed.listStart();
        long last = parsed.lastComplete();
        return answerOf(specialForm(count, open, firstExpression(open + 1, last), last, normal), parsed);
    }

    /** Return the column for the second line of a definition, or nil for a later one. STATE and LINE are as for `lisp-indent-function'. */
    @Defun
    Object lispIndentDefform(Object state, long line) {
        ParseState parsed = stateInList(line, state);
        return parsed == null ? NIL : answerOf(definition(parsed), parsed);
    }

    private @Nullable Indent definition(ParseState state) {
        return caret.buffer().lineEnd(state.listStart()) >= state.lastComplete()
                ? new Indent(lineColumns.columnAt(state.listStart()) + lisp.longValue(BODY_INDENT))
                : null;
    }

    private @Nullable Indent byRule(long line, ParseState state, long first, long normal) {
        Object rule = ruleFor(caret.buffer().text(first, after(first)));
        if (rule instanceof Long count)
            return count == StandardIndentRules.DEFINITION
                    ? definition(state)
                    : specialForm(count, state.listStart(), first, state.lastComplete(), normal);
        if (!lisp.isFunction(rule)) return null;
        try (Restore excursion = buffers.saveExcursion()) {
            return indentOf(lisp.funcall(rule, line, state.toLisp(lisp)));
        }
    }

    private Indent specialForm(long distinguished, long open, long first, long last, long normal) {
        long arguments = 0;
        for (long at = after(first); at <= last && arguments <= distinguished; at = after(at)) arguments++;
        long step = lisp.longValue(BODY_INDENT);
        long body = lineColumns.columnAt(open) + step;
        if (arguments < distinguished) return new Indent(arguments <= 1 ? body + step : normal, false);
        return new Indent(arguments == distinguished && (distinguished == 0 || body <= normal) ? body : normal);
    }

    /** A keyword goes under a keyword that starts a line of the same list. */
    private long keywordColumn(long first, long last, long normal) {
        long at = last;
        while (at > first && caret.skipBackward(at, " \t'`,@#") > caret.buffer().lineStart(at))
            at = Objects.requireNonNullElse(parsing.scanSexps(at, -1), first);
        return at > first && caret.buffer().charAfter(at) == ':' ? lineColumns.columnAt(at) : normal;
    }

    private long after(long expression) {
        return Objects.requireNonNullElse(parsing.scanSexps(expression, 1), caret.pointMax());
    }

    private long firstExpression(long from, long limit) {
        return excursions.positionAfter(() -> parsePartialSexp(lisp, Math.min(from, limit), limit, 0, true));
    }

    private long columnWithPrefix(long expression) {
        return lineColumns.columnAt(excursions.positionAfter(() -> {
            caret.goTo(expression);
            parsing.backwardPrefixChars();
        }));
    }

    private Object ruleFor(String name) {
        Object rule = toLisp(internSoft(lisp, name)) instanceof Symbol symbol
                ? lisp.get(symbol, "lisp-indent-function")
                : NIL;
        if (rule == NIL) rule = StandardIndentRules.of(name);
        return isSymbol(rule, "defun") ? (Object) StandardIndentRules.DEFINITION : rule;
    }
}
