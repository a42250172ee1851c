package stipple.core.regex;

import java.util.List;

/** A parsed regexp. */
sealed interface RegexTerm {
    /** Already folded, if case is ignored. */
    record Literal(int c) implements RegexTerm {}

    record OneOf(CharMatcher matcher) implements RegexTerm {}

    record Anchor(Place place) implements RegexTerm {}

    record BackReference(int group) implements RegexTerm {}

    record Group(int number, RegexTerm body) implements RegexTerm {}

    record Sequence(List<RegexTerm> terms) implements RegexTerm {}

    record Choice(List<RegexTerm> branches) implements RegexTerm {}

    record Repeat(RegexTerm body, int least, int most, boolean greedy) implements RegexTerm {
        static final int UNBOUNDED = -1;
    }

    enum Place {
        LINE_START,
        LINE_END,
        TEXT_START,
        TEXT_END,
        POINT,
        WORD_EDGE,
        NOT_WORD_EDGE,
        WORD_START,
        WORD_END,
        SYMBOL_START,
        SYMBOL_END
    }

    /** Whether it might match without taking a character. */
    default boolean mayBeEmpty() {
        if (this instanceof Group group) return group.body().mayBeEmpty();
        if (this instanceof Repeat repeat)
            return repeat.least() == 0 || repeat.body().mayBeEmpty();
        if (this instanceof Sequence sequence) {
            for (RegexTerm term : sequence.terms()) if (!term.mayBeEmpty()) return false;
            return true;
        }
        if (this instanceof Choice choice)
            for (RegexTerm branch : choice.branches()) if (branch.mayBeEmpty()) return true;
        return this instanceof Anchor || this instanceof BackReference;
    }
}
