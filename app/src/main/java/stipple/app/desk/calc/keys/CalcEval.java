package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.isConstant;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.executeKbdMacro;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.notation.FormulaReader;
import stipple.app.desk.calc.notation.SyntaxError;
import stipple.app.desk.calc.session.CalcEngine;
import stipple.app.desk.calc.session.LispForms;
import stipple.app.desk.calc.session.ModeVariables;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.stack.StackView;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Modes;
import stipple.app.desk.calc.value.Refusal;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.WindowConfiguration;

/** Calc for Lisp programs. */
@Feature("calc")
final class CalcEval {
    /** What calc-eval does about an error: nil returns a list of place and message, string the message, and t signals. */
    @Defvar
    static final String ON_ERROR = "calc-eval-error";

    private final Lisp lisp;
    private final CalcEngine engine;
    private final ModeVariables variables;
    private final LispForms forms;
    private final CalcStack stack;
    private final Lazy<CalcSession> session;
    private final Lazy<StackView> view;
    private final Buffers buffers;

    CalcEval(
            Lisp lisp,
            CalcEngine engine,
            ModeVariables variables,
            LispForms forms,
            CalcStack stack,
            Lazy<CalcSession> session,
            Lazy<StackView> view,
            Buffers buffers) {
        this.stack = stack;
        this.session = session;
        this.view = view;
        this.buffers = buffers;
        this.lisp = lisp;
        this.engine = engine;
        this.variables = variables;
        this.forms = forms;
    }

    /**
     * Compute FORMULA, a string in Calc's notation, and return the result as a string. In it, $ and $$ stand for the first and
     * second of ARGS. FORMULA may also be a list of the string and of mode variables, each with a value; the other modes are
     * then standard. SEPARATOR goes between several results, or is a symbol: raw returns Calc's own data, list a list of such,
     * num and rawnum insist on a constant, and pred returns whether the result is true. Other symbols work on the stack:
     * push enters the results; top and rawtop return the entry at level FORMULA; pop drops FORMULA entries and returns how many
     * are left; and macro runs FORMULA as Calc's keys.
     */
    @Defun
    Object calcEval(Object formula, @Opt Object separator, Object... args) {
        if (separator instanceof Symbol kind && kind.name().matches("top|rawtop|pop|macro"))
            return onStack(formula, kind.name());
        if (!(formula instanceof Cons) || car(formula) instanceof Symbol)
            return evaluate(formula, variables.current(), separator, args);
        Modes modes = Modes.STANDARD.with(Modes.SIMPLIFY, Modes.Simplify.BASIC);
        List<Object> settings = toList(cdr(formula));
        Deque<Restore> bindings = new ArrayDeque<>();
        try {
            for (int i = 0; i < settings.size(); i += 2) {
                String name = symbolName(settings.get(i));
                Object value = i + 1 < settings.size() ? settings.get(i + 1) : NIL;
                if (name.startsWith("calc-") && !name.equals(ON_ERROR))
                    modes = ModeVariables.changed(modes, name, value);
                else bindings.push(lisp.bind(name, value));
            }
            return evaluate(car(formula), modes, separator, args);
        } finally {
            bindings.forEach(Restore::close);
        }
    }

    private Object onStack(Object what, String kind) {
        if (kind.equals("macro")) {
            CalcSession.explaining(session.get()::redraw);
            try (Restore windows = restoringWindows()) {
                switchToBuffer(lisp, view.get().buffer());
                executeKbdMacro(lisp, what);
            }
            return NIL;
        }
        long count = what == NIL ? 0 : toLong(what);
        if (kind.equals("pop")) {
            if (count > 0) session.get().run(() -> stack.replace((int) Math.min(count, stack.size()), List.of()));
            return (long) stack.size();
        }
        if (count < 1 || count > stack.size()) return NIL;
        Expr entry = stack.at((int) count);
        return kind.equals("rawtop")
                ? forms.toLisp(entry)
                : LispString.of(String.join("\n", engine.calc().printer().lines(entry)));
    }

    private Restore restoringWindows() {
        WindowConfiguration windows = currentWindowConfiguration(lisp);
        Restore current = buffers.select(buffers.current());
        return () -> {
            setWindowConfiguration(lisp, windows);
            current.close();
        };
    }

    private Object evaluate(Object source, Modes modes, Object separator, Object[] args) {
        Calc calc = engine.calc(modes);
        try {
            List<Expr> given =
                    Arrays.stream(args).map(arg -> forms.fromLisp(arg, modes)).toList();
            List<Expr> read = source instanceof LispString
                    ? new FormulaReader(toText(source), modes, given).readAll()
                    : List.of(forms.fromLisp(source, modes));
            return answer(calc, read.stream().map(calc::evaluate).toList(), separator);
        } catch (SyntaxError e) {
            return failure(e.position(), e.reason());
        } catch (Refusal e) {
            return failure(0, e.reason());
        }
    }

    private Object answer(Calc calc, List<Expr> results, Object separator) {
        Expr first = results.get(0);
        String kind = separator instanceof Symbol symbol ? symbol.name() : "nil";
        if ((kind.equals("num") || kind.equals("rawnum")) && (results.size() > 1 || !isConstant(first))) {
            return failure(0, Objects.requireNonNullElse(engine.reason(), "Number expected"));
        }
        return switch (kind) {
            case "raw", "rawnum" -> forms.toLisp(first);
            case "list" -> listOf(results.stream().map(forms::toLisp).toList());
            case "push" -> {
                session.get().run(() -> session.get().enter(0, 1, "", results));
                yield NIL;
            }
            case "pred" -> bool(isNumber(first) && !isZero(first));
            case "nil", "num" ->
                LispString.of(String.join(
                        separator instanceof Symbol ? ", " : toText(separator),
                        results.stream().map(calc::format).toList()));
            default -> throw LispError.error("Unknown kind of result: " + kind);
        };
    }

    private Object failure(long position, String reason) {
        if (isSymbol(lisp.value(ON_ERROR), "string")) return LispString.of(reason);
        if (lisp.isTrue(ON_ERROR)) throw LispError.error(reason);
        return list(position, reason);
    }
}
