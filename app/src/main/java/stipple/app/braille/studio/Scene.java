package stipple.app.braille.studio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.surface.Cell;
import stipple.app.braille.surface.CellColor;
import stipple.app.braille.surface.CellEdit;
import stipple.app.braille.surface.TextCanvas;
import stipple.core.buffer.Buffer;
import stipple.core.text.Rope;

/** What a window on a canvas shows: the buffer's cells, with the unfinished shape and the onion skin over them. */
final class Scene {
    private final TextCanvas canvas;
    private final Sketch sketch;
    private final DotBox view;
    private final List<CellEdit> preview;
    private final boolean onionSkin;
    private final Map<Integer, Cell[]> rows = new HashMap<>();
    private final Map<Integer, int[]> onionRows = new HashMap<>();

    Scene(TextCanvas canvas, DotBox view) {
        this.canvas = canvas;
        this.view = view;
        Buffer buffer = canvas.buffer();
        sketch = Sketch.of(buffer);
        preview = sketch.gesture == null ? List.of() : sketch.gesture.preview();
        onionSkin = buffer.isTrue(Animation.ONION_SKIN_MODE) && Animation.isShowingFrame(buffer);
    }

    /** Whether there is nothing to show in a row but the buffer's text. */
    boolean isPlain(int row) {
        return !onionSkin
                && marquee() == null
                && preview.stream().noneMatch(edit -> edit.rows().contains(row));
    }

    /** Whether a previewed cell is shown as it will be, and not marked as unfinished. */
    boolean showsAsItIs(Cell cell) {
        return !cell.color().equals(CellColor.NONE) || (sketch.gesture != null && sketch.gesture.isInked());
    }

    @Nullable
    DotBox marquee() {
        DotBox moving = sketch.gesture == null ? null : sketch.gesture.marquee();
        return moving != null || sketch.selection == null ? moving : sketch.selection.box();
    }

    /** What the buffer has in a cell that is in view. */
    Cell stored(Dot cell) {
        return rows.computeIfAbsent(cell.y(), row -> canvas.row(row, Braille.column(view.right()) + 1))[cell.x()];
    }

    /** The cell as it will be once the gesture is finished. */
    Cell previewed(Dot cell) {
        Cell content = stored(cell);
        for (CellEdit edit : preview) content = canvas.edited(edit, cell.x(), cell.y(), content);
        return content;
    }

    /** The dots of the previous frame, if the onion skin is on. */
    int onionDots(Dot cell) {
        if (!onionSkin || sketch.frame < 2) return 0;
        return Braille.dotsOf(onionRows.computeIfAbsent(cell.y(), this::onionRow)[cell.x()]);
    }

    private int[] onionRow(int row) {
        Rope frame = sketch.previousFrame;
        long start = row > frame.newlineCount() ? frame.length() : frame.indexAfterNewline(row);
        return canvas.cellsOf(frame, start, Braille.column(view.right()) + 1);
    }
}
