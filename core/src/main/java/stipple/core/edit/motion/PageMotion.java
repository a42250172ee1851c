package stipple.core.edit.motion;

import static stipple.core.lisp.Values.NIL;

import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.mark.MarkRings;
import stipple.core.lisp.Lisp;

/** Pages, which form feeds divide. */
public final class PageMotion extends EditingCommands {
    /** A regexp for what separates pages. */
    @Defvar(value = "\"^\\f\"", safe = "stringp")
    public static final String DELIMITER = "page-delimiter";

    private final MarkRings rings;

    PageMotion(Lisp lisp, MarkRings rings) {
        super(lisp);
        this.rings = rings;
    }

    /** Move past the next page delimiter, COUNT times; backward if it is negative. */
    @Command(value = "p", keys = "C-x ]")
    public void forwardPage(@Opt(1) long count) {
        Object delimiter = lisp.value(DELIMITER);
        for (long left = count; left > 0 && !atBufferEnd(); left--) {
            if (lookingAt(delimiter) && matchEnd(0) == point()) goTo(point() + 1);
            if (!searchForward(delimiter, pointMax())) goTo(pointMax());
        }
        repeatMotion(-count, () -> {
            goTo(point() - 1);
            goTo(searchBackward(delimiter, pointMin()) ? matchEnd(0) : pointMin());
        });
    }

    /** Move to the start of the page, COUNT times. */
    @Command(value = "p", keys = "C-x [")
    void backwardPage(@Opt(1) long count) {
        forwardPage(-count);
    }

    /** Put point at the start of the page and the mark at its end. With OFFSET, take the page that many further on. */
    @Command(value = "P", keys = "C-x C-p")
    void markPage(@Opt Object offset) {
        goToEndOfPage(offset);
        rings.pushMark(null, true, true);
        forwardPage(-1);
    }

    /** Show only the page, or the one OFFSET pages further on. */
    @Command(value = "P", keys = "C-x n p")
    void narrowToPage(@Opt Object offset) {
        keepingPoint(() -> {
            buffer().widen();
            goToEndOfPage(offset);
            long pageEnd = point();
            boolean delimited = searchBackward(lisp.value(DELIMITER), lineStart()) && matchEnd(0) == pageEnd;
            long end = delimited ? point() : pageEnd;
            goTo(pageEnd);
            forwardPage(-1);
            if (atLineEnd() && !atBufferStart()) forwardLine(1);
            buffer().narrow(point(), end);
        });
    }

    private void goToEndOfPage(Object offset) {
        long pages = offset == NIL ? 0 : numeric(offset);
        forwardPage(pages < 0 ? pages - 1 : pages);
        forwardPage(1);
    }

    /** Say how many lines the page has, and how many are before and after point. */
    @Command(keys = "C-x l")
    void countLinesPage() {
        long end = positionAfter(() -> {
            forwardPage(1);
            forwardLine(0);
            if (!lookingAt(lisp.value(DELIMITER))) goTo(lineEnd());
        });
        long start = positionAfter(() -> {
            goTo(end);
            forwardPage(-1);
        });
        long total = countLines(start, end);
        lisp.message("Page has " + total + (total == 1 ? " line (" : " lines (") + countLines(start, point()) + " + "
                + countLines(point(), end) + ")");
    }

    /** Say which page point is on, and which line of it. */
    @Command
    void whatPage() {
        long origin = point();
        narrowedTo(1, buffer().size() + 1, () -> {
            long page = 1;
            for (goTo(1); searchForward(lisp.value(DELIMITER), origin); page++)
                if (matchStart(0) == point()) forwardChar(1);
            long line = buffer().newlinesBetween(Math.min(point(), origin), origin) + 1;
            goTo(origin);
            lisp.message("Page " + page + ", line " + line);
        });
    }
}
