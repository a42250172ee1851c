package stipple.core.edit.eval;

import static stipple.core.edit.motion.DefunMotion_Calls.beginningOfDefun;
import static stipple.core.edit.motion.DefunMotion_Calls.endOfDefun;
import static stipple.core.edit.motion.ExpressionMotion_Calls.backwardSexp;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.print;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.library.Loader;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Scope;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.minibuffer.ExpressionReading_Calls;

/** Evaluating Lisp from buffers and from the minibuffer. */
@Feature("elisp-mode")
final class EvalCommands {
    /** How many elements of a list the evaluation commands show, or nil for all. */
    @Defvar("12")
    static final String PRINT_LENGTH = "eval-expression-print-length";
    /** How deeply the evaluation commands show nested lists, or nil for no limit. */
    @Defvar("4")
    static final String PRINT_LEVEL = "eval-expression-print-level";

    private static final String DECLARATION = "(def\\(?:var\\|const\\|custom\\)[ \t\n]+\\([^][ \t\n();\"',`]+\\)";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Loader loader;
    private final MatchData matchData;
    private final Lazy<Matching> matching;
    private final Lazy<SyntaxContext> syntaxContext;

    EvalCommands(
            Lisp lisp,
            Buffers buffers,
            Loader loader,
            MatchData matchData,
            Lazy<Matching> matching,
            Lazy<SyntaxContext> syntaxContext) {
        this.matchData = matchData;
        this.matching = matching;
        this.syntaxContext = syntaxContext;
        this.lisp = lisp;
        this.buffers = buffers;
        this.loader = loader;
    }

    List<Object> readExpression() {
        return List.of(ExpressionReading_Calls.readExpression(lisp, "Eval: "), lisp.value("current-prefix-arg"));
    }

    /** Evaluate FORM and show its value. With INSERT, a prefix argument, insert the value instead. */
    @Command(
            reader = "readExpression",
            keys = {"M-:", "M-ESC :"})
    Object evalExpression(Object form, @Opt Object insert) {
        return present(lisp.evaluator().evalTopLevel(form, Scope.top(true).with(List.of())), insert);
    }

    /** Evaluate the form before point and show its value. With INSERT, a prefix argument, insert the value instead. */
    @Command(value = "P", keys = "C-x C-e")
    Object evalLastSexp(Object insert) {
        return EvalCommands_Calls.elispEvalLastSexp(lisp, insert);
    }

    /** Do the work of `eval-last-sexp' with INSERT. */
    @Defun("elisp--eval-last-sexp")
    Object presentLastSexp(Object insert) {
        return present(evaluate(EvalCommands_Calls.elispPrecedingSexp(lisp)), insert);
    }

    /** Evaluate the form before point, and insert its value on a line of its own. With FULL, do not abbreviate it. */
    @Command(value = "*P", keys = "lisp-interaction-mode-map: C-j")
    void evalPrintLastSexp(@Opt Object full) {
        Buffer buffer = buffers.current();
        Object form = EvalCommands_Calls.elispPrecedingSexp(lisp);
        buffer.insert("\n");
        try (Restore output = lisp.bind("standard-output", buffer)) {
            buffer.insert(printed(evaluate(form), full == NIL) + "\n");
        }
    }

    /** Evaluate the top-level form around or after point. A `defvar' or `defcustom' gets its value anew. DEBUG, a prefix argument, is an error. */
    @Command(value = "P", keys = "emacs-lisp-mode-map: C-M-x")
    Object evalDefun(@Opt boolean debug) {
        if (debug) throw LispError.userError("There is no stepping debugger to prepare the form for");
        Object form;
        try (Restore excursion = buffers.saveExcursion()) {
            endOfDefun(lisp);
            beginningOfDefun(lisp);
            form = buffers.current().read(lisp);
        }
        Object value = evaluate(form);
        if (List.of("defvar", "defvar-local", "defcustom")
                        .contains(form instanceof Cons call ? symbolName(call.car) : "")
                && cddr(form) != NIL) {
            lisp.call("customize-set-variable", cadr(form), evaluate(nth(2, form)));
        }
        return present(value, NIL);
    }

    /** Evaluate the forms from START to END. With a stream PRINT-TO, print each value to it. */
    @Command("r")
    void evalRegion(long start, long end, @Opt Object printTo) {
        evalText(start, end, lisp.isTrue("lexical-binding"), null, printTo);
    }

