package stipple.app.kit.xref;

import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Goes to places, and remembers the way back. */
@Feature("xref")
final class PlaceVisits {
    /** Functions run at a definition or reference that has been gone to. */
    @Defvar
    static final String AFTER_JUMP = "xref-after-jump-hook";

    /** Functions run after going back. */
    @Defvar
    static final String AFTER_RETURN = "xref-after-return-hook";

    static final String SAME_WINDOW = "pop-to-buffer-same-window";
    static final String OTHER_WINDOW = "switch-to-buffer-other-window";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Deque<Marker> behind = new ArrayDeque<>();
    private final Deque<Marker> ahead = new ArrayDeque<>();

    PlaceVisits(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Remember MARKER, or else point, as the place that \[xref-pop-marker-stack] goes back to. */
    @Defun
    void xrefPushMarkerStack(@Nullable Marker marker) {
        behind.push(marker != null ? marker : here());
        ahead.clear();
    }

    /** Go back to where the last search for a definition or reference began. */
    @Command(
            name = {"xref-pop-marker-stack", "xref-go-back", "pop-tag-mark"},
            keys = "M-,")
    void xrefPopMarkerStack() {
        travel(behind, ahead, "Marker stack is empty");
    }

    /** Go again to the place that \[xref-pop-marker-stack] left. */
    @Command(keys = "C-M-,")
    void xrefGoForward() {
        travel(ahead, behind, "There is no later place to go to");
    }

    Marker here() {
        return new Marker(buffers.current(), buffers.current().point(), false);
    }

    /** Shows the place by a function that selects a buffer's window. */
    void visit(CodePlace place, String switching) {
        Buffer buffer = bufferOf(place);
        show(buffer, place.positionIn(buffer, lisp::pollQuit), switching);
        lisp.runHook(AFTER_JUMP);
    }

    Buffer bufferOf(CodePlace place) {
        if (place.source() instanceof Buffer buffer) return buffers.resolveLive(buffer);
        if (!fileExistsP(lisp, toText(place.source())) && getFileBuffer(lisp, toText(place.source())) == null)
            throw LispError.userError("The file " + place.source() + " no longer exists");
        return buffers.resolve(findFileNoselect(lisp, toText(place.source())));
    }

    private void travel(Deque<Marker> from, Deque<Marker> to, String complaint) {
        while (!from.isEmpty()) {
            Marker marker = from.pop();
            Buffer buffer = marker.buffer();
            if (buffer == null) continue;
            to.push(here());
            show(buffer, marker.position(), SAME_WINDOW);
            marker.clear();
            lisp.runHook(AFTER_RETURN);
            return;
        }
        throw LispError.userError(complaint);
    }

    private void show(Buffer buffer, long position, String switching) {
        lisp.call(switching, buffer);
        if (buffer.clamp(position) != position) buffer.widen();
        buffer.setPoint(position);
    }
}
