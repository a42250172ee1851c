package stipple.app.desk.calc.simple;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import stipple.core.testkit.TestEditor;

class SimpleCalculatorTest {
    private static final String CASES = """
            1 + 2 → Calc===> 1 + 2_
            1 + 2 * 3 RET → Calc===> 7
            ( 1 + 2 ) * 3 = → Calc===> 9
            2 * - 3 = → Calc===> -6
            2 + * 3 = → Calc===> 6
            2 Q → Calc===> 1.414
            1 / 0 = → Calc===> Inf
            1 e - 9 = → Calc===> 1e-09
            5 ! s a DEL g a ; → Calc===> 0.008
            12 DEL 7 % 5 = M-w C-d C-y → Calc===> 2
            255 o H → Calc==H> FF
            H f f & 3 c = D → Calc===> 60
            D 30 S I S D → Calc===> 30
            2 SPC 4 SPC C-p v → Calc===> 3  [1/2]
            """;

    private final TestEditor editor = new TestEditor();

    private void assertValue(String forms, String value) {
        assertEquals(value, editor.eval(forms));
    }

    @TestFactory
    Stream<DynamicTest> showsWhatIsTyped() {
        return CASES.lines()
                .map(line -> line.split(" → ", -1))
                .map(row -> DynamicTest.dynamicTest(
                        row[0],
                        () -> assertValue(
                                "(progn (calculator) (execute-kbd-macro (kbd \"" + row[0]
                                        + "\")) (prog1 (string-trim (buffer-string)) (execute-kbd-macro \"oDq\")))",
                                '"' + row[1] + '"')));
    }
}
