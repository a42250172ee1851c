package stipple.app.braille.surface;

import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;
import stipple.app.braille.canvas.DotSink;
import stipple.app.braille.canvas.Shapes;

/** The shapes that two dots define. */
public enum Figure {
    LINE,
    RECTANGLE,
    ELLIPSE;

    /** The shape's dots within the clip, with its outline drawn by a brush of this size. */
    public DotSet dots(Dot from, Dot to, boolean filled, int brush, DotBox clip) {
        DotSet dots = new DotSet();
        DotSink sink = dots.clippedTo(clip);
        trace(from, to, false, sink.thickened(brush));
        if (filled) trace(from, to, true, sink);
        return dots;
    }

    private void trace(Dot from, Dot to, boolean filled, DotSink sink) {
        switch (this) {
            case LINE -> Shapes.line(from, to, sink);
            case RECTANGLE -> Shapes.rectangle(DotBox.between(from, to), filled, sink);
            case ELLIPSE -> Shapes.ellipse(DotBox.between(from, to), filled, sink);
        }
    }
}
