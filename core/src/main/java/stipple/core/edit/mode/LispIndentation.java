package stipple.core.edit.mode;

import static stipple.core.buffer.syntax.Parsing_Calls.parsePartialSexp;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.internSoft;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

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

    private static final long DEFINITION = -1;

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
        long underLastLine = columnWithPrefix(
                lastOnFirstLine ? first : firstExpression(caret.buffer().lineStart(last), last));
        if (!isOneOf(syntaxContext.syntaxOf(caret.buffer().charAfter(first)), "w_")) return new Indent(underLastLine);
        boolean underArgument = lastOnFirstLine
                && first < last
                && syntaxContext.syntaxOf(caret.buffer().charAfter(open + 1)) != ' ';
        long normal = underArgument ? columnWithPrefix(firstExpression(after(first), last)) : underLastLine;
        Object rule = ruleFor(caret.buffer().text(first, after(first)));
        if (rule instanceof Long count && count == DEFINITION) {
            if (caret.buffer().lineEnd(open) >= last)
                return new Indent(lineColumns.columnAt(open) + lisp.longValue(BODY_INDENT));
        } else if (rule instanceof Long count) {
            return specialForm(count, open, first, last, normal);
        } else if (lisp.isFunction(rule)) {
            try (Restore excursion = buffers.saveExcursion()) {
                Object answer = lisp.funcall(rule, line, state.toLisp(lisp));
                if ((answer instanceof Cons cell ? cell.car : answer) instanceof Long column)
                    return new Indent(column, !(answer instanceof Cons));
            }
        }
        return new Indent(
                caret.buffer().charAfter(caret.indentationEnd()) == ':' ? keywordColumn(first, last, normal) : normal);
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
        if (rule == NIL) rule = usualRule(name);
        return isSymbol(rule, "defun") ? (Object) DEFINITION : rule;
    }

    /** The rules of standard forms, which hold whether or not the library that defines one has been loaded. */
    private static Object usualRule(String name) {
        return switch (name) {
            case "progn",
                    "save-excursion",
                    "save-restriction",
                    "save-current-buffer",
                    "save-match-data",
                    "save-mark-and-excursion",
                    "save-window-excursion",
                    "save-selected-window",
                    "with-temp-buffer",
                    "with-output-to-string",
                    "with-no-warnings",
                    "with-silent-modifications",
                    "with-local-quit",
                    "ignore-errors",
                    "eval-when-compile",
                    "eval-and-compile",
                    "atomic-change-group",
                    "with-undo-amalgamate",
                    "delay-mode-hooks",
                    "while-no-input",
                    "track-mouse" -> 0L;
            case "let",
                    "let*",
                    "letrec",
                    "dlet",
                    "let-alist",
                    "when",
                    "unless",
                    "while",
                    "dolist",
                    "dotimes",
                    "catch",
                    "prog1",
                    "unwind-protect",
                    "when-let",
                    "when-let*",
                    "and-let*",
                    "ignore-error",
                    "eval-after-load",
                    "with-eval-after-load",
                    "with-current-buffer",
                    "with-temp-file",
                    "with-selected-window",
                    "with-syntax-table",
                    "with-timeout",
                    "with-demoted-errors",
                    "with-help-window",
                    "with-output-to-temp-buffer",
                    "pcase",
                    "pcase-let",
                    "pcase-let*",
                    "pcase-dolist",
                    "pcase-exhaustive",
                    "cl-case",
                    "cl-ecase",
                    "cl-typecase",
                    "cl-block",
                    "cl-flet",
                    "cl-labels",
                    "cl-letf",
                    "cl-letf*",
                    "cl-macrolet",
                    "cl-dolist",
                    "cl-dotimes",
                    "cl-defstruct" -> 1L;
            case "if",
                    "if-let",
                    "if-let*",
                    "prog2",
                    "condition-case",
                    "condition-case-unless-debug",
                    "defun",
                    "defmacro",
                    "defadvice",
                    "define-advice",
                    "ert-deftest",
                    "cl-defun",
                    "cl-defmacro",
                    "cl-destructuring-bind",
                    "cl-do",
                    "seq-let" -> 2L;
            case "lambda", "autoload", "easy-menu-define", "rx-define", "cl-defmethod" -> DEFINITION;
            default -> name.length() > 3 && name.startsWith("def") ? (Object) DEFINITION : NIL;
        };
    }
}
