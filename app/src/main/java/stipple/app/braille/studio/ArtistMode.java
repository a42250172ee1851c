package stipple.app.braille.studio;

import static stipple.app.braille.studio.BrailleMode_Calls.brailleMode;

import stipple.app.braille.surface.DrawingOptions;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** The studio, set up for diagrams in plain ASCII. */
@Feature("artist")
@Provides
final class ArtistMode {
    static final String NAME = "artist-mode";

    private final Lisp lisp;
    private final Buffers buffers;

    ArtistMode(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /**
     * Draw lines, rectangles, arrows and other shapes in plain ASCII, as for a comment in source code. This is
     * `braille-mode' with `braille-ink' set to ascii, and with all of the buffer in view. C-c C-c leaves it.
     */
    @MinorMode(lighter = " Artist", map = "C-c C-c = artist-mode-off")
    void artistMode(boolean on) {
        Sketch sketch = Sketch.of(buffers.current());
        if (on == (sketch.inkBeforeArtist != null)) return;
        lisp.set(DrawingOptions.INK, swapInk(sketch));
        brailleMode(lisp, on ? 1 : -1);
    }

    private Object swapInk(Sketch sketch) {
        Object before = sketch.inkBeforeArtist;
        sketch.inkBeforeArtist = before == null ? lisp.value(DrawingOptions.INK) : null;
        return before == null ? lisp.intern("ascii") : before;
    }

    /** Turn artist-mode off. */
    @Command
    void artistModeOff() {
        ArtistMode_Calls.artistMode(lisp, -1);
    }
}
