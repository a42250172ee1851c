package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cells;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.PropertyRuns;

/** The hooks that text properties and overlays put on one change. Those found before it run again after it. */
final class LocalHooks {
    private final Lisp lisp;
    private final CharProperties properties;
    private final Buffer buffer;
    private List<OverlayHook> overlayHooks = List.of();
    private Object insertBehind = NIL;
    private Object insertInFront = NIL;

    private record OverlayHook(Overlay overlay, Object functions) {}

    LocalHooks(Lisp lisp, CharProperties properties, Buffer buffer) {
        this.lisp = lisp;
        this.properties = properties;
        this.buffer = buffer;
    }

    void beforeTextChange(long from, long to) {
        PropertyRuns runs = buffer.contents().properties();
        if (runs.isPlain()) return;
        if (from == to) {
            insertBehind =
                    properties.fromPlist(Stickiness.plistBefore(buffer, from), lisp.intern("insert-behind-hooks"));
            insertInFront =
                    properties.fromPlist(Stickiness.plistAfter(buffer, from), lisp.intern("insert-in-front-hooks"));
        }
        Object previous = NIL;
        for (long at = from; at < to; at = runs.runAt(at - 1).end() + 1) {
            Object functions = properties.fromPlist(runs.plistAt(at - 1), lisp.intern("modification-hooks"));
            if (functions == NIL || functions == previous) continue;
            callEach(functions, from, to);
            previous = functions;
        }
    }

    void beforeOverlayChange(long from, long to) {
        if (buffer.overlays().isEmpty()) return;
        overlayHooks = new ArrayList<>();
        for (Overlay overlay : Overlays.inLispOrder(buffer.overlays().touching(from, to))) {
            if (from == to && from == overlay.start()) note(overlay, "insert-in-front-hooks");
            if (from == to && from == overlay.end()) note(overlay, "insert-behind-hooks");
            if (to > overlay.start() && from < overlay.end()) note(overlay, "modification-hooks");
        }
        for (OverlayHook hook : overlayHooks)
            if (hook.overlay().buffer() == buffer) callEach(hook.functions(), hook.overlay(), NIL, from, to);
    }

    boolean anyWaiting() {
        return !overlayHooks.isEmpty() || insertBehind != NIL || insertInFront != NIL;
    }

    void afterChange(long from, long to, long oldLength) {
        for (OverlayHook hook : overlayHooks)
            if (hook.overlay().buffer() == buffer) callEach(hook.functions(), hook.overlay(), T, from, to, oldLength);
        callEach(insertBehind, from, to);
        if (insertInFront != insertBehind) callEach(insertInFront, from, to);
    }

    /** Deletes the overlays that a deletion has left empty at the position, if they ask for that. */
    void evaporateAt(long position) {
        if (buffer.overlays().isEmpty()) return;
        for (Overlay overlay : buffer.overlays().touching(position, position)) properties.evaporate(overlay);
    }

    private void note(Overlay overlay, String property) {
        Object functions = properties.get(overlay, lisp.intern(property));
        if (functions != NIL) overlayHooks.add(new OverlayHook(overlay, functions));
    }

    private void callEach(Object functions, Object... arguments) {
        for (Cons cell : cells(functions)) lisp.funcall(cell.car, arguments);
    }
}
