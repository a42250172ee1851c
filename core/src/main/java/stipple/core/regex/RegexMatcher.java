package stipple.core.regex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stipple.core.text.CharSource;
import stipple.core.text.RopeReader;

/**
 * Runs a regexp over a text by backtracking, on a stack of its own. Once an attempt has backtracked much, it remembers
 * the states that it has tried and never tries one twice, so that without back-references the time is polynomial.
 */
public final class RegexMatcher {
    private static final int FAILURES_BEFORE_REMEMBERING = 200;
    private static final int POLL_MASK = (1 << 14) - 1;
    /** A scan of bytes runs to the end of their chunk, which does not pay for so few characters. */
    private static final int SHORT_STRETCH = 100;

    private static final int MAX_STACK = 1 << 26;

    private final Regex regex;
    private final CharSource text;
    private final long begin;
    private final long end;
    private final RegexContext context;
    private final long[] registers;
    /** Pairs: a step's index and a position, or the complement of a register's number and its old value. */
    private long[] stack = new long[32];

    private int top;
    private long stop;
    private int ticks;
    private boolean wantsLongest;
    private @Nullable VisitedStates visited;

    /** The text counts as reaching from {@code begin} to {@code end}. */
    public RegexMatcher(Regex regex, CharSource text, long begin, long end, RegexContext context) {
        this.regex = regex;
        this.text = text;
        this.begin = begin;
        this.end = end;
        this.context = context;
        registers = new long[regex.registers];
    }

    /** Makes it find the longest match at a place, as POSIX asks, and not the first. */
    public RegexMatcher longest(boolean wanted) {
        wantsLongest = wanted;
        return this;
    }

    /**
     * Finds the match that starts nearest to {@code from}, on the way to {@code to}, and does not pass {@code limit}.
     * Returns each group's start and end, which are -1 for a group that took no part; or null.
     */
    public long @Nullable [] search(long from, long to, long limit) {
        stop = limit;
        visited = null;
        Arrays.fill(registers, -1);
        if (regex.first.kind == RegexStep.ANCHOR && regex.first.place == RegexTerm.Place.TEXT_START)
            return Math.min(from, to) == begin ? attempt(begin) : null;
        if (regex.landmark != null && from < to && to == limit && text instanceof RopeReader reader)
            return searchNear(regex.landmark, reader, from);
        return tryEach(from, to);
    }

    private long @Nullable [] searchNear(Landmark landmark, RopeReader reader, long from) {
        for (long at = from; at < stop; ) {
            long seen = nextStart(landmark.scanner, at, stop - 1);
            if (seen < 0) return null;
            long[] found = tryEach(landmark.earliestStart(reader, seen, at, context), seen);
            if (found != null) return found;
            at = seen + 1;
        }
        return null;
    }

    private long @Nullable [] tryEach(long from, long to) {
        int direction = to >= from ? 1 : -1;
        for (long at = from; (to - at) * direction >= 0; at += direction) {
            if (regex.newlines != null) at = nearestLineStart(regex.newlines, at, to);
            else if (!regex.scanner.startsAnywhere())
                at = direction > 0
                        ? nextStart(regex.scanner, at, Math.min(to, stop - 1))
                        : previousStart(regex.scanner, Math.min(at, stop - 1), to);
            if (at < 0) return null;
            long[] found = attempt(at);
            if (found != null) return found;
        }
        return null;
    }

    private long nearestLineStart(StartScanner newlines, long from, long to) {
        if (from == begin || from == to) return from;
        long newline = to > from
                ? nextStart(newlines, from - 1, to - 1)
                : previousStart(newlines, from - 1, Math.max(begin, to - 1));
        return newline >= 0 ? newline + 1 : to == begin ? begin : -1;
    }

    private long nextStart(StartScanner scanner, long from, long last) {
        for (long at = from; at <= last; ) {
            if (last - at > SHORT_STRETCH && text instanceof RopeReader reader) {
                at = scanner.next(reader, at);
                if (at < reader.chunkEnd()) return at <= last ? at : -1;
                context.poll();
            } else if (scanner.mayStartWith(text.charAt(at++))) {
                return at - 1;
            }
        }
        return -1;
    }

    private long previousStart(StartScanner scanner, long from, long first) {
        if (!(text instanceof RopeReader reader)) return from >= first ? from : -1;
        for (long at = from; at >= first; context.poll()) {
            at = scanner.previous(reader, at);
            if (at >= reader.chunkStart()) return at >= first ? at : -1;
        }
        return -1;
    }

    private long @Nullable [] attempt(long start) {
        if (visited != null && start > visited.furthest()) visited = null;
        long[] best = null;
        top = 0;
        long reached = advance(regex.first, start);
        for (long failures = 0; ; failures++) {
            if (reached >= 0 && (best == null || reached > best[1])) {
                best = Arrays.copyOf(registers, regex.groupRegisters);
                best[0] = start;
                best[1] = reached;
                if (!wantsLongest) return best;
            }
            if ((++ticks & POLL_MASK) == 0) context.poll();
            while (top > 0 && stack[top - 2] < 0) {
                top -= 2;
                registers[(int) ~stack[top]] = stack[top + 1];
            }
            if (top == 0) return best;
            if (failures == FAILURES_BEFORE_REMEMBERING && visited == null && !regex.hasBackReferences) {
                visited = new VisitedStates(2 * regex.steps.length);
                reached = restart(start);
            } else {
                reached = resume();
            }
        }
    }

