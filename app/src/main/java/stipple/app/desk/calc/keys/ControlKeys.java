package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.app.desk.calc.value.Exprs.isNumber;
import static stipple.app.desk.calc.value.Exprs.isZero;
import static stipple.core.loop.CommandCalls_Calls.executeKbdMacro;
import static stipple.core.loop.EventReading_Calls.readEvent;

import java.util.ArrayList;
import java.util.List;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.NonLocalExit;

/** Conditions and loops among Calc's keys. Each reads the keys up to its closing one, and runs them as a macro. */
final class ControlKeys {
    private static final String OPENERS = "[<({";
    private static final String CLOSERS = "]>)}";

    /** The keys of a construct, and those after its Z : if it has one. */
    private record Block(List<Object> keys, List<Object> otherwise) {}

    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final CalcStack stack;
    private int loops;

    ControlKeys(Lisp lisp, KeyTable table, CalcSession session, CalcStack stack) {
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.stack = stack;
    }

    void install() {
        table.addPlain("Z [", "kbd-if", "If the top entry is true, up to Z : or Z ]", prefix -> {
            Block block = read(']');
            play(isTrue(pop()) ? block.keys() : block.otherwise());
        });
        table.addPlain("Z <", "kbd-repeat", "Repeat so many times, up to Z >", prefix -> {
            Block block = read('>');
            long count = number(pop());
            loop(() -> {
                for (long i = 0; i < count; i++) play(block.keys());
            });
        });
        table.addPlain("Z (", "kbd-for", "Count between two entries, up to a step and Z )", prefix -> count(read(')')));
        table.addPlain("Z {", "kbd-loop", "Loop, up to Z }", prefix -> {
            Block block = read('}');
            loop(() -> {
                while (true) play(block.keys());
            });
        });
        table.addPlain("Z /", "kbd-break", "Leave the loop if the top entry is true", prefix -> {
            if (loops == 0) throw LispError.userError("Not in a loop");
            if (isTrue(pop())) throw new Break();
        });
    }

    /** Leaves the innermost loop. */
    private static final class Break extends NonLocalExit {
        private static final long serialVersionUID = 1;
    }

    private void loop(Runnable passes) {
        loops++;
        try {
            passes.run();
        } catch (Break left) {
            // The keys after the loop go on.
        } finally {
            loops--;
        }
    }

    /** Each pass begins with the counter on the stack, and leaves the step there. */
    private void count(Block block) {
        long last = number(pop());
        long first = number(pop());
        loop(() -> {
            for (long counter = first; first <= last ? counter <= last : counter >= last; ) {
                Expr value = integer(counter);
                session.run(() -> stack.push(value));
                play(block.keys());
                counter += first <= last ? number(pop()) : -number(pop());
            }
        });
    }

    private Block read(char closer) {
        Block block = new Block(new ArrayList<>(), new ArrayList<>());
        List<Object> keys = block.keys();
        for (int depth = 0; ; ) {
            Object event = readEvent(lisp, "Keys up to Z " + closer + ": ");
            if (!event.equals((long) 'Z')) {
                keys.add(event);
                continue;
            }
            Object second = readEvent(lisp);
            int key = second instanceof Long code ? code.intValue() : 0;
            depth += OPENERS.indexOf(key) >= 0 ? 1 : CLOSERS.indexOf(key) >= 0 ? -1 : 0;
            if (depth < 0 && key != closer) throw LispError.userError("Expected Z " + closer);
            if (depth < 0) return block;
            if (depth == 0 && key == ':' && closer == ']') keys = block.otherwise();
            else keys.addAll(List.of(event, second));
        }
    }

    private void play(List<Object> keys) {
        lisp.pollQuit();
        executeKbdMacro(lisp, new LispVector(keys.toArray()));
    }

    private Expr pop() {
        Expr top = session.top();
        session.run(() -> stack.replace(1, List.of()));
        return top;
    }

    private static boolean isTrue(Expr x) {
        return isNumber(x) && !isZero(x);
    }

    private static long number(Expr x) {
        if (x instanceof Int whole && whole.value().bitLength() < Integer.SIZE)
            return whole.value().longValue();
        throw LispError.userError("A loop needs integers");
    }
}
