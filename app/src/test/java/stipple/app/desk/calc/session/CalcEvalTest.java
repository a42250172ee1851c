package stipple.app.desk.calc.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr;
import stipple.app.kit.calculation.Calculator;
import stipple.app.kit.calculation.Calculator.Options;
import stipple.app.kit.calculation.Calculator.Result;
import stipple.core.lisp.value.LispError;
import stipple.core.testkit.RecordedChecks;
import stipple.core.testkit.TestEditor;

class CalcEvalTest {
    private final TestEditor editor = new TestEditor();

    private Calc calc() {
        return editor.lisp.service(CalcEngine.class).calc();
    }

    @ParameterizedTest
    @ValueSource(strings = {"recorded", "differing", "algebra-recorded", "algebra-own"})
    void answersTheTable(String table) throws IOException {
        List<String> wrong = new ArrayList<>();
        try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("/calc/" + table + ".txt"))) {
            for (String row : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .toList()) {
                String formula = row.substring(0, row.indexOf(" → "));
                Object value =
                        editor.lisp.call("calc-eval", formula.startsWith("(\"") ? editor.lisp.read(formula) : formula);
                String answered = formula + " → " + toText(editor.lisp.call("format", "%s", value));
                if (!answered.equals(row)) wrong.add(answered);
            }
        }
        assertEquals(List.of(), wrong);
    }

    @Test
    void answersInTheFormAskedFor() {
        assertEquals(
                "(\"1;2\" (1 2) t \"3\" (0 \"Division by zero\") (0 \"Number expected\") (frac 1 2))",
                editor.eval("""
                (list (calc-eval "1,2" ";") (calc-eval "1,2" 'list) (calc-eval "1<2" 'pred) (calc-eval "$+$$" nil 1 "2")
                      (calc-eval "1/0" 'num) (calc-eval "x" 'num) (calc-eval "2:4" 'raw))"""));
        assertEquals("\"Expected a number\"", editor.eval("(calc-eval '(\"1+\" calc-eval-error string))"));
        assertTrue(editor.eval("(calc-eval '(\"1\" calc-internal-prec 2))").contains("from 3 to 10000"));
    }

    @Test
    void valuesSurviveAsLispData() {
        Calc calc = calc();
        Expr value = calc.parse("-x + f([1.5, 1:2, (1, 2), (2; 30), 1@ 2' 3\", <Jan 1, 2020>]) / 10^30");
        Expr forms = calc.normalize(calc.parse("[2 +/- 1, [1 .. 2), 3 mod 5, 10^30]"));
        LispForms lisp = editor.lisp.service(LispForms.class);
        for (Expr x : List.of(value, forms)) assertEquals(x, lisp.fromLisp(lisp.toLisp(x), calc.modes()));
    }

    @Test
    void callsFunctionsThatLispDefines() {
        assertEquals("\"43\"", editor.eval("(defun calcFunc-twice (n) (* 2 n)) (calc-eval \"twice(21) + 1\")"));
    }

    @Test
    void writesLongIntegersWhole() {
        BigInteger large = BigInteger.TEN.pow(40_000).add(BigInteger.valueOf(7));
        assertEquals(large.toString(), calc().format(calc().parse(large.toString())));
    }

    @Test
    void laysOutAMatrix() {
        assertEquals(
                List.of("[ [  9,  44 ]", "  [ -44, 20 ] ]"), calc().printer().lines(calc().parse("[9, 44; -44, 20]")));
    }

    @Test
    void quittingStopsWorkThatCannotPoll() {
        Calc calc = calc();
        Semaphore end = new Semaphore(0);
        LispError stopped = assertThrows(
                LispError.class,
                () -> calc.unpolled(true, () -> {
                    editor.lisp.requestQuit();
                    end.acquireUninterruptibly();
                    return 0;
                }));
        end.release();
        assertTrue(stopped.is(editor.lisp, "quit"));
    }

    @Test
    void computesForTablesWhateverTheUsersModes() {
        editor.eval("(setq calc-number-radix 16)");
        Calculator calculator = editor.lisp.service(Calculator.class);
        assertEquals(new Result("0.33333333", false), calculator.calculate("1/3", Options.TABLE));
        assertEquals("1:3", calculator.calculate("1/3", Options.TABLE.with("F")).text());
        assertEquals(
                "0.84",
                calculator
                        .calculate("sin(1)", Options.TABLE.with("R").with("f2"))
                        .text());
        assertEquals(
                "sqrt(2)",
                calculator.calculate("sqrt(2)", Options.TABLE.with("S")).text());
        assertEquals(
                "<2020-03-05 Thu 10:00>",
                calculator
                        .calculate("<2020-03-04 Wed 10:00> + 1", Options.TABLE)
                        .text());
        assertEquals(new Result("Expected a number", true), calculator.calculate("1 +", Options.TABLE));
    }

    @TestFactory
    Stream<DynamicTest> agreesWithEmacs(@TempDir Path folder) throws IOException {
        return Stream.concat(
                Stream.concat(
                        RecordedChecks.lisp(folder, "calc-arithmetic"), RecordedChecks.lisp(folder, "calc-vectors")),
                Stream.concat(RecordedChecks.lisp(folder, "calc-algebra"), RecordedChecks.lisp(folder, "calc-units")));
    }
}