    /** Begins the attempt again, so that the states tried so far are remembered too. */
    private long restart(long start) {
        top = 0;
        Arrays.fill(registers, -1);
        return advance(regex.first, start);
    }

    /** Takes up the newest choice. A run has two pairs on the stack: its shortest end, and the next end to try. */
    private long resume() {
        RegexStep step = regex.steps[(int) stack[top - 2]];
        long position = stack[top - 1];
        if (step.kind == RegexStep.FORK) {
            top -= 2;
            return advance(step.other, position);
        }
        if (position == stack[top - 3]) top -= 4;
        else stack[top - 1]--;
        return advance(step.next, position);
    }

    /** Follows first choices until the match is whole, and returns its end; or until a step fails, and returns -1. */
    private long advance(RegexStep from, long start) {
        long at = start;
        RegexStep step = from;
        while (at >= 0) {
            RegexStep next = step.next;
            switch (step.kind) {
                case RegexStep.LITERAL -> at = at < stop && folded(at) == step.value ? at + 1 : -1;
                case RegexStep.ONE_OF -> at = accepts(step, at) ? at + 1 : -1;
                case RegexStep.RUN -> at = run(step, at);
                case RegexStep.FORK -> {
                    if (!isFirstVisit(step, at)) return -1;
                    push(step.index, at);
                }
                case RegexStep.SAVE -> {
                    push(~step.value, registers[step.value]);
                    registers[step.value] = at;
                }
                case RegexStep.LEAVE_IF_EMPTY -> next = registers[step.value] == at ? step.other : next;
                case RegexStep.ANCHOR -> at = isAt(step.place, at) ? at : -1;
                case RegexStep.BACK_REFERENCE -> at = repeatGroup(step.value, at);
                default -> {
                    return at;
                }
            }
            step = next;
        }
        return -1;
    }

    private long run(RegexStep step, long start) {
        long shortest = start + step.value;
        long longest = stop - start > step.most ? start + step.most : stop;
        boolean unbounded = step.most == Long.MAX_VALUE;
        long at = start;
        for (; at < shortest; at++) if (!accepts(step, at)) return -1;
        if (!isFirstVisit(step, at)) return -1;
        // An unbounded run has the same future at a position wherever it began, so it can stop at one already tried.
        while (at < longest
                && step.matcher.matches(text.charAt(at), at, context)
                && (!unbounded || isFirstVisit(step, at + 1))) if ((++at & POLL_MASK) == 0) context.poll();
        if (at > shortest) {
            push(step.index, shortest);
            push(step.index, at - 1);
        }
        return at;
    }

    private boolean accepts(RegexStep step, long at) {
        return at < stop && step.matcher.matches(text.charAt(at), at, context);
    }

    private boolean isFirstVisit(RegexStep step, long at) {
        if (visited == null) return true;
        boolean roundIsEmpty = step.loopRegister >= 0 && registers[step.loopRegister] == at;
        return visited.visit(2 * step.index + (roundIsEmpty ? 1 : 0), at);
    }

    private long repeatGroup(int group, long at) {
        long from = registers[2 * group];
        long length = registers[2 * group + 1] - from;
        if (from < 0 || length < 0 || at + length > stop) return -1;
        for (long i = 0; i < length; i++) if (folded(from + i) != folded(at + i)) return -1;
        return at + length;
    }

    private int folded(long at) {
        return regex.folds ? CaseFold.fold(text.charAt(at)) : text.charAt(at);
    }

    private boolean isAt(RegexTerm.Place place, long at) {
        return switch (place) {
            case LINE_START -> at == begin || text.charAt(at - 1) == '\n';
            case LINE_END -> at == end || text.charAt(at) == '\n';
            case TEXT_START -> at == begin;
            case TEXT_END -> at == end;
            case POINT -> at == context.pointIndex();
            case WORD_EDGE -> isWordEdge(at);
            case NOT_WORD_EDGE -> !isWordEdge(at);
            case WORD_START -> at < stop && (!isWord(at - 1) || isScriptEdge(at)) && isWord(at);
            case WORD_END -> isWord(at - 1) && (!isWord(at) || isScriptEdge(at));
            case SYMBOL_START -> at < stop && !isInSymbol(at - 1) && isInSymbol(at);
            case SYMBOL_END -> isInSymbol(at - 1) && !isInSymbol(at);
        };
    }

    private boolean isWordEdge(long at) {
        if (at == begin || at == end) return true;
        return isWord(at - 1) ? !isWord(at) || isScriptEdge(at) : isWord(at);
    }

    private boolean isScriptEdge(long at) {
        return context.separatesWords(text.charAt(at - 1), text.charAt(at));
    }

    private boolean isWord(long at) {
        return syntaxAt(at) == SyntaxClass.WORD;
    }

    private boolean isInSymbol(long at) {
        return SyntaxClass.isWordOrSymbol(syntaxAt(at));
    }

    private int syntaxAt(long at) {
        return at < begin || at >= end ? SyntaxClass.WHITESPACE : context.syntaxAt(at, text.charAt(at));
    }

    private void push(long what, long value) {
        if (top == stack.length) {
            if (top >= MAX_STACK) throw new RegexException("Stack overflow in regexp matcher");
            context.poll();
            stack = Arrays.copyOf(stack, top * 2);
        }
        stack[top++] = what;
        stack[top++] = value;
    }
}
