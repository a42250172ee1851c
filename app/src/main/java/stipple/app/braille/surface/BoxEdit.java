package stipple.app.braille.surface;

import java.util.Set;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;

/** Draws box lines, which join those that are there; or clears the cells that have them. */
public final class BoxEdit implements CellEdit {
    /** The bits of each cell are arms here. */
    private final DotSet arms = new DotSet();

    private final boolean rounded;
    private final boolean erase;

    /** The line between the cells of two dots, as far as it is within the clip. */
    public BoxEdit(Dot from, Dot to, DotBox clip, boolean rounded, boolean erase) {
        this.rounded = rounded;
        this.erase = erase;
        BoxLines.ArmSink sink = (column, row, added) -> {
            if (column >= 0 && row >= 0 && clip.overlaps(DotBox.ofCells(column, row, 1, 1)))
                arms.addCell(column, row, added);
        };
        BoxLines.line(from.cell(), to.cell(), sink);
        if (erase) sink.arms(to.cell().x(), to.cell().y(), BoxLines.UP);
    }

    @Override
    public Set<Integer> rows() {
        return arms.rows();
    }

    @Override
    public int endOfRow(int row) {
        return arms.endOfRow(row);
    }

    @Override
    public int apply(int column, int row, int old) {
        int added = arms.cell(column, row);
        if (added == 0) return old;
        if (erase) return isInk(old) ? ' ' : old;
        return BoxLines.join(old, added, rounded);
    }

    @Override
    public boolean isInk(int c) {
        return BoxLines.armsOf(c) != 0;
    }
}
