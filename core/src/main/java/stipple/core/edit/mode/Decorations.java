package stipple.core.edit.mode;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.removeOverlays;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockUnregister;

import java.util.HashMap;
import java.util.Map;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Overlays that change how a buffer's text looks, made a piece at a time as it comes into view. Each kind has a name. */
final class Decorations {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Map<String, JavaFunction> painters = new HashMap<>();

    interface Decorator {
        /** Makes the overlays for the text between the positions. */
        void decorate(long from, long to);
    }

    Decorations(Lisp lisp, Buffers buffers, Caret caret) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    /** Starts or stops decorating the current buffer. */
    void show(String name, Decorator decorator, boolean on) {
        JavaFunction painter = painters.computeIfAbsent(
                name,
                unused -> new JavaFunction(name + "-decorate", region -> {
                    remove(name, toLong(region[0]), toLong(region[1]));
                    decorator.decorate(toLong(region[0]), toLong(region[1]));
                    return NIL;
                }));
        if (on) jitLockRegister(lisp, painter);
        else jitLockUnregister(lisp, painter);
        try (Restore restriction = buffers.saveRestriction()) {
            caret.buffer().widen();
            remove(name, caret.pointMin(), caret.pointMax());
        }
    }

    void add(String name, long from, long to, String property, Object value) {
        caret.buffer()
                .overlays()
                .add(from, to)
                .put(lisp.intern(name), T)
                .put(lisp.intern("evaporate"), T)
                .put(lisp.intern(property), value);
    }

    private void remove(String name, long from, long to) {
        removeOverlays(lisp, from, to, lisp.intern(name), T);
    }
}
