package stipple.core.regex;

import org.jspecify.annotations.Nullable;
import stipple.core.text.CharSource;

/** A literal that every match holds somewhere after its start. A search finds that first, and looks just before it. */
final class Landmark {
    /** A literal at the start that is this long finds matches quickly enough. */
    private static final int GOOD_PREFIX = 4;

    final StartScanner scanner;
    /** The ASCII characters that can lie between a match's start and the literal. */
    private final boolean[] mayPrecede = new boolean[0x80];

    private Landmark(RegexStep first, RegexStep literal, int stepCount, boolean folds) {
        scanner = new StartScanner(literal, stepCount, folds);
        for (RegexStep step = first; step != literal; step = step.next) {
            for (int c = 0; c < mayPrecede.length; c++)
                mayPrecede[c] |= step.kind == RegexStep.LITERAL
                        ? (folds ? CaseFold.fold(c) : c) == step.value
                        : step.matcher.mayMatchAscii(c);
        }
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
    long earliestStart(CharSource text, long seen, long limit) {
        long at = seen;
        while (at > limit && (text.charAt(at - 1) >= 0x80 || mayPrecede[text.charAt(at - 1)])) at--;
        return at;
    }

    private static boolean isOnEveryPath(RegexStep step) {
        return switch (step.kind) {
            case RegexStep.LITERAL, RegexStep.ONE_OF, RegexStep.RUN, RegexStep.SAVE, RegexStep.ANCHOR -> true;
            default -> false;
        };
    }
}
