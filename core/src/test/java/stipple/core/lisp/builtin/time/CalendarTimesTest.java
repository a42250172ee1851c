package stipple.core.lisp.builtin.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import org.junit.jupiter.api.Test;

class CalendarTimesTest {
    @Test
    void aPosixRuleAgreesWithTheZoneDatabase() {
        Zone rule = Zone.named("AEST-10AEDT,M10.1.0,M4.1.0/3");
        Zone database = Zone.named("Australia/Sydney");
        for (long second = 1_609_459_200; second < 1_640_995_200; second += 3600)
            assertEquals(database.at(second).seconds(), rule.at(second).seconds());
    }

    @Test
    void encodingUndoesDecodingAcrossTheAutumnChange() {
        assertEval(
                "(seq-remove (lambda (time) (time-equal-p time (encode-time (decode-time time \"Europe/Berlin\")))) (number-sequence 1635630000 1635650000 900))",
                "nil");
    }

    @Test
    void aTimeTooFarAwayIsAnError() {
        assertEval("(decode-time (expt 10 30))", "ERROR (error \"Specified time is not representable\")");
    }
}
