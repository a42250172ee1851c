package stipple.app.writing.picture;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.text.CharWidth;

/** The current buffer as a plane: going to a place makes it, and writing covers what was there. */
final class Plane {
    private static final long FARTHEST = 1_000_000;

    private final Lisp lisp;
    private final Caret caret;
    private final LineColumns columns;

    Plane(Lisp lisp, Caret caret, LineColumns columns) {
        this.lisp = lisp;
        this.caret = caret;
        this.columns = columns;
    }

    long column() {
        return columns.column();
    }

    void toColumn(long column) {
        long wanted = Math.max(0, checked(column));
        if (columns.forceToColumn(wanted) > wanted && column() > 0) caret.forwardChar(-1);
    }

    /** To the start of a line so many below. */
    void toLine(long lines) {
        if (checked(lines) <= 0) caret.forwardLine(lines);
        for (long left = lines; left > 0; left--) {
            lisp.pollQuit();
            caret.goTo(caret.lineEnd());
            if (caret.atBufferEnd()) caret.insert("\n");
            else caret.forwardChar(1);
        }
    }

    /** As {@link #toLine}, for the user's motion. As in Emacs, the end of a final newline is not a line to stop on. */
    void down(long lines) {
        Buffer buffer = caret.buffer();
        boolean endsInNewline = !caret.atBufferEnd() && buffer.charBefore(buffer.end()) == '\n';
        toLine(endsInNewline && lines >= buffer.newlinesBetween(caret.point(), buffer.end()) ? lines + 1 : lines);
    }

    void move(long lines, long right) {
        long column = column();
        if (lines != 0) down(lines);
        if (lines != 0) toColumn(column);
        if (right != 0) toColumn(column + right);
    }

    /** Point stays at the start of the text. What is left of a wide character becomes a blank. */
    void write(String text) {
        long from = column();
        long to = from + CharWidth.of(text);
        long start = caret.point();
        long reached = columns.forceToColumn(to);
        caret.buffer().replace(start, caret.point(), text + " ".repeat((int) Math.max(0, reached - to)));
        caret.goTo(start);
    }

    private static long checked(long distance) {
        if (Math.abs(distance) > FARTHEST) throw LispError.userError("A picture is at most a million cells each way");
        return distance;
    }
}
