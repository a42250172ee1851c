package stipple.app.desk.calc.keys;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.stack.CalcHistory;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcSession.Flag;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.value.Expr;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The keys that rearrange the stack, and the flags. */
final class StackKeys {
    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final CalcStack stack;
    private final CalcHistory history;

    StackKeys(Lisp lisp, KeyTable table, CalcSession session, CalcStack stack, CalcHistory history) {
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.stack = stack;
        this.history = history;
    }

    void install() {
        table.add("RET  SPC", "enter", "Duplicate", prefix -> copy(prefix.or(1)));
        table.add("C-j", "over", "Copy the second entry", prefix -> copy(-prefix.or(2)));
        table.add("DEL  C-d  <deletechar>", "pop", "Drop", prefix -> drop(prefix.or(1)));
        table.add("M-DEL  C-M-d", "pop-above", "Drop the second entry", prefix -> drop(-prefix.or(2)));
        table.add("TAB", "roll-down", "Exchange the top two", prefix -> roll(prefix.or(2), 1));
        table.add(
                "M-TAB",
                "roll-up",
                "Bring up the third entry",
                prefix -> roll(prefix.or(stack.size() == 2 ? 2 : 3), -1));
        table.add("M-RET", "last-args", "Bring back the last arguments", prefix -> lastArguments());
        table.add("U  u U  <remap> <undo>", "undo", "Undo", prefix -> history.undo(prefix.or(1)));
        table.add("D  d D", "redo", "Redo", prefix -> history.undo(-prefix.or(1)));
        flag("I", "inverse", "Inverse of the next key", Flag.INV);
        flag("H", "hyperbolic", "Hyperbolic form of the next key", Flag.HYP);
        flag("K  k K", "keep-args", "Keep the next key's arguments", Flag.KEEP);
        table.addPlain(
                "~",
                "num-prefix",
                "Use the top entry as prefix argument",
                prefix -> session.run(() -> {
                    long number = Arguments.small(session.top());
                    stack.replace(1, List.of());
                    lisp.set("prefix-arg", number);
                }));
        table.addPlain(
                "w",
                "why",
                "Why the result is a formula",
                prefix -> lisp.message(Objects.requireNonNullElse(session.why(), "No explanations available")));
        table.add("o  d SPC  d RET", "realign", "Redraw the stack", prefix -> {});
    }

    private void flag(String keys, String name, String text, Flag flag) {
        table.addPlain(keys, name, text, prefix -> {
            session.toggle(flag);
            lisp.set("prefix-arg", prefix.raw());
        });
    }

    /** Copies the top entries; all for 0; the one at that level if the count is negative. */
    private void copy(int count) {
        List<Expr> values = session.arguments(count == 0 ? stack.size() : Math.abs(count));
        stack.replace(0, count < 0 ? values.subList(0, 1) : values);
    }

    /** The count is as for copying. */
    private void drop(int count) {
        if (count < 0) stack.replace(1, -count, List.of());
        else stack.replace(count == 0 ? stack.size() : count, List.of());
    }

    /** Rotates the top entries by one; reverses the stack for 0; rotates all of it so far if the count is negative. */
    private void roll(int count, int direction) {
        List<Expr> values = new ArrayList<>(stack.top(count > 0 ? count : stack.size()));
        if (count == 0) Collections.reverse(values);
        else Collections.rotate(values, count > 0 ? direction : -count * direction);
        stack.replace(values.size(), values);
    }

    private void lastArguments() {
        if (session.lastArguments().isEmpty()) throw LispError.userError("No last arguments available");
        session.enter(0, 1, "larg", session.lastArguments());
    }
}
