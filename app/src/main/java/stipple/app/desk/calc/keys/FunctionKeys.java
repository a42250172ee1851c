package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.integer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.value.Expr;

/** The commands of {@link FunctionRows}. */
final class FunctionKeys {
    private final KeyTable table;
    private final CalcSession session;
    private final CalcStack stack;
    private final Questions questions;
    private final Map<String, Operation> byKeys = new HashMap<>();

    FunctionKeys(KeyTable table, CalcSession session, CalcStack stack, Questions questions) {
        this.table = table;
        this.session = session;
        this.stack = stack;
        this.questions = questions;
    }

    void install() {
        add(
                FunctionRows.ARITHMETIC + FunctionRows.ALGEBRA + FunctionRows.NUMBERS + FunctionRows.VECTORS,
                this::perform);
        add(FunctionRows.STATISTICS, this::summarize);
    }

    private void add(String rows, BiConsumer<Operation, Prefix> how) {
        for (List<String> cells : KeyTable.cells(rows)) {
            Operation operation = Operation.of(cells);
            for (String key : cells.get(0).split(" {2}", -1)) byKeys.put(key.replaceFirst("^V ", "v "), operation);
            table.add(
                    cells.get(0),
                    cells.get(1),
                    cells.get(5),
                    prefix -> how.accept(operation.variant(session.variant()), prefix));
        }
    }

    /** The operation that keys such as "f g" run. */
    @Nullable
    Operation under(String keys) {
        return byKeys.get(keys.replaceFirst("^V ", "v "));
    }

    private void perform(Operation operation, Prefix prefix) {
        boolean counts = prefix.isGiven() && operation.form().matches("!?");
        if (counts && operation.count() == 1) onEach(operation, prefix.or(1));
        else if (counts && operation.count() == 2) across(operation, prefix.or(2));
        else once(operation, prefix);
    }

    private void once(Operation operation, Prefix prefix) {
        List<Expr> args = new ArrayList<>(session.arguments(operation.count()));
        for (String question : operation.questions())
            args.add(
                    question.startsWith("#") && prefix.isGiven()
                            ? integer(prefix.or(0))
                            : answer(question.substring(1), args));
        if (operation.form().startsWith("+") && prefix.isGiven()) args.add(integer(prefix.or(0)));
        session.enter(operation.count(), operation.tag(), operation.apply(session.calc(), args));
    }

    /** No answer to a question for a variable means the formula's only one. */
    Expr answer(String prompt, List<Expr> args) {
        String text = questions.text(prompt);
        List<Expr> variables = args.isEmpty() ? List.of() : Questions.variablesIn(args.get(0));
        if (text.isBlank() && prompt.contains("ariable") && variables.size() == 1) return variables.get(0);
        return session.calc().parse(text);
    }

    /** On each of the top entries; on all for 0; on the one at that level if the count is negative. */
    private void onEach(Operation operation, int count) {
        int depth = count == 0 ? stack.size() : Math.abs(count);
        List<Expr> args = session.arguments(depth).subList(0, count < 0 ? 1 : depth);
        session.enter(
                args.size(),
                count < 0 ? depth : 1,
                operation.tag(),
                args.stream()
                        .map(x -> operation.apply(session.calc(), List.of(x)))
                        .toList());
    }

    /** Between the top entries; or, if the count is negative, between each of so many and the top one. */
    private void across(Operation operation, int count) {
        List<Expr> args = session.arguments(count == 0 ? stack.size() : count > 0 ? count : 1 - count);
        BinaryOperator<Expr> pair = (a, b) -> operation.apply(session.calc(), List.of(a, b));
        List<Expr> results = count < 0
                ? args.subList(0, -count).stream()
                        .map(x -> pair.apply(x, args.get(-count)))
                        .toList()
                : args.stream().reduce(pair).stream().toList();
        session.enter(args.size(), 1, operation.tag(), results);
    }

    private void summarize(Operation operation, Prefix prefix) {
        int count = prefix.or(operation.count());
        List<Expr> args = session.arguments(count == 0 ? stack.size() : count);
        session.enter(args.size(), operation.tag(), operation.apply(session.calc(), args));
    }
}
