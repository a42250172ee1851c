package stipple.app.braille.studio;

import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.surface.DotSelection;
import stipple.core.buffer.Buffer;
import stipple.core.text.Rope;

/** What the studio keeps for one buffer. None of it is in the buffer's text or its undo list. */
final class Sketch {
    /** Where the pointer last drew, or the dot cursor is. */
    Dot cursor = new Dot(0, 0);
    /** The dot at the top left of the zoomed view. */
    Dot zoomCorner = new Dot(0, 0);

    @Nullable
    Gesture gesture;

    @Nullable
    DotSelection selection;
    /** The animation frame that the buffer was last narrowed to, from 1; else 0. */
    int frame;

    int frameCount;
    /** The frame before that one, for the onion skin. */
    Rope previousFrame = Rope.empty();

    /** Whether the gesture is one of several drags, and the next is still to come. */
    boolean waitsForMouse;

    /** The tool that the eyedropper gives way to. */
    Tool previousTool = Tool.PEN;

    /** The ink that artist-mode has replaced, while that is on. */
    @Nullable
    Object inkBeforeArtist;

    /** The column that RET goes back to, and the cell where typing left off. */
    int labelColumn;

    @Nullable
    Dot typedTo;

    /** The rows of the tool strip, and the width and the palette that they were counted for. */
    int stripRows;

    int stripWidth = -1;

    @Nullable
    Object stripPalette;

    private @Nullable Click click;

    private record Click(Dot cell, long point, long tick) {}

    /** Typing or pasting goes to a clicked cell, which need not exist yet, as long as nothing else has happened. */
    void noteClick(Buffer buffer, Dot cell) {
        click = new Click(cell, buffer.point(), buffer.contents().charsTick());
    }

    void forgetClick() {
        click = null;
    }

    @Nullable
    Dot clickedCell(Buffer buffer) {
        if (click != null
                && (click.point != buffer.point()
                        || click.tick != buffer.contents().charsTick())) click = null;
        return click == null ? null : click.cell;
    }

    void dropGesture() {
        Gesture unfinished = gesture;
        gesture = null;
        if (unfinished != null) unfinished.abandon();
    }

    /** Draws the gesture as it stands, and says whether there was one. */
    boolean finishGesture() {
        Gesture unfinished = gesture;
        gesture = null;
        if (unfinished != null) unfinished.finish();
        return unfinished != null;
    }

    static Sketch of(Buffer buffer) {
        return buffer.attachment(Sketch.class, unused -> new Sketch());
    }
}