    /** Evaluate all the forms in BUFFER. With a stream PRINT-TO, print each value to it, and what the forms print. Without one, what they print is shown only with ALLOW-PRINT. An error names FILE-NAME as its place. */
    @Command
    void evalBuffer(
            @Opt Object buffer, Object printTo, @Nullable String fileName, Object unusedUnibyte, boolean allowPrint) {
        Buffer source = buffers.resolve(buffer);
        try (Restore current = buffers.select(source);
                Restore output = lisp.bind(
                        "standard-output", printTo != NIL ? printTo : allowPrint ? T : lisp.intern("ignore"))) {
            evalText(
                    source.begin(),
                    source.end(),
                    Loader.asksForLexicalBinding(source.rope().reader()),
                    fileName,
                    printTo);
        }
    }

    /** Return the form before point. */
    @Defun({"elisp--preceding-sexp", "elisp-preceding-sexp"})
    Object elispPrecedingSexp() {
        Buffer buffer = buffers.current();
        try (Restore excursion = buffers.saveExcursion();
                Restore restriction = buffers.saveRestriction()) {
            long end = buffer.point();
            backwardSexp(lisp);
            if (buffer.charBefore(buffer.point()) == '\\' && buffer.charBefore(buffer.point() - 1) == '?')
                buffer.setPoint(buffer.point() - 2);
            while (buffer.charAfter(buffer.point()) == ',' || buffer.charAfter(buffer.point()) == '@')
                buffer.setPoint(buffer.point() + 1);
            if (buffer.charAfter(end) == -1 || !Character.isLetterOrDigit(buffer.charAfter(end)))
                buffer.narrow(buffer.begin(), end);
            return buffer.read(lisp);
        }
    }

    private void evalText(long start, long end, boolean lexical, @Nullable String file, Object printTo) {
        try (Restore excursion = buffers.saveExcursion()) {
            loader.evalAll(
                    buffers.current().slice(start, end).reader(),
                    lexical,
                    file,
                    printTo == NIL ? null : value -> print(lisp, value, printTo));
        }
    }

    /** Return FORM, preceded by a `defvar' for each variable that this buffer declares before POSITION or point. */
    @Defun
    Object evalSexpAddDefvars(Object form, @Nullable Long position) {
        if (!lisp.isTrue("lexical-binding")) return form;
        Buffer buffer = buffers.current();
        long limit = position == null ? buffer.point() : buffer.clamp(position);
        List<Object> forms = new ArrayList<>();
        try (Restore point = buffers.saveExcursion();
                Restore match = matchData.preserve()) {
            buffer.setPoint(buffer.begin());
            while (matching.get().searchForward(LispString.of(DECLARATION), limit)) {
                Match found = matchData.last();
                Symbol variable = lisp.intern(buffer.text(found.start(1), found.end(1)));
                if (!variable.isSpecial() && !syntaxContext.get().inStringOrComment(found.start()))
                    forms.add(list(lisp.intern("defvar"), variable));
            }
        }
        return forms.isEmpty() ? form : cons(lisp.intern("progn"), listOf(forms, list(form)));
    }

    private Object evaluate(Object form) {
        return lisp.evaluator()
                .evalTopLevel(
                        EvalCommands_Calls.evalSexpAddDefvars(lisp, form),
                        Scope.top(lisp.isTrue("lexical-binding")).with(List.of()));
    }

    private Object present(Object value, Object insert) {
        if (insert != NIL) buffers.current().insert(printed(value, !Equality.eq(insert, 0L)));
        else lisp.message(printed(value, true) + otherNotations(value));
        return value;
    }

    private String printed(Object value, boolean abbreviated) {
        try (Restore length = lisp.bind("print-length", abbreviated ? lisp.value(PRINT_LENGTH) : NIL);
                Restore level = lisp.bind("print-level", abbreviated ? lisp.value(PRINT_LEVEL) : NIL)) {
            return new Printer(lisp, true).toText(value);
        }
    }

    private String otherNotations(Object value) {
        if (!(value instanceof Long number)) return "";
        String character = number >= 0 && number < 127 ? ", ?" + characterSyntax(number.intValue()) : "";
        return toText(format(lisp, " (#o%o, #x%x%s)", number, number, character));
    }

    private static String characterSyntax(int c) {
        if (c < ' ') return "\\C-" + Character.toLowerCase((char) (c + '@'));
        return c == ' ' ? "\\s" : ("\\\";()[]".indexOf(c) >= 0 ? "\\" : "") + (char) c;
    }
}
