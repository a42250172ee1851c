package stipple.app.desk.calc.keys;

import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.notation.FormulaReader;
import stipple.app.desk.calc.notation.SyntaxError;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.stack.Incomplete;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Complex;
import stipple.app.desk.calc.value.Expr.Interval;
import stipple.app.desk.calc.value.Expr.Polar;
import stipple.app.desk.calc.value.Expr.Real;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Enters formulas; and vectors, complex numbers and intervals part by part. */
@Feature("calc")
final class FormulaEntry {
    /** The formulas that were typed in Calc. */
    @Defvar
    static final String HISTORY = "calc-alg-entry-history";

    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final CalcStack stack;

    FormulaEntry(Lisp lisp, KeyTable table, CalcSession session, CalcStack stack) {
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.stack = stack;
    }

    void install() {
        table.add("'", "algebraic-entry", "Type a formula", prefix -> read("", !prefix.isGiven()));
        table.add(
                "$  \"",
                "auto-algebraic-entry",
                "Type a formula with the top entry",
                prefix -> read(table.lastKey() == '"' ? "\"" : "$"));
        table.add("[", "begin-vector", "Begin a vector", prefix -> begin("["));
        table.add("(", "begin-complex", "Begin a complex number", prefix -> begin("("));
        table.add(",", "comma", "Next element", prefix -> separate(","));
        table.add(";", "semi", "Next row, or the angle", prefix -> separate(";"));
        table.add("]", "end-vector", "End a vector", prefix -> end("]"));
        table.add(")", "end-complex", "End a complex number", prefix -> end(")"));
    }

    void read(String start) {
        read(start, true);
    }

    /** Text that cannot be read is offered again, with the cursor at the fault. */
    private void read(String start, boolean computes) {
        Object initial = LispString.of(start);
        String prompt = "Algebraic: ";
        while (true) {
            String text = toText(readString(lisp, prompt, initial, lisp.intern(HISTORY)));
            if (text.isBlank()) return;
            List<Expr> values = new ArrayList<>(stack.all());
            Collections.reverse(values);
            FormulaReader reader = new FormulaReader(text, session.calc().modes(), values);
            try {
                List<Expr> read = reader.readAll();
                session.arguments(reader.stackUsed());
                session.enter(
                        reader.stackUsed(),
                        1,
                        "alg'",
                        computes ? read.stream().map(session.calc()::evaluate).toList() : read);
                return;
            } catch (SyntaxError e) {
                if (lisp.isTrue("executing-kbd-macro") || lisp.isTrue("noninteractive")) throw e;
                prompt = "Algebraic (" + e.reason() + "): ";
                initial = cons(LispString.of(text), Math.min(e.position(), text.length()) + 1L);
            }
        }
    }

    private void begin(String bracket) {
        if (lisp.isTrue(CalcSession.ALGEBRAIC)) read(bracket);
        else stack.push(new Incomplete(bracket, "", List.of()).entry());
    }

    /** Takes the first end of an interval, or with null the value that is on the stack. */
    void enterLowEnd(@Nullable Expr value) {
        if (value != null) stack.push(value);
        separate("..");
    }

    /** Takes the innermost open object off the stack, with the entries above it as more items. */
    private Incomplete gathered() {
        for (int level = 1; level <= stack.size(); level++) {
            Incomplete open = Incomplete.in(stack.at(level));
            if (open == null) continue;
            List<Expr> items = new ArrayList<>(open.items());
            items.addAll(stack.top(level - 1));
            stack.replace(level, List.of());
            return new Incomplete(open.bracket(), open.separator(), items);
        }
        throw LispError.userError("No vector or complex number has been begun");
    }

    private void separate(String separator) {
        Incomplete open = gathered();
        boolean inRows = open.bracket().equals("[")
                && (separator.equals(";") || open.separator().equals(";"));
        List<Expr> items = inRows && separator.equals(";") ? withRowEnded(open) : open.items();
        stack.push(new Incomplete(open.bracket(), inRows ? ";" : separator, items).entry());
    }

    private static List<Expr> withRowEnded(Incomplete open) {
        List<Expr> rows = new ArrayList<>(
                open.separator().equals(";")
                        ? open.items().stream().takeWhile(Vec.class::isInstance).toList()
                        : List.of());
        if (rows.size() < open.items().size())
            rows.add(new Vec(open.items().subList(rows.size(), open.items().size())));
        return rows;
    }

    private void end(String bracket) {
        Incomplete open = gathered();
        List<Expr> items = open.items();
        Expr value;
        if (open.separator().equals("..")) {
            if (items.size() != 2) throw LispError.userError("An interval has two ends");
            value = new Interval(open.bracket().equals("["), items.get(0), items.get(1), bracket.equals("]"));
        } else if (open.bracket().equals("[") != bracket.equals("]")) {
            throw LispError.userError("Mismatched brackets");
        } else if (bracket.equals("]")) {
            value = new Vec(open.separator().equals(";") ? withRowEnded(open) : items);
        } else if (items.size() == 2) {
            Real first = Arguments.real(items.get(0));
            Real second = Arguments.real(items.get(1));
            value = open.separator().equals(";") ? new Polar(first, second) : new Complex(first, second);
        } else if (items.size() == 1) {
            value = items.get(0);
        } else {
            throw LispError.userError("A complex number has two parts");
        }
        session.enter(0, "", session.calc().normalize(value));
    }
}
