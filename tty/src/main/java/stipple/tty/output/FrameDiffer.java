package stipple.tty.output;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stipple.core.display.FrameMatrix;

/**
 * Works out the bytes that turn the last frame into the next. It remembers what they leave on the terminal, cursor and
 * style included, and does no input or output itself.
 */
public final class FrameDiffer {
    private static final int SHIFTS_A_FRAME = 6;
    private static final int SHORTEST_SYNCHRONIZED_FRAME = 512;

    private final Pen pen;
    private final RowPainter painter;
    private final Palette palette;
    private @Nullable FrameMatrix last;
    private ScreenRow[] shown = new ScreenRow[0];
    private ScreenRow blank = ScreenRow.blank(0);

    public FrameDiffer(Abilities abilities) {
        pen = new Pen(abilities);
        painter = new RowPainter(pen);
        palette = new Palette(abilities.colorCount(), abilities.attributes());
    }

    /** Takes in what the terminal has since said about itself. The number of colours stays. */
    public void setAbilities(Abilities abilities) {
        pen.setAbilities(abilities);
    }

    /** Forgets the screen, so that the next frame is painted from nothing. */
    public void invalidate() {
        last = null;
    }

    /** The bytes that make the screen show the frame; none if it already does. */
    public byte[] update(FrameMatrix frame) {
        int rows = frame.rows();
        FrameMatrix previous = last;
        if (previous == null || previous.rows() != rows || previous.columns() != frame.columns()) {
            previous = null;
            blank = ScreenRow.blank(frame.columns());
            shown = new ScreenRow[rows];
            Arrays.fill(shown, blank);
            pen.clearScreen();
        }
        ScreenRow[] wanted = new ScreenRow[rows];
        for (int row = 0; row < rows; row++) {
            boolean kept = previous != null && frame.isSameRow(row, previous, row);
            wanted[row] = kept ? shown[row] : ScreenRow.of(frame, row, palette);
        }
        if (!pen.can(Abilities.LAST_COLUMN)) wanted[rows - 1] = wanted[rows - 1].withoutLastCell();
        if (previous != null && pen.can(Abilities.SCROLL_REGION | Abilities.EDIT_LINES)) shiftRows(wanted);
        for (int row = 0; row < rows; row++) painter.paint(row, shown[row], wanted[row]);
        int cursorRow = Math.max(0, Math.min(frame.cursorRow(), rows - 1));
        pen.moveTo(cursorRow, Math.max(0, Math.min(frame.cursorColumn(), frame.columns() - 1)), wanted[cursorRow]);
        shown = wanted;
        last = frame;
        return finish();
    }

    private void shiftRows(ScreenRow[] wanted) {
        for (int done = 0; done < SHIFTS_A_FRAME; done++) {
            RowShift shift = ScrollPlanner.plan(shown, wanted, blank, pen.can(Abilities.EDIT_LINES));
            if (shift == null) return;
            shift.send(pen, wanted.length);
            shift.applyTo(shown, blank);
        }
    }

    private byte[] finish() {
        byte[] body = pen.take();
        if (!pen.can(Abilities.SYNCHRONIZED_OUTPUT) || body.length < SHORTEST_SYNCHRONIZED_FRAME) return body;
        ByteArrayOutputStream framed = new ByteArrayOutputStream();
        framed.writeBytes("\033[?2026h".getBytes(StandardCharsets.US_ASCII));
        framed.writeBytes(body);
        framed.writeBytes("\033[?2026l".getBytes(StandardCharsets.US_ASCII));
        return framed.toByteArray();
    }
}
