package stipple.app.braille.draw;

import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.printing.WindowRoom;
import stipple.app.braille.surface.DrawingOptions;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** Blank canvases, and the two kinds of blank. */
@Feature("braille")
final class CanvasCommands {
    /** The size of a new canvas, as WxH in characters. A 0 stands for the window's width or height. */
    @Defvar(value = "\"0x0\"", safe = "stringp")
    static final String DEFAULT_SIZE = "braille-default-canvas-size";

    private final Lisp lisp;
    private final Buffers buffers;
    private final WindowRoom room;

    CanvasCommands(Lisp lisp, Buffers buffers, WindowRoom room) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.room = room;
    }

    /** Insert lines of blanks to draw on. SIZE is WxH in characters, where 0 stands for the window's width or height. */
    @Command(value = "*", reader = "readSize", keys = "braille-mode-map: C-c v")
    void brailleCreateCanvasAtPoint(@Nullable String size) {
        CellSize cells = room.parse(size == null ? lisp.textValue(DEFAULT_SIZE) : size);
        Buffer buffer = buffers.current();
        String line = Character.toString(DrawingOptions.blank(buffer)).repeat(cells.columns()) + "\n";
        buffer.replace(buffer.point(), buffer.point(), line.repeat(cells.rows()));
    }

    List<Object> readSize() {
        return List.of(readString(lisp, "Canvas size (0=auto): ", lisp.value(DEFAULT_SIZE)));
    }

    /** Insert lines of blanks to draw on, of the size in braille-default-canvas-size. */
    @Command(value = "*", keys = "braille-mode-map: C-c C-v")
    void brailleCreateCanvasAtPointUnprompted() {
        CanvasCommands_Calls.brailleCreateCanvasAtPoint(lisp);
    }

    /** Turn the blank braille characters between START and END into spaces; or if there are none, the spaces into them. */
    @Command("*r")
    void brailleConvertSpacingInRegion(long start, long end) {
        Buffer buffer = buffers.current();
        buffer.checkRange(start, end);
        long from = Math.min(start, end);
        long to = Math.max(start, end);
        boolean toSpaces = false;
        for (long at = from; at < to && !toSpaces; at++) toSpaces = buffer.charAfter(at) == Braille.BLANK;
        String replacement = Character.toString(toSpaces ? ' ' : Braille.BLANK);
        for (long at = from; at < to; at++) {
            if (buffer.charAfter(at) == (toSpaces ? Braille.BLANK : ' ')) buffer.replace(at, at + 1, replacement);
            lisp.pollQuit();
        }
    }
}
