package stipple.core.lisp.builtin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.testkit.TestEditor.assertEval;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DataFunctionsTest {
    @Test
    void arithmeticIsExactAcrossTheWordBoundary() {
        Random random = new Random(5);
        for (int i = 0; i < 5000; i++) {
            long a = random.nextLong() >> random.nextInt(64);
            long b = random.nextLong() >> random.nextInt(64);
            BigInteger x = BigInteger.valueOf(a);
            BigInteger y = BigInteger.valueOf(b);
            assertEquals(Numbers.normalize(x.add(y)), Arithmetic.add(a, b));
            assertEquals(Numbers.normalize(x.subtract(y)), Arithmetic.subtract(a, b));
            assertEquals(Numbers.normalize(x.multiply(y)), Arithmetic.multiply(a, b));
        }
    }

    @Test
    void sortIsStableAndAcceptsAnInconsistentOrder() {
        assertEval(
                "(sort (list '(2 . a) '(1 . b) '(2 . c) '(1 . d)) #'car-less-than-car)",
                "((1 . b) (1 . d) (2 . a) (2 . c))");
        assertEval("(apply #'+ (sort (number-sequence 1 500) (lambda (_a _b) (zerop (random 2)))))", "125250");
        assertEval("(let ((l (list 2 3 1))) (list (sort l #'<) l))", "((1 2 3) (2 3))");
    }

    @Test
    void aFailedSortLosesNothing() {
        assertEval("(let ((l (list 3 'a 1))) (ignore-errors (sort l #'<)) l)", "(3 a 1)");
    }

    @Test
    void walkingACircularListIsAnError() {
        for (String call : List.of(
                "(length l)",
                "(member 0 l)",
                "(assq 0 l)",
                "(delq 0 l)",
                "(nconc l l)",
                "(copy-tree l)",
                "(flatten-tree l)",
                "(nreverse l)",
                "(plist-member l 0)"))
            assertEval(
                    "(let ((l (list 1 2))) (setcdr (cdr l) l) (condition-case e " + call + " (error (car e))))",
                    "circular-list");
    }

    @Test
    void formatCarriesProperties() {
        assertEval(
                "(format (propertize \"<%s>\" 'a 1) (propertize \"x\" 'b 2))",
                "#(\"<x>\" 0 1 (a 1) 1 2 (a 1 b 2) 2 3 (a 1))");
    }

    @Test
    void widthsCountColumns() {
        assertEval(
                "(list (string-width \"漢e\\u0301\") (format \"%4s\" \"漢\") (truncate-string-to-width \"漢字\" 3 nil ?.))",
                "(3 \"  漢\" \"漢.\")");
    }

    @Test
    void aCaseTableAppliesOnlyWhereItIsSet() {
        assertEval(
                "(let ((table (copy-case-table (standard-case-table)))) (set-case-syntax-pair ?I ?ı table) (list (with-case-table table (downcase \"I\")) (downcase \"I\")))",
                "(\"ı\" \"i\")");
    }

    @Test
    void quotedWordsSplitBackIntoThemselves() {
        assertEval(
                "(split-string-and-unquote (combine-and-quote-strings '(\"a b\" \"c\" \"d\\\"\")))",
                "(\"a b\" \"c\" \"d\\\"\")");
    }
}
