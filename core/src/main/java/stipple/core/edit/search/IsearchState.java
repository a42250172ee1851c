package stipple.core.edit.search;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;

/** Where an incremental search stands. One is kept for each step, so that DEL can go back. */
final class IsearchState {
    String text = "";
    SearchPatterns.Kind kind;
    boolean forward;
    boolean found = true;
    boolean wrapped;
    /** Whether the user has stopped typing, so that a last word or symbol must be whole. */
    boolean complete;
    /** Whether case is ignored; null leaves that to case-fold-search and the capitals in the text. */
    @Nullable
    Boolean folds;
    /** What is wrong with the regexp. */
    @Nullable
    String problem;

    Buffer buffer;
    long point;
    /** The end of the match that point is not at, or 0 before any match. */
    long otherEnd;
    /** Where the search was last repeated from. */
    long barrier;

    IsearchState(Buffer buffer, SearchPatterns.Kind kind, boolean forward) {
        this.buffer = buffer;
        this.kind = kind;
        this.forward = forward;
        point = buffer.point();
        barrier = point;
    }

    boolean isRegexp() {
        return kind == SearchPatterns.Kind.REGEXP;
    }

    boolean isGood() {
        return found && problem == null;
    }

    IsearchState copy() {
        IsearchState copy = new IsearchState(buffer, kind, forward);
        copy.text = text;
        copy.found = found;
        copy.wrapped = wrapped;
        copy.complete = complete;
        copy.folds = folds;
        copy.problem = problem;
        copy.point = point;
        copy.otherEnd = otherEnd;
        copy.barrier = barrier;
        return copy;
    }
}
