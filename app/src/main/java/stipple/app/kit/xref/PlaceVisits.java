package stipple.app.kit.xref;

import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherFrame;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.Locations;

/** Goes to places, and remembers the way back. */
@Feature("xref")
final class PlaceVisits {
    /** Functions run at a definition or reference that has been gone to. */
    @Defvar
    static final String AFTER_JUMP = "xref-after-jump-hook";

    /** Functions run after going back. */
    @Defvar
    static final String AFTER_RETURN = "xref-after-return-hook";

    private final Lisp lisp;
    private final Lazy<XrefItems> items;
    private final Locations locations;
    private final Buffers buffers;
    private final Deque<Marker> behind = new ArrayDeque<>();
    private final Deque<Marker> ahead = new ArrayDeque<>();

    PlaceVisits(Lisp lisp, Buffers buffers, Locations locations, Lazy<XrefItems> items) {
        this.items = items;
        this.locations = locations;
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

    /** Does the work with point at the place, if its buffer is still there. */
    List<Object> from(Marker place, Supplier<List<Object>> work) {
        Buffer buffer = place.buffer();
        if (buffer == null) return work.get();
        try (Restore current = buffers.select(buffer);
                Restore excursion = buffers.saveExcursion()) {
            buffer.setPoint(buffer.clamp(place.position()));
            return work.get();
        }
    }

    Marker here() {
        return new Marker(buffers.current(), buffers.current().point(), false);
    }

    /** Go to the location of ITEM. ACTION is nil for this window, `window' for another, or `frame'. */
    @Defun
    void xrefPopToLocation(Object item, @Opt Object action) {
        locations.visit(items.get().marker(item), buffer -> {
            if (isSymbol(action, "frame")) switchToBufferOtherFrame(lisp, buffer);
            else if (isSymbol(action, "window")) switchToBufferOtherWindow(lisp, buffer);
            else popToBufferSameWindow(lisp, buffer);
        });
        lisp.runHook(AFTER_JUMP);
    }

    /** Return t if there is no place to go back to. */
    @Defun
    boolean xrefMarkerStackEmptyP() {
        return behind.isEmpty();
    }

    /** Forget the places to go back and forward to. */
    @Defun
    void xrefClearMarkerStack() {
        behind.clear();
        ahead.clear();
    }

    private void travel(Deque<Marker> from, Deque<Marker> to, String complaint) {
        while (!from.isEmpty()) {
            Marker marker = from.pop();
            if (!marker.isSet()) continue;
            to.push(here());
            locations.visit(marker, shown -> popToBufferSameWindow(lisp, shown));
            marker.clear();
            lisp.runHook(AFTER_RETURN);
            return;
        }
        throw LispError.userError(complaint);
    }
}
