package stipple.app.desk.calc.text;

import static stipple.app.desk.calc.value.Exprs.formula;
import static stipple.app.desk.calc.value.Exprs.vectorOf;
import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.extractRectangle;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.keys.CalcCommands;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcWindows;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;

/** Puts the numbers of a region or a rectangle on the stack. */
@Feature("calc")
final class Grabbing {
    private static final String KEY = CalcDispatch.MAP + ": ";

    private final Lisp lisp;
    private final Caret caret;
    private final CalcCommands commands;
    private final CalcSession session;
    private final CalcWindows windows;

    Grabbing(Lisp lisp, Caret caret, CalcCommands commands, CalcSession session, CalcWindows windows) {
        this.lisp = lisp;
        this.caret = caret;
        this.commands = commands;
        this.session = session;
        this.windows = windows;
    }

    /**
     * Put the numbers or formulas from START to END on Calc's stack, as a vector. With \\[universal-argument] as ARG, read the text
     * as one formula; with a number, take so many lines instead.
     */
    @Command(value = "r\nP", keys = KEY + "g")
    void calcGrabRegion(long start, long end, @Opt Object arg) {
        Buffer buffer = caret.buffer();
        long from = arg instanceof Long ? caret.lineStart() : start;
        long to = arg instanceof Long lines ? buffer.lineStart(from, lines == 0 ? 1 : lines) : end;
        buffer.checkRange(Math.min(from, to), Math.max(from, to));
        String text = buffer.text(Math.min(from, to), Math.max(from, to));
        grab("grab", calc -> arg instanceof Cons ? calc.parse(text) : row(calc, text));
    }

    /**
     * Put the rectangle from START to END on Calc's stack, as a matrix. With prefix ARG 0 or \\[universal-argument], each line is one
     * formula; a positive number splits the lines into columns of that width.
     */
    @Command(value = "r\nP", keys = KEY + "r")
    void calcGrabRectangle(long start, long end, @Opt Object arg) {
        List<Object> lines = extractRectangle(lisp, start, end);
        grab("grab", calc -> matrix(calc, lines, arg));
    }

    /** Put the sums of the columns of the rectangle from START to END on Calc's stack. ARG is as for `calc-grab-rectangle'. */
    @Command(value = "r\nP", keys = KEY + ":")
    void calcGrabSumDown(long start, long end, @Opt Object arg) {
        List<Object> lines = extractRectangle(lisp, start, end);
        grab("red+", calc -> formula("reduced", new Var("add"), matrix(calc, lines, arg)));
    }

    /** Put the sums of the rows of the rectangle from START to END on Calc's stack. ARG is as for `calc-grab-rectangle'. */
    @Command(value = "r\nP", keys = KEY + "_")
    void calcGrabSumAcross(long start, long end, @Opt Object arg) {
        List<Object> lines = extractRectangle(lisp, start, end);
        grab("red+", calc -> formula("reducea", new Var("add"), matrix(calc, lines, arg)));
    }

    private void grab(String tag, Function<Calc, Expr> reader) {
        commands.load();
        session.run(() -> session.enter(0, tag, session.calc().evaluate(reader.apply(session.calc()))));
        deactivateMark(lisp);
        windows.open(false);
    }

    private static Expr row(Calc calc, String text) {
        String inner = text.strip();
        return calc.parse(
                inner.matches("(?s)\\[.*]") && inner.indexOf('[', 1) < 0
                                || inner.startsWith("[ [")
                                || inner.startsWith("[[")
                        ? inner
                        : "[" + inner + "]");
    }

    private static Expr matrix(Calc calc, List<Object> lines, Object arg) {
        List<Expr> rows = new ArrayList<>();
        for (Object line : lines) {
            String text = toText(line);
            if (text.isBlank()) continue;
            if (arg instanceof Long width && width > 0) {
                List<Expr> cells = new ArrayList<>();
                for (long at = 0; at < text.stripTrailing().length(); at += width)
                    cells.add(calc.parse(text.substring((int) at, (int) (at + Math.min(width, text.length() - at)))));
                rows.add(new Vec(cells));
            } else {
                rows.add(arg == NIL ? row(calc, text) : vectorOf(calc.parse(text)));
            }
        }
        Vec matrix = new Vec(rows);
        if (!matrix.isMatrix())
            throw LispError.userError(
                    rows.isEmpty() ? "The rectangle is empty" : "The rows have different numbers of columns");
        return matrix;
    }
}
