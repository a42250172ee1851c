package stipple.app.desk.calc.keys;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.session.CalcEngine;
import stipple.core.testkit.RecordedChecks;
import stipple.core.testkit.TestEditor;

class CalcKeysTest {
    private static final String CASES = """
            1 RET 2 RET 3 C-u 3 + → 6
            1 RET 2 RET 3 RET C-u - 2 + → 4; 5
            1 RET 2 RET 3 RET C-u - 2 n → 1; -2; 3
            1 RET 2 RET 3 C-u 3 u + → 6
            1 RET 2 RET 3 RET C-u 3 M-DEL → 2; 3
            13 M-% RET 200 * → 13%; 26.
            1 RET 2 RET 3 RET 2 ~ DEL → 1
            1 RET 2 RET C-k C-y C-y → 1; 2; 2
            1 RET 2 RET C-SPC M-< C-w C-y → 1; 2
            2 Q d f 2 RET M-k C-y d n → 1.41421356237; 1.41421356237
            7 RET r s a DEL r i a → 7
            1 RET 2 + t p t y → 3; 2
            11 RET 22 RET t r 11 RET t k t [ t m note RET t p t y → 11; 22; 22
            123 DEL 4 RET 5 DEL 6 RET → 124; 6
            1e-3 RET e5 RET 5 n RET 2 e 3 n RET → 1e-3; 100000.; -5; 2e-3
            1 h 2 m 3 s RET 3 M 7 RET 3 p 1 RET → 1@ 2' 3"; 3 mod 7; 3 +/- 1
            [ 1 SPC 2 , → [1, 2, ...
            [ 1 , 2 ; 3 , 4 ] V D → -2
            ( 2 ; 30 ) ( 1 .. 2 ] → (2; 30); (1 .. 2]
            m a 2 + 3 RET → 5
            ' 1,2 RET $ + $ $ RET → 3
            3 s t x RET ' x+1=> RET 4 s t x RET → x + 1 => 5
            3 s t y RET 4 s t y RET U s r y RET → 4; 3
            3 s 1 s n 1 RET s c q1 RET z RET s r z RET → 3; -3
            ' w^2 RET 3 s l w RET → 9
            5 RET ` C-e +1 RET → 6
            5 RET ` C-e +1 C-c C-k → 5
            s e k RET 4+4 C-c C-c s r k RET → 8
            P H P I P → 3.14159265359; 2.71828182846; 0.577215664902
            ' [1,2,3] RET V M ' j^2 RET → [1, 4, 9]
            ' [1,4] RET V M I Q V R f x → 16
            ' [1,2] RET RET V I * + → 5
            1 RET 2 C-u - 1 v p 1.5 v u → (1, 2); 15; -1
            v x 8 RET v . → [1, 2, 3, ..., 8]
            " ab" RET d " → "ab"
            ' date(2020,1,31) RET RET t P 2 RET TAB d d D.M.YYYY RET → 1; <31.1.2020>
            ' j^3 RET C-u 2 a d RET → 6 j
            ' j RET C-u a i j RET 0 RET 2 RET → 2
            ' j=4 RET a . → 4
            ' [[1,2,3],[3,5,7]] RET a F 1 a b x RET 10 RET f s → 1
            3 u c ft RET in RET → 36.
            ' 2 SPC m RET u d rod2 RET DEL ' 3 SPC rod2 RET u c m RET → 6 m
            ' j+2*k2 RET Z F q twice RET RET DEL 1 RET 2 z q ' twice(2,2) RET → 5; 6
            M-: (setq SPC last-kbd-macro SPC "2*") RET 3 RET X Z K t z t → 12
            1 RET 3 Z < 2 * Z > → 8
            0 RET 1 RET 4 Z ( + 1 Z ) → 10
            0 Z [ 1 Z : 2 Z ] 1 Z [ 3 Z : 4 Z ] → 2; 3
            1 Z { 2 * RET 99 a > Z / Z } → 128
            1 + → ! Too few elements on stack
            [ 1 + → ! Invalid use of incomplete object
            p 2 RET → ! calc-internal-prec needs an integer from 3 to 10000
            1 s t pi RET → ! pi is a constant
            s r none RET → ! No such variable: none
            D → ! Unable to redo
            """;

    private final TestEditor editor = new TestEditor();

    private void assertValue(String forms, String value) {
        assertEquals(value, editor.eval(forms));
    }

