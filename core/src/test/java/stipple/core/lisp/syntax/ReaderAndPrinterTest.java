package stipple.core.lisp.syntax;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.testkit.TestEditor.assertEval;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import stipple.core.lisp.value.LispError;
import stipple.core.testkit.TestEditor;

class ReaderAndPrinterTest {
    private static final List<String> PIECES = List.of(
            "(",
            ")",
            "[",
            "]",
            "\"",
            "\\",
            "?",
            "#",
            "'",
            "`",
            ",",
            "@",
            ".",
            " ",
            "1",
            "-",
            "e",
            "x",
            "a",
            "#s(",
            "#1=",
            "#1#",
            "#&",
            "#^[",
            "#(",
            "#:",
            "r",
            "C-",
            "M-",
            "^",
            "N{",
            "}",
            "u",
            "é",
            "😀",
            ";",
            "\n",
            "hash-table ",
            "data ",
            "99999999999999999999");
    private final TestEditor editor = new TestEditor();

    @Test
    void randomTextReadsBackOrIsALispError() {
        Random random = new Random(1);
        editor.lisp.set("print-circle", true);
        editor.lisp.set("print-gensym", true);
        Printer printer = new Printer(editor.lisp, true);
        int readable = 0;
        for (int i = 0; i < 30_000; i++) {
            StringBuilder text = new StringBuilder();
            for (int n = random.nextInt(10); n >= 0; n--) text.append(PIECES.get(random.nextInt(PIECES.size())));
            Object form = readOrNull(text.toString());
            if (form == null) continue;
            readable++;
            String printed = printer.toText(form);
            assertEquals(printed, printer.toText(editor.lisp.read(printed)), text.toString());
        }
        assertTrue(readable > 1000);
    }

    private @Nullable Object readOrNull(String text) {
        try {
            return editor.lisp.read(text);
        } catch (LispError rejected) {
            return null;
        }
    }

    @Test
    void everyFloatReadsBackExactly() {
        Random random = new Random(2);
        for (int i = 0; i < 2000; i++) {
            Double value = Double.longBitsToDouble(random.nextLong());
            assertEquals(value, NumberSyntax.parse(NumberSyntax.print(value), 10));
        }
    }

    @Test
    void absurdNestingIsALispError() {
        assertEval("(condition-case nil (read (make-string 1000000 ?\\()) (error 'refused))", "refused");
        assertEval(
                "(let (x) (dotimes (_ 100000) (setq x (list x))) (prin1-to-string x))",
                "ERROR (error \"Apparently circular structure being printed\")");
    }

    @Test
    void circularStructureSurvivesTheTrip() {
        assertEval(
                "(let ((print-circle t)) (prin1-to-string (read \"#1=(a [#1#] . #1#)\")))", "\"#1=(a [#1#] . #1#)\"");
    }

    @Test
    void aCharTableSurvivesTheTrip() {
        assertEval(
                "(let ((c (make-char-table 'x))) (set-char-table-range c '(97 . 5000) 1) (equal c (read (prin1-to-string c))))",
                "t");
    }

    @Test
    void aFunctionStreamGetsBackWhatWasNotRead() {
        assertEval(
                "(let* ((left (string-to-list \"ab c\")) (form (read (lambda (&optional c) (if c (push c left) (pop left)))))) (list form (concat left)))",
                "(ab \" c\")");
    }

    @Test
    void batchOutputIsUtf8WithRawBytesUnchanged() {
        editor.eval("(princ \"é\") (princ \"\\377\")");
        assertArrayEquals(new byte[] {(byte) 0xC3, (byte) 0xA9, (byte) 0xFF}, editor.out.toByteArray());
    }
}
