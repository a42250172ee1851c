package stipple.core.regex;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.text.CharSource;

/** A literal that every match holds somewhere after its start. A search finds that first, and looks just before it. */
final class Landmark {
    /** A literal at the start that is this long finds matches quickly enough. */
    private static final int GOOD_PREFIX = 4;

    final StartScanner scanner;
    /** What can match between a match's start and the literal. */
    private final CharMatcher[] preceding;

    private Landmark(RegexStep first, RegexStep literal, int stepCount, boolean folds) {
        scanner = new StartScanner(literal, stepCount, folds);
        CharMatcher literals = new CharMatcher(false, folds);
        Set<CharMatcher> matchers = new LinkedHashSet<>();
        for (RegexStep step = first; step != literal; step = step.next) {
            if (step.kind == RegexStep.LITERAL && !literals.holds(step.value)) literals.add(step.value, step.value);
            if (step.kind == RegexStep.ONE_OF || step.kind == RegexStep.RUN) matchers.add(step.matcher);
        }
        matchers.add(literals.finish());
        preceding = matchers.toArray(new CharMatcher[0]);
    }

    /** The longest literal before the first branch, if it is longer than the one at the start; else null. */
    static @Nullable Landmark of(RegexStep first, int prefixLength, int stepCount, boolean folds) {
        if (prefixLength >= GOOD_PREFIX) return null;
        RegexStep best = null;
        int bestLength = prefixLength;
        RegexStep start = first;
        int length = 0;
        for (RegexStep step = first; isOnEveryPath(step); step = step.next) {
            length = step.kind == RegexStep.LITERAL && step.value < 0x80 ? length + 1 : 0;
            if (length == 1) start = step;
            if (length > bestLength) {
                best = start;
                bestLength = length;
            }
        }
        return best == null ? null : new Landmark(first, best, stepCount, folds);
    }

    /** The first index, not before the limit, where a match could start whose literal is at {@code seen} or later. */
    long earliestStart(CharSource text, long seen, long limit, RegexContext context) {
        long at = seen;
        while (at > limit && mayPrecede(text.charAt(at - 1), at - 1, context)) at--;
        return at;
    }

    private boolean mayPrecede(int c, long index, RegexContext context) {
        for (CharMatcher matcher : preceding) if (matcher.matches(c, index, context)) return true;
        return false;
    }

    private static boolean isOnEveryPath(RegexStep step) {
        return switch (step.kind) {
            case RegexStep.LITERAL, RegexStep.ONE_OF, RegexStep.RUN, RegexStep.SAVE, RegexStep.ANCHOR -> true;
            default -> false;
        };
    }
}
