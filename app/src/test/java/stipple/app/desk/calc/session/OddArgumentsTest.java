package stipple.app.desk.calc.session;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Surroundings;
import stipple.app.desk.calc.notation.FormulaReader;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Modes;

/** Whatever a function is given, it answers, leaves the call alone, or goes on polling. */
class OddArgumentsTest {
    private static final int TRIES = 12;
    private static final List<Expr> VALUES = Stream.of(
                    "0",
                    "1",
                    "-1",
                    "2",
                    "7",
                    "-3",
                    "0.",
                    "1.",
                    "2.5",
                    "-0.5",
                    "1:3",
                    "1e30",
                    "1e-30",
                    "1e3000000",
                    "1e-3000000",
                    "123456789012345678901234567890",
                    "(1, 2)",
                    "(0, 1)",
                    "(2; 30)",
                    "1@ 2' 3\"",
                    "<Jan 1, 2020>",
                    "3 mod 7",
                    "2 +/- 1",
                    "[1 .. 2]",
                    "(-1 .. 1)",
                    "[0 .. inf]",
                    "[a .. b]",
                    "[]",
                    "[[]]",
                    "[1]",
                    "[1, 2]",
                    "[x, [1]]",
                    "[1, 2; 3, 4]",
                    "[1, 2; 2, 4]",
                    "[a, b; c, d]",
                    "x",
                    "add",
                    "x + 1",
                    "1/0",
                    "<#1 + 1>",
                    "inf",
                    "-inf",
                    "nan")
            .map(text -> calc(Functions.all(), Modes.STANDARD).normalize(FormulaReader.read(text, Modes.STANDARD)))
            .toList();

    private static Calc calc(FunctionTable table, Modes modes) {
        return new Calc(table, modes, new Surroundings() {
            private int polls;

            @Override
            public void poll() {
                if (++polls > 1000) throw new CancellationException();
            }

            @Override
            public @Nullable Expr variable(String name) {
                return null;
            }

            @Override
            public @Nullable Expr userFunction(String name, List<Expr> args) {
                return null;
            }

            @Override
            public void refused(String reason, Call call) {}
        });
    }

    @Test
    void noFunctionFails() {
        FunctionTable table = Functions.all();
        List<Modes> modes = List.of(
                Modes.STANDARD,
                Modes.STANDARD.with(Modes.ANGLE, Modes.Angle.RAD).with(Modes.FRACTIONS, true),
                Modes.STANDARD
                        .with(Modes.SYMBOLIC, true)
                        .with(Modes.INFINITE, true)
                        .with(Modes.POLAR, true));
        List<String> faults = new ArrayList<>();
        for (String name : table.names()) {
            Random random = new Random(name.hashCode());
            for (int i = 0; i < TRIES; i++) {
                List<Expr> args = random.ints(table.fewestArguments(name) + (i % 4 == 3 ? 1 : 0), 0, VALUES.size())
                        .mapToObj(VALUES::get)
                        .toList();
                Calc calc = calc(table, modes.get(i % modes.size()));
                try {
                    calc.format(calc.call(name, args));
                } catch (CancellationException stopped) {
                    // Long work that polls is what C-g stops.
                } catch (RuntimeException | StackOverflowError e) {
                    faults.add(calc(table, Modes.STANDARD).format(new Call(name, args)) + ": " + e);
                }
            }
        }
        assertEquals(List.of(), faults);
    }
}
