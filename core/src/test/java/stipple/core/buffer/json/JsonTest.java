package stipple.core.buffer.json;

import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void textSurvivesTheTrip() {
        assertEval(
                "(let ((text (concat (number-sequence 1 300) \"😀\"))) (list (equal text (json-parse-string (json-serialize text))) (equal text (json-read-from-string (json-encode text)))))",
                "(t t)");
    }

    @Test
    void deepOrCircularValuesAreErrors() {
        assertEval("(condition-case nil (json-parse-string (make-string 100000 ?\\[)) (error 'refused))", "refused");
        assertEval("(condition-case nil (json-serialize (read \"#1=[#1#]\")) (error 'refused))", "refused");
    }

    @Test
    void prettyPrintingLeavesBadJsonAlone() {
        assertEval(
                "(with-temp-buffer (insert \"[1] [2,\") (ignore-errors (json-pretty-print-buffer)) (buffer-string))",
                "\"[1] [2,\"");
    }
}
