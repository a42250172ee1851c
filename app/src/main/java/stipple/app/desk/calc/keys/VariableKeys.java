package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.ZERO;
import static stipple.app.desk.calc.value.Exprs.isCall;
import static stipple.app.desk.calc.value.Exprs.left;
import static stipple.app.desk.calc.value.Exprs.occursIn;
import static stipple.app.desk.calc.value.Exprs.right;
import static stipple.app.desk.calc.value.Exprs.substituted;

import java.util.List;
import java.util.Map;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcSession.Flag;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.stack.CalcVariables;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.kit.settings.SavedSettings;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The keys that store and recall. */
final class VariableKeys {
    /** Keys, command, what the variable a becomes with b from the stack, the same after I, text. */
    private static final String UPDATES = """
            s + | store-plus | a+b | b+a | Add to a variable
            s - | store-minus | a-b | b-a | Subtract from a variable
            s * | store-times | a*b | b*a | Multiply a variable
            s / | store-div | a/b | b/a | Divide a variable
            s ^ | store-power | a^b | b^a | Raise a variable to a power
            s BAR | store-concat | vconcat(a,b) | vconcat(b,a) | Append to a variable
            s n | store-neg | -a | -a | Negate a variable
            s & | store-inv | inv(a) | inv(a) | Invert a variable
            s [ | store-decr | a-1 | a+1 | Decrement a variable
            s ] | store-incr | a+1 | a-1 | Increment a variable
            """;

    private final KeyTable table;
    private final CalcSession session;
    private final CalcStack stack;
    private final CalcVariables variables;
    private final Questions questions;
    private final Lazy<SavedSettings> settings;

    VariableKeys(
            KeyTable table,
            CalcSession session,
            CalcStack stack,
            CalcVariables variables,
            Questions questions,
            Lazy<SavedSettings> settings) {
        this.settings = settings;
        this.table = table;
        this.session = session;
        this.stack = stack;
        this.variables = variables;
        this.questions = questions;
    }

    void install() {
        table.add("s s", "store", "Store", prefix -> store(questions.variable("Store"), session.top()));
        table.add("s t", "store-into", "Store and drop", prefix -> storeInto(questions.variable("Store")));
        table.add("s r", "recall", "Recall", prefix -> recall(questions.variable("Recall")));
        table.add(
                withDigits("s"),
                "store-quick",
                "Store in q0 to q9",
                prefix -> store("q" + table.lastDigit(), session.top()));
        table.add(
                withDigits("t"),
                "store-into-quick",
                "Store in q0 to q9 and drop",
                prefix -> storeInto("q" + table.lastDigit()));
        table.add(withDigits("r"), "recall-quick", "Recall q0 to q9", prefix -> recall("q" + table.lastDigit()));
        table.add(
                "s x",
                "store-exchange",
                "Exchange with a variable",
                prefix -> exchange(questions.variable("Exchange with")));
        table.add(
                "s u", "unstore", "Forget a variable", prefix -> variables.store(questions.variable("Unstore"), null));
        table.add("s c", "copy-variable", "Copy a variable", prefix -> {
            Expr value = valueOf(questions.variable("Copy variable"));
            store(questions.variable("Copy to"), value);
        });
        table.add("s l", "let", "Evaluate with a value for a variable", prefix -> let());
        table.add(
                "s p",
                "permanent-variable",
                "Save a variable for later sessions",
                prefix -> save(questions.variable("Save variable")));
        for (List<String> row : KeyTable.cells(UPDATES))
            table.add(
                    row.get(0),
                    row.get(1),
                    row.get(4),
                    prefix -> update(row.get(session.has(Flag.INV) ? 3 : 2), row.get(4)));
    }

    static String withDigits(String prefix) {
        return String.join(
                "  ",
                "0123456789"
                        .chars()
                        .mapToObj(digit -> prefix + " " + (char) digit)
                        .toList());
    }

    Expr valueOf(String name) {
        Expr value = CalcVariables.isBuiltIn(name)
                ? session.calc().withValues(new Var(name))
                : session.calc().variable(name);
        if (value == null) throw LispError.userError("No such variable: " + name);
        return value;
    }

    void store(String name, Expr value) {
        variables.store(name, value);
        session.record(">" + name, value);
    }

    void save(String name) {
        valueOf(name);
        settings.get().save(variables.symbol(name), variables.data(name));
    }

    private void storeInto(String name) {
        store(name, session.top());
        if (!session.has(Flag.KEEP)) stack.replace(1, List.of());
    }

    private void recall(String name) {
        session.enter(0, "<" + name, session.calc().evaluate(valueOf(name)));
    }

    private void exchange(String name) {
        Expr old = valueOf(name);
        variables.store(name, session.top());
        session.enter(1, "<>" + name, old);
    }

    /** The top entry is an equation or an assignment, or else the value of a variable that is asked for. */
    private void let() {
        List<Expr> args = session.arguments(2);
        Expr given = args.get(1);
        boolean named = (isCall(given, "eq", 2) || isCall(given, "assign", 2)) && left(given) instanceof Var;
        String name = named ? ((Var) left(given)).name() : questions.variable("Let variable");
        try (Restore bound = variables.bind(name, named ? right(given) : given)) {
            session.enter(2, "let", session.calc().evaluate(session.calc().withValues(args.get(0))));
        }
    }

    /** After H the result goes to the stack, and the variable stays. */
    private void update(String rule, String prompt) {
        Calc calc = session.calc();
        Expr form = calc.parse(rule);
        boolean usesTop = occursIn(new Var("b"), form);
        Expr top = usesTop ? session.top() : ZERO;
        String name = questions.variable(prompt);
        Expr result = calc.evaluate(substituted(form, Map.of(new Var("a"), valueOf(name), new Var("b"), top)));
        if (session.has(Flag.HYP)) session.enter(usesTop ? 1 : 0, "<" + name, result);
        else {
            store(name, result);
            if (usesTop && !session.has(Flag.KEEP)) stack.replace(1, List.of());
        }
    }
}
