package stipple.core.edit.motion;

import static stipple.core.lisp.Values.NIL;

import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.lisp.Lisp;

/** Moving to the far side of the gap between words, and copying from the line above. */
final class WordEdges extends EditingCommands {
    WordEdges(Lisp lisp) {
        super(lisp);
    }

    /** Move to the start of the next word, COUNT times; if COUNT is negative, back to the end of the previous one. */
    @Command("^p")
    void forwardToWord(@Opt(1) long count) {
        String skip = count > 0 ? "skip-syntax-forward" : "skip-syntax-backward";
        repeatMotion(Math.abs(count), () -> {
            lisp.call(skip, "w");
            lisp.call(skip, "^w");
        });
    }

    /** Move back to the end of the previous word, COUNT times. */
    @Command("^p")
    void backwardToWord(@Opt(1) long count) {
        forwardToWord(-count);
    }

    /** Insert the rest of the last line above that is not blank, from this column on; or only COUNT characters of it. */
    @Command("*P")
    void copyFromAboveCommand(@Opt Object count) {
        long column = column();
        long from = positionAfter(() -> {
            goTo(skipBackward(lineStart(), WHITESPACE));
            moveToColumn(column);
        });
        long end = buffer().lineEnd(from);
        buffer().insert(buffer().substring(
                        from, count == NIL ? end : Math.min(end, from + Math.max(0, numeric(count)))));
    }
}
