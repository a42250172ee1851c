package stipple.core.ui;

import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;

import java.util.function.Consumer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Goes to locations, and shows for a moment where it has gone. */
@Feature("simple")
public final class Locations {
    /**
     * How the place of a message is shown on arrival: for so many seconds, t until the next command, `fringe-arrow' by an
     * arrow on its line, or nil for not at all.
     */
    @Defvar("0.5")
    static final String HIGHLIGHT = "next-error-highlight";

    /** The place that `next-error' has just gone to. */
    @Defface("((t :inherit region))")
    static final String FACE = "next-error";

    private static final String ARROW = "=>";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Overlay highlight = new Overlay(false, false);
    private Object timer = NIL;

    Locations(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Where the location now is. Its file is visited if need be, and not shown. */
    public Marker markerOf(Location location) {
        Buffer buffer = bufferOf(location.source());
        return new Marker(buffer, location.positionIn(buffer, lisp::pollQuit), false);
    }

    private Buffer bufferOf(Object source) {
        if (source instanceof Buffer buffer) return buffers.resolveLive(buffer);
        String file = source.toString();
        if (!fileExistsP(lisp, file) && getFileBuffer(lisp, file) == null)
            throw LispError.userError("The file " + file + " no longer exists");
        return buffers.resolve(findFileNoselect(lisp, file));
    }

    public void visit(Location location, Consumer<Buffer> select) {
        visit(markerOf(location), select);
    }

    /** Has the place's buffer selected in some window, and moves there, widening it if the place is hidden. */
    public void visit(Marker place, Consumer<Buffer> select) {
        Buffer buffer = place.buffer();
        if (buffer == null) throw LispError.userError("The buffer of this place has been killed");
        select.accept(buffer);
        if (buffer.clamp(place.position()) != place.position()) buffer.widen();
        buffer.setPoint(place.position());
    }

    /** Shows a stretch of the current buffer as `next-error-highlight' asks. */
    public void highlight(long from, long to) {
        removeHighlight();
        Object manner = lisp.value(HIGHLIGHT);
        if (manner == NIL) return;
        Buffer buffer = buffers.current();
        boolean arrow = isSymbol(manner, "fringe-arrow");
        highlight.put(lisp.intern("face"), arrow ? NIL : lisp.intern(FACE));
        highlight.put(lisp.intern("before-string"), arrow ? LispString.of(ARROW) : NIL);
        highlight.move(buffer, arrow ? buffer.lineStart(from) : from, to);
        if (arrow) return;
        Symbol remove = lisp.intern("next-error--remove-highlight");
        addHook(lisp, lisp.intern("pre-command-hook"), remove);
        if (manner instanceof Number) timer = runAtTime(lisp, manner, NIL, remove);
    }

    /** Stop showing the place that was last gone to. */
    @Defun("next-error--remove-highlight")
    void removeHighlight() {
        highlight.delete();
        removeHook(lisp, lisp.intern("pre-command-hook"), lisp.intern("next-error--remove-highlight"));
        if (timer != NIL) cancelTimer(lisp, timer);
        timer = NIL;
    }
}
