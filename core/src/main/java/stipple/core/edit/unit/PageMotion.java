package stipple.core.edit.unit;

import static stipple.core.buffer.primitives.PointMotion_Calls.countLines;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.ThisCommand.numeric;

import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** Pages, which form feeds divide. */
@Feature("page")
@Provides(preloaded = true)
public final class PageMotion {
    /** A regexp for what separates pages. */
    @Defvar(value = "\"^\\f\"", safe = "stringp")
    public static final String DELIMITER = "page-delimiter";

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;

    PageMotion(Lisp lisp, Caret caret, Excursions excursions, Matching matching) {

        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
    }

    /** Move past the next page delimiter, COUNT times; backward if it is negative. */
    @Command(value = "p", keys = "C-x ]")
    public void forwardPage(@Opt(1) long count) {
        Object delimiter = lisp.value(DELIMITER);
        for (long left = count; left > 0 && !caret.atBufferEnd(); left--) {
            if (matching.lookingAt(delimiter) && matching.matchEnd(0) == caret.point()) caret.goTo(caret.point() + 1);
            if (!matching.searchForward(delimiter, caret.pointMax())) caret.goTo(caret.pointMax());
        }
        excursions.repeatMotion(-count, () -> {
            caret.goTo(caret.point() - 1);
            caret.goTo(matching.searchBackward(delimiter, caret.pointMin()) ? matching.matchEnd(0) : caret.pointMin());
        });
    }

    /** Move to the start of the page, COUNT times. */
    @Command(value = "p", keys = "C-x [")
    void backwardPage(@Opt(1) long count) {
        PageMotion_Calls.forwardPage(lisp, -count);
    }

    /** Put point at the start of the page and the mark at its end. With OFFSET, take the page that many further on. */
    @Command(value = "P", keys = "C-x C-p")
    void markPage(@Opt Object offset) {
        goToEndOfPage(offset);
        pushMark(lisp, NIL, true, true);
        PageMotion_Calls.forwardPage(lisp, -1);
    }

    /** Show only the page, or the one OFFSET pages further on. */
    @Command(value = "P", keys = "C-x n p")
    void narrowToPage(@Opt Object offset) {
        excursions.keepingPoint(() -> {
            caret.buffer().widen();
            goToEndOfPage(offset);
            long pageEnd = caret.point();
            boolean delimited = matching.searchBackward(lisp.value(DELIMITER), caret.lineStart())
                    && matching.matchEnd(0) == pageEnd;
            long end = delimited ? caret.point() : pageEnd;
            caret.goTo(pageEnd);
            PageMotion_Calls.forwardPage(lisp, -1);
            if (caret.atLineEnd() && !caret.atBufferStart()) caret.forwardLine(1);
            caret.buffer().narrow(caret.point(), end);
        });
    }

    private void goToEndOfPage(Object offset) {
        long pages = offset == NIL ? 0 : numeric(offset);
        PageMotion_Calls.forwardPage(lisp, pages < 0 ? pages - 1 : pages);
        PageMotion_Calls.forwardPage(lisp, 1);
    }

    /** Say how many lines the page has, and how many are before and after point. */
    @Command(keys = "C-x l")
    void countLinesPage() {
        long end = excursions.positionAfter(() -> {
            PageMotion_Calls.forwardPage(lisp, 1);
            caret.forwardLine(0);
            if (!matching.lookingAt(lisp.value(DELIMITER))) caret.goTo(caret.lineEnd());
        });
        long start = excursions.positionAfter(() -> {
            caret.goTo(end);
            PageMotion_Calls.forwardPage(lisp, -1);
        });
        long total = countLines(lisp, start, end);
        lisp.message("Page has " + total + (total == 1 ? " line (" : " lines (")
                + countLines(lisp, start, caret.point()) + " + "
                + countLines(lisp, caret.point(), end) + ")");
    }

    /** Say which page point is on, and which line of it. */
    @Command
    void whatPage() {
        long origin = caret.point();
        excursions.narrowedTo(1, caret.buffer().size() + 1, () -> {
            long page = 1;
            for (caret.goTo(1); matching.searchForward(lisp.value(DELIMITER), origin); page++)
                if (matching.matchStart(0) == caret.point()) caret.forwardChar(1);
            long line = caret.buffer().newlinesBetween(Math.min(caret.point(), origin), origin) + 1;
            caret.goTo(origin);
            lisp.message("Page " + page + ", line " + line);
        });
    }
}
