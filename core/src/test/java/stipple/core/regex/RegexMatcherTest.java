package stipple.core.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import stipple.core.text.Rope;

class RegexMatcherTest {
    private static final RegexContext PLAIN = new RegexContext() {
        @Override
        public int syntaxAt(long index, int c) {
            return Character.isLetterOrDigit(c) ? SyntaxClass.WORD : SyntaxClass.PUNCTUATION;
        }

        @Override
        public boolean hasCategory(int c, int category) {
            return false;
        }

        @Override
        public boolean separatesWords(int before, int after) {
            return false;
        }

        @Override
        public long pointIndex() {
            return -1;
        }

        @Override
        public void poll() {}
    };

    @Test
    void agreesWithTheJdkOnRandomPatterns() {
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            String pattern = pattern(random, 2);
            String text = text(random, "aab é", random.nextInt(round % 10 == 0 ? 300 : 30));
            Matcher expected = Pattern.compile(pattern.replace("\\", "")).matcher(text);
            long[] found = search(pattern, text, false, true);
            assertEquals(
                    expected.find() ? expected.start() + "-" + expected.end() : "none",
                    found == null ? "none" : found[0] + "-" + found[1],
                    pattern + " in " + text);
        }
    }

    @Test
    void findsLiteralsAcrossChunksInBothDirections() {
        Random random = new Random(2);
        String text = text(random, "abcABé日", 30_000);
        String folded = text.toLowerCase(Locale.ROOT);
        for (int round = 0; round < 300; round++) {
            int at = random.nextInt(text.length() - 12);
            String wanted = text.substring(at, at + 1 + random.nextInt(10));
            boolean folds = random.nextBoolean();
            String haystack = folds ? folded : text;
            String needle = folds ? wanted.toLowerCase(Locale.ROOT) : wanted;
            assertEquals(
                    haystack.indexOf(needle), Objects.requireNonNull(search(wanted, text, folds, true))[0], wanted);
            assertEquals(
                    haystack.lastIndexOf(needle),
                    Objects.requireNonNull(search(wanted, text, folds, false))[0],
                    wanted);
        }
    }

    @Test
    void ambiguousPatternsFailWithoutTryingEveryWay() {
        String text = "a".repeat(5000);
        for (String pattern : List.of(
                "\\(a+\\)+b",
                "\\(a*\\)*b",
                "\\(a\\|aa\\)+b",
                "\\(\\(a?\\)*\\)*b",
                "a*a*a*a*a*b",
                "\\(.*\\)\\{12\\}b",
                "\\(a+?\\)+?b")) assertNull(search(pattern, text, false, true), pattern);
    }

    @Test
    void aLongMatchNeedsNoJavaStack() {
        assertEquals(
                400_001, Objects.requireNonNull(search("\\(a\\|b\\)*c", "ab".repeat(200_000) + "c", false, true))[1]);
    }

    @Test
    void absurdPatternsAreRefused() {
        for (String pattern : List.of(
                "\\(".repeat(100_000),
                "a" + "\\{2\\}".repeat(100_000),
                "\\(\\(ab\\)\\{60000\\}\\)\\{60000\\}",
                "\\(?:\\(?:\\)\\{60000\\}\\)\\{60000\\}"))
            assertThrows(
                    RegexException.class, () -> Regex.compile(Rope.of(pattern).reader(), false));
    }

    @Test
    void anyTextCompilesOrIsRefusedCleanly() {
        Random random = new Random(3);
        int compiled = 0;
        for (int round = 0; round < 20_000; round++) {
            try {
                search(text(random, "\\\\\\(){}[]|*+?^$:,12a-_<s", random.nextInt(12)), "a1 a2", true, true);
                compiled++;
            } catch (RegexException refused) {
                assertNotNull(refused.getMessage());
            }
        }
        assertTrue(compiled > 5000);
    }

    private static long @Nullable [] search(String pattern, String text, boolean folds, boolean forward) {
        Rope rope = Rope.of(text);
        long end = rope.length();
        return new RegexMatcher(Regex.compile(Rope.of(pattern).reader(), folds), rope.reader(), 0, end, PLAIN)
                .search(forward ? 0 : end, forward ? end : 0, end);
    }

    private static String text(Random random, String alphabet, int length) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < length; i++) text.append(alphabet.charAt(random.nextInt(alphabet.length())));
        return text.toString();
    }

    /** Every group takes a character, since engines differ about empty rounds. */
    private static String pattern(Random random, int depth) {
        List<String> atoms = List.of("a", "b", "é", ".", "[ab]", "[^a]");
        List<String> repeats = List.of("", "", "*", "+", "?", "*?", "+?", "\\{1,2\\}");
        StringBuilder pattern = new StringBuilder(atoms.get(random.nextInt(atoms.size())));
        for (int i = random.nextInt(3); i > 0; i--) {
            boolean nests = depth > 0 && random.nextInt(3) == 0;
            pattern.append(
                    nests
                            ? "\\(" + pattern(random, depth - 1) + "\\|" + pattern(random, depth - 1) + "\\)"
                            : atoms.get(random.nextInt(atoms.size())));
            pattern.append(repeats.get(random.nextInt(repeats.size())));
        }
        return pattern.toString();
    }
}
