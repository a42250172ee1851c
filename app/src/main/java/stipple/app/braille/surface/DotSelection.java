package stipple.app.braille.surface;

import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.canvas.DotSink;

/**
 * Dots that have been picked up from a box of a canvas. They float: moving them over other dots, over text or past the
 * edge, and then on again, loses neither them nor what they covered.
 */
public final class DotSelection {
    private final TextCanvas canvas;
    private DotBox box;
    /** Counted from the box's corner. */
    private DotSet dots = new DotSet();
    /** The dots in the box that are to stay when the selection leaves. */
    private DotSet beneath = new DotSet();

    private long tick;

    public DotSelection(TextCanvas canvas, DotBox box) {
        this.canvas = canvas;
        this.box = box;
        pickUp();
    }

    public DotBox box() {
        return box;
    }

    /** The dots as they would lie after a move. */
    public DotSet shifted(int dx, int dy) {
        refresh();
        DotSet placed = new DotSet();
        DotSink sink = placed.clippedTo(TextCanvas.EVERYWHERE);
        dots.forEach((x, y) -> sink.dot(box.left() + dx + x, box.top() + dy + y));
        return placed;
    }

    /** The dots that a move would take off the canvas. */
    public DotSet lifted() {
        DotSet lifted = new DotSet();
        shifted(0, 0).forEach((x, y) -> {
            if (!beneath.contains(x, y)) lifted.dot(x, y);
        });
        return lifted;
    }

    public void move(int dx, int dy) {
        if (dx != 0 || dy != 0) put(() -> box = box.moved(dx, dy));
    }

    /** Leaves a copy behind at the next move. */
    public void copy() {
        refresh();
        beneath = canvas.dotsIn(box);
    }

    public void flip(boolean vertically) {
        put(() -> {
            DotSet flipped = new DotSet();
            dots.forEach(
                    (x, y) -> flipped.dot(vertically ? x : box.width() - 1 - x, vertically ? box.height() - 1 - y : y));
            dots = flipped;
        });
    }

    public void erase() {
        put(() -> dots = new DotSet());
    }

    /** Lifts the dots, makes the change to them, and lays them down again. */
    private void put(Runnable change) {
        canvas.draw(lifted(), true);
        change.run();
        beneath = canvas.dotsIn(box);
        tick = canvas.buffer().contents().charsTick();
        canvas.draw(shifted(0, 0), false);
        tick = canvas.buffer().contents().charsTick();
    }

    /** After an undo or any other edit, the selection is whatever is in its box. */
    private void refresh() {
        if (tick != canvas.buffer().contents().charsTick()) pickUp();
    }

    private void pickUp() {
        dots = new DotSet();
        beneath = new DotSet();
        canvas.dotsIn(box).forEach((x, y) -> dots.dot(x - box.left(), y - box.top()));
        tick = canvas.buffer().contents().charsTick();
    }
}
