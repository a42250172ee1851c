package stipple.core.edit.motion;

import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.ThisCommand.numeric;

import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** Moving to the far side of the gap between words, and copying from the line above. */
@Feature("misc")
@Provides
final class WordEdges {
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final SyntaxContext syntaxContext;

    WordEdges(Lisp lisp, Caret caret, Excursions excursions, LineColumns lineColumns, SyntaxContext syntaxContext) {
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.syntaxContext = syntaxContext;
    }

    /** Move to the start of the next word, COUNT times; if COUNT is negative, back to the end of the previous one. */
    @Command("^p")
    void forwardToWord(@Opt(1) long count) {

        excursions.repeatMotion(Math.abs(count), () -> {
            syntaxContext.skip(count > 0, "w");
            syntaxContext.skip(count > 0, "^w");
        });
    }

    /** Move back to the end of the previous word, COUNT times. */
    @Command("^p")
    void backwardToWord(@Opt(1) long count) {
        WordEdges_Calls.forwardToWord(lisp, -count);
    }

    /** Insert the rest of the last line above that is not blank, from this column on; or only COUNT characters of it. */
    @Command("*P")
    void copyFromAboveCommand(@Opt Object count) {
        long column = lineColumns.column();
        long from = excursions.positionAfter(() -> {
            caret.goTo(caret.skipBackward(caret.lineStart(), WHITESPACE));
            lineColumns.moveToColumn(column);
        });
        long end = caret.buffer().lineEnd(from);
        caret.buffer()
                .insert(caret.buffer()
                        .substring(from, count == NIL ? end : Math.min(end, from + Math.max(0, numeric(count)))));
    }
}
