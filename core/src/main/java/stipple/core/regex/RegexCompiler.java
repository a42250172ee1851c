package stipple.core.regex;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a parsed regexp into a graph of steps, from its end backward. */
final class RegexCompiler {
    private static final int MAX_STEPS = 200_000;

    private final List<RegexStep> steps = new ArrayList<>();
    private final boolean folds;
    private int registers;
    private int loopRegister = -1;
    private int work;

    /** The first registers are those of the groups. */
    RegexCompiler(int groupRegisters, boolean folds) {
        registers = groupRegisters;
        this.folds = folds;
    }

    /** Returns the first step. */
    RegexStep compile(RegexTerm term) {
        return compile(term, step(RegexStep.ACCEPT));
    }

    RegexStep[] steps() {
        return steps.toArray(new RegexStep[0]);
    }

    int registers() {
        return registers;
    }

    private RegexStep compile(RegexTerm term, RegexStep next) {
        if (++work > 4 * MAX_STEPS) throw RegexException.tooBig();
        if (term instanceof RegexTerm.Literal literal) return step(RegexStep.LITERAL, literal.c(), next);
        if (term instanceof RegexTerm.BackReference reference)
            return step(RegexStep.BACK_REFERENCE, reference.group(), next);
        if (term instanceof RegexTerm.Repeat repeat) return repeat(repeat, next);
        if (term instanceof RegexTerm.Group group)
            return step(
                    RegexStep.SAVE,
                    2 * group.number(),
                    compile(group.body(), step(RegexStep.SAVE, 2 * group.number() + 1, next)));
        RegexStep first = next;
        if (term instanceof RegexTerm.OneOf oneOf) {
            first = step(RegexStep.ONE_OF, 0, next);
            first.matcher = oneOf.matcher();
        } else if (term instanceof RegexTerm.Anchor anchor) {
            first = step(RegexStep.ANCHOR, 0, next);
            first.place = anchor.place();
        } else if (term instanceof RegexTerm.Sequence sequence) {
            for (int i = sequence.terms().size() - 1; i >= 0; i--)
                first = compile(sequence.terms().get(i), first);
        } else if (term instanceof RegexTerm.Choice choice) {
            List<RegexTerm> branches = choice.branches();
            first = compile(branches.get(branches.size() - 1), next);
            for (int i = branches.size() - 2; i >= 0; i--)
                first = aim(step(RegexStep.FORK), compile(branches.get(i), next), first, true);
        }
        return first;
    }

    private RegexStep repeat(RegexTerm.Repeat repeat, RegexStep next) {
        RegexTerm body = repeat.body();
        boolean unbounded = repeat.most() == RegexTerm.Repeat.UNBOUNDED;
        CharMatcher single = repeat.greedy() ? singleCharacter(body) : null;
        if (single != null) {
            RegexStep run = step(RegexStep.RUN, repeat.least(), next);
            run.matcher = single;
            run.most = unbounded ? Long.MAX_VALUE : repeat.most();
            return run;
        }
        RegexStep first = next;
        int required = repeat.least();
        if (unbounded) {
            RegexStep fork = step(RegexStep.FORK);
            RegexStep round = round(body, fork, next);
            aim(fork, round, next, repeat.greedy());
            first = required > 0 && !body.mayBeEmpty() ? round : fork;
            if (first == round) required--;
        } else {
            for (int i = required; i < repeat.most(); i++)
                first = aim(step(RegexStep.FORK), round(body, first, next), next, repeat.greedy());
        }
        for (int i = 0; i < required; i++) first = compile(body, first);
        return first;
    }

    /** One round of a loop. A round that takes nothing is the last. */
    private RegexStep round(RegexTerm body, RegexStep again, RegexStep exit) {
        if (!body.mayBeEmpty()) return compile(body, again);
        int outer = loopRegister;
        loopRegister = registers++;
        RegexStep check = step(RegexStep.LEAVE_IF_EMPTY, loopRegister, again);
        check.other = exit;
        RegexStep first = step(RegexStep.SAVE, check.value, compile(body, check));
        loopRegister = outer;
        return first;
    }

    private @Nullable CharMatcher singleCharacter(RegexTerm term) {
        if (term instanceof RegexTerm.Literal literal)
            return new CharMatcher(false, folds).add(literal.c(), literal.c()).finish();
        return term instanceof RegexTerm.OneOf oneOf ? oneOf.matcher() : null;
    }

    private static RegexStep aim(RegexStep fork, RegexStep take, RegexStep pass, boolean greedy) {
        fork.next = greedy ? take : pass;
        fork.other = greedy ? pass : take;
        return fork;
    }

    private RegexStep step(int kind, int value, RegexStep next) {
        RegexStep step = step(kind);
        step.value = value;
        step.next = next;
        return step;
    }

    private RegexStep step(int kind) {
        if (steps.size() >= MAX_STEPS) throw RegexException.tooBig();
        RegexStep step = new RegexStep(kind, steps.size());
        step.loopRegister = loopRegister;
        steps.add(step);
        return step;
    }
}