    private String stackAfter(String keys) {
        String text = editor.eval("""
                (condition-case e
                    (progn (unless (eq major-mode 'calc-mode) (calc)) (calc-reset 0) (execute-kbd-macro (kbd "%s"))
                      (let (entries)
                        (dolist (line (butlast (split-string (with-current-buffer "*Calculator*" (buffer-string)) "\\n" t)))
                          (push (substring line 4) entries))
                        (mapconcat #'identity (nreverse entries) "; ")))
                  (error (concat "! " (error-message-string e))))""".formatted(keys.replace("\"", "\\\"")));
        return text.substring(1, text.length() - 1).replace("\\\"", "\"");
    }

    @TestFactory
    Stream<DynamicTest> keysChangeTheStack() {
        return CASES.lines()
                .map(line -> line.split(" → ", -1))
                .map(row -> DynamicTest.dynamicTest(row[0], () -> assertEquals(row[1], stackAfter(row[0]))));
    }

    @TestFactory
    Stream<DynamicTest> agreesWithEmacs(@TempDir Path folder) throws IOException {
        return RecordedChecks.lisp(folder, "calc-keys");
    }

    @Test
    void everyRowNamesFunctionsThatExist() {
        FunctionTable functions = editor.lisp.service(CalcEngine.class).calc().table();
        String rows = FunctionRows.ARITHMETIC
                + FunctionRows.ALGEBRA
                + FunctionRows.NUMBERS
                + FunctionRows.VECTORS
                + FunctionRows.STATISTICS;
        assertEquals(
                List.of(),
                KeyTable.cells(rows).stream()
                        .flatMap(row -> Operation.of(row).functions().stream())
                        .map(function -> function.replaceAll("^\\d:|\\(.*", ""))
                        .filter(name -> !name.matches("-|assign") && !functions.has(name))
                        .toList());
    }

    @Test
    void everyKeyRunsItsOwnCommand() {
        editor.eval("(require 'calc-ext)");
        for (KeyTable.Row row : editor.lisp.service(KeyTable.class).rows())
            for (String key : row.keys())
                assertValue(
                        "(lookup-key calc-mode-map (kbd \"" + key.replaceAll("[\"\\\\]", "\\\\$0") + "\"))",
                        row.name());
    }

    @Test
    void theModeLineAndTheTrailFollow() {
        stackAfter("2 RET 3 + m r m f d 6 C-u 2 d e I");
        assertValue("mode-line-buffer-identification", "\"Calc: 12 Rad Frac Hex Eng2 Inv \"");
        assertValue(
                "(with-current-buffer \"*Calc Trail*\" (split-string (buffer-string) \"\\n\" t))",
                "(\"     2\" \"     3\" \"   + 5\")");
    }

    @Test
    void aFailedCommandChangesNothing() {
        assertEquals("! A complex number has two parts", stackAfter("( 1 , 2 , 3 )"));
        assertValue("(list (calc-eval 1 'top) (calc-eval nil 'pop))", "(\"3\" 2)");
    }

    @Test
    void lispWorksOnTheStack() {
        assertValue("""
                (list (calc-eval "7,1:2" 'push) (calc-eval 1 'rawtop) (calc-eval 9 'top) (calc-eval 1 'pop)
                      (calc-eval "2+" 'macro) (calc-eval 1 'top) (length (window-list)))""", "(nil (frac 1 2) nil 1 nil \"9\" 1)");
    }

    @Test
    void aPrefixListsItsKeys() {
        stackAfter("k ?");
        assertTrue(editor.eval("(with-current-buffer \"*Calc Help*\" (buffer-string))")
                .contains("k f   Prime factors"));
        assertValue(
                "(progn (calc-quit) (mapcar (lambda (w) (buffer-name (window-buffer w))) (window-list)))",
                "(\"*scratch*\")");
    }

    @Test
    void aGraphHasThePointsOfAllCurves() {
        stackAfter("g N 3 RET ' [0..2],t^2 RET g f ' [1,3],[5,7] RET g a g n two RET g h Both RET g p");
        assertValue(
                "(with-current-buffer \"*Calc Graph*\" (cdr (split-string (buffer-string))))",
                "(\"0.0,0.0,\" \"1.0,1.0,5.0\" \"2.0,4.0,6.0\" \"3.0,,7.0\")");
        assertValue("(with-current-buffer (window-buffer (frame-first-window)) major-mode)", "plot-mode");
    }
}
